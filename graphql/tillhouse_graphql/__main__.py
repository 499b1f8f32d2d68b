"""Prints the schema. See `make schema`."""

from tillhouse_graphql.schema import schema

print(schema.as_str())
