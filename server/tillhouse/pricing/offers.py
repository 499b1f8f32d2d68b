"""The prices to show for a product or an option: one for each cycle on offer."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import cast

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.product import Product
from tillhouse.money import Price
from tillhouse.pricing.cells import Priceable, asking_for, resolve_cell
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.price_lists import PriceListResolver, lists_with_rows, tier_quantities
from tillhouse.pricing.resolvers import MatrixResolver, PriceRequest, resolve
from tillhouse.registry import Registry

_MOST_KEPT = 2000
_BUILT_IN = (PriceListResolver, MatrixResolver)


@dataclass
class Offer:
    """The price of something on one cycle, as a picker shows it. Requests may share it."""

    cycle: Cycle
    price: Price
    setup_fee: Price | None
    list_price: Price | None
    best_value: bool = False
    baseline: "Offer | None" = None
    """The shortest recurring cycle's offer, which savings are measured against."""

    @cached_property
    def per_month(self) -> Price | None:
        """What it comes to in a month. None for a one-time purchase."""
        months = self.cycle.months
        if months is None:
            return None
        return self.price if months == 1 else self.price.portion(1 / months)

    @cached_property
    def saving_percent(self) -> int:
        """What it saves against the shortest cycle, rounded down so that it never overstates."""
        if self.baseline is None or self.baseline.price.is_zero:
            return 0
        ours, theirs = _monthly_rates(self, self.baseline)
        return max(0, 100 * (theirs - ours) // theirs)


def _monthly_rates(one: Offer, other: Offer) -> tuple[int, int]:
    """Both exact prices per month, over a common denominator."""
    (a, b), (c, d) = one.price.amount.as_integer_ratio(), other.price.amount.as_integer_ratio()
    m, n = one.cycle.months or Fraction(1), other.cycle.months or Fraction(1)
    return a * m.denominator * d * n.numerator, c * n.denominator * b * m.numerator


def priceable_product(product: Product) -> Priceable:
    """Wraps a product for pricing."""
    return Priceable(product.key, "", "", product.prices)


def priceable_option(
    product: Product, option: Option, value: OptionValue | None = None
) -> Priceable:
    """Wraps an option, or one of its values, for pricing."""
    return Priceable(product.key, option.key, value.key if value else "", (value or option).prices)


async def price_offer(
    context: PriceContext, thing: Priceable, cycle: Cycle, currency: str, quantity: int = 1
) -> Offer | None:
    """Prices something on one cycle. None if it is not offered on it."""
    request = thing.request(context, cycle.key, currency, quantity)
    if request is None:
        return None
    resolved = await resolve_cell(request)
    list_price, _ = await resolve(asking_for(request, "list_price"))
    return Offer(cycle, resolved.price, resolved.setup_fee, list_price)


async def price_offers(
    context: PriceContext, thing: Priceable, currency: str, quantity: int = 1
) -> list[Offer]:
    """Prices something on each of its cycles: shortest first, and one-time last."""
    key, kept = _shared_key(context, thing, currency, quantity), context.catalog.offers
    if key in kept:
        return cast(list[Offer], kept[key])
    found = await _ask_for_offers(context, thing, currency, quantity)
    if key:
        if len(kept) >= _MOST_KEPT:
            del kept[next(iter(kept))]
        kept[key] = found
    return found


def known_offers(
    context: PriceContext, thing: Priceable, currency: str, quantity: int
) -> list[Offer] | None:
    """The cached result of `price_offers`, if there is one."""
    return context.catalog.offers.get(_shared_key(context, thing, currency, quantity))


def has_plugin_prices(registry: Registry) -> bool:
    """Whether a plugin's resolver is asked, whose answer may depend on anything."""
    return any(type(each) not in _BUILT_IN for each in registry.resolvers)


def _shared_key(
    context: PriceContext, thing: Priceable, currency: str, quantity: int
) -> tuple[object, ...]:
    """The cache key for these offers within a snapshot. Empty if they must not be cached.

    The time, the store and the buyer count only through the lists that apply to them.
    """
    if has_plugin_prices(context.registry):
        return ()
    lists = lists_with_rows(context)
    if any(each.customers for each in lists):
        return ()
    return (*thing[:3], currency, quantity if lists else 1, *(each.key for each in lists))


async def _ask_for_offers(
    context: PriceContext, thing: Priceable, currency: str, quantity: int
) -> list[Offer]:
    found = [
        each
        for cycle in context.catalog.cycles.values()
        if (each := await price_offer(context, thing, cycle, currency, quantity))
    ]
    recurring = [each for each in found if each.cycle.every]
    if len(recurring) > 1:
        best = recurring[0]
        for each in recurring[1:]:
            each.baseline = recurring[0]
            ours, theirs = _monthly_rates(each, best)
            if ours < theirs:
                best = each
        best.best_value = True
    return found


async def quantity_tiers(request: PriceRequest | None) -> list[tuple[int, Price]]:
    """Lists the volume tiers, as quantities and unit prices. Empty if there is only one."""
    if request is None:
        return []
    quantities = tier_quantities(request)
    tiers: list[tuple[int, Price]] = []
    for quantity in sorted({1, *quantities}) if quantities else ():
        price, _ = await resolve(request._replace(quantity=quantity))
        if price and (not tiers or price != tiers[-1][1]):
            tiers.append((quantity, price))
    return tiers if len(tiers) > 1 else []
