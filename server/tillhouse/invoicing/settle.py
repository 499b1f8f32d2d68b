"""Money arriving at an invoice, and customers' credit. All of it needs the customer's lock."""

from tillhouse.customers.models import Customer
from tillhouse.db.sql import fetch
from tillhouse.invoicing.events import publish_invoice
from tillhouse.invoicing.models import CreditEntry, Invoice, InvoiceStatus
from tillhouse.money import Price
from tillhouse.shop import Shop


async def credit_of(customer_id: int) -> dict[str, Price]:
    """By currency, leaving out those with none."""
    rows = await fetch(
        "SELECT currency, SUM(amount) AS amount FROM credit_entry WHERE customer_id = $1 "
        "GROUP BY currency ORDER BY currency",
        customer_id,
    )
    return {
        r["currency"]: Price.from_minor(int(r["amount"]), r["currency"])
        for r in rows
        if r["amount"]
    }


async def available_credit(invoice: Invoice) -> int:
    credit = (await credit_of(invoice.customer_id)).get(invoice.currency)
    return credit.minor if credit else 0


async def _enter(shop: Shop, invoice: Invoice, amount: int) -> None:
    if amount:
        await CreditEntry.create(
            customer_id=invoice.customer_id,
            invoice_id=invoice.id,
            currency=invoice.currency,
            amount=amount,
            at=shop.clock.now(),
        )


async def move_to_credit(shop: Shop, invoice: Invoice, amount: int) -> None:
    """A negative amount takes it back, to refund it. The caller saves the invoice."""
    invoice.surplus += amount
    await _enter(shop, invoice, amount)


async def spend_credit(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Puts the customer's credit toward it. With nothing left to pay, it is paid at once."""
    if invoice.status is not InvoiceStatus.OPEN:
        return
    owed = invoice.balance.minor
    # A guest's row is made for their order, so it has no credit to look for.
    may_have_credit = owed and not (customer.is_guest and invoice.for_order)
    amount = min(owed, await available_credit(invoice)) if may_have_credit else 0
    if amount or not owed:
        invoice.credit_applied += amount
        await _enter(shop, invoice, -amount)
        await _save(shop, customer, invoice)


async def receive(shop: Shop, customer: Customer, invoice: Invoice, amount: int) -> int:
    """Returns the part that the invoice did not need, which becomes credit."""
    surplus = max(0, amount - max(0, invoice.balance.minor))
    invoice.paid += amount
    await move_to_credit(shop, invoice, surplus)
    await _save(shop, customer, invoice)
    return surplus


async def void(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """What was paid toward it, and not refunded or cancelled by a credit note, becomes credit."""
    returned = invoice.paid + invoice.credit_applied - invoice.credited
    await move_to_credit(shop, invoice, max(0, returned))
    await _close(shop, customer, invoice, InvoiceStatus.VOID)


async def _save(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    if invoice.status is InvoiceStatus.OPEN and not invoice.balance.is_positive:
        await _close(shop, customer, invoice, InvoiceStatus.PAID)
    else:
        await invoice.save_standing()


async def _close(shop: Shop, customer: Customer, invoice: Invoice, status: InvoiceStatus) -> None:
    invoice.status, invoice.collect_at, invoice.lapse_at = status, None, None
    await invoice.save_standing()
    event = "invoice.paid" if status is InvoiceStatus.PAID else "invoice.voided"
    await publish_invoice(shop, event, customer, invoice)
    for listener in shop.listeners.invoice_closed:
        await listener(shop, customer, invoice)
