"""One package for each outside system. They use only the public API, as any plugin must."""
