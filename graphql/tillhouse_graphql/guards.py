"""Wraps resolvers once, at start: access is denied by default, and refusals become data."""

from collections.abc import Mapping
from inspect import isawaitable
from typing import Any

from graphql import (
    GraphQLError,
    GraphQLField,
    GraphQLObjectType,
    GraphQLResolveInfo,
    GraphQLSchema,
    GraphQLUnionType,
    get_named_type,
)

from tillhouse.core.callers import Access, Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse_graphql.common import Refusal


def access_denied(caller: Caller) -> GraphQLError:
    """The error for a caller who may not use a field."""
    if caller.is_admin or caller.customer_id:
        return GraphQLError("You may not do this.", extensions={"code": "FORBIDDEN"})
    return GraphQLError("Sign in, or send a bearer token.", extensions={"code": "UNAUTHENTICATED"})


def _declared(field: GraphQLField) -> Mapping[str, Any]:
    return getattr(field.extensions.get("strawberry-definition"), "metadata", {})


def access_of(field: GraphQLField) -> Access | None:
    """Who may use a field. None if the field does not say."""
    return _declared(field).get("access")


def permission_of(field: GraphQLField) -> Permission | None:
    """What the role of a member of staff needs to use a field, if anything."""
    return _declared(field).get("permission")


def is_from_plugin(field: GraphQLField) -> bool:
    """Whether a plugin added this field to one of our types."""
    return bool(_declared(field).get("from_plugin"))


def guard_fields(schema: GraphQLSchema) -> None:
    """Makes each field that states its access check it, and denies top-level ones that do not."""
    for kind in schema.type_map.values():
        if isinstance(kind, GraphQLObjectType):
            for field in kind.fields.values():
                is_top_level = kind in (schema.query_type, schema.mutation_type)
                if is_top_level or access_of(field) or is_from_plugin(field):
                    _guard_field(field)


def _guard_field(field: GraphQLField) -> None:
    permission = permission_of(field)
    access, resolve, result = access_of(field), field.resolve, get_named_type(field.type)
    refusable = isinstance(result, GraphQLUnionType) and any(
        member.name == "Refusal" for member in result.types
    )

    async def guarded(source: Any, info: GraphQLResolveInfo[Any], **arguments: Any) -> Any:
        if resolve is None or access is None or not access.admits(info.context.caller):
            raise access_denied(info.context.caller)
        if permission:
            info.context.caller.check_role(permission)
        try:
            value = resolve(source, info, **arguments)
            return await value if isawaitable(value) else value
        except Refused as refusal:
            if not refusable:
                raise
            return Refusal.of(refusal)

    field.resolve = guarded
