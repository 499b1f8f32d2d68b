"""Invoices and credit notes as files: PDF, and the XML of e-invoices."""
