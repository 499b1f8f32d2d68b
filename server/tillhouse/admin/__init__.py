"""What staff see across all domains: lists, the dashboard and previews."""
