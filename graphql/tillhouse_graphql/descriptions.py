"""Descriptions of the arguments that mean the same in every field that has them."""

from graphql import GraphQLObjectType, GraphQLSchema

from tillhouse.db.paging import MAX_PAGE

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
    "setAside": "Lists only subscriptions that are on hold after an error.",
    "gatewayFaults": "Lists only payments that failed through no fault of the customer.",
    "vatUnchecked": "Lists only customers whose VAT number VIES could not check at checkout.",
    "missingLetters": "Lists only invoices whose PDF lacked letters in the last week.",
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
