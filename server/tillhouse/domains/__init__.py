"""Domains: pricing, registering, transferring, renewing and managing them."""
