"""One request for a page: its store, language, currency and visitor."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any

from starlette.datastructures import FormData
from starlette.requests import Request

from tillhouse.catalog.entries.store import Store, host_name
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.languages import (
    base_of,
    choose_language,
    preferred_locales,
    read_language,
)
from tillhouse.core.wording.words import ENGLISH, set_request_language
from tillhouse.customers.models import Customer
from tillhouse.identity.tokens import Identity, identify, read_bearer_token
from tillhouse.pricing.context import PriceContext
from tillhouse.shop import Shop
from tillhouse.web.cookies import Cookies
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.location import Location

_CURRENCY_COOKIE = "tillhouse_currency"
_LANGUAGE_COOKIE = "tillhouse_language"
_LANGUAGE_SECONDS = 365 * 86400


@lru_cache(maxsize=256)
def _permission_to_open(app: Any, path: str) -> Permission | None:
    route, found = next((r, m) for r in app.routes if (m := r.path_regex.match(path)))
    needed: Permission | None = route.permission_for(found.groupdict())
    return needed


class Visit:
    """One request for a page, as its handler and its template see it."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.shop: Shop = request.state.shop
        self.catalog: Catalog = self.shop.catalog.snapshot
        self.host = host_name(request.headers.get("host", ""))
        self.store: Store = self.catalog.store_at(self.host)
        self.identity = Identity.guest(request.client.host if request.client else None)
        self.language = ENGLISH
        self.form = FormData()
        self.form_problems = FormProblems()
        self.url = Location(request)
        self.cookies = Cookies(request, self.shop.secret, enabled=not self.url.is_embedded)
        # A theme's mistake must not lock the admins out.
        self.is_themed = not self.url.area
        self.enter_store(self.store.key)

    async def authenticate(self, cookie: str | None) -> None:
        """Finds the account or admin behind a bearer token, or else behind a session cookie."""
        bearer = read_bearer_token(self.request.headers.get("authorization", ""))
        secret = bearer or (cookie and self.cookies.get(cookie)) or None
        self.identity = await identify(self.shop, secret, self.caller.address) or self.identity
        if self.customer and self.customer.language:
            self.enter_store(self.store.key)

    async def end_session(self, cookie: str) -> None:
        """Signs the visitor out, here and in the database."""
        if self.identity.token:
            await self.identity.token.delete()
        self.cookies.set(cookie, "", 0)
        self.cookies.rotate_visitor_id()

    def enter_store(self, key: str) -> None:
        """Selects the request's store and language. Admin pages are always in English."""
        if self.url.area:
            return
        offered = self.catalog.store_of_record(key).languages
        chosen = read_language(self.url.query("lang"))
        remembered = self.cookies.get(_LANGUAGE_COOKIE)
        preferred = (chosen, remembered, self.customer.language if self.customer else "")
        self.language = choose_language(offered, (*preferred, *self._preferred_locales))
        if base_of(chosen) == base_of(self.language):
            self.remember_language(self.language)
        self.catalog = self.shop.catalog_in(self.language)
        self.store = self.catalog.store_of_record(key)
        set_request_language(self.catalog.words)

    def remember_language(self, language: str) -> None:
        """Stores the visitor's chosen language in a cookie."""
        self.cookies.set(_LANGUAGE_COOKIE, language, _LANGUAGE_SECONDS)

    @property
    def _preferred_locales(self) -> tuple[str, ...]:
        return preferred_locales(self.request.headers.get("accept-language", ""))

    @property
    def caller(self) -> Caller:
        """Who is asking, as use cases take it."""
        return self.identity.caller

    @property
    def customer(self) -> Customer | None:
        """The account that is signed in, if any."""
        return self.identity.customer

    @property
    def account(self) -> Customer:
        """The account that is signed in, on a page that admits only customers."""
        assert self.identity.customer is not None, "the page admits only customers"
        return self.identity.customer

    def may(self, permission: str) -> bool:
        """Whether a template is to show what needs this permission. Only staff can lack one."""
        return not self.caller.is_admin or self.caller.may(Permission(permission))

    def may_open(self, path: str) -> bool:
        """Whether this member of staff's role may open an admin page."""
        needed = _permission_to_open(self.request.app, path.partition("?")[0])
        return needed is None or self.caller.may(needed)

    def posted(self, name: str) -> str:
        """A field of the posted form, or an empty text."""
        value = self.form.get(name, "")
        return value if isinstance(value, str) else ""

    @property
    def is_post(self) -> bool:
        """Whether a form was posted."""
        return self.request.method == "POST"

    @property
    def is_htmx(self) -> bool:
        """Whether htmx asks for part of a page."""
        return "hx-request" in self.request.headers

    @cached_property
    def locale(self) -> str:
        """The locale that amounts and dates are written in.

        A form may name the locale that it was drawn in, so that it is read in the same.
        """
        preferred = preferred_locales(self.posted("locale")) or self._preferred_locales
        # Admins type amounts in their own locale, whatever the store's customers read.
        return self.store.locale_for(None if self.url.area else self.language, preferred)

    @cached_property
    def currency(self) -> str:
        """The currency to show: as chosen now, else as remembered, else the store's first."""
        remembered = self.cookies.get(_CURRENCY_COOKIE)
        preferred = (self.posted("currency"), self.url.query("currency").upper(), remembered)
        chosen = next((code for code in preferred if code in self.store.currencies), None)
        if chosen and chosen != remembered:
            self.cookies.set(_CURRENCY_COOKIE, chosen)
        return chosen or self.store.currencies[0]

    @property
    def shows_gross_prices(self) -> bool:
        """Whether listed prices include tax, and must say so."""
        return self.store.prices_include_tax and self.catalog.charges_tax(self.store)

    @cached_property
    def prices(self) -> PriceContext:
        """The context for pricing for this visitor, now."""
        return PriceContext.now(self.shop, self.store, self.customer, self.caller, self.language)

    @contextmanager
    def noting_problems(self) -> Iterator[None]:
        """Catches a refusal, and keeps its problems for the page to show with the form."""
        try:
            yield
        except Refused as refusal:
            self.form_problems = FormProblems(refusal.problems, refused=True)
