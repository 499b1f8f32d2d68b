"""Recurring billing."""
