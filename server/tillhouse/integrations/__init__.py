"""Integrations with outside systems. They use only the public API, as any plugin must."""
