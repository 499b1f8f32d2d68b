"""The customer area."""
