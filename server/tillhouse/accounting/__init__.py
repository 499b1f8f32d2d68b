"""Exports, the double-entry journal and reports, for the accountant."""
