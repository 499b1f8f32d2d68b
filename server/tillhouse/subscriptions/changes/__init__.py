"""Changing a subscription to another plan."""
