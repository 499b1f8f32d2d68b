"""Cookies: the visitor id, the CSRF token and flash messages."""

import hashlib
import hmac
import re
import secrets
from functools import cached_property

from itsdangerous import BadData, URLSafeSerializer
from starlette.requests import Request
from starlette.responses import Response

_VISITOR = "tillhouse_visitor"
_NOTICE = "tillhouse_notice"
_DEFAULT_SECONDS = 30 * 86400


class Cookies:
    """The cookies that a request came with, and those that its response will set."""

    def __init__(self, request: Request, secret: str, *, enabled: bool) -> None:
        self._request, self._secret, self._enabled = request, secret, enabled
        self._to_set: dict[str, tuple[str, int]] = {}

    def get(self, name: str) -> str:
        """The value that the browser sent, or an empty text."""
        return self._request.cookies.get(name, "") if self._enabled else ""

    def set(self, name: str, value: str, seconds: int = _DEFAULT_SECONDS) -> None:
        """Sets a cookie on the response. Zero seconds deletes it."""
        if self._enabled:
            self._to_set[name] = (value, seconds)

    def write_to(self, response: Response) -> Response:
        """Puts the cookies that were set on a response, and returns it."""
        secure = self._request.url.scheme == "https"
        for name, (value, seconds) in self._to_set.items():
            response.set_cookie(name, value, seconds, httponly=True, secure=secure, samesite="lax")
        return response

    @cached_property
    def visitor(self) -> str:
        """A random id for this browser. Its cart and its CSRF token derive from it."""
        known = self.get(_VISITOR)
        return known if re.fullmatch("[0-9a-f]{32}", known) else self.rotate_visitor_id()

    def rotate_visitor_id(self) -> str:
        """Gives the browser a new id, which abandons its cart and invalidates its open forms."""
        visitor = secrets.token_hex(16)
        self.set(_VISITOR, visitor)
        return visitor

    @cached_property
    def csrf_token(self) -> str:
        """The CSRF token that this browser's forms must post back."""
        message = f"csrf:{self.visitor}".encode()
        return hmac.new(self._secret.encode(), message, hashlib.sha256).hexdigest()

    def set_flash_message(self, notice: str) -> None:
        """Stores a flash message for the next page to show."""
        self.set(_NOTICE, URLSafeSerializer(self._secret, "notice").dumps(notice), 60)

    @cached_property
    def notice(self) -> str | None:
        """The flash message from the last redirect. It is shown once."""
        if signed := self.get(_NOTICE):
            self.set(_NOTICE, "", 0)
            try:
                return str(URLSafeSerializer(self._secret, "notice").loads(signed))
            except BadData:
                pass
        return None
