"""Changing the prices of many subscriptions at once, with notice."""
