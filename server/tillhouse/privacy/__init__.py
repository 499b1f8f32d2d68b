"""GDPR requests: exporting and erasing a person's data."""
