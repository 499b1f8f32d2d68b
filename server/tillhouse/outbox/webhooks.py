"""Posting a webhook, signed as Standard Webhooks describes."""

import asyncio
import base64
import hmac
import ipaddress
import socket
import ssl
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from functools import cache
from http import HTTPStatus

import orjson
from standardwebhooks.webhooks import Webhook as Signer

from tillhouse.catalog.entries.webhook import Webhook
from tillhouse.catalog.models import RetiredSalt
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.db.audit import record_change
from tillhouse.outbox.failures import NotDelivered, Undeliverable
from tillhouse.outbox.models import Message
from tillhouse.shop import Shop

_TIMEOUT_SECONDS = 15


_LONGEST_RETRY_AFTER = timedelta(days=1)


async def reveal_signing_secret(shop: Shop, caller: Caller, key: str) -> str:
    """A webhook's signing secret. The audit log records who read it."""
    hook = shop.catalog.snapshot.entry("webhooks", key)
    if not isinstance(hook, Webhook):
        raise Refused.because("UNKNOWN_WEBHOOK", f"There is no webhook {quoted(key)}.", "key")
    await record_change(shop.clock, caller, "webhook.read_secret", f"webhooks.{key}", None, None)
    return _derive_secret(shop, key, hook.secret_salt)


def _derive_secret(shop: Shop, key: str, salt: str) -> str:
    """Derived from the shop's own secret, so that the catalogue file holds none."""
    secret = hmac.digest(shop.secret.encode(), f"webhook:{key}:{salt}".encode(), "sha256")
    return f"whsec_{base64.b64encode(secret).decode()}"


async def _signatures(shop: Shop, hook: Webhook, message_id: str, now: datetime, body: str) -> str:
    retired = await RetiredSalt.filter(webhook=hook.key, signs_until__gt=now).order_by("-id")
    salts = dict.fromkeys([hook.secret_salt, *(each.salt for each in retired)])
    return " ".join(
        Signer(_derive_secret(shop, hook.key, salt)).sign(message_id, now, body) for salt in salts
    )


def _retry_after(header: str, now: datetime) -> timedelta:
    """Reads a number of seconds or a date. What cannot be read asks for no wait."""
    try:
        is_seconds = header.strip().isdigit()
        wait = timedelta(seconds=int(header)) if is_seconds else parsedate_to_datetime(header) - now
    except (ValueError, TypeError):
        return timedelta(0)
    except OverflowError:
        return _LONGEST_RETRY_AFTER
    return min(wait, _LONGEST_RETRY_AFTER)


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()


def is_public(address: str) -> bool:
    """Whether an IP address is on the public internet."""
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        ip = ip.ipv4_mapped or ip.sixtofour or ip
    return ip.is_global and not ip.is_multicast and not ip.is_reserved


async def post_webhook(shop: Shop, message: Message) -> str:
    """Signs a message and posts it. Raises unless the receiver answers 2xx."""
    # Imported here, because it is large and many shops have no webhooks.
    import httpx

    hook = shop.catalog.snapshot.webhooks.get(message.webhook.webhook)
    if hook is None:
        raise NotDelivered("its webhook is archived")
    url, now = httpx.URL(hook.url), shop.clock.real_now()
    host = url.raw_host.decode()
    found = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    addresses = list(dict.fromkeys(str(each[4][0]) for each in found))
    if not shop.settings.webhook_allow_private and not all(map(is_public, addresses)):
        raise NotDelivered(
            "the address is private; set TILLHOUSE_WEBHOOK_ALLOW_PRIVATE to allow it"
        )

    body = orjson.dumps(message.webhook.body)
    headers = {
        "host": url.netloc.decode(),
        "content-type": "application/json",
        "webhook-id": message.public_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": await _signatures(shop, hook, message.public_id, now, body.decode()),
    }
    async with httpx.AsyncClient(
        verify=_tls(), trust_env=False, timeout=_TIMEOUT_SECONDS
    ) as client:
        for address in addresses:
            # To the address that was checked: a second look-up could answer differently.
            target = url.copy_with(host=address)
            try:
                async with client.stream(
                    "POST", target, content=body, headers=headers, extensions={"sni_hostname": host}
                ) as response:
                    if response.status_code == HTTPStatus.GONE:
                        raise Undeliverable("HTTP 410")
                    if not response.is_success:
                        wait = _retry_after(response.headers.get("retry-after", ""), now)
                        raise NotDelivered(f"HTTP {response.status_code}", wait)
                    return f"HTTP {response.status_code}"
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                failure = error
    raise NotDelivered(f"could not connect: {failure}")
