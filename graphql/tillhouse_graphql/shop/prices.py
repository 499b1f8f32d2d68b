"""Resolved prices, and their explanation."""

from collections.abc import Awaitable
from contextlib import suppress
from datetime import datetime
from enum import Enum

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.pricing import resolvers
from tillhouse.pricing.cells import Priceable, asking_for
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.explain import PriceQuestion, explain_price
from tillhouse.pricing.items import check_quantity
from tillhouse.pricing.offers import Offer, known_offers, price_offers, quantity_tiers
from tillhouse.pricing.quote import calculated_price
from tillhouse_graphql.common import Money, from_attributes, money, money_or_null
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, for_admins, output, resolver
from tillhouse_graphql.shop.lines import Line


@strawberry.enum(description="One of the three amounts in a cell of a price matrix.")
class PriceField(Enum):
    """One of the three amounts of a cell."""

    PRICE = "price"
    SETUP_FEE = "setup_fee"
    LIST_PRICE = "list_price"


@output
class ResolverStep:
    """The answer of one price resolver, such as a price list."""

    resolver: str = doc("Its name.")
    priority: int = doc("Higher ones are asked first.")
    price: Money | None = doc("Its price. Null if it left the price to the next resolver.")
    reason: str | None = doc("Why, in its own words.")


def _steps(steps: list[resolvers.ChainStep]) -> list[ResolverStep]:
    return [from_attributes(ResolverStep, step) for step in steps]


@output
class PriceTier:
    """A volume price: from a minimum quantity, it applies to all units."""

    min_quantity: int = doc("The minimum quantity.")
    price: Money = doc("The price of each unit.")


@output
class CyclePrice:
    """The resolved price of one unit, for one billing cycle."""

    offer: strawberry.Private[Offer]
    asked: strawberry.Private[tuple[PriceContext, Priceable, str, int]]
    cycle: str = doc("The key of a billing cycle, such as monthly.")
    cycle_name: str = doc("The billing cycle's name, such as Monthly.")
    price: Money = doc("The price for one period, or the one-time price.")
    setup_fee: Money | None = doc("The setup fee. Null if there is none, or it is zero.")
    list_price: Money | None = doc("The list price, to show struck through. It is never charged.")
    best_value: bool = doc("Has the lowest price per month, of two or more recurring cycles.")

    @property
    def request(self) -> resolvers.PriceRequest:
        """The question that this is the answer to."""
        context, thing, currency, quantity = self.asked
        request = thing.request(context, self.cycle, currency, quantity)
        assert request is not None, "it is on offer"
        return request

    @resolver
    def per_month(self) -> Money | None:
        """The equivalent monthly price, rounded. Null for one_time."""
        return money_or_null(self.offer.per_month)

    @resolver
    def saving_percent(self) -> int:
        """The saving against the shortest cycle, in percent, rounded down."""
        return self.offer.saving_percent

    @resolver
    async def tiers(self) -> list[PriceTier]:
        """The volume pricing tiers. Empty if the unit price never changes."""
        with suppress(resolvers.PriceUnavailable):
            found = await quantity_tiers(self.request)
            return [PriceTier(min_quantity=least, price=money(price)) for least, price in found]
        return []

    @resolver
    async def calculated(
        self,
        adjustments: list[str],
        coupon: str | None = None,
        country: str | None = None,
        region: str | None = None,
    ) -> Line | None:
        """The product's line at this quantity with only these adjustment types, such as
        `["tax"]`. Null for an option."""
        if self.request.option:
            return None
        return Line.of(await calculated_price(self.request, adjustments, coupon, country, region))

    @for_admins(staff_need=None)
    async def explanation(self, field: PriceField = PriceField.PRICE) -> list[ResolverStep] | None:
        """Admin. Explains the price: the answer of each price resolver, in order."""
        return _steps(await resolvers.explain(asking_for(self.request, field.value)))


def cycle_prices(
    context: PriceContext, thing: Priceable, currency: str | None, quantity: int
) -> list[CyclePrice] | Awaitable[list[CyclePrice]]:
    """The price of a product or option on each cycle that it is offered on.

    There are none while a resolver fails on it, so that a list keeps its other products.

    Prices that are known come at once, since each answer that is awaited costs a task.
    """
    # A currency that the store does not sell in has nothing on offer.
    code = context.store.currencies[0] if currency is None else currency.strip().upper()
    if code not in context.store.currencies:
        return []
    asked = context, thing, code, check_quantity(quantity)

    def shown(offers: list[Offer]) -> list[CyclePrice]:
        return [
            CyclePrice(
                offer=each,
                asked=asked,
                cycle=each.cycle.key,
                cycle_name=each.cycle.name,
                price=money(each.price),
                setup_fee=money_or_null(each.setup_fee),
                list_price=money_or_null(each.list_price),
                best_value=each.best_value,
            )
            for each in offers
        ]

    async def resolved() -> list[CyclePrice]:
        with suppress(resolvers.PriceUnavailable):
            return shown(await price_offers(*asked))
        return []

    known = known_offers(*asked)
    return resolved() if known is None else shown(known)


class Queries:
    @for_admins(staff_need=None)
    async def explain_price(
        self,
        info: Info,
        product: str,
        cycle: str,
        currency: str | None = None,
        quantity: int = 1,
        option: str | None = None,
        value: str | None = None,
        field: PriceField = PriceField.PRICE,
        store: str | None = None,
        customer: str | None = None,
        at: datetime | None = None,
    ) -> list[ResolverStep]:
        """Admin. Explains a price by each resolver's answer, for any customer, store and time."""
        if customer:
            info.context.caller.check_role(Permission.READ_CUSTOMERS)
        store = store_of(info, store).key
        question = PriceQuestion(
            product, cycle, currency, quantity, option, value, store, customer, at
        )
        return _steps((await explain_price(info.context.shop, question))[field.value])
