"""A domain's prices. They come from its TLD, through the resolvers as any other price does.

A resolver is asked with the action as the `option`, and the TLD as the `value`.
"""

from collections.abc import Sequence
from dataclasses import asdict, replace

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.matrix import Cell
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.tld import Tld
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.domain_names import ascii_name, invalid_domain_name, read_domain_name
from tillhouse.core.problems import Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.domains.sold_domain import SoldDomain
from tillhouse.money import Price
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE, FirstPeriod, PricedItem, override_price, timeline_for
from tillhouse.pricing.lines import Line, LineKind
from tillhouse.pricing.resolvers import resolve
from tillhouse.pricing.selection import DomainRequest, ItemRequest
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.period import Period

DOMAIN_CYCLE = "annual"
TRANSFER_CODE = "transfer_code"
INCLUDED = "included"
_INVOICE_DAYS_AHEAD = 30


def priceable_domain(product: str, tld: Tld, action: str) -> Priceable:
    """Wraps one action on a TLD, such as `renew`, for pricing."""
    row = {currency: Cell(price) for currency, price in getattr(tld, action).items()}
    return Priceable(product, action, tld.key, {DOMAIN_CYCLE: row} if row else {})


async def domain_price(
    context: PriceContext, product: str, tld: Tld, action: str, currency: str, years: int = 1
) -> tuple[Price, str] | None:
    """The price of one year and who gave it. None if the TLD has no such price."""
    request = priceable_domain(product, tld, action).request(context, DOMAIN_CYCLE, currency, years)
    price, resolver = await resolve(request) if request else (None, "")
    return None if price is None else (price, resolver)


def parse_domain_on_sale(catalog: Catalog, typed: str, field: str) -> tuple[str, Tld]:
    """Parses a typed domain into its Unicode form and its TLD. Refuses one that is not sold."""
    try:
        name = read_domain_name(typed)
    except ValueError:
        raise invalid_domain_name(typed, field) from None
    tld = catalog.tld_of(ascii_name(name))
    if tld is None or name.count(".") != tld.key.count(".") + 1:
        message = translate("We do not sell names that end like %(name)s.", name=name)
        raise Refused.because("TLD_NOT_OFFERED", message, field)
    return name, tld


def _check_domain(catalog: Catalog, asked: DomainRequest) -> SoldDomain:
    """Validates a request, and returns the domain that it would sell."""
    name, tld = parse_domain_on_sale(catalog, asked.name, "domain.name")
    if asked.is_held:
        return SoldDomain(name, tld.key, "renew", tld.min_years)
    least, most, action = tld.min_years, tld.max_years, "register"
    if asked.transfer_code is not None:
        least, most, action = 1, 1, "transfer"
        label = translate("The transfer code")
        if problems := text_problems(
            asked.transfer_code, "domain.transferCode", label, required=True
        ):
            raise Refused(*problems)
    if not least <= asked.years <= most:
        message = translate(
            "The number of years must be from %(least)s to %(most)s.", least=least, most=most
        )
        raise Refused.because("YEARS_OUT_OF_RANGE", message, "domain.years")
    return SoldDomain(name, tld.key, action, asked.years)


def _domain_cycle(catalog: Catalog, sold: SoldDomain) -> Cycle:
    """A domain's terms, which no edit of the yearly schedule changes."""
    years, named = (
        catalog.tld_of_record(sold.tld).min_years,
        catalog.entry("schedules", DOMAIN_CYCLE),
    )
    terms = {"invoice_days_ahead": _INVOICE_DAYS_AHEAD, "cancel_at_once": False}
    name = getattr(named, "name", DOMAIN_CYCLE)
    return Cycle.model_validate(
        {"key": DOMAIN_CYCLE, "name": name, "every": f"{years} year", **terms}
    )


async def _line(
    context: PriceContext, product: str, sold: SoldDomain, action: str, currency: str, years: int
) -> Line:
    tld, words = context.catalog.tld_of_record(sold.tld), context.catalog.words
    found = await domain_price(context, product, tld, action, currency, years)
    if found is None:
        message = translate(
            "This is not offered for %(tld)s in %(currency)s.", tld=tld.name, currency=currency
        )
        raise Refused.because("TLD_NOT_OFFERED", message, "domain.name")
    description = {
        "register": words.translate("%(name)s, registration", name=sold.name),
        "renew": words.translate("%(name)s, renewal", name=sold.name),
        "transfer": words.translate("%(name)s, transfer", name=sold.name),
        "restore": words.translate("%(name)s, restoring", name=sold.name),
    }[action]
    return Line.of(
        LineKind.SETUP_FEE if action == "restore" else LineKind.PRODUCT,
        description,
        years,
        found[0],
        product=product,
        cycle=DOMAIN_CYCLE,
        resolver=found[1],
        includes_tax=context.store.prices_include_tax,
    )


async def renewal_line(
    context: PriceContext, product: str, sold: SoldDomain, currency: str, years: int
) -> Line:
    """The line of a renewal at today's price."""
    return await _line(context, product, sold, "renew", currency, years)


async def restore_fee(context: PriceContext, product: str, sold: SoldDomain, currency: str) -> Line:
    """The redemption fee, which is added to a renewal after the grace period."""
    return await _line(context, product, sold, "restore", currency, 1)


async def _first_term_lines(
    context: PriceContext, product: str, sold: SoldDomain, currency: str
) -> Sequence[Line]:
    """The first year, and any further ones at the price of a renewal."""
    first_ends, all_end = (
        Interval(years, "year").after(context.at, context.store.zone) for years in (1, sold.years)
    )
    first = await _line(context, product, sold, sold.action, currency, 1)
    lines = [replace(first, period=Period(context.at, first_ends))]
    if sold.years > 1:
        further = await renewal_line(context, product, sold, currency, sold.years - 1)
        lines.append(replace(further, period=Period(first_ends, all_end)))
    return lines


async def price_domain(
    context: PriceContext, product: Product, request: ItemRequest, currency: str, index: int
) -> PricedItem:
    """Checks a requested domain, and prices its first term and its renewals."""
    if request.domain is None:
        message = translate("%(field)s is required.", field=translate("Domain"))
        raise Refused.because("DOMAIN_REQUIRED", message, "domain")
    if (request.cycle, request.quantity, request.options) != (DOMAIN_CYCLE, 1, ()):
        message = translate("A domain is billed yearly, one at a time, and has no options.")
        if request.cycle != DOMAIN_CYCLE:
            raise Refused.because("CYCLE_NOT_OFFERED", message, "cycle")
        if request.options:
            raise Refused.because("UNKNOWN_OPTION", message, "options")
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, "quantity")
    sold = _check_domain(context.catalog, request.domain)
    cycle = _domain_cycle(context.catalog, sold)
    assert cycle.schedule is not None
    lines = [
        replace(each, item=index)
        for each in await _first_term_lines(context, product.key, sold, currency)
    ]
    if request.unit_price is not None:
        lines[0] = lines[0].at_price(override_price(request.unit_price, currency), OVERRIDE)
    renewal = await renewal_line(context, product.key, sold, currency, cycle.schedule.every.count)
    term = Period(context.at, max(line.period.end for line in lines if line.period))
    # Its renewals are counted from its expiry, whatever its first term was.
    timeline = timeline_for(context.registry, cycle.schedule, context.store.time_zone, term.end)
    code = request.domain.transfer_code
    return PricedItem(
        product,
        cycle,
        1,
        (),
        tuple(lines),
        FirstPeriod(timeline, term, None),
        secrets={TRANSFER_CODE: code.strip()} if code else {},
        details=asdict(sold),
        label=sold.name,
        renewal_lines=(renewal,),
        needs_address=_needs_address(context, sold),
    )


def _needs_address(context: PriceContext, sold: SoldDomain) -> bool:
    kind = context.catalog.registrar(context.catalog.tld_of_record(sold.tld).registrar).kind
    return kind in context.registry.registrars and context.registry.registrars[kind].needs_address
