"""The schema, built from the `Queries` and `Mutations` classes in shop/, account/ and admin/."""

import pkgutil
from importlib import import_module

import strawberry
from strawberry.schema.config import StrawberryConfig

from tillhouse_graphql import account, admin, shop
from tillhouse_graphql.arguments import describe_arguments
from tillhouse_graphql.declare import output
from tillhouse_graphql.direct_calls import call_resolvers_directly
from tillhouse_graphql.guards import guard_fields
from tillhouse_graphql.scalars import SCALARS

_MODULES = [
    import_module(found.name)
    for package in (shop, account, admin)
    for found in pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
]


def _root_type(name: str, part: str, description: str) -> type:
    """Merges each module's class called `part` into one type."""
    parts = [getattr(module, part) for module in _MODULES if hasattr(module, part)]
    # Strawberry lists fields from the last base to the first.
    return output(type(name, tuple(reversed(parts)), {"__doc__": description}))


schema = strawberry.Schema(
    _root_type("Query", "Queries", "The API's queries, which only read."),
    _root_type("Mutation", "Mutations", "The API's mutations, which make changes."),
    config=StrawberryConfig(scalar_map=SCALARS),
)
describe_arguments(schema._schema)
call_resolvers_directly(schema._schema)
guard_fields(schema._schema)
