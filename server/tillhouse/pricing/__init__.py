"""From a selection to a total."""
