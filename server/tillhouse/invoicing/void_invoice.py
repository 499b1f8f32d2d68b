"""Voiding an open invoice, at the request of an admin or its customer.

The write-off of a bad debt is done this way too: a credit note cancels all that is left, and any
money that was paid becomes the customer's credit.
"""

from dataclasses import dataclass

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translatable, translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.balances import close_as_void
from tillhouse.invoicing.credit_notes import issue_and_book_note
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class VoidRequested:
    """Event: someone asks to void an invoice. A handler can refuse."""

    invoice: Invoice


async def void_invoice(shop: Shop, caller: Caller, invoice: Invoice) -> Invoice:
    """Voids an open invoice. Its customer may do so only while nothing of it is delivered."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        customer, invoice = await lock_owner(Invoice, invoice.id)
        if invoice.status is not InvoiceStatus.OPEN:
            message = translate("This invoice is already void.")
            if invoice.status is InvoiceStatus.PAID:
                message = translate("This invoice is already paid.")
            raise Refused.because("INVOICE_NOT_OPEN", message, "invoice")
        if not caller.is_admin and not invoice.awaits_delivery:
            message = translate("This order has been delivered, so it can no longer be canceled.")
            raise Refused.because("ORDER_DELIVERED", message, "reference")
        await shop.events.emit(shop, VoidRequested(invoice))
        await credit_and_void(shop, customer, invoice)
        await record_change(
            shop.clock,
            caller,
            "invoice.void",
            invoice.number,
            {"status": "open"},
            {"status": "void"},
        )
    return invoice


async def credit_and_void(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Credits all that is left of an open invoice, and closes it."""
    left = await Uncredited.of(invoice)
    lines = left.credit_the_rest()
    await issue_and_book_note(shop, invoice, lines, translatable("Invoice voided"))
    await close_as_void(shop, customer, invoice)
