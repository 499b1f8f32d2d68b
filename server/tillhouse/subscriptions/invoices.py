"""Issuing and voiding a subscription's invoices. All of it needs the customer's lock."""

from dataclasses import replace
from datetime import datetime, timedelta

from tillhouse.customers.models import Customer
from tillhouse.invoicing.issue_invoice import draft_invoice, issue_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.parties import Party
from tillhouse.invoicing.void_invoice import credit_and_void
from tillhouse.payments.refunds.book_refund import keep_credited
from tillhouse.pricing.lines import LineKind
from tillhouse.pricing.totals import Totals
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import product_fees
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.payment_methods import is_bank_transfer, method_of
from tillhouse.subscriptions.state.billing import BillingState


async def invoice_subscription(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    totals: Totals,
    period: Period | None,
    lapse_at: datetime | None = None,
) -> Invoice:
    """Issues an invoice. With `lapse_at` it is an offer that expires then, and not a debt.

    Follow it with `collect.start_collecting`.
    """
    now, store = shop.clock.now(), shop.catalog.snapshot.store_of_record(subscription.store)
    collect_at = None
    if lapse_at is None and is_bank_transfer(shop, await method_of(shop, subscription)):
        collect_at = now + timedelta(days=shop.settings.payment_terms_days)
    # Nothing that is invoiced ahead is due before its period begins.
    begins_at = period.start if period and period.start > now else None
    collect_at = collect_at and max(collect_at, begins_at or collect_at)
    if any(line.kind is LineKind.SETUP_FEE and not line.option for line in totals.lines):
        # A refund of an earlier product fee has raised this one.
        await keep_credited(fee.invoice.id for fee, _ in await product_fees(subscription))
    invoice = draft_invoice(
        shop,
        store,
        customer,
        totals,
        now,
        subscription.language,
        billed_party(subscription, customer),
        due_at=collect_at or begins_at or lapse_at,
        lapse_at=lapse_at,
        collect_at=collect_at,
        guest_id=subscription.guest_id,
    )
    await issue_invoice(shop, store, customer, invoice)
    await SubscriptionInvoice.create(
        subscription_id=subscription.id,
        invoice_id=invoice.id,
        period_start=period.start if period else None,
        period_end=period.end if period else None,
    )
    return invoice


async def void_unpaid_change(shop: Shop, customer: Customer, before: BillingState) -> None:
    """Voids the invoice of the unpaid change in `before`. First save a state without it."""
    if before.unpaid_change and before.unpaid_change.invoice_id:
        await credit_and_void(shop, customer, await Invoice.get(id=before.unpaid_change.invoice_id))


def billed_party(subscription: Subscription, customer: Customer) -> Party:
    """The invoice's recipient. An address that contradicts the tax location is left out."""
    if business := subscription.billed_business(customer):
        return business
    party = Party.of(customer)
    country, region = subscription.tax_place(customer)
    if (country, region) == (party.country, party.region):
        return party
    return replace(party, address="", postal_code="", city="", country=country, region=region)
