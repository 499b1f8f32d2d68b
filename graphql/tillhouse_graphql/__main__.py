"""Prints the whole schema, or with the argument `shop` the shop's. See `make schema`."""

import sys

from tillhouse.registry import Registry
from tillhouse_graphql.schema import schema_of

print(schema_of(Registry(), for_shop=sys.argv[1:] == ["shop"]).as_str())
