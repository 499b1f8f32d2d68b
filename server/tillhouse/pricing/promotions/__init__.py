"""Coupons and trials, with their limits for each customer."""
