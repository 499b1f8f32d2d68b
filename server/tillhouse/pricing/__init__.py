"""Pricing: from what a buyer has chosen to a total, with coupons and tax."""
