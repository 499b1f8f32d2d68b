"""Invoices, credit notes, their numbers and balances, and customers' credit."""
