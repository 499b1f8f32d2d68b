"""The built-in kinds of server that need no outside system's protocol."""
