"""Buying domain names at their registrars, once they are paid for, and managing them."""
