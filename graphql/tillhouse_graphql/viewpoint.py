"""Finding the customer, store and time that a field acts for."""

from dataclasses import replace
from datetime import datetime

from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import find_customer
from tillhouse.pricing.context import PriceContext
from tillhouse_graphql.context import Info, buyers_language, store_of
from tillhouse_graphql.declare import doc, input_type
from tillhouse_graphql.guards import access_denied


@input_type
class ExtraInput:
    """A piece of data for plugins' resolvers, such as a referral code."""

    key: str = doc("Its name.")
    value: str = doc("Its value.")


def require_admin(info: Info) -> None:
    """Refuses anyone but an admin."""
    if not info.context.caller.is_admin:
        raise access_denied(info.context.caller)


def extra_of(extra: list[ExtraInput] | None) -> dict[str, str]:
    """The `extra` pairs that a client sent for resolvers, as a dict."""
    return {each.key: each.value for each in extra or ()}


async def customer_of(info: Info, customer: str | None) -> Customer | None:
    """The signed-in customer, or the one that an admin names."""
    if customer is None:
        return info.context.customer
    require_admin(info)
    info.context.caller.check_role(Permission.READ_CUSTOMERS)
    return await find_customer(customer)


async def price_context(
    info: Info,
    store: str | None,
    customer: str | None,
    at: datetime | None,
    extra: list[ExtraInput] | None,
) -> PriceContext:
    """The store, buyer and time to price for. Only an admin may choose the last two."""
    if at is not None:
        require_admin(info)
    shop, buyer = info.context.shop, await customer_of(info, customer)
    selling = store_of(info, store)
    context = PriceContext.now(
        shop, selling, buyer, info.context.caller, buyers_language(info, selling)
    )
    return replace(context, at=at or context.at, extra=extra_of(extra)) if at or extra else context


async def required_customer(info: Info, customer: str | None) -> Customer:
    """The signed-in customer, or the one that an admin names. Refuses if there is none."""
    if found := await customer_of(info, customer):
        return found
    raise Refused.because(
        "CUSTOMER_REQUIRED", translate("Sign in, or as an admin name a customer."), "customer"
    )
