"""What the shop sells: its file format, storage and in-memory snapshot."""
