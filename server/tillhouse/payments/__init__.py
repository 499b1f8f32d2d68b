"""Charging, refunding and stored payment methods."""
