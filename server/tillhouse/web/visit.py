"""One request for a page: its store, language, currency and visitor."""

import hashlib
import hmac
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from functools import cached_property
from typing import Any, TypeVar

from itsdangerous import BadData, URLSafeSerializer
from starlette.datastructures import FormData
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.catalog.entries.store import host_name
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.db.paging import ListPage, newest_first
from tillhouse.identity.tokens import Identity, identify, read_bearer_token
from tillhouse.pricing.context import PriceContext
from tillhouse.shop import Shop
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.locales import preferred_locale
from tillhouse.web.templating import templates

_Row = TypeVar("_Row", bound=Model)
_Status = TypeVar("_Status", bound=StrEnum)

PAGE_SIZE = 50
_VISITOR_COOKIE = "tillhouse_visitor"
_CURRENCY_COOKIE = "tillhouse_currency"
_NOTICE_COOKIE = "tillhouse_notice"
_COOKIE_SECONDS = 30 * 86400


class Visit:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.shop: Shop = request.state.shop
        self.catalog = self.shop.catalog.snapshot
        self.store = self.catalog.store_at(host_name(request.headers.get("host", "")))
        self.identity = Identity.guest(request.client.host if request.client else None)
        self.form = FormData()
        self.faults = FormProblems()
        self._cookies: dict[str, tuple[str, int]] = {}

    async def recognise(self, cookie: str) -> None:
        secret = read_bearer_token(
            self.request.headers.get("authorization", "")
        ) or self.request.cookies.get(cookie)
        self.identity = await identify(self.shop, secret, self.caller.address) or self.identity

    async def sign_out(self, cookie: str) -> None:
        if self.identity.token:
            await self.identity.token.delete()
        self.set_cookie(cookie, "", 0)
        self._new_visitor()

    @property
    def caller(self) -> Caller:
        return self.identity.caller

    @property
    def customer(self) -> Customer | None:
        return self.identity.customer

    @property
    def account(self) -> Customer:
        assert self.identity.customer is not None, "the page admits only customers"
        return self.identity.customer

    def posted(self, name: str) -> str:
        value = self.form.get(name, "")
        return value if isinstance(value, str) else ""

    def asked(self, name: str) -> str:
        return self.request.query_params.get(name, "")

    def asked_one_of(self, statuses: type[_Status]) -> _Status | None:
        return next((status for status in statuses if status == self.asked("status")), None)

    def path(self, name: str) -> str:
        return str(self.request.path_params[name])

    @property
    def area(self) -> str:
        """What links to invoices and subscriptions start with."""
        return "/admin" if self.request.scope["path"].startswith("/admin") else ""

    @property
    def here(self) -> str:
        url = self.request.url
        return f"{url.path}?{url.query}" if url.query else url.path

    def next_url(self, default: str) -> str:
        """Where to go after signing in: only ever a path of this site."""
        wanted = self.asked("next")
        return wanted if re.fullmatch(r"/(?!/)[!-\[\]-~]*", wanted) else default

    @property
    def is_post(self) -> bool:
        return self.request.method == "POST"

    @property
    def is_htmx(self) -> bool:
        return "hx-request" in self.request.headers

    @cached_property
    def locale(self) -> str:
        """A form may name the locale that it was drawn in, so that it is read in the same."""
        wishes = self.posted("locale") or self.request.headers.get("accept-language", "")
        return preferred_locale(wishes[:200].replace("_", "-"), self.store.locale)

    @cached_property
    def currency(self) -> str:
        """As chosen now, which is then remembered; else as chosen before; else the store's."""
        remembered = self.request.cookies.get(_CURRENCY_COOKIE, "")
        wishes = (self.posted("currency"), self.asked("currency").upper(), remembered)
        chosen = next((code for code in wishes if code in self.store.currencies), None)
        if chosen and chosen != remembered:
            self.set_cookie(_CURRENCY_COOKIE, chosen)
        return chosen or self.store.currencies[0]

    @cached_property
    def visitor(self) -> str:
        """A random value in a cookie. It names the cart, and forms must prove they know it."""
        known = self.request.cookies.get(_VISITOR_COOKIE, "")
        return known if re.fullmatch("[0-9a-f]{32}", known) else self._new_visitor()

    def _new_visitor(self) -> str:
        visitor = secrets.token_hex(16)
        self.set_cookie(_VISITOR_COOKIE, visitor)
        return visitor

    @cached_property
    def csrf_token(self) -> str:
        message = f"csrf:{self.visitor}".encode()
        return hmac.new(self.shop.secret.encode(), message, hashlib.sha256).hexdigest()

    @cached_property
    def prices(self) -> PriceContext:
        return PriceContext.now(self.shop, self.store, self.customer, self.caller)

    @cached_property
    def notice(self) -> str | None:
        """What the last redirect had to say. It is shown once."""
        if signed := self.request.cookies.get(_NOTICE_COOKIE):
            self.set_cookie(_NOTICE_COOKIE, "", 0)
            try:
                return str(URLSafeSerializer(self.shop.secret, "notice").loads(signed))
            except BadData:
                pass
        return None

    @contextmanager
    def noting_problems(self) -> Iterator[None]:
        """A refusal ends the block, and the page goes on to show it with the form."""
        try:
            yield
        except Refused as refusal:
            self.faults = FormProblems(refusal.problems, refused=True)

    async def page_of(self, rows: QuerySet[_Row]) -> ListPage[_Row]:
        return await newest_first(rows, PAGE_SIZE, self.asked("after"))

    def set_cookie(self, name: str, value: str, seconds: int = _COOKIE_SECONDS) -> None:
        self._cookies[name] = (value, seconds)

    def render(self, template: str, status: int | None = None, **values: Any) -> Response:
        faults = values.setdefault("faults", self.faults)
        html = templates.get_template(template).render(visit=self, **values)
        # To htmx, an error status means that there is nothing to show.
        return HTMLResponse(html, status or (200 if self.is_htmx else faults.status))

    def redirect(self, url: str, notice: str | None = None) -> Response:
        if notice:
            self.set_cookie(
                _NOTICE_COOKIE, URLSafeSerializer(self.shop.secret, "notice").dumps(notice), 60
            )
        return (
            Response(headers={"hx-redirect": url}) if self.is_htmx else RedirectResponse(url, 303)
        )

    def finish(self, response: Response) -> Response:
        secure = self.request.url.scheme == "https"
        for name, (value, seconds) in self._cookies.items():
            response.set_cookie(name, value, seconds, httponly=True, secure=secure, samesite="lax")
        return response
