"""Middleware for every request: an id, a size limit, security headers and error handling."""

import logging
import secrets
import time
from collections.abc import Sequence

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tillhouse.core import logs
from tillhouse.core.problems import RestartNeeded
from tillhouse.core.wording.words import BUILT_IN_ENGLISH, number_text, translate, use_language
from tillhouse.pricing.resolver_failures import save_failures, unsaved_failures
from tillhouse.web.metrics import request_histogram
from tillhouse.web.routing import error_page

log = logging.getLogger(__name__)

request_log = logging.getLogger("tillhouse.requests")

_CLIENT_LEFT = 499
MAX_BODY = 1_000_000
# The Content Security Policy (CSP).
CONTENT_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'"
_HEADERS = {
    b"content-security-policy": f"{CONTENT_POLICY}; form-action 'self'".encode(),
    b"x-content-type-options": b"nosniff",
    b"referrer-policy": b"same-origin",
    # Prices can be personal, so nothing is cached unless it says so.
    b"cache-control": b"no-store",
}


def policy_framed_by(origins: Sequence[str]) -> str:
    """The Content Security Policy of a page that these sites may show in a frame."""
    usual = _HEADERS[b"content-security-policy"].decode()
    return usual.replace("frame-ancestors 'none'", f"frame-ancestors {' '.join(origins)}")


class RequestMiddleware:
    """Gives each request an id, a size limit and security headers, and catches its errors."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Serves one request."""
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request_id = secrets.token_hex(8)
        scope["state"].update(request_id=request_id, body_limit=MAX_BODY)
        logs.request_id.set(request_id)
        received, status, started = 0, 0, time.perf_counter()

        async def limited_receive() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > (limit := scope["state"]["body_limit"]):
                raise HTTPException(
                    413,
                    translate(
                        "The request is larger than %(limit)s bytes.", limit=number_text(limit)
                    ),
                )
            return message

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status, own = message["status"], message["headers"]
                present = {name for name, _ in own}
                own = [*own, *(pair for pair in _HEADERS.items() if pair[0] not in present)]
                message["headers"] = [*own, (b"x-request-id", request_id.encode())]
            await send(message)

        try:
            with use_language(BUILT_IN_ENGLISH):
                await self._app(scope, limited_receive, send_with_headers)
            if unsaved_failures:
                await save_failures(scope["state"]["shop"].clock.real_now())
        except ClientDisconnect:
            pass
        except Exception as error:
            failure = HTTPException(500)
            if isinstance(error, RestartNeeded):
                log.error("%s", error)
                failure = HTTPException(503, str(error))
            else:
                log.exception("Request %s failed", request_id)
            if not status:
                with use_language(BUILT_IN_ENGLISH):
                    response = await error_page(Request(scope), failure)
                await response(scope, receive, send_with_headers)
        _log_and_measure(scope, status or _CLIENT_LEFT, time.perf_counter() - started)


def _log_and_measure(scope: Scope, status: int, seconds: float) -> None:
    # The route's pattern, never the path: paths hold the ids that open guests' orders.
    route = getattr(scope.get("route"), "path", "other")
    request_histogram(route, status).observe(seconds)
    if request_log.isEnabledFor(logging.INFO):
        fields = {
            "method": scope["method"],
            "route": route,
            "status": status,
            "ms": round(seconds * 1000, 1),
        }
        request_log.info("%s %s %s", scope["method"], route, status, extra={"fields": fields})
