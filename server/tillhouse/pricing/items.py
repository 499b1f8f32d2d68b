"""The first step of a quote: one item's lines, at resolved unit prices."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import partial
from zoneinfo import ZoneInfo

from tillhouse.catalog.cycles import Cycle
from tillhouse.catalog.products import Product
from tillhouse.catalog.values import MAX_QUANTITY
from tillhouse.money import AmountError, Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS, storable_price
from tillhouse.pricing.cells import Resolved, resolve_cell
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Due, Line, LineKind
from tillhouse.pricing.offers import option_of, product_itself
from tillhouse.pricing.selection import Choice, ItemRequest, choose
from tillhouse.problems import Problem, Refused, quoted
from tillhouse.registry import Registry
from tillhouse.schedules.period import Period
from tillhouse.schedules.schedule import Schedule
from tillhouse.schedules.timeline import Timeline

OVERRIDE = "override"


@dataclass(frozen=True, slots=True)
class Start:
    """How a recurring item begins."""

    timeline: Timeline
    period: Period
    """The trial, or the rest of the first period."""
    due: Due | None


@dataclass(frozen=True, slots=True)
class PricedItem:
    product: Product
    cycle: Cycle
    quantity: int
    choices: tuple[Choice, ...]
    lines: tuple[Line, ...]
    start: Start | None
    trial_withheld: bool = False
    """The schedule has a trial, but this buyer has had theirs."""


def timeline_for(
    registry: Registry, schedule: Schedule, zone: str, starts_at: datetime
) -> Timeline:
    anchor, prorater = registry.schedules[schedule.anchor], registry.proraters[schedule.prorater]
    return Timeline(schedule, anchor, prorater, ZoneInfo(zone), starts_at)


def prorated(timeline: Timeline, period: Period) -> Due | None:
    fraction = timeline.fraction(period)
    return None if fraction == 1 else Due(fraction, "Prorated")


def check_quantity(quantity: int) -> int:
    if not 1 <= quantity <= MAX_QUANTITY:
        message = f"The quantity must be a whole number from 1 to {MAX_QUANTITY:,}."
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, "quantity")
    return quantity


async def price_item(
    context: PriceContext,
    request: ItemRequest,
    currency: str,
    *,
    index: int = 0,
    shown_at: datetime | None = None,
    product_only: bool = False,
    with_trial: bool = True,
) -> PricedItem:
    """Refuses with every problem found, by its path within the item."""
    catalog = context.catalog
    product = catalog.products.get(request.product)
    if product is None:
        message = f"There is no product {quoted(request.product)}."
        raise Refused.because("UNKNOWN_PRODUCT", message, "product")
    cycle = catalog.cycles.get(request.cycle)
    asked = product_itself(product).request(context, request.cycle, currency, request.quantity)
    if cycle is None or asked is None:
        name = quoted(cycle.name if cycle else request.cycle)
        message = f"{product.name} is not offered with {name} billing in {currency}."
        raise Refused.because("CYCLE_NOT_OFFERED", message, "cycle")
    check_quantity(request.quantity)

    problems: list[Problem] = []
    priced = [(product.name, _overridden(await resolve_cell(asked), request))]
    chosen = choose([] if product_only else catalog.options_of(product), request.options, problems)
    for option, choice, path in chosen:
        thing = option_of(product, option, option.values.get(choice.value))
        if not choice.quantity or not thing.cells:
            continue
        name = f"{option.name}: {choice.value_name}" if choice.value else option.name
        units = choice.quantity * request.quantity
        if (asked := thing.request(context, cycle.key, currency, units)) is None:
            message = f"{name} is not available with {quoted(cycle.name)} billing in {currency}."
            problems.append(Problem("OPTION_NOT_AVAILABLE", message, path))
        elif units > MAX_QUANTITY:
            message = f"{name} comes to more than {MAX_QUANTITY:,} units."
            problems.append(Problem("QUANTITY_OUT_OF_RANGE", message, path))
        else:
            priced.append((name, await resolve_cell(asked)))
    if problems:
        raise Refused(*problems)

    cycle = cycle if with_trial else cycle.without_trial()
    start = _start(context, cycle.schedule, shown_at) if cycle.schedule else None
    lines = _lines(priced, start, index, setup_fees=not product_only)
    choices = tuple(choice for _, choice, _ in chosen)
    return PricedItem(product, cycle, request.quantity, choices, lines, start, not with_trial)


def _overridden(resolved: Resolved, request: ItemRequest) -> Resolved:
    if request.unit_price is None:
        return resolved
    price = override_price(request.unit_price, resolved.price.currency)
    return resolved._replace(price=price, resolver=OVERRIDE)


def override_price(amount: Decimal, currency: str) -> Price:
    try:
        return storable_price(amount, currency, UNIT_PRICE_DIGITS)
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", "unitPrice") from None


def _start(context: PriceContext, schedule: Schedule, shown_at: datetime | None) -> Start:
    now, store = context.at, context.store
    starting = partial(timeline_for, context.registry, schedule, store.time_zone)
    if schedule.trial:
        trial = Period(now, schedule.trial.after(now, store.zone))
        return Start(starting(trial.end), trial, Due(Fraction(0), "Free trial"))
    timeline = starting(now)
    period = timeline.rest_of_period(now)
    if schedule.postpaid:
        return Start(timeline, period, Due(Fraction(0), "Billed at the end of the period"))
    # A prorated total falls by the second. Starting from when it was shown keeps it true.
    if shown_at and timeline.period_at(now).start <= shown_at < now:
        timeline, period = starting(shown_at), Period(shown_at, period.end)
    return Start(timeline, period, prorated(timeline, period))


def _lines(
    priced: list[tuple[str, Resolved]], start: Start | None, index: int, *, setup_fees: bool
) -> tuple[Line, ...]:
    timing = {"period": start.period, "due": start.due} if start else {}
    charges, fees = [], []
    for name, (asked, price, resolver, fee, fee_resolver) in priced:
        line = partial(
            Line.of,
            item=index,
            product=asked.product,
            cycle=asked.cycle,
            option=asked.option,
            includes_tax=asked.context.store.prices_include_tax,
        )
        if not asked.option or price.is_positive:
            kind = LineKind.OPTION if asked.option else LineKind.PRODUCT
            charges.append(line(kind, name, asked.quantity, price, resolver=resolver, **timing))
        if fee and setup_fees:
            label = f"{name}, setup fee"
            fees.append(line(LineKind.SETUP_FEE, label, asked.quantity, fee, resolver=fee_resolver))
    return (*charges, *fees)
