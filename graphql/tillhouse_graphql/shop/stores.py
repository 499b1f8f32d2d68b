"""A store, with its legal details and its look."""

from urllib.parse import urljoin

from tillhouse_graphql.common import Money, from_attributes, money
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, public, resolver


@output
class Region:
    """A state or province."""

    code: str = doc("Pass this as `region`.")
    name: str = doc("The name to show to the buyer.")


@output
class TopUpRange:
    """The limits on one top-up of credit."""

    minimum: Money = doc("The smallest amount.")
    maximum: Money = doc("The largest amount.")


@output
class Store:
    """A storefront. One shop may have several."""

    key: str = doc("Pass this as `store`.")
    name: str = doc("The name to show to the buyer.")
    currencies: list[str] = doc("The currencies that it sells in. The first is the default.")
    locale: str = doc("The default locale for formatting amounts and dates.")
    time_zone: str = doc("The time zone that billing periods follow.")
    country: str = doc("The seller's country, and the default for tax.")
    prices_include_tax: bool = doc("Whether listed prices include tax.")
    languages: list[str] = doc("The languages that it offers. The first is the default.")
    language: str = doc("The language of this response.")
    tagline: str = doc("The heading of its product list. May be empty.")
    legal_name: str = doc("The seller's name on invoices.")
    address: str = doc("The seller's postal address. May be empty.")
    email: str = doc("The seller's email address. May be empty.")
    vat_number: str = doc("The seller's VAT number. May be empty.")
    require_address: bool = doc("Whether buyers must give their full postal address.")
    terms_url: str | None = doc("The URL of its terms. If set, placeOrder needs acceptTerms.")
    terms_version: str = doc("The version of its terms. May be empty.")
    privacy_url: str | None = doc("The privacy policy, to link on every page.")
    imprint_url: str | None = doc("The imprint (legal notice), to link on every page.")
    withdrawal_url: str | None = doc("The right of withdrawal, to link on every page.")
    cancellation_url: str = doc("The page on which a customer cancels without signing in.")
    support_url: str | None = doc("Its help desk's page. If set, link there for help.")
    takes_support_messages: bool = doc("Whether contactSupport can be used.")
    logo_url: str | None = doc("The URL of its logo, a PNG or JPEG.")
    icon_url: str | None = doc("The URL of its icon, a PNG or JPEG.")
    accent: str | None = doc("Its accent colour, such as #0a7d55.")

    @resolver
    def top_up_range(self, info: Info, currency: str) -> TopUpRange | None:
        """What topUpCredit takes in a currency. Null if the store takes no top-ups in it."""
        store = store_of(info, self.key)
        if not store.top_ups or currency not in store.currencies:
            return None
        least, most = map(money, store.top_up_range(currency))
        return TopUpRange(minimum=least, maximum=most)

    @resolver
    def regions(self, info: Info, country: str) -> list[Region]:
        """The regions that a buyer in this country chooses from. Empty if it has none."""
        regions = info.context.shop.catalog.snapshot.regions_of(country.strip().upper())
        return [Region(code=code, name=name) for code, name in regions.items()]


class Queries:
    @public
    def store(self, info: Info, key: str | None = None) -> Store:
        """Gets the store with this key, or else the request's host's, or else the default."""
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
            support_url=absolute(store.support_url),
            takes_support_messages=bool(store.support_email),
            cancellation_url=f"{site}/cancel",
            logo_url=store.logo and f"{site}/images/{store.logo}",
            icon_url=store.icon and f"{site}/images/{store.icon}",
        )
