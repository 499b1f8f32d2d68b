"""Stripe: hosted Checkout for new payment methods, and charges to saved ones."""
