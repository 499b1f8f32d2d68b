"""Customers, admins, and how they prove who they are."""
