"""Reading bank statements, and booking the transfers in them."""
