"""Reinstating an order that was canceled unpaid, as when its bank transfer comes late."""

from dataclasses import replace
from datetime import timedelta

from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.allocations import allocate, funds_for, sums_by_source, take
from tillhouse.invoicing.announce import mail_invoice
from tillhouse.invoicing.balances import save_balance, spend_credit
from tillhouse.invoicing.customer_credit import available_credit
from tillhouse.invoicing.models import AllocationKind, Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import follow_movements, money_transaction
from tillhouse.orders.models import Order, OrderItem
from tillhouse.orders.replace_invoice import (
    present_buyer,
    refuse_while_payment_pending,
    replace_invoice,
)
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.gateways.manual import MANUAL
from tillhouse.payments.models import Payment
from tillhouse.payments.record_transfer import renew_by_transfer
from tillhouse.pricing.context import Buyer
from tillhouse.pricing.promotions.coupons import redeem_coupon
from tillhouse.pricing.promotions.trials import has_had_trial, limits_trials, record_trial
from tillhouse.pricing.stock import claim_stock
from tillhouse.pricing.totals import Totals, recalculate_tax
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.save import save_subscription, subscriptions_on
from tillhouse.subscriptions.state.records import billing_record


async def expired_order_of(invoice: Invoice) -> Order | None:
    """The order that a void invoice is for, if it can be reinstated."""
    if invoice.status is not InvoiceStatus.VOID:
        return None
    return await Order.get_or_none(invoice_id=invoice.id, canceled_unpaid=True)


async def reinstate_order(shop: Shop, caller: Caller, invoice: Invoice) -> Invoice:
    """Invoices an expired order again at its old prices. Any late payment is applied to it."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        customer, old = await lock_owner(Invoice, invoice.id)
        if (order := await expired_order_of(old)) is None:
            message = "Only an order that was canceled before it was paid can be reinstated."
            raise Refused.because("NOT_REINSTATABLE", message, "reference")
        await refuse_while_payment_pending(old)
        await _claim_again(shop, customer, order)
        due_at = shop.clock.now() + timedelta(days=shop.settings.unpaid_order_days)
        # It is supplied from now on, so its tax is asked again.
        # A guest's order that was merged into an account is the guest's until it is confirmed.
        payer = await Customer.get(id=old.guest_id) if old.guest_id else customer
        buyer, context = await present_buyer(shop, payer, old)
        totals = recalculate_tax(await _start_periods_now(shop, old), context, context.at)
        new = await replace_invoice(
            shop, customer, old, totals, buyer, due_at=due_at, lapse_at=due_at
        )
        await Order.filter(id=order.id).update(canceled_unpaid=False)
        for subscription in await subscriptions_on(new.id):
            await _await_order_again(shop, customer, subscription)
        await _pay_with_late_money(shop, customer, new)
        await follow_movements(shop)
        new = await Invoice.get(id=new.id)
        await mail_invoice(shop, customer, new)
        after = {"number": new.number, "balance": str(new.balance)}
        await record_change(shop.clock, caller, "order.reinstate", old.number, None, after)
    return new


async def _claim_again(shop: Shop, customer: Customer, order: Order) -> None:
    """Claims the stock and the coupon that expiry released. Refuses if they are gone."""
    catalog = shop.catalog.snapshot
    wanted = [
        (product, item.quantity, "reference")
        for item in await OrderItem.filter(order=order)
        if isinstance(product := catalog.entry("products", item.product), Product)
    ]
    await claim_stock(wanted)
    for coupon in catalog.entries("coupons"):
        if isinstance(coupon, Coupon) and coupon.key.upper() == order.coupon:
            await redeem_coupon(coupon, customer, order.reference)


async def _start_periods_now(shop: Shop, old: Invoice) -> Totals:
    """Restarts each prepaid rolling period from now, and returns the updated lines."""
    lines, now = old.totals.lines, shop.clock.now()
    for link in await SubscriptionInvoice.filter(invoice_id=old.id).select_related("subscription"):
        billing = replace(link.subscription.billing, starts_at=now, ends_at=None)
        schedule = billing.plan.schedule
        if (
            schedule.anchor != "rolling"
            or schedule.postpaid
            or schedule.trial
            or not shop.registry.product_kinds[billing.plan.kind].is_prorated
        ):
            continue
        period = billing.timeline(shop.registry).rest_of_period(now)
        record = billing_record(replace(billing, period=period, billed_until=period.end))
        await Subscription.filter(id=link.subscription_id).update(billing_state=record)
        link.period_start, link.period_end = period.start, period.end
        await link.save()
        lines = tuple(
            replace(line, period=period) if line.period and line.item == link.item else line
            for line in lines
        )
    return replace(old.totals, lines=lines)


async def _await_order_again(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    subscription.status, subscription.awaits_order = SubscriptionStatus.PENDING, True
    subscription.cancel_at = None
    plan = subscription.billing.plan
    if limits_trials(plan.cycle) and await has_had_trial(
        plan.product, Buyer.of(customer), customer.email
    ):
        message = "The customer has had this order's free trial since. Place a new order."
        raise Refused.because("NOT_REINSTATABLE", message, "reference")
    if plan.schedule.trial:
        await record_trial(customer, plan.product, subscription.public_id)
    await save_subscription(shop, customer, subscription, subscription.billing)


async def _pay_with_late_money(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Applies payments that came for the void invoice, and were kept as credit."""
    payments = Payment.filter(invoice_id=invoice.id, status=PaymentStatus.SUCCEEDED, amount__gt=0)
    from_here = "invoice_id = $1 AND kind <> 'credit_applied'"
    came = await sums_by_source("in_credit", from_here, invoice.id)
    credit = await available_credit(invoice)
    used = take(invoice.owed, {each: min(came[each], credit.get(each, 0)) for each in came})
    for source, amount in used.items():
        funds, kind = funds_for(source, invoice), AllocationKind.KEPT_AS_CREDIT
        await allocate(funds, kind, invoice, shop.clock.now(), on_invoice=amount, in_credit=-amount)
    for payment in await payments.filter(surplus__gt=0):
        payment.surplus = max(0, payment.surplus - used.get(payment.funds.source, 0))
        payment.needs_review &= payment.surplus > 0
        await payment.save(update_fields=["surplus", "needs_review"])
    if await payments.filter(gateway=MANUAL).exists():
        await renew_by_transfer(shop, customer, invoice)
    await save_balance(shop, customer, invoice)
    await spend_credit(shop, customer, invoice)
