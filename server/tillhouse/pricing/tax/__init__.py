"""Tax: its rates, its processor, and VAT numbers."""
