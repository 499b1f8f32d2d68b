"""The built-in kinds of registrar that need no outside system's protocol."""
