"""Mails the seller when something new needs attention."""

from tortoise.transactions import in_transaction

from tillhouse.admin.dashboard import alerts_of, needs_attention
from tillhouse.core.wording.words import ENGLISH
from tillhouse.db.models import Counter
from tillhouse.db.sql import next_number
from tillhouse.outbox.enqueue import send_mail
from tillhouse.outbox.models import DeliveryStatus, Message
from tillhouse.shop import Shop

_TOPIC = "staff_attention"


async def notify_of_attention(shop: Shop) -> None:
    """Mails each store's `notify_email` if any alert's count has risen since the last check."""
    stores = reversed(shop.catalog.snapshot.stores.values())
    addresses = {store.notify_email: store.key for store in stores if store.notify_email}
    if not addresses:
        return
    async with in_transaction():
        await next_number("attention")  # Its lock makes workers check one at a time.
        counts = await needs_attention(shop)
        # A notice that cannot be delivered must not lead to another.
        counts["failed_deliveries"] -= await Message.filter(
            topic=_TOPIC, status=DeliveryStatus.FAILED
        ).count()
        has_risen = False
        for kind, count in counts.items():
            seen, _ = await Counter.get_or_create({"value": 0}, name=f"attention:{kind}")
            has_risen = has_risen or count > seen.value
            await Counter.filter(name=seen.name).update(value=count)
        waiting = [[text, count] for count, text, _ in alerts_of(counts)]
        for address, store in addresses.items() if has_risen else ():
            await send_mail(shop, _TOPIC, address, store, ENGLISH, waiting=waiting)
