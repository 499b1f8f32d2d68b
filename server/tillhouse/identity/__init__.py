"""Authentication: staff, passwords, two-factor authentication, tokens and signing in."""
