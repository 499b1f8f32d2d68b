"""Provisioning over HTTP: a seller's own system is sent each service's whole wanted state."""

from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

import orjson

from tillhouse.core.clock import Clock
from tillhouse.outbox.deliver import NotDelivered
from tillhouse.outbox.signed_requests import checked_request, derive_secret, signed_headers
from tillhouse.provisioning.provisioner import (
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
)

_LONGEST_ANSWER = 200_000
_SECRET_PREFIX = "whsec_"
# A proxy answers these for a system that may still be at work on the request.
_NO_ANSWER = (HTTPStatus.BAD_GATEWAY, HTTPStatus.GATEWAY_TIMEOUT)


def signing_secret(shop_secret: str, server: ServerAccess) -> str:
    """The server's token if that is a Standard Webhooks secret, and otherwise one of our own."""
    if server.token.startswith(_SECRET_PREFIX):
        return server.token
    return derive_secret(shop_secret, f"server:{server.key}")


@dataclass(frozen=True, repr=False)
class HttpServer:
    """`PUT URL/SUBSCRIPTION_ID`, signed as webhooks are."""

    shop_secret: Callable[[], str]
    allow_private: bool

    name = "http"
    url_schemes = ("https", "http")
    settings = None

    async def test(self, server: ServerAccess) -> str:
        """Sends a signed GET to the URL itself. Any answer but a refusal or an error will do."""
        status, body = await self._send(server, "GET", server.url, "test")
        is_unknown_route = status in (
            HTTPStatus.NOT_FOUND,
            HTTPStatus.METHOD_NOT_ALLOWED,
            HTTPStatus.NOT_IMPLEMENTED,
        )
        if status >= HTTPStatus.MULTIPLE_CHOICES and not is_unknown_route:
            raise ServerError(_refusal(status, body))
        return f"It answered a signed GET with HTTP {status}."

    async def name_account(self, request: ServiceRequest) -> str:
        """The subscription's id, which is in the URL."""
        return request.id

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Puts the whole wanted state. A 2xx confirms it, and may hold details."""
        wanted = {
            "id": request.id,
            "revision": request.revision,
            "state": request.state.value,
            "account": request.account,
            "product": request.product,
            "cycle": request.cycle,
            "quantity": request.quantity,
            "options": {**request.options, **request.secrets},
            "settings": request.settings,
            "customer": {"id": request.customer, "email": request.email, "name": request.name},
        }
        status, body = await self._send_about(request, "PUT", orjson.dumps(wanted))
        if status in _NO_ANSWER:
            raise ConnectionError(_refusal(status, body))
        if status >= HTTPStatus.MULTIPLE_CHOICES:
            raise ServerError(_refusal(status, body))
        answer = _as_object(body)
        return ServiceDetails(_texts(answer.get("details")), _texts(answer.get("secrets")))

    async def inspect(self, request: ServiceRequest) -> str | None:
        """Checks for drift with a GET. A system that answers without a state is trusted."""
        status, body = await self._send_about(request, "GET")
        if status == HTTPStatus.GONE:
            return "The server no longer has it."
        found = _as_object(body) if status == HTTPStatus.OK else {}
        wanted = {"state": request.state.value, "product": request.product}
        return next(
            (
                f"Its {name} there is {found[name]}, not {value}."
                for name, value in wanted.items()
                if found.get(name, value) != value
            ),
            None,
        )

    async def _send_about(
        self, request: ServiceRequest, method: str, body: bytes = b""
    ) -> tuple[int, bytes]:
        url, message_id = f"{request.server.url}/{request.id}", f"{request.id}_{request.revision}"
        return await self._send(request.server, method, url, message_id, body)

    async def _send(
        self, server: ServerAccess, method: str, url: str, message_id: str, body: bytes = b""
    ) -> tuple[int, bytes]:
        secret = signing_secret(self.shop_secret(), server)
        headers = signed_headers([secret], message_id, Clock().real_now(), body)
        if server.token not in ("", secret):
            headers["authorization"] = f"Bearer {server.token}"
        try:
            async with checked_request(
                method,
                url,
                body,
                headers,
                allow_private=self.allow_private,
                fingerprint=server.fingerprint,
            ) as response:
                answer = b""
                async for piece in response.aiter_bytes():
                    if len(answer := answer + piece) > _LONGEST_ANSWER:
                        break
                return response.status_code, answer
        except NotDelivered as error:
            raise ConnectionError(error) from None


def _as_object(body: bytes) -> dict[str, Any]:
    try:
        answer = orjson.loads(body)
    except orjson.JSONDecodeError:
        return {}
    return answer if isinstance(answer, dict) else {}


def _texts(table: object) -> dict[str, str]:
    """A JSON object's plain values as text. Null removes a detail."""
    pairs = table.items() if isinstance(table, dict) else ()
    return {
        label: "" if value is None else str(value)
        for label, value in pairs
        if not isinstance(value, dict | list)
    }


def _refusal(status: int, body: bytes) -> str:
    answer = _as_object(body)
    said = next((answer[key] for key in ("message", "error", "detail") if key in answer), None)
    return f"HTTP {status}: {said or body[:2000].decode(errors='replace')}".removesuffix(": ")
