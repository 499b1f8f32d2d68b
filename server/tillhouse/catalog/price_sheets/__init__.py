"""Importing and exporting prices as spreadsheets."""
