"""The base classes and value types that catalogue entries are built from."""
