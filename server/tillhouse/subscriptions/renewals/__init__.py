"""Renewing subscriptions, and forecasting their invoices."""
