"""Importing bank statements, and matching their transfers to invoices."""
