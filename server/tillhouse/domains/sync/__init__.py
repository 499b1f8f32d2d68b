"""Background jobs that call registrars, and record what they answer."""
