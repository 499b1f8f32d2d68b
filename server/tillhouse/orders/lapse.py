"""Voiding the invoices of orders and changes that stay unpaid."""

from tortoise.transactions import in_transaction

from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.credit_notes import void
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.charging import pending_payment
from tillhouse.shop import Shop


async def lapse(shop: Shop, invoice_id: int) -> None:
    async with in_transaction():
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.lapse_at is None or invoice.lapse_at > shop.clock.now():
            return
        if not await pending_payment(invoice):
            await void(shop, customer, invoice)
