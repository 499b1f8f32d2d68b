"""The kinds of catalogue entry, one to a file, and the values that they are made of."""
