"""The catalogue snapshot: an immutable copy of the whole catalogue in memory."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, cast

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.category import Category
from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.catalog.entries.cycle import BUILT_IN_CYCLES, ONE_TIME, Cycle
from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.price_list import PriceList
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.registrar import Registrar
from tillhouse.catalog.entries.sections import SECTIONS
from tillhouse.catalog.entries.server import Server
from tillhouse.catalog.entries.store import FALLBACK_STORE, Store
from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.catalog.entries.tld import Tld
from tillhouse.catalog.entries.webhook import Webhook
from tillhouse.catalog.tiers import Tiers
from tillhouse.core.places import region_names
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.wording.words import BUILT_IN_ENGLISH, Words, translate
from tillhouse.money import LocaleFormat


class StoredEntry(NamedTuple):
    """An entry with its place in its section, and the version that last changed it."""

    entry: Entry
    position: int
    revision: int = 0
    row_id: int | None = None


ChangedEntries = Mapping[tuple[str, str], StoredEntry]
"""By section and key."""


def _row_in(row: StoredEntry, words: Words) -> StoredEntry:
    if not isinstance(row.entry, TranslatedEntry):
        return row
    entry = row.entry.in_language(words.language)
    # A schedule that has kept a built-in name has our translation of it.
    if isinstance(entry, Cycle) and entry.key in BUILT_IN_CYCLES:
        entry = entry.with_texts({"name": words.translate(entry.name)})
    return row if entry is row.entry else row._replace(entry=entry)


@dataclass(frozen=True, repr=False)
class Catalog:
    """The whole catalogue at one version. It never changes.

    The properties leave archived entries out; `stored` has them all, in order.
    """

    version: int = 0
    stored: Mapping[str, dict[str, StoredEntry]] = field(
        default_factory=lambda: {section: {} for section in SECTIONS}
    )
    tiers: Mapping[str, Tiers] = field(default_factory=dict)
    words: Words = BUILT_IN_ENGLISH
    """The translations that its texts use, and that lines priced from it will use."""
    _translated: dict[Words, "Catalog"] = field(default_factory=dict, compare=False)

    def translated(self, words: Words) -> "Catalog":
        """Returns the catalogue translated into one language. The copy is cached, and read-only."""
        if words not in self._translated:
            built_in = {key: StoredEntry(cycle, 0) for key, cycle in BUILT_IN_CYCLES.items()}
            sections = {**self.stored, "schedules": built_in | self.stored["schedules"]}
            stored = {
                section: {key: _row_in(row, words) for key, row in rows.items()}
                for section, rows in sections.items()
            }
            self._translated[words] = Catalog(self.version, stored, self.tiers, words)
        return self._translated[words]

    def updated(
        self, version: int, changed: ChangedEntries, tiers: Mapping[str, Tiers]
    ) -> "Catalog":
        """A new snapshot with these changes."""
        stored = dict(self.stored)
        for section in {section for section, _ in changed}:
            rows = stored[section] | {k: row for (s, k), row in changed.items() if s == section}
            stored[section] = dict(sorted(rows.items(), key=lambda pair: pair[1].position))
        return Catalog(version, stored, {**self.tiers, **tiers})

    def entry(self, section: str, key: str) -> Entry | None:
        """Finds an entry, even an archived one."""
        if row := self.stored[section].get(key):
            return row.entry
        return BUILT_IN_CYCLES.get(key) if section == "schedules" else None

    def entries(self, section: str) -> list[Entry]:
        """All of a section's entries, with archived ones and the built-in schedules."""
        own = {key: row.entry for key, row in self.stored[section].items()}
        return list(({**BUILT_IN_CYCLES, **own} if section == "schedules" else own).values())

    def revision(self, section: str, key: str) -> int:
        """The version that last changed an entry. Zero if there is no such entry."""
        row = self.stored[section].get(key)
        return row.revision if row else 0

    def _live(self, section: str) -> dict[str, Any]:
        return {entry.key: entry for entry in self.entries(section) if not entry.archived}

    @cached_property
    def offers(self) -> dict[tuple[object, ...], Any]:
        """A cache for pricing: the display prices that depend only on this snapshot."""
        return {}

    @cached_property
    def stores(self) -> dict[str, Store]:
        """The stores by key. A shop without any has a default store."""
        return self._live("stores") or {FALLBACK_STORE.key: FALLBACK_STORE}

    @cached_property
    def currencies(self) -> list[str]:
        """The currencies that any store sells in, in the stores' order."""
        codes = (code for store in self.stores.values() for code in store.currencies)
        return list(dict.fromkeys(codes))

    @property
    def only_currency(self) -> str | None:
        """The shop's currency if it sells in just one, so that a file need not name it."""
        return self.currencies[0] if len(self.currencies) == 1 else None

    @cached_property
    def cycles(self) -> dict[str, Cycle]:
        """The cycles by key: shortest first, and one-time last."""
        cycles: Iterable[Cycle] = self._live("schedules").values()
        return {c.key: c for c in sorted(cycles, key=lambda c: (c.months is None, c.months or 0))}

    @cached_property
    def products(self) -> dict[str, Product]:
        """The products by key."""
        return self._live("products")

    @cached_property
    def option_groups(self) -> dict[str, OptionGroup]:
        """The option groups by key."""
        return self._live("option_groups")

    @cached_property
    def price_lists(self) -> list[PriceList]:
        """The price lists, highest priority first."""
        return sorted(self._live("price_lists").values(), key=lambda each: -each.priority)

    @cached_property
    def customer_groups(self) -> dict[str, str]:
        """The groups' names by key. Naming a group in a price list makes it exist."""
        named = {key: key for price_list in self.price_lists for key in price_list.customer_groups}
        return named | {key: group.name for key, group in self._live("customer_groups").items()}

    @cached_property
    def coupons(self) -> dict[str, Coupon]:
        """The coupons by their code in capitals."""
        return {code.upper(): coupon for code, coupon in self._live("coupons").items()}

    @cached_property
    def tax_rates(self) -> dict[str, list[TaxRate]]:
        """The tax rates by country."""
        rates: dict[str, list[TaxRate]] = {}
        for rate in self._live("tax_rates").values():
            rates.setdefault(rate.country, []).append(rate)
        return rates

    def charges_tax(self, store: Store) -> bool:
        """Whether a store's prices may be taxed."""
        return bool(self.tax_rates or store.eu_vat)

    @cached_property
    def webhooks(self) -> dict[str, Webhook]:
        """The webhooks by key."""
        return self._live("webhooks")

    @cached_property
    def _formats(self) -> dict[str, LocaleFormat]:
        return {locale: entry.override for locale, entry in self._live("formats").items()}

    @cached_property
    def categories(self) -> dict[str, Category]:
        """The categories by key."""
        return self._live("categories")

    def category_of(self, product: Product) -> Category | None:
        """A product's category, unless that is archived."""
        return self.categories.get(product.category or "")

    @cached_property
    def listed_products(self) -> list[Product]:
        """The products that are not hidden, in order."""
        return [product for product in self.products.values() if not product.hidden]

    @cached_property
    def listed_by_category(self) -> dict[str, list[Product]]:
        """The listed products of each category that has any. Those without one come last."""
        found: dict[str, list[Product]] = {key: [] for key in (*self.categories, "")}
        for product in self.listed_products:
            found.get(product.category or "", found[""]).append(product)
        return {key: products for key, products in found.items() if products}

    @cached_property
    def sells_subscriptions(self) -> bool:
        """Whether any product, even an archived one, has a recurring price."""
        products = (getattr(entry, "prices", {}) for entry in self.entries("products"))
        return bool(self.stored["tlds"]) or any(
            cycle != ONE_TIME for prices in products for cycle in prices
        )

    def may_change(self, present: str, wanted: Product) -> bool:
        """Whether a customer may upgrade or downgrade from one product to another."""
        product = self.entry("products", present)
        if not isinstance(product, Product) or wanted.key == present:
            return True
        if product.changes_to is not None:
            return wanted.key in product.changes_to
        return self.category_of(product) is None or wanted.category == product.category

    def server(self, key: str | None) -> Server | None:
        """The server with this key. An archived one still serves its existing services."""
        entry = self.entry("servers", key or "")
        return entry if isinstance(entry, Server) else None

    def server_of(self, product: str) -> Server | None:
        """The server that a product's new subscriptions are delivered on."""
        entry = self.entry("products", product)
        return self.server(entry.server) if isinstance(entry, Product) else None

    def can_share_account(self, present: str, wanted: str) -> bool:
        """Whether a service can keep its server account when it changes product."""
        old, new = self.server_of(present), self.server_of(wanted)
        return old is None or new is None or old.kind == new.kind

    @cached_property
    def tlds(self) -> dict[str, Tld]:
        """The TLDs by key."""
        return self._live("tlds")

    @cached_property
    def domain_product(self) -> Product | None:
        """The product that domains are sold as, if any TLD is on sale."""
        return next((p for p in self.products.values() if p.is_domain and self.tlds), None)

    def tld_of(self, name: str) -> Tld | None:
        """Finds the longest TLD on sale that a domain, in ASCII, ends in."""
        labels = name.split(".")
        suffixes = (".".join(labels[start:]) for start in range(len(labels)))
        return next((self.tlds[each] for each in suffixes if each in self.tlds), None)

    def tld_of_record(self, key: str) -> Tld:
        """The TLD that a domain was sold under, even if it has since been archived."""
        return cast(Tld, self.entry("tlds", key))

    def registrar(self, key: str) -> Registrar:
        """The registrar with this key. An archived one still serves its existing domains."""
        return cast(Registrar, self.entry("registrars", key))

    def regions_of(self, country: str) -> dict[str, str]:
        """The regions to choose from in a country: its own, and those that a tax rate names."""
        taxed = {
            rate.region: rate.region for rate in self.tax_rates.get(country, ()) if rate.region
        }
        names = region_names(country)
        return names | {code: name for code, name in taxed.items() if code not in names}

    def locale_format(self, locale: str) -> LocaleFormat | None:
        """The shop's custom number format for a locale or its language, if it has one."""
        return self._formats.get(locale) or self._formats.get(locale.partition("_")[0])

    def groups_of(self, product: Product) -> list[OptionGroup]:
        """A product's option groups, in order."""
        return [self.option_groups[k] for k in product.option_groups if k in self.option_groups]

    def options_of(self, product: Product) -> list[Option]:
        """A product's options, in order."""
        return [option for group in self.groups_of(product) for option in group.live_options]

    def store_at(self, host: str | None) -> Store:
        """The store with this host name, or else the default."""
        stores = self.stores.values()
        return next((store for store in stores if host in store.hosts), next(iter(stores)))

    def store(self, key: str, field: str = "store") -> Store:
        """The store with this key. Refuses an unknown one."""
        if key not in self.stores:
            raise Refused.because(
                "UNKNOWN_STORE", translate("There is no store %(key)s.", key=quoted(key)), field
            )
        return self.stores[key]

    def store_of_record(self, key: str) -> Store:
        """The store that sold something, even if it has since been archived."""
        entry = self.entry("stores", key)
        return entry if isinstance(entry, Store) else self.store_at(None)
