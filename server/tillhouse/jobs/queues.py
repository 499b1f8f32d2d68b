"""Every background job, and the queue that it runs in."""

from functools import partial
from typing import Any

from tortoise.exceptions import OperationalError

from tillhouse.banking.import_statement import match_on_booking_day
from tillhouse.core.problems import SetupError
from tillhouse.db.sql import fetch
from tillhouse.domains.sync.read_messages import read_messages
from tillhouse.domains.sync.sync_domain import sync_domain
from tillhouse.invoicing.money_transaction import NO_PAYMENT_PENDING
from tillhouse.jobs.due_work import DueWork
from tillhouse.jobs.job import Job
from tillhouse.jobs.send_mails import send_mails
from tillhouse.orders.expire_invoice import expire_invoice
from tillhouse.outbox.deliver import deliver
from tillhouse.outbox.webhooks import post_webhook
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.reconcile import reconcile_payment, reconcile_refund
from tillhouse.payments.saved_methods import remove_at_gateway
from tillhouse.pricing.tax.vat_numbers import retry_vat_check
from tillhouse.provisioning.sync_service import sync_service
from tillhouse.provisioning.wanted_state import remove_kept_service
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.collect import collect_invoice
from tillhouse.subscriptions.dunning.suspension import cancel_after_suspension
from tillhouse.subscriptions.price_rises.draft_rise import finish_pricing_draft
from tillhouse.subscriptions.price_rises.schedule_rise import notify_of_price_rise
from tillhouse.subscriptions.renewals.renew import renew
from tillhouse.subscriptions.renewals.warn import warn_of_card_expiry, warn_of_renewal


def _not_being_paid(subscription_id: str) -> str:
    """SQL for a subscription without a pending payment. Only such a one is ended or removed."""
    return f"""NOT EXISTS (SELECT 1 FROM subscription_invoice l
        JOIN invoice ON invoice.id = l.invoice_id
        WHERE l.subscription_id = {subscription_id} AND NOT ({NO_PAYMENT_PENDING}))"""


async def _reconcile_payment(shop: Shop, payment_id: int) -> None:
    payment = await Payment.get(id=payment_id)
    if payment.check_at:
        await reconcile_payment(shop, payment)


async def _reconcile_refund(shop: Shop, refund_id: int) -> None:
    refund = await Refund.get(id=refund_id)
    if refund.check_at:
        await reconcile_refund(shop, refund)


async def _post_webhook(shop: Shop, message_id: int) -> None:
    await deliver(shop, [message_id], post_webhook)


RECONCILING = (
    Job(
        "settle_payment",
        "payment",
        "check_at",
        _reconcile_payment,
        real_time=True,
        runs_after_restore=True,
    ),
    Job(
        "settle_refund",
        "refund",
        "check_at",
        _reconcile_refund,
        real_time=True,
        runs_after_restore=True,
    ),
    Job("remove_card", "card_removal", "due_at", remove_at_gateway, real_time=True),
)
# Renewals wait, so that what dunning cancels is not renewed first.
_BEFORE_RENEWALS = ("lapse_order", "collect_invoice", "tell_of_price_rise")
# An invoice with a pending payment falls due again as soon as that has failed.
_ONCE_UNPAID: dict[str, Any] = {"condition": NO_PAYMENT_PENDING, "waits_for": ("match_bank_entry",)}
BILLING = (
    Job("match_bank_entry", "bank_entry", "due_at", match_on_booking_day),
    Job("lapse_order", "invoice", "lapse_at", expire_invoice, **_ONCE_UNPAID),
    Job("collect_invoice", "invoice", "collect_at", collect_invoice, **_ONCE_UNPAID),
    Job("tell_of_price_rise", "price_rise_item", "due_at", notify_of_price_rise),
    Job("renew_subscription", "subscription", "due_at", renew, waits_for=_BEFORE_RENEWALS),
    Job(
        "cancel_after_suspension",
        "subscription",
        "unpaid_due_at",
        cancel_after_suspension,
        condition=_not_being_paid("subscription.id"),
        waits_for=("match_bank_entry", "renew_subscription"),
    ),
    Job("warn_of_renewal", "subscription", "warn_at", warn_of_renewal),
    Job("warn_of_card_expiry", "payment_method", "warn_at", warn_of_card_expiry),
    Job(
        "remove_service",
        "service",
        "remove_at",
        remove_kept_service,
        condition=_not_being_paid("service.subscription_id"),
    ),
    Job("price_rise", "price_rise", "due_at", finish_pricing_draft),
)
MAIL = Job(
    "send_mail",
    "outbox_message",
    "due_at",
    handle_batch=send_mails,
    condition="channel = 'mail'",
    real_time=True,
    runs_after_restore=True,
)
WEBHOOKS = Job(
    "post_webhook",
    "outbox_message",
    "due_at",
    _post_webhook,
    condition="channel = 'webhook'",
    real_time=True,
)
SERVICES = Job(
    "sync_service", "service", "due_at", sync_service, real_time=True, system_column="server"
)
DOMAINS = Job(
    "sync_domain", "domain", "due_at", sync_domain, real_time=True, system_column="registrar"
)
VAT_CHECKS = Job("retry_vat_check", "vat_check", "retry_at", retry_vat_check, real_time=True)
POLL_QUEUES = Job(
    "read_registrar_messages",
    "poll_queue",
    "due_at",
    read_messages,
    real_time=True,
    system_column="registrar",
)
_QUEUES = {
    "billing": (*RECONCILING, *BILLING),
    "mail": (MAIL,),
    "webhooks": (WEBHOOKS,),
    "services": (SERVICES, DOMAINS, POLL_QUEUES, VAT_CHECKS),
}


def plugin_jobs(shop: Shop) -> tuple[Job, ...]:
    """The background jobs that plugins have registered."""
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
    """Raises SetupError if a plugin's job names a table or a column that does not exist."""
    for work in shop.registry.due_work.values():
        try:
            await fetch(f'SELECT t.id, t."{work.column}" FROM "{work.table}" t LIMIT 1')
        except OperationalError as error:
            raise SetupError(
                f"The job {work.name} needs a table {work.table} with the columns id and "
                f"{work.column}. Does its plugin call add_models? ({error})"
            ) from None


async def _handle_for_plugin(work: DueWork, shop: Shop, row_id: int) -> None:
    await work.handle(row_id, shop.clock.now())


def queues_of(shop: Shop) -> dict[str, tuple[Job, ...]]:
    """Each queue's jobs. Queues run independently, and plugins share one of their own."""
    jobs = plugin_jobs(shop)
    return _QUEUES | {"plugins": jobs} if jobs else _QUEUES


def all_jobs(shop: Shop) -> list[Job]:
    """The jobs of every queue."""
    return [job for jobs in queues_of(shop).values() for job in jobs]
