"""Voiding orders, upgrades and other offers that expire unpaid.

The deadline is the invoice's `lapse_at`, first set from TILLHOUSE_UNPAID_ORDER_DAYS.
"""

from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.invoicing.void_invoice import credit_and_void
from tillhouse.payments.charge import pending_payment
from tillhouse.shop import Shop


async def expire_invoice(shop: Shop, invoice_id: int) -> None:
    """Voids an invoice that has reached its expiry unpaid."""
    async with money_transaction(shop):
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.lapse_at is None or invoice.lapse_at > shop.clock.now():
            return
        if not await pending_payment(invoice):
            await credit_and_void(shop, customer, invoice)
