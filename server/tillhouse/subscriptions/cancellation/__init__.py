"""Cancelling subscriptions, and reinstating them."""
