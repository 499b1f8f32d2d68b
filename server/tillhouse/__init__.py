"""Tillhouse. Only `tillhouse.money` and `tillhouse.plugins` are public."""
