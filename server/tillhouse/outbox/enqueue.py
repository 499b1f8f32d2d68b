"""Putting messages in the outbox. Nothing here can fail but the database."""

from collections.abc import Callable
from typing import Any

from tillhouse.catalog.entries.webhook import EVENTS, Webhook
from tillhouse.core.ids import new_id
from tillhouse.core.records import Record, with_version
from tillhouse.outbox.held_mail import TIME_TO_PAY_AT_ONCE
from tillhouse.outbox.models import Channel, DeliveryStatus, Message
from tillhouse.shop import Shop


def new_message(
    shop: Shop,
    channel: Channel,
    topic: str,
    destination: str,
    payload: Record,
    held_for: int | None = None,
) -> Message:
    """Makes a message for the outbox. Save it in the transaction of what it tells."""
    now = shop.clock.real_now()
    return Message(
        public_id=new_id("msg"),
        channel=channel,
        topic=topic,
        destination=destination,
        payload=with_version(payload),
        status=DeliveryStatus.PENDING,
        created_at=now,
        due_at=now + TIME_TO_PAY_AT_ONCE if held_for else now,
        held_for=held_for,
    )


async def send_mail(
    shop: Shop, template: str, to: str, store: str, language: str, **values: Any
) -> None:
    """Queues a mail. `values` fill templates/mail/TEMPLATE.txt when it is delivered.

    With `held_for`, an invoice's id, it waits a moment for that invoice's payment.
    """
    held_for, payload = values.pop("held_for", None), {"store": store, "language": language}
    await new_message(shop, Channel.MAIL, template, to, payload | values, held_for).save()


def webhooks_for(shop: Shop, event: str) -> list[Webhook]:
    """The webhooks that want an event."""
    assert event in EVENTS, event
    hooks = shop.catalog.snapshot.webhooks.values()
    return [hook for hook in hooks if not hook.events or event in hook.events]


async def publish_webhook(shop: Shop, event: str, data: Callable[[], object]) -> None:
    """Queues an event for each webhook that wants it. Only then is `data` called."""
    for hook in webhooks_for(shop, event):
        body = {"type": event, "timestamp": shop.clock.now().isoformat(), "data": data()}
        payload = {"webhook": hook.key, "body": body}
        await new_message(shop, Channel.WEBHOOK, event, hook.url, payload).save()
