"""Invoices as webhooks and mail describe them."""

from typing import Any

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import publish_webhook, send_mail
from tillhouse.shop import Shop


def customer_payload(customer: Customer) -> dict[str, str]:
    return {"id": customer.public_id, "email": customer.email, "name": customer.name}


def invoice_payload(invoice: Invoice) -> dict[str, Any]:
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
                name: line[name]
                for name in ("description", "product", "option", "quantity", "period")
            }
            for line in invoice.lines
        ],
    }


async def publish_invoice(
    shop: Shop, event: str, customer: Customer, invoice: Invoice, **more: str
) -> None:
    await publish_webhook(
        shop,
        event,
        lambda: {**invoice_payload(invoice), **more, "customer": customer_payload(customer)},
    )


async def mail_about_invoice(
    shop: Shop, template: str, customer: Customer, invoice: Invoice, **values: object
) -> None:
    """An `attach` value is the id of the invoice or credit note whose PDF may be attached."""
    await send_mail(
        shop,
        template,
        customer.email,
        invoice.store,
        invoice=invoice.public_id,
        number=invoice.number,
        total=str(invoice.price(invoice.total)),
        balance=str(invoice.balance) if invoice.balance.is_positive else None,
        due_at=invoice.due_at and invoice.due_at.isoformat(),
        **values,
    )
