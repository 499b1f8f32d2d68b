"""Invoices, payments and subscriptions: pages that customers and admins share."""
