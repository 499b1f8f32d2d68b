"""Which tax rates a sale gets, including EU VAT, exemption and reverse charge."""

from dataclasses import replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.core.places import EU_COUNTRIES, country_of_vat_number
from tillhouse.pricing.context import Buyer, PriceContext
from tillhouse.pricing.lines import EXEMPT, REVERSE_CHARGED, Line


def supplied_at(line: Line, now: datetime) -> datetime:
    """When a line that is invoiced now counts as supplied. Time that has passed, at its end."""
    if line.period and line.period.end <= now:
        return line.period.end - timedelta(seconds=1)
    return now


def with_tax_date_and_place(line: Line, context: PriceContext) -> Line:
    """The line, taxed where the buyer is now. A tax date that it has already stays."""
    at, country = line.tax_date or supplied_at(line, context.at), context.customer.country
    return replace(line, tax_date=at, tax_country=_vat_country(country or context.store.country))


def rates_for(context: PriceContext, product: str, at: datetime | None = None) -> list[TaxRate]:
    """The seller's own rates for the buyer's place, or else what `eu_vat` gives."""
    store, buyer = context.store, context.customer
    country = buyer.country or store.country
    at = at or context.at
    own = _own_rates(context, country, buyer.region, product, at)
    if not own and country != _vat_country(country):
        country = _vat_country(country)
        own = _own_rates(context, country, "", product, at)
    if own or store.eu_vat is None or country not in EU_COUNTRIES:
        return own
    if store.eu_vat == "home" and _vat_country(store.country) in EU_COUNTRIES:
        country = _vat_country(store.country)
        own = _own_rates(context, country, "", product, at)
    return own or [_standard_rate(country, context.catalog.words.translate("VAT"))]


def _own_rates(
    context: PriceContext, country: str, region: str, product: str, at: datetime
) -> list[TaxRate]:
    """Finds the seller's rates. A region's, a product's and a later one take precedence."""
    store = context.store
    ranked = [
        ((bool(rate.region), bool(rate.products), rate.starts_on or date.min), rate)
        for rate in context.catalog.tax_rates.get(country, ())
        if rate.region in ("", region)
        and rate.is_for(store.key)
        and (not rate.products or product in rate.products)
        and (not rate.starts_on or rate.starts_on <= at.astimezone(store.zone).date())
    ]
    highest = max((rank for rank, _ in ranked), default=None)
    return [rate for rank, rate in ranked if rank == highest]


@lru_cache(maxsize=256)
def _standard_rate(country: str, name: str) -> TaxRate:
    # Imported here, because it reads its whole table, and most shops never ask.
    from eu_vat_rates_data import get_standard_rate

    percent = Decimal(str(get_standard_rate(country)))
    return TaxRate(key=country, name=name, country=country, percent=percent)


def may_be_reverse_charged(seller_country: str, buyer_country: str, vat_number: str) -> bool:
    """Whether reverse charge applies once a VAT number is verified: its holder owes the VAT."""
    seller_country, buyer_country = _vat_country(seller_country), _vat_country(buyer_country)
    return (
        country_of_vat_number(vat_number) == buyer_country != seller_country
        and {seller_country, buyer_country} <= EU_COUNTRIES
    )


def relief_of(buyer: Buyer, seller_country: str) -> str | None:
    """The tax category of a buyer who is exempt or reverse charged. None for any other."""
    if buyer.tax_exempt:
        return EXEMPT
    if may_be_reverse_charged(seller_country, buyer.country, buyer.verified_vat_number):
        return REVERSE_CHARGED
    return None


def _vat_country(country: str) -> str:
    """The country whose VAT applies in this one. Monaco is France (VAT Directive, article 7)."""
    return "FR" if country == "MC" else country
