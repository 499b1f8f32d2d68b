"""Mail and webhooks: a transactional outbox, delivered by background jobs."""
