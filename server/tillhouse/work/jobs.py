"""The kinds of due work.

A row is due when its time column has passed, and its handler moves that column on. So the
domain's own tables are the record of what is owed, and every handler is safe to run twice.
"""

import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial

from tortoise.exceptions import OperationalError

from tillhouse.core.due_work import DueWork
from tillhouse.core.problems import SetupError
from tillhouse.db.sql import fetch
from tillhouse.invoicing.documents.render import find_document, render_pdf
from tillhouse.orders.lapse import lapse_invoice
from tillhouse.outbox.deliver import deliver
from tillhouse.outbox.mail import compose_mail, transmit_mail
from tillhouse.outbox.models import Message
from tillhouse.outbox.webhooks import post_webhook
from tillhouse.outbox.write_mail import write_mail
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.reconcile import reconcile_payment, reconcile_refund
from tillhouse.payments.saved_methods import remove_at_gateway
from tillhouse.payments.wording import gateway_text
from tillhouse.services.domains.sync_domain import sync_domain
from tillhouse.services.provisioning.sync_service import sync_service
from tillhouse.services.provisioning.wanted_state import remove_kept_service
from tillhouse.shop import Shop
from tillhouse.subscriptions.collect import collect_invoice
from tillhouse.subscriptions.price_rises.draft_rise import price_the_rest
from tillhouse.subscriptions.price_rises.schedule_rise import tell_customer
from tillhouse.subscriptions.renew import renew

log = logging.getLogger(__name__)

_BATCH = 500
_GO_ON_WHEN_RESTORED = ("settle_payment", "settle_refund", "send_mail")
_START_OF_TIME = datetime(1, 1, 2, tzinfo=UTC)
_END_OF_TIME = datetime(9999, 1, 1, tzinfo=UTC)
# Such an invoice falls due again as soon as that payment has failed.
_NO_PAYMENT_PENDING = (
    "NOT EXISTS (SELECT 1 FROM payment p "
    "WHERE p.invoice_id = invoice.id AND p.status = 'pending' AND p.amount > 0)"
)


@dataclass(frozen=True)
class Job:
    """A kind of due work: the table and time column that say when, and the handler."""

    name: str
    table: str
    column: str
    handle: Callable[[Shop, int], Awaitable[int | None]]
    """Returns how many invoices it issued, if it can issue any."""
    real_time: bool = False
    only: str = "TRUE"
    apart_by: str = ""
    """A column that names the outside system. One that hangs holds up none of the others."""

    def now(self, shop: Shop) -> datetime:
        """The time that its column is compared with. While billing is paused, nothing is due."""
        if self.is_paused(shop):
            return _START_OF_TIME
        return shop.clock.real_now() if self.real_time else shop.clock.now()

    def is_paused(self, shop: Shop) -> bool:
        """A restored shop still looks payments up and sends mail. A moved one does nothing."""
        pause = shop.catalog.pause
        return bool(pause) and not (pause.is_restored and self.name in _GO_ON_WHEN_RESTORED)

    @property
    def _due(self) -> str:
        return f"FROM {self.table} WHERE {self.column} <= $1 AND {self.only}"

    @property
    def _not_postponed(self) -> str:
        failure = f"f.job = '{self.name}' AND f.row_id = {self.table}.id AND f.retry_at > $2"
        return f"NOT EXISTS (SELECT 1 FROM job_failure f WHERE {failure})"

    async def due(self, shop: Shop, *, postponed_too: bool = False) -> AsyncIterator[list[int]]:
        """The ids of the rows that are due, in batches and longest due first."""
        order = f"{self.column}, id"
        select = f"SELECT {order} {self._due} AND {self._not_postponed}"
        times = self.now(shop), _END_OF_TIME if postponed_too else shop.clock.real_now()
        rows = await fetch(f"{select} ORDER BY {order} LIMIT {_BATCH}", *times)
        while rows:
            yield [row["id"] for row in rows]
            if len(rows) < _BATCH:
                return
            after = f"AND ({order}) > ($3, $4) ORDER BY {order} LIMIT {_BATCH}"
            rows = await fetch(f"{select} {after}", *times, *rows[-1].values())

    async def due_of_each_system(
        self, shop: Shop, until: datetime, most: int
    ) -> dict[str, list[int]]:
        """Up to `most` of each system's rows that were due by then, longest due first."""
        if self.is_paused(shop):
            return {}
        due, times = f"{self._due} AND {self._not_postponed}", (until, shop.clock.real_now())
        found: dict[str, list[int]] = {}
        # From one system to the next along the index, so that a backlog is never read whole.
        select = f"SELECT {self.apart_by} AS system, id {due} AND {self.apart_by} > $3"
        order = f"ORDER BY {self.apart_by}, {self.column} LIMIT {most}"
        while rows := await fetch(f"{select} {order}", *times, next(reversed(found), "")):
            system = rows[0]["system"]
            found[system] = [row["id"] for row in rows if row["system"] == system]
        return found

    async def backlog(self, shop: Shop) -> int:
        """How many rows are due."""
        return int((await fetch(f"SELECT COUNT(*) AS n {self._due}", self.now(shop)))[0]["n"])

    async def forget_mended_failures(self, shop: Shop) -> None:
        """Drops the record of each failure whose row is no longer due."""
        mended = f"job = '{self.name}' AND row_id NOT IN (SELECT id {self._due})"
        await fetch(f"DELETE FROM job_failure WHERE {mended}", self.now(shop))


@dataclass(frozen=True)
class Lane:
    """Jobs that run apart from the others, so that a hanging server holds up nothing else."""

    name: str
    jobs: tuple[Job, ...]


async def _reconcile_payment(shop: Shop, payment_id: int) -> None:
    payment = await Payment.get(id=payment_id)
    if payment.check_at:
        await reconcile_payment(shop, payment)


async def _reconcile_refund(shop: Shop, refund_id: int) -> None:
    refund = await Refund.get(id=refund_id)
    if refund.check_at:
        await reconcile_refund(shop, refund)


async def _send_mail(shop: Shop, message: Message) -> str:
    mail = compose_mail(shop, message, write_mail(shop, message.topic, message.mail, gateway_text))
    # Mail is how an e-invoice is delivered, so it always carries one.
    store = shop.catalog.snapshot.store_of_record(message.mail.store)
    attach = (shop.settings.mail_pdfs or store.e_invoices) and message.mail.values.get("attach")
    if attach and (document := await find_document(attach)):
        try:
            pdf = await render_pdf(shop, document)
            mail.add_attachment(pdf, "application", "pdf", filename=f"{document.number}.pdf")
        except Exception:
            # The mail links to the invoice, so it is still worth sending.
            log.exception("Sending %s without its PDF", message.public_id)
    return await transmit_mail(shop, message, mail)


RECONCILING = (
    Job("settle_payment", "payment", "check_at", _reconcile_payment, real_time=True),
    Job("settle_refund", "refund", "check_at", _reconcile_refund, real_time=True),
    Job("remove_card", "card_removal", "due_at", remove_at_gateway, real_time=True),
)
# Retries come before renewals, so that what dunning cancels is not renewed first.
BILLING = (
    Job("lapse_order", "invoice", "lapse_at", lapse_invoice, only=_NO_PAYMENT_PENDING),
    Job("collect_invoice", "invoice", "collect_at", collect_invoice, only=_NO_PAYMENT_PENDING),
    Job("tell_of_price_rise", "price_rise_item", "due_at", tell_customer),
    Job("renew_subscription", "subscription", "due_at", renew),
    Job("remove_service", "service", "remove_at", remove_kept_service),
    Job("price_rise", "price_rise", "due_at", price_the_rest),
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

DOMAINS = Job("sync_domain", "domain", "due_at", sync_domain, True, apart_by="registrar")
SERVICES = Lane(
    "services",
    (Job("sync_service", "service", "due_at", sync_service, True, apart_by="server"), DOMAINS),
)
_LANES = (
    Lane("billing", (*RECONCILING, *BILLING)),
    Lane("mail", (MAIL,)),
    Lane("webhooks", (WEBHOOKS,)),
    SERVICES,
)


def plugin_jobs(shop: Shop) -> tuple[Job, ...]:
    """The due work that plugins have registered."""
    return tuple(
        Job(
            f"plugin_{work.name}",
            f'"{work.table}"',
            f'"{work.column}"',
            partial(_handle_for_plugin, work),
        )
        for work in shop.registry.due_work.values()
    )


async def check_plugin_jobs(shop: Shop) -> None:
    """Raises SetupError if a plugin's due work names a table or a column that does not exist."""
    for work in shop.registry.due_work.values():
        try:
            await fetch(f'SELECT t.id, t."{work.column}" FROM "{work.table}" t LIMIT 1')
        except OperationalError as error:
            raise SetupError(
                f"The due work {work.name} needs a table {work.table} with the columns id and "
                f"{work.column}. Does its plugin call add_models? ({error})"
            ) from None


async def _handle_for_plugin(work: DueWork, shop: Shop, row_id: int) -> None:
    await work.handle(row_id, shop.clock.now())


def lanes_of(shop: Shop) -> tuple[Lane, ...]:
    """Every lane of due work. Plugins share one of their own."""
    jobs = plugin_jobs(shop)
    return (*_LANES, Lane("plugins", jobs)) if jobs else _LANES
