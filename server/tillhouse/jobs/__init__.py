"""Background jobs: their queues, the runner, and the workers that call it."""
