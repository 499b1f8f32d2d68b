"""Saying things in a customer's language."""
