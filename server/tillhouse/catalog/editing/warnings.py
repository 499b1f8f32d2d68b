"""Warnings about catalogue entries that are valid but probably a mistake."""

from collections.abc import Collection, Iterator
from pathlib import Path

from tillhouse.catalog.editing.images import PICTURE_FIELDS
from tillhouse.catalog.editing.tax_warnings import tax_warnings
from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.catalog.entries.cycle import ONE_TIME
from tillhouse.catalog.entries.matrix import each_cell
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.catalog.entries.tld import Tld
from tillhouse.catalog.models import Image
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.wording.languages import base_of
from tillhouse.core.wording.words import ENGLISH, wording_files

Names = Collection[tuple[str, str]]
"""Entries by section and key."""


def warnings_about(catalog: Catalog, names: Names) -> Iterator[str]:
    """Yields the warnings about these entries, and about the products that depend on them."""
    sold = set(catalog.currencies)
    named = dict.fromkeys(names)
    # A store's currencies bear on every price.
    priced = ("option_groups", "products") if any(s == "stores" for s, _ in named) else ()
    others = dict.fromkeys((section, key) for section in priced for key in catalog.stored[section])
    for section, key in named | others:
        entry = catalog.entry(section, key)
        if entry and not entry.archived:
            found = (*_entry_warnings(entry, sold), *_provisioning_warnings(catalog, entry))
            yield from (f"{section}.{key}: {each}" for each in found)
    for key, store in catalog.stores.items():
        if ("stores", key) in named:
            yield from (f"stores.{key}: {each}" for each in tax_warnings(catalog, store))
    for product in catalog.products.values():
        for group in catalog.groups_of(product):
            if ("products", product.key) in named or ("option_groups", group.key) in named:
                for each in _unavailable_options(catalog, product, group, sold):
                    yield f"products.{product.key}: {each}"


def missing_wording(catalog: Catalog, names: Names, theme: Path | None) -> Iterator[str]:
    """Warns of each language that these stores offer but that has no translation file."""
    for key, store in catalog.stores.items():
        for language in store.languages if ("stores", key) in names else ():
            if base_of(language) != ENGLISH and not wording_files(language, theme):
                yield f"stores.{key}: without a theme's locale/{language}.po, pages stay English."


async def missing_images(catalog: Catalog, names: Names, new: Collection[str] = ()) -> list[str]:
    """Warns of images that these entries name and this shop lacks, as after an export."""
    wanted = {}
    for section, field, _ in PICTURE_FIELDS:
        for key in (key for within, key in names if within == section):
            named = getattr(catalog.entry(section, key), field) or ()
            for name in [named] if isinstance(named, str) else named:
                warning = f"{section}.{key}: the image {name} is not in this shop. Add it again."
                wanted[warning] = name
    stored = {row["name"] for row in await Image.all().values("name")} if wanted else set()
    return [warning for warning, name in wanted.items() if name not in stored and name not in new]


def _entry_warnings(entry: Entry, sold: set[str]) -> Iterator[str]:
    if isinstance(entry, TaxRate | Coupon) and entry.percent and entry.percent < 1:
        meant = f"{(entry.percent * 100).normalize():f}"
        yield f"percent = {entry.percent} is less than one percent. For {meant}%, write {meant}."
    used = {currency for *_, cells in entry.matrices() for _, currency, _ in each_cell(cells)}
    used |= set(entry.amount if isinstance(entry, Coupon) else ())
    used |= set(entry.renew if isinstance(entry, Tld) else ())
    if unsold := sorted(used - sold):
        yield f"it has amounts in {', '.join(unsold)}, which no store sells in."


def _provisioning_warnings(catalog: Catalog, entry: Entry) -> Iterator[str]:
    if isinstance(entry, Tld) and catalog.domain_product is None:
        yield 'it is not on sale until a product has type = "domain".'
    if not isinstance(entry, Product) or (server := catalog.server(entry.server)) is None:
        return
    if server.archived:
        yield "its server is archived, and new subscriptions still get their account there."
    has_domain = any(each.type == "domain" and each.required for each in catalog.options_of(entry))
    has_parent = "parent_domain" in server.settings | entry.server_settings
    if server.kind == "cpanel" and not (has_domain or has_parent):
        yield "an account needs a domain. Require a domain option, or set parent_domain."
    if ONE_TIME in entry.prices:
        yield "a one-time sale is no subscription, so it gets no account on the server."
    if entry.ask_quantity and server.kind not in ("manual", "sandbox", "http", "cpanel", "proxmox"):
        yield "a subscription may get one account, whatever its quantity. Set ask_quantity = false."


def _unavailable_options(
    catalog: Catalog, product: Product, group: OptionGroup, sold: set[str]
) -> Iterator[str]:
    for option in group.live_options:
        choices = {f"{option.name}: {v.name}": v.prices for v in option.live_values.values()}
        for name, cells in (choices or {option.name: option.prices}).items():
            gaps = [
                f"{cycle} in {', '.join(missing)}"
                for cycle, row in product.prices.items()
                if cells and cycle in catalog.cycles
                if (missing := [c for c in row if c in sold and c not in cells.get(cycle, ())])
            ]
            if gaps:
                yield f"“{name}” has no price for {'; '.join(gaps)}, so it cannot be chosen there."
