"""Who is calling: staff, passwords, tokens, registering and signing in."""
