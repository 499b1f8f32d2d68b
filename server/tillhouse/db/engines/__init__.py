"""Tortoise's engines for SQLite and PostgreSQL, and connecting to PostgreSQL."""
