"""Views and checks across all domains, for admins."""
