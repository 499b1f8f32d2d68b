"""The checks of `tillhouse check`, and of what plugins register."""
