"""Webhook signatures (HMAC, as in Standard Webhooks), and requests to public addresses only."""

from __future__ import annotations

import asyncio
import base64
import hmac
import ipaddress
import socket
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from datetime import datetime
from typing import TYPE_CHECKING

from standardwebhooks.webhooks import Webhook as Signer

from tillhouse.core.http_client import http_client
from tillhouse.outbox.deliver import NotDelivered

if TYPE_CHECKING:
    import httpx

_TIMEOUT_SECONDS = 15


def derive_secret(shop_secret: str, name: str) -> str:
    """Derives a signing secret from the shop's own, so that the catalogue holds none."""
    secret = hmac.digest(shop_secret.encode(), name.encode(), "sha256")
    return f"whsec_{base64.b64encode(secret).decode()}"


def signed_headers(
    secrets: Iterable[str], message_id: str, now: datetime, body: bytes
) -> dict[str, str]:
    """The headers of a JSON request, with a signature for each secret."""
    signatures = (Signer(secret).sign(message_id, now, body.decode()) for secret in secrets)
    return {
        "content-type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }


def is_public(address: str) -> bool:
    """Whether an IP address is on the public internet."""
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        ip = ip.ipv4_mapped or ip.sixtofour or ip
    return ip.is_global and not ip.is_multicast and not ip.is_reserved


@asynccontextmanager
async def checked_request(
    method: str,
    address: str,
    body: bytes,
    headers: dict[str, str],
    *,
    allow_private: bool,
    fingerprint: str = "",
) -> AsyncIterator[httpx.Response]:
    """Sends a request, unless its host is private (SSRF). The response's body is not yet read."""
    # Imported here, because it is large and many shops call no other system.
    import httpx

    url = httpx.URL(address)
    host = url.raw_host.decode()
    found = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    addresses = list(dict.fromkeys(str(each[4][0]) for each in found))
    if not allow_private and not all(map(is_public, addresses)):
        raise NotDelivered(
            "the address is private; set TILLHOUSE_WEBHOOK_ALLOW_PRIVATE to allow it"
        )
    headers = {"host": url.netloc.decode(), **headers}
    async with http_client(fingerprint, timeout=_TIMEOUT_SECONDS) as client:
        for checked in addresses:
            # To the address that was checked: a second DNS lookup could answer differently.
            target = url.copy_with(host=checked)
            try:
                async with client.stream(
                    method, target, content=body, headers=headers, extensions={"sni_hostname": host}
                ) as response:
                    yield response
                    return
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                failure = error
    raise NotDelivered(f"could not connect: {failure}")
