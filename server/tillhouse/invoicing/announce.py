"""Sending webhooks, plugin events and mail about invoices."""

from collections.abc import Sequence
from typing import Any

from tillhouse.core.public_events import InvoiceEvent
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import publish_webhook, send_mail
from tillhouse.shop import Shop

_MOST_LISTED = 50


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
        customer_name=customer.name,
        customer_email=customer.email,
        total=invoice.price(invoice.total),
        balance=invoice.balance,
    )
    await shop.events.emit(shop, happened)
    await publish_webhook(
        shop,
        event,
        lambda: {**invoice_payload(invoice), **more, "customer": customer_payload(customer)},
    )


async def mail_invoice(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Mails the customer an invoice that is not charged automatically."""
    await mail_about_invoice(
        shop, "invoice", customer, invoice, replaces=invoice.replaces, attach=invoice.public_id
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


async def mail_about_invoices(
    shop: Shop, template: str, customer: Customer, invoices: Sequence[Invoice], **values: object
) -> None:
    """Sends one mail that lists several invoices of the same store and currency.

    If the last invoice is attached, so are all that it lists.
    """
    if len(invoices) > 1:
        listed, price = invoices[-_MOST_LISTED:], invoices[-1].price
        values["invoices"] = [
            {
                "id": each.public_id,
                "number": each.number,
                "amount": str(price(each.owed or each.total)),
            }
            for each in listed
        ]
        is_guest = customer.is_guest
        values["overview"] = (
            f"/invoices/{listed[-1].public_id}" if is_guest else "/account/invoices"
        )
        values["unlisted"] = len(invoices) - len(listed)
        values["owed"] = str(price(owed)) if (owed := sum(e.owed for e in invoices)) else None
    await mail_about_invoice(shop, template, customer, invoices[-1], **values)
