"""Sending webhooks, plugin events and mail about invoices."""

from collections.abc import Sequence
from typing import Any

from tillhouse.core.public_events import InvoiceEvent
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import publish_webhook, send_mail
from tillhouse.pricing.lines import LineKind
from tillhouse.pricing.selection import plain_name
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
    shop: Shop, template: str, customer: Customer, invoice: Invoice, **values: Any
) -> None:
    """Sends the customer and their billing contacts a mail about an invoice.

    An `attach` value is the id of the invoice or credit note whose PDF may be attached, and
    `besides` has the addresses to leave out.
    """
    besides = values.pop("besides", ())
    values = {
        "about": name_of_purchase([invoice]),
        "invoice": invoice.public_id,
        "number": invoice.number,
        "total": str(invoice.price(invoice.total)),
        "balance": str(invoice.balance) if invoice.balance.is_positive else None,
        "due_at": invoice.due_at and invoice.due_at.isoformat(),
    } | values
    # Until the account confirms a guest's order, it may be a stranger's.
    for address in customer.billing_recipients[: 1 if invoice.guest_id else None]:
        if address not in besides:
            is_own = address == customer.email
            topic, said = (template, values) if is_own else _for_contact(customer, template, values)
            await send_mail(shop, topic, address, invoice.store, invoice.language, **said)


def _for_contact(
    customer: Customer, template: str, values: dict[str, Any]
) -> tuple[str, dict[str, Any]]:
    """A billing contact's copy. It has an order's invoice, but not what leads to the order."""
    kept = {name: value for name, value in values.items() if name not in ("reference", "items")}
    # By the id, erasing the customer finds this mail.
    kept["for_contact"] = customer.public_id
    return "invoice" if template == "order" else template, kept


async def mail_about_invoices(
    shop: Shop, template: str, customer: Customer, invoices: Sequence[Invoice], **values: Any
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
                "name": name_of_purchase([each]),
                "amount": str(price(each.owed or each.total)),
            }
            for each in listed
        ]
        values["about"] = name_of_purchase(invoices)
        values["is_catching_up"] = any(each.catch_up for each in invoices)
        # The soonest day counts, and none if one of them is due already.
        now, days = shop.clock.now(), [each.due_at for each in invoices if each.owed]
        soonest = min((day or now for day in days), default=now)
        values["due_at"] = soonest.isoformat() if soonest > now else None
        values["unlisted"] = len(invoices) - len(listed)
        values["owed"] = str(price(owed)) if (owed := sum(e.owed for e in invoices)) else None
    await mail_about_invoice(shop, template, customer, invoices[-1], **values)


def name_of_purchase(invoices: Sequence[Invoice]) -> str:
    """Names what invoices are for, such as "Business Hosting, bakery.example"."""
    lines = [line for invoice in invoices for line in invoice.lines]
    sold = [line for line in lines if line.kind is LineKind.PRODUCT and not line.total.is_negative]
    names = list(dict.fromkeys(line.description for line in sold or lines))
    return " + ".join([*map(plain_name, names[:2]), *(["…"] if names[2:] else [])])
