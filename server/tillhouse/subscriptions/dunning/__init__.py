"""Collecting invoices, and dunning when a payment fails."""
