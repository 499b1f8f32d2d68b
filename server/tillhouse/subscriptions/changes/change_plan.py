"""Upgrading or downgrading a subscription, changing its cycle, and managing a pending change."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_owned
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import offer_credit_to_debts
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.payments.refunds.book_refund import keep_credited
from tillhouse.pricing.selection import ItemRequest
from tillhouse.pricing.stock import claim_stock
from tillhouse.shop import Shop
from tillhouse.subscriptions.changes.preview import PricedChange, preview_change
from tillhouse.subscriptions.changes.take_effect import put_change_into_effect
from tillhouse.subscriptions.dunning.collect import PendingCharge, send_charges, start_collecting
from tillhouse.subscriptions.invoices import invoice_subscription, void_unpaid_change
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals.renew import changing_subscription, renew
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.secret_answers import store_secret_answers
from tillhouse.subscriptions.state.billing import BillingState, without_pending_change


@dataclass(frozen=True, slots=True)
class SecretsChanged:
    """A change of plan has brought new secret answers. A handler can refuse."""

    caller: Caller
    customer: Customer
    subscription: Subscription


async def current_subscription(shop: Shop, caller: Caller, subscription_id: str) -> Subscription:
    """Finds a subscription after any renewal that is due, since a change is priced against that."""
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    await shop.catalog.fresh()
    if not found.is_due(shop.clock.now()):
        return found
    await renew(shop, found.id)
    return await Subscription.get(id=found.id)


async def change_subscription(
    shop: Shop,
    caller: Caller,
    subscription_id: str,
    item: ItemRequest,
    *,
    expected_total: Decimal | None = None,
    shown_at: datetime | None = None,
    idempotency_key: str | None = None,
) -> Subscription:
    """Makes the change that `preview_change` describes, replacing any pending one."""
    caller.check_role(Permission.MOVE_MONEY)
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    call = IdempotentCall(
        caller.scope, "changeSubscription", idempotency_key, [subscription_id, item, expected_total]
    )

    async def change() -> str:
        while True:
            seen = await current_subscription(shop, caller, subscription_id)
            # Priced outside the transaction, because a resolver may be slow.
            credited = await _credited_so_far(seen)
            preview = await preview_change(shop, caller, seen, item, shown_at)
            if expected_total not in (None, preview.totals.total.amount):
                message = translate(
                    "The charge is now %(total)s. Nothing was changed.", total=preview.totals.total
                )
                raise Refused.because("PRICE_CHANGED", message, "expectedTotal")
            async with changing_subscription(shop, caller, seen, "change") as (
                customer,
                subscription,
            ):
                credited_now = await _credited_so_far(seen)
                if subscription.revision != seen.revision or credited_now != credited:
                    continue
                await call.claim(subscription_id)
                if preview.priced and preview.priced.secrets:
                    await store_secret_answers(shop, subscription.public_id, preview.priced.secrets)
                    await shop.events.emit(shop, SecretsChanged(caller, customer, subscription))
                charges = await _apply_change(shop, customer, subscription, preview)
            await send_charges(shop, charges)
            return subscription_id

    await call.run(change)
    return await Subscription.get(id=found.id)


async def cancel_pending_change(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Cancels the change that is waiting for its payment or for the period's end."""
    caller.check_role(Permission.MOVE_MONEY)
    async with changing_subscription(shop, caller, found, "call_off_change") as (
        customer,
        subscription,
    ):
        await _refuse_while_being_paid(subscription.billing)
        await _replace_pending_change(
            shop, customer, subscription, without_pending_change(subscription.billing)
        )


async def apply_unpaid_change(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Applies an upgrade before it is paid. Its invoice is then dunned like any other."""
    caller.check_role(Permission.MOVE_MONEY)
    async with changing_subscription(shop, caller, found, "apply_unpaid_change") as (
        customer,
        subscription,
    ):
        billing = subscription.billing
        if billing.unpaid_change is None or billing.unpaid_change.invoice_id is None:
            message = translate("No change is waiting for its payment.")
            raise Refused.because("NO_UNPAID_CHANGE", message, "subscription")
        invoice = await Invoice.get(id=billing.unpaid_change.invoice_id)
        invoice.collect_at, invoice.lapse_at = invoice.lapse_at, None
        await invoice.save_amounts()
        offer_credit_to_debts(customer.id)
        await put_change_into_effect(
            shop, customer, subscription, billing, billing.unpaid_change, invoice
        )


async def _apply_change(
    shop: Shop, customer: Customer, subscription: Subscription, preview: PricedChange
) -> list[PendingCharge]:
    before = subscription.billing
    if preview.plan == preview.replaces and await _is_being_paid(before):
        return []
    await _refuse_while_being_paid(before)
    await claim_stock(preview.stock_wanted(before.plan), subscription.id)
    if preview.change is None:
        await _replace_pending_change(shop, customer, subscription, preview.billing)
        return []
    billing = without_pending_change(before)
    await _replace_pending_change(shop, customer, subscription, billing)
    if not preview.totals.lines:
        await put_change_into_effect(shop, customer, subscription, billing, preview.change)
        return []
    lapse_at = min(
        shop.clock.now() + timedelta(days=shop.settings.unpaid_order_days), billing.period.end
    )
    invoice = await invoice_subscription(
        shop, customer, subscription, preview.totals, None, lapse_at
    )
    await keep_credited(each.invoice_id for each in preview.change.carried or ())
    unpaid = replace(preview.change, invoice_id=invoice.id)
    await save_subscription(shop, customer, subscription, replace(billing, unpaid_change=unpaid))
    return await start_collecting(shop, customer, subscription, invoice)


async def _replace_pending_change(
    shop: Shop, customer: Customer, subscription: Subscription, billing: BillingState
) -> None:
    before = subscription.billing
    if billing != before:
        event = "changed" if billing.next_plan != before.next_plan else None
        await save_subscription(shop, customer, subscription, billing, event)
        await void_unpaid_change(shop, customer, before)


async def _is_being_paid(billing: BillingState) -> bool:
    """Whether a payment for the unpaid change is pending, other than on a hosted page."""
    return billing.unpaid_change is not None and await Payment.exists(
        invoice_id=billing.unpaid_change.invoice_id,
        status=PaymentStatus.PENDING,
        redirect_url=None,
        amount__gt=0,
    )


async def _refuse_while_being_paid(billing: BillingState) -> None:
    if await _is_being_paid(billing):
        message = translate("A payment for your last change is under way. Wait for its outcome.")
        raise Refused.because("PAYMENT_PENDING", message, "subscription")


async def _credited_so_far(subscription: Subscription) -> int:
    """Sums the customer's credit notes, since a refund lowers the value of unused time."""
    credited = Invoice.filter(customer_id=subscription.customer_id, credited__gt=0)
    return sum(row["credited"] for row in await credited.values("credited"))
