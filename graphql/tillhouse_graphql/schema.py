"""The schema, built from the `Queries` and `Mutations` classes in shop/, account/ and admin/."""

import pkgutil
from importlib import import_module

import strawberry
from strawberry.schema.config import StrawberryConfig
from strawberry.tools import create_type
from strawberry.types.field import StrawberryField

from tillhouse_graphql import account, admin, shop
from tillhouse_graphql.admin.catalog import LIST_FIELDS, SAVE_FIELDS
from tillhouse_graphql.arguments import describe_arguments
from tillhouse_graphql.direct_calls import call_resolvers_directly
from tillhouse_graphql.guards import guard_fields
from tillhouse_graphql.scalars import SCALARS

_MODULES = [
    import_module(found.name)
    for package in (shop, account, admin)
    for found in pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
]


def _root_type(name: str, part: str, description: str, generated: list[StrawberryField]) -> type:
    """Makes one type of the fields in each module's class called `part`."""
    members = (each for module in _MODULES for each in vars(getattr(module, part, object)).values())
    fields = [each for each in members if isinstance(each, StrawberryField)] + generated
    assert len({each.python_name for each in fields}) == len(fields), "two fields share a name"
    return create_type(name, fields, description=description)


schema = strawberry.Schema(
    _root_type("Query", "Queries", "The API's queries, which only read.", LIST_FIELDS),
    _root_type("Mutation", "Mutations", "The API's mutations, which make changes.", SAVE_FIELDS),
    config=StrawberryConfig(scalar_map=SCALARS),
)
describe_arguments(schema._schema)
call_resolvers_directly(schema._schema)
guard_fields(schema._schema)
