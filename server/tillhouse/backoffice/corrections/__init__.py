"""An admin's everyday corrections to the books."""
