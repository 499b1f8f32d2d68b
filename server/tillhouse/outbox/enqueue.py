"""Putting messages in the outbox. Nothing here can fail but the database."""

from collections.abc import Callable

from tillhouse.catalog.entries.webhook import EVENTS, Webhook
from tillhouse.core.ids import new_id
from tillhouse.outbox.models import Channel, DeliveryStatus, Message
from tillhouse.shop import Shop


async def enqueue(
    shop: Shop, channel: Channel, topic: str, destination: str, payload: object
) -> None:
    now = shop.clock.real_now()
    await Message.create(
        public_id=new_id("msg"),
        channel=channel,
        topic=topic,
        destination=destination,
        payload=payload,
        status=DeliveryStatus.PENDING,
        created_at=now,
        due_at=now,
    )


async def send_mail(shop: Shop, template: str, to: str, store: str, **values: object) -> None:
    """`values` fill templates/mail/TEMPLATE.txt when it is delivered."""
    await enqueue(shop, Channel.MAIL, template, to, {"store": store, **values})


def webhooks_for(shop: Shop, event: str) -> list[Webhook]:
    assert event in EVENTS, event
    hooks = shop.catalog.snapshot.webhooks.values()
    return [hook for hook in hooks if not hook.events or event in hook.events]


async def publish_webhook(shop: Shop, event: str, data: Callable[[], object]) -> None:
    """`data` is only built if a webhook wants the event."""
    for hook in webhooks_for(shop, event):
        body = {"type": event, "timestamp": shop.clock.now().isoformat(), "data": data()}
        await enqueue(shop, Channel.WEBHOOK, event, hook.url, {"webhook": hook.key, "body": body})
