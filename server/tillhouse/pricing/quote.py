"""Quoting. Every total that a buyer sees or orders at comes from `quote`."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import place_problems
from tillhouse.customers.models import VatNumberStatus
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import ItemTerms, PricedItem, price_item
from tillhouse.pricing.lines import Line
from tillhouse.pricing.promotions.coupons import find_discount
from tillhouse.pricing.promotions.trials import has_had_trial, limits_trials
from tillhouse.pricing.resolvers import PriceRequest
from tillhouse.pricing.selection import ItemRequest
from tillhouse.pricing.stock import Wanted, check_stock
from tillhouse.pricing.tax.vat_numbers import with_vat_number
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.shop import Shop

MAX_ITEMS = 100
PRORATION_HOLDS_FOR = timedelta(minutes=30)


@dataclass(frozen=True, slots=True)
class QuoteRequest:
    """What a buyer wants priced."""

    items: tuple[ItemRequest, ...]
    currency: str | None = None
    coupon: str | None = None
    country: str | None = None
    region: str | None = None


@dataclass(frozen=True, slots=True)
class Quote:
    """The price of a selection. An order's invoice is made from exactly this."""

    terms: Terms
    items: tuple[PricedItem, ...]
    totals: Totals
    vat_number_status: VatNumberStatus | None = None
    """What VIES said of the buyer's VAT number, if it was asked."""

    @property
    def needs_address(self) -> bool:
        """Whether any of its items needs the buyer's postal address."""
        return any(item.needs_address for item in self.items)


async def quote(
    context: PriceContext,
    request: QuoteRequest,
    *,
    shown_at: datetime | None = None,
    adjustment_types: Collection[str] | None = None,
    products_only: bool = False,
    email: str | None = None,
) -> Quote:
    """Prices a selection, storing nothing.

    `shown_at` is when the buyer saw the total: a prorated first period starts then, if recent.
    `email` is the address that is ordering, which may have had its trial.
    """
    currency = context.currency(request.currency)
    context = _with_tax_place(context, request)
    if not request.items:
        raise Refused.because("NO_ITEMS", translate("There is nothing to order."), "items")
    if len(request.items) > MAX_ITEMS:
        raise Refused.because(
            "TOO_MANY_ITEMS",
            translate("An order holds up to %(most)s items.", most=MAX_ITEMS),
            "items",
        )
    if shown_at and context.at - shown_at > PRORATION_HOLDS_FOR:
        shown_at = None

    items: list[PricedItem] = []
    problems: list[Problem] = []
    for index, item in enumerate(request.items):
        try:
            with_trial = not await _trial_is_used(context, item, items, email)
            item_terms = ItemTerms(index, shown_at, products_only, with_trial)
            items.append(await price_item(context, item, currency, item_terms))
        except Refused as refusal:
            problems += refusal.within(f"items.{index}").problems
    if problems:
        raise Refused(*problems)

    for kind in dict.fromkeys(item.kind for item in items):
        items = context.registry.product_kinds[kind].price_together(context, items)
    if not products_only:
        await check_stock(stock_wanted(items))

    lines = [line for item in items for line in item.lines]
    code = (request.coupon or "").strip()
    discount = await find_discount(context, code, currency, lines) if code else None
    terms = Terms(context, currency, discount)
    return Quote(terms, tuple(items), total_up(lines, terms, adjustment_types))


async def quote_with_vat_number(
    shop: Shop,
    caller: Caller,
    context: PriceContext,
    request: QuoteRequest,
    vat_number: str,
    *,
    shown_at: datetime | None = None,
    email: str | None = None,
) -> Quote:
    """Prices a selection for a buyer who gives this VAT number, asking VIES if need be."""
    context, status = await with_vat_number(shop, caller, context, vat_number, request.country)
    priced = await quote(context, request, shown_at=shown_at, email=email)
    await check_availability(shop, caller, priced)
    return replace(priced, vat_number_status=status) if status else priced


@dataclass(frozen=True, slots=True)
class ItemsQuoted:
    """Items have been priced. A handler may ask an outside system, and refuse some of them."""

    caller: Caller
    items: tuple[PricedItem, ...]


async def check_availability(shop: Shop, caller: Caller, priced: Quote) -> None:
    """Refuses items that an outside system cannot supply. Call it outside any transaction."""
    await shop.events.emit(shop, ItemsQuoted(caller, priced.items))


def stock_wanted(items: Sequence[PricedItem]) -> list[Wanted]:
    """What these items would take from stock."""
    return [(item.product, item.quantity, f"items.{n}.quantity") for n, item in enumerate(items)]


async def _trial_is_used(
    context: PriceContext, item: ItemRequest, earlier: list[PricedItem], email: str | None
) -> bool:
    if item.product not in context.catalog.products or not limits_trials(
        context.catalog.cycles.get(item.cycle)
    ):
        return False
    in_this_order = any(each.product.key == item.product and each.cycle.trial for each in earlier)
    return in_this_order or await has_had_trial(item.product, context.customer, email)


async def calculated_price(
    asked: PriceRequest,
    adjustment_types: Collection[str],
    coupon: str | None = None,
    country: str | None = None,
    region: str | None = None,
) -> Line:
    """A product's own line, without options or fees, with only these kinds of adjustment."""
    known = {processor.type for processor in asked.context.registry.processors}
    if unknown := set(adjustment_types) - known:
        message = translate(
            "%(unknown)s is not one of %(known)s.",
            unknown=quoted(min(unknown)),
            known=", ".join(sorted(known)),
        )
        raise Refused.because("UNKNOWN_ADJUSTMENT_TYPE", message, "adjustments")
    item = ItemRequest(asked.product, asked.cycle, asked.quantity)
    request = QuoteRequest((item,), asked.currency, coupon, country, region)
    priced = await quote(
        asked.context, request, adjustment_types=adjustment_types, products_only=True
    )
    return priced.totals.lines[0]


def _with_tax_place(context: PriceContext, request: QuoteRequest) -> PriceContext:
    """Sets the buyer's tax location: as requested, else their account's, else the store's."""
    buyer = context.customer
    country = (request.country or "").strip().upper() or buyer.country or context.store.country
    usual_region = buyer.region if country == buyer.country else ""
    region = usual_region if request.region is None else request.region.strip().upper()
    if problems := place_problems(country, region):
        raise Refused(*problems)
    return replace(context, customer=replace(buyer, country=country, region=region))
