"""A past-due subscription's dunning schedule, and retrying its payment by hand."""

from dataclasses import dataclass
from datetime import datetime

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.models import CatchUp, Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.charge import pending_payment, send_charge
from tillhouse.payments.follow_payment import was_disputed
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import PaymentMethod
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.schedule import FinalAction
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.collect import automatic_charge
from tillhouse.subscriptions.models import (
    DUNNED_STATUSES,
    Subscription,
    SubscriptionInvoice,
    SubscriptionStatus,
)
from tillhouse.subscriptions.payment_methods import is_bank_transfer, method_of


@dataclass(frozen=True, slots=True)
class Dunning:
    """What happens to a subscription if its oldest overdue invoice stays unpaid."""

    next_try_at: datetime
    last_try_at: datetime
    final_action: FinalAction


async def unpaid_invoices(subscription: Subscription) -> list[Invoice]:
    """A subscription's open invoices, oldest first."""
    links = SubscriptionInvoice.filter(
        subscription_id=subscription.id, invoice__status=InvoiceStatus.OPEN
    )
    return [link.invoice for link in await links.select_related("invoice").order_by("invoice_id")]


async def dunning_of(shop: Shop, subscription: Subscription) -> Dunning | None:
    """A past-due subscription's coming retries and final action. None if no retry is to come."""
    billing = subscription.billing
    is_dunned = shop.registry.product_kinds[billing.plan.kind].is_dunned
    if subscription.status is not SubscriptionStatus.PAST_DUE or not is_dunned:
        return None
    for invoice in await unpaid_invoices(subscription):
        if invoice.attempts and (last := invoice.collect_at):
            for gap in billing.plan.schedule.retry_days[invoice.attempts :]:
                last = Interval(gap, "day").after(last, billing.zone)
            action = billing.plan.schedule.after_retries
            if action != "keep_active":
                owner = await Customer.get(id=subscription.customer_id)
                last = max(last, owner.suspension_postponed_until or last)
            return Dunning(invoice.collect_at, last, action)
    return None


async def retryable(shop: Shop, subscription: Subscription) -> tuple[Invoice, PaymentMethod] | None:
    """The oldest unpaid invoice and the method to charge, if a retry is possible now."""
    if subscription.status not in DUNNED_STATUSES:
        return None
    invoice = next(iter(await unpaid_invoices(subscription)), None)
    method = await method_of(shop, subscription)
    if (
        invoice is None
        or method is None
        or method.is_blocked
        or is_bank_transfer(shop, method)
        or await pending_payment(invoice)
        or await was_disputed(invoice)
    ):
        return None
    return invoice, method


async def _collected_with(subscription: Subscription, oldest: Invoice) -> list[Invoice]:
    """The invoices of other missed periods that are charged together with the oldest one."""
    return [
        each
        for each in (await unpaid_invoices(subscription) if oldest.catch_up else ())
        if each != oldest and each.catch_up is CatchUp.TOGETHER
        if not (await pending_payment(each) or await was_disputed(each))
    ]


async def retry_payment(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Charges the method on file for the oldest unpaid invoice. A decline uses up no retry."""
    caller.check_role(Permission.MOVE_MONEY)
    refuse_while_paused(shop)
    await shop.limit_on_caller("card", caller).count()
    async with money_transaction(shop):
        customer, subscription = await lock_owner(Subscription, found.id)
        if (unpaid := await retryable(shop, subscription)) is None:
            message = translate("There is no payment that can be tried again now.")
            raise Refused.because("NOTHING_TO_RETRY", message, "subscription")
        invoice, method = unpaid
        invoices = [invoice, *await _collected_with(subscription, invoice)]
        for each_invoice in invoices:
            await spend_credit(shop, customer, each_invoice)
        owing = [each for each in invoices if each.owed]
        charges = await automatic_charge(shop, customer, owing, method, subscription.public_id)
        await record_change(shop.clock, caller, "invoice.retry", invoice.number, None, None)
    for each in charges:
        payment = await send_charge(shop, each.payment, each.request)
        if payment.status is PaymentStatus.FAILED:
            raise Refused.because("PAYMENT_FAILED", translate(payment.message), "subscription")
