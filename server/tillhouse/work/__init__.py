"""Due work: what falls due, and the runners that do it."""
