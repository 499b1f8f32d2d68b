"""Who is being priced for, where and when."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.wording.languages import choose_language
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.db.rate_limits import RateLimit
from tillhouse.registry import Registry
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class Buyer:
    """A customer as pricing sees them. For a guest, only the place may be known."""

    id: str | None = None
    verified_email: str | None = None
    group: str = ""
    country: str = ""
    region: str = ""
    tax_exempt: bool = False
    verified_vat_number: str = ""

    @classmethod
    def of(cls, customer: Customer | None) -> Buyer:
        """A customer as a buyer. Without one, a buyer of whom nothing is known."""
        if customer is None:
            return _ANONYMOUS
        return cls(
            customer.public_id,
            customer.login if customer.email_verified else None,
            customer.group,
            customer.country,
            customer.region,
            customer.tax_exempt,
            customer.vat_number if customer.vat_verified else "",
        )


_ANONYMOUS = Buyer()


@dataclass(frozen=True, slots=True)
class PriceContext:
    """What a price can depend on: the catalogue, the store, the buyer and the time."""

    catalog: Catalog
    registry: Registry
    store: Store
    customer: Buyer
    at: datetime
    extra: Mapping[str, str] = field(default_factory=dict)
    """What the API's client sent along. It is the buyer's word, so never trust it for access."""
    coupon_guesses: RateLimit | None = None

    @classmethod
    def now(
        cls,
        shop: Shop,
        store: Store,
        customer: Customer | None,
        caller: Caller | None = None,
        language: str = "",
    ) -> PriceContext:
        """The context for pricing at the shop's present time.

        Without a language, it is the customer's if the store offers that, or else its first.
        """
        guesses = shop.limit_on_caller("coupon", caller) if caller else None
        buyer, now = Buyer.of(customer), shop.clock.now()
        language = language or choose_language(
            store.languages, [customer.language] if customer else []
        )
        catalog = shop.catalog_in(language)
        store = catalog.store_of_record(store.key)
        return cls(catalog, shop.registry, store, buyer, now, coupon_guesses=guesses)

    @property
    def language(self) -> str:
        """The language that lines and their adjustments are worded in, such as `de`."""
        return self.catalog.words.language

    def currency(self, asked: str | None) -> str:
        """The currency that was asked for, or the store's first.

        Refuses one that it does not sell.
        """
        if asked is None:
            return self.store.currencies[0]
        if (code := asked.strip().upper()) in self.store.currencies:
            return code
        offered = ", ".join(self.store.currencies)
        message = translate(
            "This store does not sell in %(asked)s. It sells in %(offered)s.",
            asked=quoted(asked),
            offered=offered,
        )
        raise Refused.because("CURRENCY_NOT_OFFERED", message, "currency")
