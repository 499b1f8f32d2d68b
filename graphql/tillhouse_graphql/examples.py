"""The example operations that GraphiQL opens with."""

from functools import cache

from graphql import FieldNode, GraphQLField, get_operation_ast, parse

from tillhouse.core.callers import Caller
from tillhouse.core.resources import OPERATIONS
from tillhouse_graphql.guards import access_of, permission_of
from tillhouse_graphql.schema import schema


@cache
def _examples_in(folder: str) -> dict[str, list[GraphQLField]]:
    """Each operation of a folder, with the top-level fields that it uses."""
    examples = {}
    for file in sorted((OPERATIONS / folder).glob("*.graphql")):
        text = file.read_text(encoding="utf-8")
        operation = get_operation_ast(parse(text))
        assert operation is not None, "an example holds one operation"
        root = schema._schema.get_root_type(operation.operation)
        assert root is not None
        used = (each for each in operation.selection_set.selections if isinstance(each, FieldNode))
        examples[text] = [root.fields[each.name.value] for each in used]
    return examples


def _may_use(caller: Caller, field: GraphQLField) -> bool:
    access, needed = access_of(field), permission_of(field)
    has_role = not (caller.is_admin and needed) or needed in caller.permissions
    return access is not None and access.admits(caller) and has_role


def examples_for(caller: Caller, *, for_shop: bool) -> list[str]:
    """The examples that a caller may run at one of the endpoints."""
    folders = ["account", "shop"] if caller.customer_id else ["shop"]
    return [
        text
        for folder in (["admin"] if caller.is_admin and not for_shop else folders)
        for text, fields in _examples_in(folder).items()
        if all(_may_use(caller, each) for each in fields)
    ]
