"""Turning a plugin's function into a field of the schema."""

from functools import wraps
from inspect import Parameter, signature
from typing import Any

import strawberry
from strawberry.types.field import StrawberryField

from tillhouse.core.problems import SetupError
from tillhouse.registry import PluginField
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import description_of

# The types that a plugin can add to, with the attribute that it is given as `parent`.
_PARENT_KEYS = {
    **dict.fromkeys(("Query", "Mutation"), ""),
    **dict.fromkeys(("Store", "Category"), "key"),
    "Product": "slug",
    **dict.fromkeys(
        ("Cart", "Order", "Invoice", "Payment", "CustomerSubscription", "Customer"), "id"
    ),
}


def plugin_field(added: PluginField) -> StrawberryField:
    """A field that calls a plugin with its arguments, and with `parent` and `caller` if it asks."""
    if added.type_name not in _PARENT_KEYS:
        raise SetupError(f"A plugin can add fields only to {', '.join(_PARENT_KEYS)}.")
    declared, key = signature(added.resolve), _PARENT_KEYS[added.type_name]
    if declared.return_annotation in (declared.empty, None):
        raise SetupError("It needs a return type.")
    if declared.parameters.keys() & {"info", "root"}:
        raise SetupError("Name its parameters `caller` and `parent`, in place of info and root.")

    @wraps(added.resolve)
    async def resolve(root: Any, info: Info, **arguments: Any) -> Any:
        if "caller" in declared.parameters:
            arguments["caller"] = info.context.identity.for_plugins()
        if key and "parent" in declared.parameters:
            arguments["parent"] = getattr(root, key)
        return await added.resolve(**arguments)

    given = ("caller", "parent") if key else ("caller",)
    ours = [
        Parameter("root", Parameter.KEYWORD_ONLY),
        Parameter("info", Parameter.KEYWORD_ONLY, annotation=Info),
    ]
    theirs = [
        each.replace(kind=Parameter.KEYWORD_ONLY)
        for each in declared.parameters.values()
        if each.name not in given
    ]
    resolve.__signature__ = declared.replace(parameters=[*ours, *theirs])  # type: ignore[attr-defined]
    metadata = {"access": added.access, "permission": added.permission, "from_plugin": True}
    field: StrawberryField = strawberry.field(
        resolve, description=description_of(added.resolve) or None, metadata=metadata
    )
    return field
