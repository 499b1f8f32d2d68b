"""Changing the catalogue: patches, their checks, and the TOML file."""
