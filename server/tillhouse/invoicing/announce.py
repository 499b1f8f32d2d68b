"""Invoices as webhooks and mail describe them."""

from typing import Any

from tillhouse.core.public_events import InvoiceEvent
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import publish_webhook, send_mail
from tillhouse.shop import Shop


def customer_payload(customer: Customer) -> dict[str, str]:
    """A customer as webhooks describe them."""
    return {"id": customer.public_id, "email": customer.email, "name": customer.name}


def invoice_payload(invoice: Invoice) -> dict[str, Any]:
    """An invoice as webhooks describe it."""
    return {
        "id": invoice.public_id,
        "number": invoice.number,
        "store": invoice.store,
        "status": invoice.status.value,
        "currency": invoice.currency,
        "total": f"{invoice.price(invoice.total).amount:f}",
        "balance": f"{invoice.balance.amount:f}",
        "lines": [
            {
                "description": line.description,
                "product": line.product,
                "option": line.option,
                "quantity": line.quantity,
                "period": line.period
                and [line.period.start.isoformat(), line.period.end.isoformat()],
            }
            for line in invoice.lines
        ],
    }


async def publish_invoice(
    shop: Shop, event: str, customer: Customer, invoice: Invoice, **more: str
) -> None:
    """Tells plugins and webhooks what happened to an invoice."""
    happened = InvoiceEvent(
        type=event,
        at=shop.clock.now(),
        id=invoice.public_id,
        number=invoice.number,
        store=invoice.store,
        customer=customer.public_id,
        total=invoice.price(invoice.total),
        balance=invoice.balance,
    )
    await shop.events.emit(shop, happened)
    await publish_webhook(
        shop,
        event,
        lambda: {**invoice_payload(invoice), **more, "customer": customer_payload(customer)},
    )


async def mail_about_invoice(
    shop: Shop, template: str, customer: Customer, invoice: Invoice, **values: object
) -> None:
    """Sends the customer a mail about an invoice.

    An `attach` value is the id of the invoice or credit note whose PDF may be attached.
    """
    if customer.is_erased:
        return
    await send_mail(
        shop,
        template,
        customer.email,
        invoice.store,
        invoice.language,
        invoice=invoice.public_id,
        number=invoice.number,
        total=str(invoice.price(invoice.total)),
        balance=str(invoice.balance) if invoice.balance.is_positive else None,
        due_at=invoice.due_at and invoice.due_at.isoformat(),
        **values,
    )
