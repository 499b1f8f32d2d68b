"""The schema, built from the `Queries` and `Mutations` classes in shop/, account/ and admin/."""

import pkgutil
from importlib import import_module
from typing import Any

import strawberry
from strawberry.schema.config import StrawberryConfig
from strawberry.tools import create_type
from strawberry.types.base import StrawberryObjectDefinition
from strawberry.types.field import StrawberryField

from tillhouse_graphql import account, admin, shop
from tillhouse_graphql.admin.catalog import LIST_FIELDS, SAVE_FIELDS
from tillhouse_graphql.arguments import describe_arguments
from tillhouse_graphql.common import ChangesMore
from tillhouse_graphql.declare import ADDED_FIELDS, resolver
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


def _query_field(query_type: type) -> StrawberryField:
    def query() -> Any:
        """The whole of Query, to read what the mutation has changed in the same request."""
        return query_type()

    query.__annotations__["return"] = query_type
    field: StrawberryField = resolver(query)
    return field


class _Schema(strawberry.Schema):
    def __init__(self) -> None:
        query = _root_type("Query", "Queries", "The API's queries, which only read.", LIST_FIELDS)
        mutation = _root_type(
            "Mutation", "Mutations", "The API's mutations, which make changes.", SAVE_FIELDS
        )
        self._query_field = _query_field(query)
        super().__init__(query, mutation, config=StrawberryConfig(scalar_map=SCALARS))
        describe_arguments(self._schema)
        call_resolvers_directly(self._schema)
        guard_fields(self._schema)

    def get_fields(self, type_definition: StrawberryObjectDefinition) -> list[StrawberryField]:
        """A type's own fields, with those that other modules add."""
        kind = type_definition.origin
        fields = [*type_definition.fields, *ADDED_FIELDS.get(kind, ())]
        return [*fields, self._query_field] if issubclass(kind, ChangesMore) else fields


schema = _Schema()
