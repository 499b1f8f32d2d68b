"""A store, with its legal details and its look."""

from urllib.parse import urljoin

from tillhouse_graphql.common import from_attributes
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, public, resolver


@output
class Region:
    """A state or province."""

    code: str = doc("Pass this as `region`.")
    name: str = doc("To show to the buyer.")


@output
class Store:
    """A storefront. One shop may have several."""

    key: str = doc("Pass this as `store`.")
    name: str = doc("To show to the buyer.")
    currencies: list[str] = doc("The first is the default.")
    locale: str = doc("The default for formatting.")
    time_zone: str = doc("Billing periods follow its wall clock.")
    country: str = doc("The seller's, and the default for tax.")
    prices_include_tax: bool = doc("Whether listed prices already hold tax.")
    languages: list[str] = doc("What it can be read in. The first is the default.")
    language: str = doc("The one that this request is answered in.")
    tagline: str = doc("The heading of its product list. May be empty.")
    legal_name: str = doc("The seller's name on invoices.")
    address: str = doc("The seller's postal address. May be empty.")
    email: str = doc("The seller's. May be empty.")
    vat_number: str = doc("The seller's. May be empty.")
    require_address: bool = doc("Whether buyers must give their full postal address.")
    terms_url: str | None = doc("If there is one, placeOrder needs acceptTerms.")
    terms_version: str = doc("Which terms these are. May be empty.")
    privacy_url: str | None = doc("To link on every page.")
    imprint_url: str | None = doc("To link on every page.")
    withdrawal_url: str | None = doc("To link on every page.")
    cancellation_url: str = doc("The page on which a customer cancels without signing in.")
    logo_url: str | None = doc("A PNG or JPEG.")
    icon_url: str | None = doc("A PNG or JPEG.")
    accent: str | None = doc("Its colour, like #0a7d55.")

    @resolver
    def regions(self, info: Info, country: str) -> list[Region]:
        """The regions that a buyer in this country chooses from. Empty if it has none."""
        regions = info.context.shop.catalog.snapshot.regions_of(country.strip().upper())
        return [Region(code=code, name=name) for code, name in regions.items()]


@output
class StoreQueries:
    """This module's fields of Query."""

    @public
    def store(self, info: Info, key: str | None = None) -> Store:
        """The store with this key; else the one for the request's host, or the default."""
        language = info.context.language_in(store_of(info, key))
        store = info.context.shop.catalog_in(language).store_of_record(store_of(info, key).key)
        site = info.context.shop.settings.site_url(store.hosts)

        def absolute(url: str | None) -> str | None:
            return url and urljoin(site, url)

        return from_attributes(
            Store,
            store,
            currencies=list(store.currencies),
            languages=list(store.languages),
            language=language,
            legal_name=store.legal_name or store.name,
            terms_url=absolute(store.terms_url),
            privacy_url=absolute(store.privacy_url),
            imprint_url=absolute(store.imprint_url),
            withdrawal_url=absolute(store.withdrawal_url),
            cancellation_url=f"{site}/cancel",
            logo_url=store.logo and f"{site}/images/{store.logo}",
            icon_url=store.icon and f"{site}/images/{store.icon}",
        )
