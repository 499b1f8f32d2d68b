"""The kinds of due work.

A row is due when its time column has passed, and its handler moves that column on. So the
domain's own tables are the record of what is owed, and every handler is safe to run twice.
"""

import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import dataclass
from datetime import datetime

from tillhouse.db.rows import load
from tillhouse.db.sql import fetch
from tillhouse.invoicing.pdf import find_document, render_pdf
from tillhouse.orders.lapse import lapse
from tillhouse.outbox.deliver import deliver
from tillhouse.outbox.mail import compose, hand_over
from tillhouse.outbox.models import Message
from tillhouse.outbox.webhooks import post_webhook
from tillhouse.payments.charging import settle
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.refund import settle_refund
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning import collect
from tillhouse.subscriptions.renew import renew

log = logging.getLogger(__name__)

_BATCH = 500


@dataclass(frozen=True)
class Job:
    name: str
    table: str
    column: str
    handle: Callable[[Shop, int], Awaitable[int | None]]
    """Returns how many invoices it issued, if it can issue any."""
    real_time: bool = False
    only: str = "TRUE"

    def now(self, shop: Shop) -> datetime:
        return shop.clock.real_now() if self.real_time else shop.clock.now()

    @property
    def _due(self) -> str:
        return f"FROM {self.table} WHERE {self.column} <= $1 AND {self.only}"

    async def due(self, shop: Shop) -> AsyncIterator[list[int]]:
        """Ids in batches, longest due first, so that memory stays flat."""
        now, order = self.now(shop), f"{self.column}, id"
        select = f"SELECT {order} {self._due}"
        rows = await fetch(f"{select} ORDER BY {order} LIMIT {_BATCH}", now)
        while rows:
            yield [row["id"] for row in rows]
            if len(rows) < _BATCH:
                return
            after = f"AND ({order}) > ($2, $3) ORDER BY {order} LIMIT {_BATCH}"
            rows = await fetch(f"{select} {after}", now, *rows[-1].values())

    async def backlog(self, shop: Shop) -> int:
        return int((await fetch(f"SELECT COUNT(*) AS n {self._due}", self.now(shop)))[0]["n"])


async def _settle_payment(shop: Shop, payment_id: int) -> None:
    payment = await load(Payment, payment_id)
    if payment.check_at:
        await settle(shop, payment)


async def _settle_refund(shop: Shop, refund_id: int) -> None:
    refund = await load(Refund, refund_id)
    if refund.check_at:
        await settle_refund(shop, refund)


async def _send_mail(shop: Shop, message: Message) -> str:
    mail = compose(shop, message)
    attach = shop.settings.mail_pdfs and message.payload.get("attach")
    if attach and (document := await find_document(attach)):
        try:
            pdf = await render_pdf(shop, document)
            mail.add_attachment(pdf, "application", "pdf", filename=f"{document.number}.pdf")
        except Exception:
            # The mail links to the invoice, so it is still worth sending.
            log.exception("Sending %s without its PDF", message.public_id)
    return await hand_over(shop, message, mail)


SETTLING = (
    Job("settle_payment", "payment", "check_at", _settle_payment, real_time=True),
    Job("settle_refund", "refund", "check_at", _settle_refund, real_time=True),
)
# Retries come before renewals, so that what dunning cancels is not renewed first.
BILLING = (
    Job("lapse_order", "invoice", "lapse_at", lapse),
    Job("collect_invoice", "invoice", "collect_at", collect),
    Job("renew_subscription", "subscription", "due_at", renew),
)
MAIL = Job(
    "send_mail",
    "outbox_message",
    "due_at",
    lambda shop, i: deliver(shop, i, _send_mail),
    True,
    "channel = 'mail'",
)
WEBHOOKS = Job(
    "post_webhook",
    "outbox_message",
    "due_at",
    lambda shop, i: deliver(shop, i, post_webhook),
    True,
    "channel = 'webhook'",
)

# Lanes run apart, so that a hanging mail server or receiver holds up nothing else.
LANES = ((*SETTLING, *BILLING), (MAIL,), (WEBHOOKS,))
