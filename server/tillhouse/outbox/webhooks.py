"""Posting a webhook, signed as Standard Webhooks describes."""

from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus

import orjson

from tillhouse.catalog.entries.webhook import Webhook
from tillhouse.catalog.models import RetiredSalt
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.db.audit import record_change
from tillhouse.outbox.deliver import NotDelivered, Undeliverable
from tillhouse.outbox.models import Message
from tillhouse.outbox.signed_requests import checked_request, derive_secret, signed_headers
from tillhouse.shop import Shop

_LONGEST_RETRY_AFTER = timedelta(days=1)


async def reveal_signing_secret(shop: Shop, caller: Caller, key: str) -> str:
    """A webhook's signing secret. The audit log records who read it."""
    caller.check_role(Permission.MANAGE_SHOP)
    hook = shop.catalog.snapshot.entry("webhooks", key)
    if not isinstance(hook, Webhook):
        raise Refused.because("UNKNOWN_WEBHOOK", f"There is no webhook {quoted(key)}.", "key")
    await record_change(shop.clock, caller, "webhook.read_secret", f"webhooks.{key}", None, None)
    return _derive_secret(shop, key, hook.secret_salt)


def _derive_secret(shop: Shop, key: str, salt: str) -> str:
    return derive_secret(shop.secret, f"webhook:{key}:{salt}")


async def _signing_secrets(shop: Shop, hook: Webhook, now: datetime) -> list[str]:
    retired = await RetiredSalt.filter(webhook=hook.key, signs_until__gt=now).order_by("-id")
    salts = dict.fromkeys([hook.secret_salt, *(each.salt for each in retired)])
    return [_derive_secret(shop, hook.key, salt) for salt in salts]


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


async def post_webhook(shop: Shop, message: Message) -> str:
    """Signs a message and posts it. Raises unless the receiver answers 2xx."""
    hook = shop.catalog.snapshot.webhooks.get(message.webhook.webhook)
    if hook is None:
        raise NotDelivered("its webhook is archived")
    body, now = orjson.dumps(message.webhook.body), shop.clock.real_now()
    headers = signed_headers(await _signing_secrets(shop, hook, now), message.public_id, now, body)
    async with checked_request(
        "POST", hook.url, body, headers, allow_private=shop.settings.webhook_allow_private
    ) as response:
        if response.status_code == HTTPStatus.GONE:
            raise Undeliverable("HTTP 410")
        if not response.is_success:
            wait = _retry_after(response.headers.get("retry-after", ""), now)
            raise NotDelivered(f"HTTP {response.status_code}", wait)
        return f"HTTP {response.status_code}"
