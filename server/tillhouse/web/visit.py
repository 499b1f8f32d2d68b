"""One request for a page: its store, language, currency and visitor."""

import hashlib
import hmac
import re
import secrets
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from starlette.datastructures import FormData
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from tillhouse.callers import GUEST
from tillhouse.customers.models import Customer
from tillhouse.money.locales import find_locale
from tillhouse.pricing.context import PriceContext
from tillhouse.problems import Problem
from tillhouse.shop import Shop
from tillhouse.web.templating import templates

_VISITOR_COOKIE = "tillhouse_visitor"
_CURRENCY_COOKIE = "tillhouse_currency"
_COOKIE_SECONDS = 30 * 86400


@lru_cache(maxsize=512)
def preferred_locale(accept_language: str, fallback: str) -> str:
    """The visitor's first known language. A bare `de` keeps the store's `de_CH`."""
    wishes = re.findall(r"([A-Za-z][A-Za-z0-9-]+)\s*(?:;\s*q=([01](?:\.\d+)?))?", accept_language)
    for tag, weight in sorted(wishes[:10], key=lambda wish: -float(wish[1] or 1)):
        for name in (tag, tag.partition("-")[0]) if float(weight or 1) else ():
            try:
                locale = str(find_locale(name))
            except ValueError:
                continue
            return fallback if fallback.startswith(f"{locale}_") else locale
    return fallback


class Faults:
    """Problems to show: each beside its field if the page has that field, the rest on top."""

    def __init__(self, problems: Iterable[Problem] = ()) -> None:
        self.problems = list(problems)

    def at(self, field: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.field == field]

    def besides(self, *fields: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.field not in fields]

    def __bool__(self) -> bool:
        return bool(self.problems)


class Visit:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.shop: Shop = request.state.shop
        self.catalog = self.shop.catalog.snapshot
        self.store = self.catalog.store_at(request.url.hostname)
        wishes = request.headers.get("accept-language", "")[:200]
        self.locale = preferred_locale(wishes, self.store.locale)
        self.caller = GUEST
        self.customer: Customer | None = None
        self.form = FormData()
        self._cookies: dict[str, tuple[str, int]] = {}

    def posted(self, name: str) -> str:
        value = self.form.get(name, "")
        return value if isinstance(value, str) else ""

    def asked(self, name: str) -> str:
        return self.request.query_params.get(name, "")

    def path(self, name: str) -> str:
        return str(self.request.path_params[name])

    @property
    def is_post(self) -> bool:
        return self.request.method == "POST"

    @property
    def is_htmx(self) -> bool:
        return "hx-request" in self.request.headers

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
        return known if re.fullmatch("[0-9a-f]{32}", known) else self.forget_visitor()

    def forget_visitor(self) -> str:
        visitor = secrets.token_hex(16)
        self.set_cookie(_VISITOR_COOKIE, visitor)
        return visitor

    @cached_property
    def csrf_token(self) -> str:
        message = f"csrf:{self.visitor}".encode()
        return hmac.new(self.shop.secret.encode(), message, hashlib.sha256).hexdigest()

    @cached_property
    def prices(self) -> PriceContext:
        return PriceContext.now(self.shop, self.store, self.customer)

    def set_cookie(self, name: str, value: str, seconds: int = _COOKIE_SECONDS) -> None:
        self._cookies[name] = (value, seconds)

    def render(self, template: str, status: int = 200, **values: Any) -> Response:
        values.setdefault("faults", Faults())
        html = templates.get_template(template).render(visit=self, **values)
        return HTMLResponse(html, status)

    def redirect(self, url: str) -> Response:
        return RedirectResponse(url, 303)

    def finish(self, response: Response) -> Response:
        secure = self.request.url.scheme == "https"
        for name, (value, seconds) in self._cookies.items():
            response.set_cookie(name, value, seconds, httponly=True, secure=secure, samesite="lax")
        return response
