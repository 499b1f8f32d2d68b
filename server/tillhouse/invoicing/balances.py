"""An invoice's balance: applying credit to it, closing it and reopening it.

Call these functions with the customer locked.
"""

from dataclasses import dataclass
from datetime import timedelta

from tillhouse.customers.models import Customer
from tillhouse.invoicing.allocations import Source, allocate, funds_for, money_on, movements, take
from tillhouse.invoicing.announce import publish_invoice
from tillhouse.invoicing.customer_credit import available_credit
from tillhouse.invoicing.models import AllocationKind, Invoice, InvoiceStatus
from tillhouse.shop import Shop

_GRACE_AFTER_REOPENING = timedelta(days=3)


@dataclass(frozen=True, slots=True)
class InvoicePaid:
    """Event: an invoice has been paid in full."""

    customer: Customer
    invoice: Invoice
    delivers: bool
    """It was for an order or a plan change, which takes effect now. True only once."""


@dataclass(frozen=True, slots=True)
class InvoiceVoided:
    """Event: an invoice was voided."""

    customer: Customer
    invoice: Invoice
    undelivered: bool
    """It was for an order or a plan change that never took effect."""


async def spend_credit(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Applies the customer's credit to an invoice, and marks it paid if nothing is left to pay."""
    if invoice.status is not InvoiceStatus.OPEN:
        return
    owed = invoice.owed
    spent = take(owed, await available_credit(invoice)) if owed else {}
    for source, amount in spent.items():
        await allocate(
            funds_for(source, invoice),
            AllocationKind.CREDIT_APPLIED,
            invoice,
            shop.clock.now(),
            on_invoice=amount,
            in_credit=-amount,
        )
    if spent or not owed:
        await save_balance(shop, customer, invoice)


async def spend_credit_on_each(shop: Shop, customer: Customer, invoices: list[Invoice]) -> None:
    """Applies credit to invoices in their order, and leaves them all up to date."""
    for invoice in invoices:
        before = invoice.status
        await spend_credit(shop, customer, invoice)
        if invoice.status is not before:
            # Paying one may change another, as when an upgrade voids a renewal.
            for other in invoices:
                await other.reload_amounts()


async def release_surplus(shop: Shop, invoice: Invoice, first: Source | None = None) -> None:
    """Moves an invoice's overpayment to the customer's credit. The caller saves the invoice.

    It takes from the `first` source, then from the newest payment, and from grants last, as if the
    invoice had been smaller all along.
    """
    if (surplus := -invoice.shortfall) <= 0:
        return
    sums = dict(reversed((await money_on(invoice)).items()))
    for source, amount in take(surplus, {first: 0, **sums} if first else sums).items():
        await allocate(
            funds_for(source, invoice),
            AllocationKind.KEPT_AS_CREDIT,
            invoice,
            shop.clock.now(),
            on_invoice=-amount,
            in_credit=amount,
        )


async def reopen_if_owed(invoice: Invoice) -> None:
    """Saves an invoice's amounts, and opens it again if it is no longer paid."""
    if invoice.status is InvoiceStatus.PAID and invoice.owed > 0:
        invoice.status, invoice.attempts = InvoiceStatus.OPEN, 0
        movements.get().customers.add(invoice.customer_id)
    await invoice.save_amounts()


async def start_dunning(shop: Shop, invoice: Invoice) -> None:
    """Schedules dunning for a reopened invoice, after a grace period of a few days."""
    if invoice.owed and not (invoice.awaits_delivery or invoice.collect_at or invoice.attempts):
        soonest = shop.clock.now() + _GRACE_AFTER_REOPENING
        invoice.collect_at = max(soonest, invoice.due_at or soonest)
        await invoice.save_amounts()


async def save_balance(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Saves an invoice's amounts, and closes it as paid once nothing is owed."""
    if invoice.status is not InvoiceStatus.OPEN or invoice.owed:
        await invoice.save_amounts()
        return
    event = InvoicePaid(customer, invoice, delivers=invoice.awaits_delivery)
    if event.delivers:
        # Delivering it recomputes everything that depends on it.
        movements.get().invoices.discard(invoice.id)
    await _close(shop, customer, invoice, InvoiceStatus.PAID, "invoice.paid")
    await shop.events.emit(shop, event)


async def close_as_void(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Marks an invoice void. Handlers then cancel the order or plan change that it was for."""
    event = InvoiceVoided(customer, invoice, undelivered=invoice.awaits_delivery)
    await _close(shop, customer, invoice, InvoiceStatus.VOID, "invoice.voided")
    await shop.events.emit(shop, event)


async def _close(
    shop: Shop, customer: Customer, invoice: Invoice, status: InvoiceStatus, webhook: str
) -> None:
    invoice.status, invoice.collect_at, invoice.lapse_at = status, None, None
    await invoice.save_amounts()
    await publish_invoice(shop, webhook, customer, invoice)
