"""Mail that is held for an invoice's payment, so that it and the receipt make one mail.

A mail is held until its time comes, and can be merged only before its first attempt.
"""

from datetime import datetime, timedelta

from tillhouse.db.sql import fetch
from tillhouse.shop import Shop

TIME_TO_PAY_AT_ONCE = timedelta(seconds=5)


async def hold_mail_until(invoice_id: int, until: datetime) -> None:
    """Moves the time of the mail that is still held for an invoice."""
    await fetch("UPDATE outbox_message SET due_at = $2 WHERE held_for = $1", invoice_id, until)


async def release_held_mail(shop: Shop, invoice_id: int | None = None) -> set[str]:
    """Makes the mail that is held for one invoice due, or all of it. Returns its recipients."""
    which, ids = ("= $2", [invoice_id]) if invoice_id else ("IS NOT NULL", [])
    rows = await fetch(
        f"UPDATE outbox_message SET due_at = $1, held_for = NULL WHERE held_for {which} "
        "RETURNING destination",
        shop.clock.real_now(),
        *ids,
    )
    return {row["destination"] for row in rows}


async def withdraw_held_mail(invoice_id: int, topic: str) -> bool:
    """Deletes the mail of this topic that is held for an invoice. True if there was any."""
    held = "held_for = $1 AND topic = $2"
    return bool(
        await fetch(f"DELETE FROM outbox_message WHERE {held} RETURNING id", invoice_id, topic)
    )
