"""Money arriving at an invoice, and customers' credit. All of it needs the customer's lock."""

from dataclasses import dataclass
from datetime import timedelta

from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import publish_invoice
from tillhouse.invoicing.customer_credit import add_credit_entry, available_credit, move_to_credit
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.shop import Shop

_GRACE_AFTER_REOPENING = timedelta(days=3)


@dataclass(frozen=True, slots=True)
class InvoicePaid:
    """Nothing is owed on an invoice any more."""

    customer: Customer
    invoice: Invoice
    delivers: bool
    """It was for an order or a change, which takes effect now. That happens only once."""


@dataclass(frozen=True, slots=True)
class InvoiceVoided:
    """An invoice was voided."""

    customer: Customer
    invoice: Invoice
    undelivered: bool
    """It was for an order or a change that never took effect."""


async def spend_credit(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Puts the customer's credit toward it. With nothing left to pay, it is paid at once."""
    if invoice.status is not InvoiceStatus.OPEN:
        return
    owed = invoice.owed
    # A guest's row is made for their order, so it has no credit to look for.
    may_have_credit = owed and not (
        customer.is_guest and invoice.for_order and invoice.awaits_delivery
    )
    amount = min(owed, await available_credit(invoice)) if may_have_credit else 0
    if amount or not owed:
        invoice.credit_applied += amount
        await add_credit_entry(shop, invoice, -amount)
        await save_balance(shop, customer, invoice)


async def book_money_in(shop: Shop, customer: Customer, invoice: Invoice, amount: int) -> int:
    """Books money that arrived. Returns the part that was not needed, which becomes credit."""
    # Even a void invoice may be short, if a bank took back money that had been spent as credit.
    surplus = max(0, amount - max(invoice.owed, -invoice.held))
    invoice.paid += amount
    await move_to_credit(shop, invoice, surplus)
    await save_balance(shop, customer, invoice)
    return surplus


async def book_money_taken_back(shop: Shop, invoice: Invoice, amount: int) -> None:
    """Books that money did not arrive after all: first out of the credit that it made.

    The rest is owed again. What it paid for stays delivered.
    """
    from_credit = min(amount, invoice.surplus, await available_credit(invoice))
    await move_to_credit(shop, invoice, -from_credit)
    invoice.paid -= amount
    await reopen_if_owed(invoice)


async def reopen_if_owed(invoice: Invoice) -> None:
    """Saves an invoice's amounts, and opens it again if it is no longer paid."""
    if invoice.status is InvoiceStatus.PAID and invoice.owed:
        invoice.status, invoice.attempts = InvoiceStatus.OPEN, 0
    await invoice.save_amounts()


async def start_chasing(shop: Shop, invoice: Invoice) -> None:
    """Starts dunning an invoice that was opened again, after a few days' grace."""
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
    await _close(shop, customer, invoice, InvoiceStatus.PAID, "invoice.paid")
    await shop.events.emit(shop, event)


async def close_as_void(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Marks an invoice void, and has what it was for called off."""
    event = InvoiceVoided(customer, invoice, undelivered=invoice.awaits_delivery)
    await _close(shop, customer, invoice, InvoiceStatus.VOID, "invoice.voided")
    await shop.events.emit(shop, event)


async def _close(
    shop: Shop, customer: Customer, invoice: Invoice, status: InvoiceStatus, webhook: str
) -> None:
    invoice.status, invoice.collect_at, invoice.lapse_at = status, None, None
    await invoice.save_amounts()
    await publish_invoice(shop, webhook, customer, invoice)
