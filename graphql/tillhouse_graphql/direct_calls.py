"""Makes graphql-core call our resolvers directly, without Strawberry's wrapper.

The wrapper works out each argument's type and name again on every call, which doubles the cost of a
product list with formatted prices.
"""

from collections.abc import Callable
from inspect import signature
from typing import Any

from graphql import (
    GraphQLInputObjectType,
    GraphQLNamedType,
    GraphQLObjectType,
    GraphQLResolveInfo,
    GraphQLSchema,
)

_DECLARED = "strawberry-definition"


def call_resolvers_directly(schema: GraphQLSchema) -> None:
    """Rewires the schema, once, at start."""
    for kind in schema.type_map.values():
        if not _is_ours(kind):
            continue
        if isinstance(kind, GraphQLInputObjectType):
            kind.out_type = _builder(kind.extensions[_DECLARED].origin)  # type: ignore[method-assign, assignment]
            for member in kind.fields.values():
                member.out_name = member.extensions[_DECLARED].python_name
        elif isinstance(kind, GraphQLObjectType):
            for field in kind.fields.values():
                if function := field.extensions[_DECLARED].metadata.get("function"):
                    field.resolve = _caller(function)
                    for argument in field.args.values():
                        argument.out_name = argument.extensions[_DECLARED].python_name


def _is_ours(kind: GraphQLNamedType) -> bool:
    """Plugins' types keep Strawberry's wrapper, and with it their permission classes."""
    origin = getattr(kind.extensions.get(_DECLARED), "origin", None)
    is_root = kind.name in ("Query", "Mutation")
    return is_root or getattr(origin, "__module__", "").startswith("tillhouse_graphql.")


def _builder(input_type: type) -> Callable[[dict[str, Any]], Any]:
    return lambda members: input_type(**members)


def _caller(function: Callable[..., Any]) -> Callable[..., Any]:
    parameters = signature(function).parameters
    takes_self, takes_info = "self" in parameters, "info" in parameters

    def call(source: Any, info: GraphQLResolveInfo[Any], /, **arguments: Any) -> Any:
        if takes_info:
            arguments["info"] = info
        return function(source, **arguments) if takes_self else function(**arguments)

    return call
