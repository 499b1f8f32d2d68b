"""Delivering a message at least once, with backoff and a log."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from datetime import timedelta

import orjson
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.retries import RETRY_SECONDS, retry_delay
from tillhouse.core.roles import Permission
from tillhouse.db.audit import record_change
from tillhouse.db.rows import update_rows
from tillhouse.db.sql import execute_many
from tillhouse.outbox.models import Attempt, DeliveryStatus, Message
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

Sender = Callable[[Shop, Message], Awaitable[str]]
"""Raises if it fails, and otherwise returns a line for the log."""

_TRY_SECONDS = 45
# A batch begins no attempt after this, so a crash repeats little and a slow server holds up few.
_BATCH_SECONDS = 1
_LEASE = timedelta(seconds=_BATCH_SECONDS + _TRY_SECONDS + 15)
_RECORD = """UPDATE outbox_message SET status = $2, due_at = $3, tries = $4, log = $5,
    payload = COALESCE($6, payload) WHERE id = $1"""


class NotDelivered(Exception):
    """A delivery attempt failed, and will be retried.

    The retry comes no sooner than `retry_after`, if the receiver asked for that.
    """

    def __init__(self, message: str, retry_after: timedelta = timedelta(0)) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class Undeliverable(Exception):
    """The receiver has refused the message permanently, so it is not retried."""


async def deliver(shop: Shop, ids: Sequence[int], send: Sender) -> list[int]:
    """Tries once to send each of these messages that is due, and schedules retries.

    Returns those that it had no time for, which stay due.
    """
    now, until = shop.clock.real_now(), time.monotonic() + _BATCH_SECONDS
    # Moving the due time claims a message. If this process dies, it falls due again.
    places = ", ".join(f"${number}" for number, _ in enumerate(ids, 3))
    claim = f"SET due_at = $1, held_for = NULL WHERE due_at <= $2 AND id IN ({places})"
    messages = await update_rows(Message, claim, now + _LEASE, now, *ids)
    records: list[tuple[object, ...]] = []
    untried = []
    for message in sorted(messages, key=lambda each: each.id):
        message.due_at, payload = now, None
        if not records or time.monotonic() < until:
            await _try_once(shop, message, send)
        else:
            untried.append(message.id)
        if message.due_at is None and message.forget_token():
            payload = orjson.dumps(message.payload).decode()
        attempts = orjson.dumps(message.log).decode()
        records.append(
            (message.id, message.status.value, message.due_at, message.tries, attempts, payload)
        )
    await execute_many(_RECORD, records)
    return untried


async def _try_once(shop: Shop, message: Message, send: Sender) -> None:
    now = shop.clock.real_now()
    message.tries += 1
    try:
        async with asyncio.timeout(_TRY_SECONDS):
            outcome = await send(shop, message)
        message.status, message.due_at = DeliveryStatus.DELIVERED, None
    except Exception as error:
        outcome = f"{type(error).__name__}: {error}"
        # The answer may quote the customer's address, or a webhook's.
        about = (message.public_id, message.topic, type(error).__name__)
        log.warning("Could not deliver %s (%s): %s. See Deliveries.", *about)
        if isinstance(error, Undeliverable) or message.tries > len(RETRY_SECONDS):
            message.status, message.due_at = DeliveryStatus.FAILED, None
        else:
            wait = retry_delay(message.tries, longest=timedelta(days=1))
            if isinstance(error, NotDelivered):
                wait = max(wait, error.retry_after)
            message.due_at = shop.clock.real_now() + wait
    printable = "".join(letter for letter in outcome[:300] if letter.isprintable())
    message.note_attempt(Attempt(now, printable))


async def resend(shop: Shop, caller: Caller, message_id: str) -> Message:
    """Queues a message again, whether it was delivered or has failed."""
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
