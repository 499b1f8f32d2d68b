"""Small tools that several domains use. None of them touches the database."""
