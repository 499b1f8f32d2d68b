"""Replacing an invoice with a new one. Needs the customer's lock."""

from dataclasses import replace
from typing import Any

from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.invoicing.issue_invoice import draft_invoice, issue_invoice
from tillhouse.invoicing.models import Allocation, Invoice, InvoiceStatus
from tillhouse.invoicing.parties import Party
from tillhouse.orders.models import Order
from tillhouse.payments.charge import pending_payment
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Dispute, Payment, Refund
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.totals import Totals
from tillhouse.shop import Shop
from tillhouse.subscriptions.invoices import billed_party
from tillhouse.subscriptions.models import SubscriptionInvoice
from tillhouse.subscriptions.save import save_subscription, subscription_context, subscriptions_on
from tillhouse.subscriptions.state.billing import BillingState, Coverage

_MONEY = ("paid", "credit_applied", "refunded", "surplus", "unspent")


async def refuse_while_payment_pending(invoice: Invoice) -> None:
    """Refuses while a gateway has yet to answer about a payment or a refund of an invoice."""
    refunding = Refund.filter(invoice_id=invoice.id, status=PaymentStatus.PENDING)
    # A refund follows its payment's money, which may be on other invoices than its own.
    taking = Allocation.filter(invoice_id=invoice.id, refund__status=PaymentStatus.PENDING)
    if await pending_payment(invoice) or await refunding.exists() or await taking.exists():
        message = "A payment or refund of this invoice is under way. Wait for its outcome."
        raise Refused.because("PAYMENT_PENDING", message, "invoice")


async def present_buyer(
    shop: Shop, customer: Customer, invoice: Invoice
) -> tuple[Party, PriceContext]:
    """Who an invoice would be made out to today, and the context for taxing them."""
    if subscriptions := await subscriptions_on(invoice.id):
        first = subscriptions[0]
        return billed_party(first, customer), subscription_context(shop, first, customer)
    store = shop.catalog.snapshot.store_of_record(invoice.store)
    context = PriceContext.now(shop, store, customer, language=invoice.language)
    return Party.of(customer), context


async def replace_invoice(
    shop: Shop, customer: Customer, old: Invoice, totals: Totals, buyer: Party, **columns: Any
) -> Invoice:
    """Issues the new invoice, and moves the old one's money, order and subscriptions to it.

    The old one is left void and empty. The caller has credited it.
    """
    store = shop.catalog.snapshot.store_of_record(old.store)
    new = draft_invoice(
        shop,
        store,
        customer,
        totals,
        shop.clock.now(),
        old.language,
        buyer,
        for_order=old.for_order,
        guest_id=old.guest_id,
        replaces=old.number,
        **{name: getattr(old, name) for name in _MONEY},
        **columns,
    )
    await issue_invoice(shop, store, customer, new)
    for model in (Order, SubscriptionInvoice, Payment, Refund, Dispute, Allocation):
        await model.filter(invoice_id=old.id).update(invoice_id=new.id)
    for subscription in await subscriptions_on(new.id):
        billing = _covered_by(subscription.billing, old, new)
        if billing != subscription.billing:
            await save_subscription(shop, customer, subscription, billing)
    old.update_from_dict(dict.fromkeys(_MONEY, 0))
    old.status, old.lapse_at, old.collect_at = InvoiceStatus.VOID, None, None
    old.replaced_by = new.public_id
    await old.save()
    return new


def _covered_by(billing: BillingState, old: Invoice, new: Invoice) -> BillingState:
    """The billing state, with the new invoice paying for the time that the old one did."""

    def moved(coverage: tuple[Coverage, ...] | None) -> tuple[Coverage, ...] | None:
        return coverage and tuple(
            replace(each, invoice_id=new.id) if each.invoice_id == old.id else each
            for each in coverage
        )

    change = billing.unpaid_change
    return replace(
        billing,
        coverage=moved(billing.coverage),
        unpaid_change=change and replace(change, carried=moved(change.carried)),
    )
