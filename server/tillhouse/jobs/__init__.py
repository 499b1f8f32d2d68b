"""Background jobs: what falls due, and the workers that run it."""
