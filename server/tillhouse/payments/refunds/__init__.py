"""Refunds: planning one, booking it, and the lines that it can be for."""
