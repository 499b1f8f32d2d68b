"""Importing customers and subscriptions from other billing systems."""
