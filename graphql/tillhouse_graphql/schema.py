"""The schemas, built from the `Queries` and `Mutations` classes in shop/, account/ and admin/."""

import pkgutil
from functools import lru_cache
from importlib import import_module
from typing import Any

import strawberry
from graphql import GraphQLInputObjectType, GraphQLObjectType
from strawberry.schema.config import StrawberryConfig
from strawberry.tools import create_type
from strawberry.types.base import StrawberryObjectDefinition
from strawberry.types.field import StrawberryField
from strawberry.utils.str_converters import to_camel_case

from tillhouse.core.callers import Access
from tillhouse.core.problems import SetupError
from tillhouse.registry import PluginField, Registry
from tillhouse_graphql import account, admin, shop
from tillhouse_graphql.admin.catalog import LIST_FIELDS, SAVE_FIELDS
from tillhouse_graphql.common import ChangesMore
from tillhouse_graphql.declare import ADDED_FIELDS, resolver
from tillhouse_graphql.descriptions import describe_arguments, describe_top_level_fields
from tillhouse_graphql.direct_calls import call_resolvers_directly
from tillhouse_graphql.guards import guard_fields
from tillhouse_graphql.plugin_fields import plugin_field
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


Query: Any = _root_type("Query", "Queries", "The API's queries, which only read.", LIST_FIELDS)
Mutation = _root_type(
    "Mutation", "Mutations", "The API's mutations, which make changes.", SAVE_FIELDS
)


@resolver
def query() -> Query:
    """The whole of Query, to read what the mutation has changed in the same request."""
    return Query()


def _is_for_admins(description: str | None) -> bool:
    """Whether an argument or an input's field is for admins alone, as its description says."""
    return (description or "").startswith("Admin.")


class Schema(strawberry.Schema):
    """The whole API, or `for_shop` the part that guests and customers can use."""

    def __init__(
        self,
        plugin_fields: tuple[PluginField, ...],
        extensions: tuple[Any, ...],
        for_shop: bool,
    ) -> None:
        self._for_shop = for_shop
        self._plugin_fields = [(each.type_name, plugin_field(each)) for each in plugin_fields]
        config = StrawberryConfig(scalar_map=SCALARS)
        super().__init__(Query, Mutation, extensions=extensions, config=config)
        self._sort()
        describe_arguments(self._schema)
        if for_shop:
            self._remove_admin_arguments()
        describe_top_level_fields(self._schema)
        call_resolvers_directly(self._schema)
        guard_fields(self._schema)

    def get_fields(self, type_definition: StrawberryObjectDefinition) -> list[StrawberryField]:
        """A type's own fields, with those that other modules and plugins add."""
        kind, name = type_definition.origin, type_definition.name
        fields = [*type_definition.fields, *ADDED_FIELDS.get(kind, ())]
        if issubclass(kind, ChangesMore):
            fields.append(query)
        for added in (field for parent, field in self._plugin_fields if parent == name):
            taken = {each.graphql_name or to_camel_case(each.python_name) for each in fields}
            if to_camel_case(added.python_name) in taken:
                raise SetupError(f"{name} already has a field {added.python_name}.")
            fields.append(added)
        if not self._for_shop:
            return fields
        if type_definition.is_input:
            return [each for each in fields if not _is_for_admins(each.description)]
        return [each for each in fields if each.metadata.get("access") is not Access.ADMIN]

    def _sort(self) -> None:
        """Sorts types and fields by name. Strawberry's `sort_schema` loses enums' defaults."""
        self._schema.type_map = dict(sorted(self._schema.type_map.items()))
        for kind in self._schema.type_map.values():
            if isinstance(kind, GraphQLObjectType | GraphQLInputObjectType):
                kind.fields = dict(sorted(kind.fields.items()))

    def _remove_admin_arguments(self) -> None:
        for kind in self._schema.type_map.values():
            for field in kind.fields.values() if isinstance(kind, GraphQLObjectType) else ():
                arguments = field.args.items()
                field.args = {
                    n: each for n, each in arguments if not _is_for_admins(each.description)
                }

    def process_errors(self, *_arguments: Any, **_options: Any) -> None:
        """Logs nothing. Strawberry would log each refusal, with the text of its query."""


_schema_with = lru_cache(maxsize=8)(Schema)

schema = _schema_with((), (), False)
"""The whole API, without plugins."""


def schema_of(registry: Registry, *, for_shop: bool = False) -> Schema:
    """The schema with a shop's plugins. It is built when it is first needed."""
    fields = tuple(registry.api_fields)
    try:
        return _schema_with(fields, tuple(registry.schema_extensions), for_shop)
    except Exception as error:
        culprit = next(each for n, each in enumerate(fields, 1) if not _fit(fields[:n])).resolve
        name, cause = f"{culprit.__module__}.{culprit.__name__}", error.__cause__ or error
        raise SetupError(f"The GraphQL field {name} could not be added: {cause}") from error


def _fit(fields: tuple[PluginField, ...]) -> bool:
    try:
        Schema(fields, (), False)
    except Exception:
        return False
    return True
