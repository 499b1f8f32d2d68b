"""Delivering a message at least once, with backoff and a log."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import timedelta

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.db.audit import record_change
from tillhouse.outbox.failures import NotDelivered, Undeliverable
from tillhouse.outbox.models import Attempt, DeliveryStatus, Message
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

Sender = Callable[[Shop, Message], Awaitable[str]]
"""Raises if it fails, and otherwise returns a line for the log."""

RETRY_SECONDS = (5, 30, 120, 600, 1800, 7200, 18000, 36000, 86400, 86400)
_TRY_SECONDS = 45
_LEASE = timedelta(seconds=_TRY_SECONDS + 15)


async def deliver(shop: Shop, message_id: int, send: Sender) -> None:
    """Tries once to send a message that is due, and sets its next try if that fails."""
    now = shop.clock.real_now()
    # Moving the due time claims the message. If this process dies, it falls due again.
    if not await Message.filter(id=message_id, due_at__lte=now).update(due_at=now + _LEASE):
        return
    message = await Message.get(id=message_id)
    message.tries += 1
    try:
        async with asyncio.timeout(_TRY_SECONDS):
            outcome = await send(shop, message)
        message.status, message.due_at = DeliveryStatus.DELIVERED, None
    except Exception as error:
        outcome = f"{type(error).__name__}: {error}"
        log.warning("Could not deliver %s (%s): %s", message.public_id, message.topic, outcome)
        if isinstance(error, Undeliverable) or message.tries > len(RETRY_SECONDS):
            message.status, message.due_at = DeliveryStatus.FAILED, None
        else:
            wait = timedelta(seconds=RETRY_SECONDS[message.tries - 1])
            if isinstance(error, NotDelivered):
                wait = max(wait, error.retry_after)
            message.due_at = shop.clock.real_now() + wait
    if message.due_at is None:
        message.forget_token()
    printable = "".join(letter for letter in outcome[:300] if letter.isprintable())
    message.note_attempt(Attempt(now, printable))
    await message.save(update_fields=["status", "due_at", "tries", "log", "payload"])


async def resend(shop: Shop, caller: Caller, message_id: str) -> Message:
    """Has a message sent again, whatever became of it."""
    caller.check_role(Permission.EDIT_CUSTOMERS)
    message = await Message.get_or_none(public_id=message_id) if is_id(message_id) else None
    if message is None:
        raise Refused.because("UNKNOWN_DELIVERY", "There is no such delivery.", "id")
    if message.has_lost_its_token:
        raise Refused.because(
            "NOT_RESENDABLE", "Its link was not kept. The customer can ask again."
        )
    async with in_transaction():
        await record_change(
            shop.clock,
            caller,
            "delivery.resend",
            message_id,
            {"status": message.status},
            {"status": "pending"},
        )
        message.status, message.due_at = DeliveryStatus.PENDING, shop.clock.real_now()
        message.tries = 0
        await message.save(update_fields=["status", "due_at", "tries"])
    return message
