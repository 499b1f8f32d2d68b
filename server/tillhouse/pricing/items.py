"""The first step of a quote: one item's lines, at resolved unit prices."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import partial
from zoneinfo import ZoneInfo

from tillhouse.catalog.entries.base.values import MAX_QUANTITY
from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.product import Product
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.records import Record
from tillhouse.core.wording.words import number_text, translatable, translate
from tillhouse.money import AmountError, Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS, storable_price
from tillhouse.pricing.cells import ResolvedCell, resolve_cell
from tillhouse.pricing.check_choices import check_choices
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import DueShare, Line, LineKind
from tillhouse.pricing.offers import priceable_option, priceable_product
from tillhouse.pricing.selection import Choice, ItemRequest, secret_answers, service_name
from tillhouse.registry import Registry
from tillhouse.schedules.period import Period
from tillhouse.schedules.schedule import Schedule
from tillhouse.schedules.timeline import Timeline

OVERRIDE = "override"


@dataclass(frozen=True, slots=True)
class FirstPeriod:
    """How a recurring item begins."""

    timeline: Timeline
    period: Period
    """The trial, or the rest of the first period."""
    due: DueShare | None


@dataclass(frozen=True, slots=True)
class PricedItem:
    """One configured product with its lines, before any adjustment."""

    product: Product
    cycle: Cycle
    quantity: int
    choices: tuple[Choice, ...]
    lines: tuple[Line, ...]
    start: FirstPeriod | None
    trial_withheld: bool = False
    """The schedule has a trial, but this buyer has had theirs."""
    secrets: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The answers to its secret options, by key."""
    details: Record = field(default_factory=dict)
    """What its kind keeps about it, as JSON. It is stored with the subscription's plan."""
    label: str = ""
    """Distinguishes it from other items of its product, if its choices do not."""
    renewal_lines: tuple[Line, ...] = ()
    """What its renewals bill, if that differs from its order."""
    needs_address: bool = False
    """The buyer must give a postal address."""

    @property
    def kind(self) -> str:
        """The name of its kind of product."""
        return self.product.type

    @property
    def name(self) -> str:
        """What the service is called."""
        if self.label:
            return f"{self.product.name} ({self.label})"
        return service_name(self.product.name, self.choices)


@dataclass(frozen=True, slots=True)
class ItemTerms:
    """How an item is to be priced, besides what the buyer chose."""

    index: int = 0
    """Its position in the order."""
    shown_at: datetime | None = None
    """When the buyer saw its price. A prorated first period starts then."""
    product_only: bool = False
    """Leaves out its options and setup fees."""
    with_trial: bool = True
    any_quantity: bool = False
    """For what was sold before its product was limited to one at a time."""


def timeline_for(
    registry: Registry, schedule: Schedule, zone: str, starts_at: datetime
) -> Timeline:
    """The periods of a schedule for service that starts at this instant."""
    anchor, prorater = registry.schedules[schedule.anchor], registry.proraters[schedule.prorater]
    return Timeline(schedule, anchor, prorater, ZoneInfo(zone), starts_at)


def prorated_share(timeline: Timeline, period: Period) -> DueShare | None:
    """The share of a price that a period costs. None for a whole period."""
    fraction = timeline.fraction(period)
    return None if fraction == 1 else DueShare(fraction, translatable("Prorated"))


def check_quantity(quantity: int) -> int:
    """Refuses a quantity that is out of range."""
    if not 1 <= quantity <= MAX_QUANTITY:
        message = translate(
            "The quantity must be a whole number from 1 to %(most)s.",
            most=number_text(MAX_QUANTITY),
        )
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, "quantity")
    return quantity


def asks_quantity(context: PriceContext, product: Product) -> bool:
    """Whether buyers choose a quantity. Not if the product or its server sells one at a time."""
    server = context.catalog.server_of(product.key) if product.server else None
    provisioner = context.registry.provisioners.get(server.kind) if server else None
    return product.ask_quantity and not getattr(provisioner, "makes_one_account", False)


async def price_item(
    context: PriceContext, request: ItemRequest, currency: str, terms: ItemTerms | None = None
) -> PricedItem:
    """Has an item checked and priced by its product's kind.

    Refuses with every problem found, by its path within the item.
    """
    product = context.catalog.products.get(request.product)
    if product is None:
        message = translate("There is no product %(product)s.", product=quoted(request.product))
        raise Refused.because("UNKNOWN_PRODUCT", message, "product")
    kind = context.registry.product_kinds[product.type]
    return await kind.price_item(context, product, request, currency, terms or ItemTerms())


async def price_standard_item(
    context: PriceContext, product: Product, request: ItemRequest, currency: str, terms: ItemTerms
) -> PricedItem:
    """Checks an item's choices, and prices its lines from its product's and options' matrices."""
    if request.domain:
        message = translate("%(product)s is not a domain.", product=product.name)
        raise Refused.because("NOT_A_DOMAIN", message, "domain")
    catalog, product_only, with_trial = context.catalog, terms.product_only, terms.with_trial
    cycle = catalog.cycles.get(request.cycle)
    asked = priceable_product(product).request(context, request.cycle, currency, request.quantity)
    if cycle is None or asked is None:
        name = quoted(cycle.name if cycle else request.cycle)
        message = translate(
            "%(product)s is not offered with %(name)s billing in %(currency)s.",
            product=product.name,
            name=name,
            currency=currency,
        )
        raise Refused.because("CYCLE_NOT_OFFERED", message, "cycle")
    check_quantity(request.quantity)

    problems: list[Problem] = []
    is_excused = request.quantity == 1 or product_only or terms.any_quantity
    if not is_excused and not asks_quantity(context, product):
        message = translate("%(product)s is sold one at a time.", product=product.name)
        problems.append(Problem("QUANTITY_OUT_OF_RANGE", message, "quantity"))
    chosen = check_choices([] if product_only else catalog.options_of(product), request, problems)
    choices = tuple(choice for _, choice, _ in chosen)
    name = service_name(product.name, choices)
    priced = [(name, _apply_override(await resolve_cell(asked), request))]
    for option, choice, path in chosen:
        thing = priceable_option(product, option, option.values.get(choice.value))
        if not choice.quantity or not thing.cells:
            continue
        name = f"{option.name}: {choice.value_name}" if choice.value else option.name
        units = choice.quantity * request.quantity
        if (asked := thing.request(context, cycle.key, currency, units)) is None:
            message = translate(
                "%(name)s is not available with %(cycle)s billing in %(currency)s.",
                name=name,
                cycle=quoted(cycle.name),
                currency=currency,
            )
            problems.append(Problem("OPTION_NOT_AVAILABLE", message, path))
        elif units > MAX_QUANTITY:
            message = translate(
                "%(name)s comes to more than %(most)s units.",
                name=name,
                most=number_text(MAX_QUANTITY),
            )
            problems.append(Problem("QUANTITY_OUT_OF_RANGE", message, path))
        else:
            priced.append((name, await resolve_cell(asked)))
    if problems:
        raise Refused(*problems)

    cycle = cycle if with_trial else cycle.without_trial()
    start = _first_period(context, cycle.schedule, terms.shown_at) if cycle.schedule else None
    lines = _build_lines(priced, start, terms.index, setup_fees=not product_only)
    secrets = secret_answers(choices, request.options)
    return PricedItem(
        product, cycle, request.quantity, choices, lines, start, not with_trial, secrets
    )


def _apply_override(resolved: ResolvedCell, request: ItemRequest) -> ResolvedCell:
    if request.unit_price is None:
        return resolved
    price = override_price(request.unit_price, resolved.price.currency)
    return resolved._replace(price=price, resolver=OVERRIDE)


def override_price(amount: Decimal, currency: str) -> Price:
    """Converts an admin's unit price to a `Price`, or refuses one that cannot be stored."""
    try:
        return storable_price(amount, currency, UNIT_PRICE_DIGITS)
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", "unitPrice") from None


def _first_period(
    context: PriceContext, schedule: Schedule, shown_at: datetime | None
) -> FirstPeriod:
    now, store = context.at, context.store
    starting = partial(timeline_for, context.registry, schedule, store.time_zone)
    if schedule.trial:
        trial = Period(now, schedule.trial.after(now, store.zone))
        return FirstPeriod(
            starting(trial.end), trial, DueShare(Fraction(0), translatable("Free trial"))
        )
    timeline = starting(now)
    period = timeline.rest_of_period(now)
    if schedule.postpaid:
        return FirstPeriod(
            timeline, period, DueShare(Fraction(0), translatable("Billed at the end of the period"))
        )
    # A prorated total falls by the second. Starting from when it was shown keeps it true.
    if shown_at and timeline.period_at(now).start <= shown_at < now:
        timeline, period = starting(shown_at), Period(shown_at, period.end)
    return FirstPeriod(timeline, period, prorated_share(timeline, period))


def _build_lines(
    priced: list[tuple[str, ResolvedCell]],
    start: FirstPeriod | None,
    index: int,
    *,
    setup_fees: bool,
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
            label = asked.context.catalog.words.translate("%(name)s, setup fee", name=name)
            fees.append(line(LineKind.SETUP_FEE, label, asked.quantity, fee, resolver=fee_resolver))
    return (*charges, *fees)
