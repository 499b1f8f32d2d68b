"""Why a price is what it is, for any customer, store and time."""

from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.catalog.entries.matrix import PRICE_FIELDS, PriceField
from tillhouse.catalog.entries.product import Product
from tillhouse.core.problems import Refused, quoted
from tillhouse.customers.ownership import find_customer
from tillhouse.pricing.cells import Priceable, asking_for
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import check_quantity
from tillhouse.pricing.offers import priceable_option, priceable_product
from tillhouse.pricing.resolvers import ChainStep, explain
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class PriceQuestion:
    """The price that an admin wants explained."""

    product: str
    cycle: str
    currency: str | None = None
    quantity: int = 1
    option: str | None = None
    value: str | None = None
    store: str | None = None
    customer: str | None = None
    at: datetime | None = None


async def explain_price(shop: Shop, question: PriceQuestion) -> dict[PriceField, list[ChainStep]]:
    """Lists each resolver that was asked for a price, and what it answered."""
    catalog = await shop.catalog.current()
    store = catalog.store(question.store) if question.store else catalog.store_at(None)
    customer = await find_customer(question.customer) if question.customer else None
    context = replace(PriceContext.now(shop, store, customer), at=question.at or shop.clock.now())
    currency = context.currency(question.currency)
    if question.product not in catalog.products:
        message = f"There is no product {quoted(question.product)}."
        raise Refused.because("UNKNOWN_PRODUCT", message, "product")
    product = catalog.products[question.product]
    thing, cycle = shop.registry.product_kinds[product.type].find_priceable(
        context, product, question
    )
    request = thing.request(context, cycle, currency, check_quantity(question.quantity))
    if request is None or cycle not in catalog.cycles:
        message = (
            f"The matrix is blank for {quoted(cycle)} in {currency}, "
            "so this is not on offer and no resolver is asked."
        )
        raise Refused.because("CYCLE_NOT_OFFERED", message, "cycle")
    return {field: await explain(asking_for(request, field)) for field in PRICE_FIELDS}


def find_in_matrices(context: PriceContext, product: Product, question: PriceQuestion) -> Priceable:
    """The product, option or option value that a question is about."""
    if not question.option:
        return priceable_product(product)
    options = {option.key: option for option in context.catalog.options_of(product)}
    if question.option not in options:
        message = f"This product has no option {quoted(question.option)}."
        raise Refused.because("UNKNOWN_OPTION", message, "option")
    option = options[question.option]
    value = option.live_values.get(question.value or "")
    if option.has_values and value is None:
        message = f"Name one of its values: {', '.join(option.live_values)}."
        raise Refused.because("UNKNOWN_VALUE", message, "value")
    thing = priceable_option(product, option, value)
    if not thing.cells:
        message = "This choice has no prices at all, so it is free and no resolver is asked."
        raise Refused.because("FREE_OPTION", message, "option")
    return thing
