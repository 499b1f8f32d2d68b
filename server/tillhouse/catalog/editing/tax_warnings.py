"""Warnings about a store's VAT and invoice settings."""

from collections.abc import Iterator
from datetime import date

from stdnum import vatin

from tillhouse.catalog.entries.store import YEAR, Store
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.places import EU_COUNTRIES, currency_of

EU_VAT_UNSET = (
    "Consumers in EU countries that you have no tax rate for are charged no VAT. "
    'Set eu_vat to "home" or "oss".'
)
_FOR_E_INVOICES = ("vat_number", "address", "postal_code", "city")


def leaves_eu_untaxed(catalog: Catalog, store: Store) -> bool:
    """Whether a store is in the EU, and has no rate for the buyers of some member state."""
    return (
        store.country in EU_COUNTRIES
        and store.eu_vat is None
        and not all(
            any(rate.is_for(store.key) for rate in catalog.tax_rates.get(country, ()))
            for country in EU_COUNTRIES
        )
    )


def _is_vat_number(store: Store) -> bool:
    return any(map(vatin.is_valid, (store.vat_number, store.country + store.vat_number)))


def tax_warnings(catalog: Catalog, store: Store) -> Iterator[str]:
    """Yields a warning for each setting that would make a store's VAT or invoices wrong."""
    if leaves_eu_untaxed(catalog, store):
        yield EU_VAT_UNSET
    if "{" in store.number_prefix.replace(YEAR, ""):
        yield f"invoices will be numbered {store.number_prefix}000001. Only {YEAR} is filled in."
    if store.country in EU_COUNTRIES and store.vat_number and not _is_vat_number(store):
        yield f"{store.vat_number} is not a valid VAT number, and will be on its invoices."
    needed = _FOR_E_INVOICES if store.e_invoices else _FOR_E_INVOICES[:2] if store.vies else ()
    if missing := [name for name in needed if not getattr(store, name)]:
        feature = "e-invoices" if store.e_invoices else "reverse charged invoices"
        yield f"{feature} need its {', '.join(missing)}."
    if store.country in EU_COUNTRIES:
        home = currency_of(store.country, date.max)
        for currency in store.currencies:
            if currency != home and currency not in store.exchange_rates:
                yield (
                    f"invoices in {currency} must show their VAT in {home}. "
                    f"Set exchange_rates.{currency}."
                )
    elif store.vies:
        yield "vies does nothing for a store outside the EU."
