"""The descriptions that are worked out: of common arguments, and of who may call a field."""

from collections.abc import Iterator, Mapping
from textwrap import fill

from graphql import (
    GraphQLArgument,
    GraphQLField,
    GraphQLInputField,
    GraphQLInputObjectType,
    GraphQLObjectType,
    GraphQLSchema,
    get_nullable_type,
)

from tillhouse.core.callers import Access
from tillhouse.core.roles import Role
from tillhouse.db.paging import MAX_PAGE
from tillhouse_graphql.guards import access_of, is_from_plugin, permission_of
from tillhouse_graphql.refusal_codes import BY_ARGUMENT, BY_FIELD

_DESCRIPTIONS = {
    "first": f"The page size, up to {MAX_PAGE}.",
    "after": "The `endCursor` of the previous page.",
    "last": f"Asks for the last entries instead of the first, up to {MAX_PAGE}.",
    "before": "The `startCursor` of the next page.",
    "count": "How many upcoming invoices to return.",
    "store": "A store's key.",
    "customer": "Admin. A customer's id, or an account's email address.",
    "at": "Admin. The time to price at, instead of now.",
    "extra": "Data for plugins' price resolvers, such as a referral code.",
    "since": "The first day to include.",
    "idempotencyKey": "A unique key, such as a UUID, that makes the request safe to repeat.",
    "dryRun": "Previews the changes, and saves nothing.",
    "setAside": "Admin. Lists only subscriptions that are on hold after an error.",
    "gatewayFaults": "Lists only payments that failed through no fault of the customer.",
    "vatUnchecked": "Lists only customers whose VAT number VIES could not check at checkout.",
    "missingLetters": "Admin. Lists only invoices whose PDF lacked letters in the last week.",
    "storeDays": "Uses each document's store time zone for dates, instead of UTC.",
    "endServices": "Also cancels, at once, the subscriptions that the refund is for.",
}


def describe_arguments(schema: GraphQLSchema) -> None:
    """Gives each of these arguments its description."""
    for kind in schema.type_map.values():
        if isinstance(kind, GraphQLObjectType):
            for field in kind.fields.values():
                for name in field.args.keys() & _DESCRIPTIONS.keys():
                    field.args[name].description = _DESCRIPTIONS[name]


def describe_top_level_fields(schema: GraphQLSchema) -> None:
    """Adds to each query and mutation who may call it, and the codes that it can refuse with."""
    for root in filter(None, (schema.query_type, schema.mutation_type)):
        for name, field in root.fields.items():
            parts = [field.description, f"- Who may call it: {_callers_of(field)}."]
            if not is_from_plugin(field):
                listed = " ".join([BY_FIELD.get(name, ""), *_codes_of_arguments(field.args)])
                codes = ", ".join(sorted(set(listed.split()))) or "none"
                parts.append(fill(f"- Refusal codes: {codes}.", 96, subsequent_indent="  "))
            field.description = "\n".join(filter(None, parts))


def _callers_of(field: GraphQLField) -> str:
    permission = permission_of(field)
    roles = [role for role in Role if permission in role.permissions]
    staff = f"staff with the role {' or '.join(roles)}" if permission else "staff of any role"
    match access_of(field):
        case Access.PUBLIC if permission:
            return f"guests and customers, for what is their own, and {staff}"
        case Access.PUBLIC:
            return "anyone"
        case Access.SIGNED_IN:
            return f"signed-in customers, for what is their own, and {staff}"
        case Access.CUSTOMER:
            return "signed-in customers"
        case Access.ADMIN:
            return staff
    return "nobody, since it states no permission"


def _codes_of_arguments(
    arguments: Mapping[str, GraphQLArgument | GraphQLInputField],
) -> Iterator[str]:
    for name, argument in arguments.items():
        kind = get_nullable_type(argument.type)
        if isinstance(kind, GraphQLInputObjectType):
            yield from _codes_of_arguments(kind.fields)
        else:
            yield BY_ARGUMENT.get(name, "")
