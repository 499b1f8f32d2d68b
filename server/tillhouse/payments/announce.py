"""Receipts, and mail about top-ups."""

from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import mail_about_invoices
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.parties import Party
from tillhouse.money import Price
from tillhouse.outbox.enqueue import send_mail
from tillhouse.outbox.held_mail import release_held_mail, withdraw_held_mail
from tillhouse.payments.models import Payment
from tillhouse.shop import Shop


async def mail_receipt(
    shop: Shop, customer: Customer, invoices: list[Invoice], payment: Payment
) -> None:
    """Mails a receipt. An order's mail that has not left yet serves as the receipt instead."""
    last, told = invoices[-1], set[str]()
    resumed = [
        await withdraw_held_mail(each.id, "resumed")
        for each in invoices
        if each.attempts and not _is_themed(shop, "resumed", "receipt")
    ]
    if last.for_order:
        released = await release_held_mail(shop, last.id)
        is_exact = (
            not (invoices[1:] or last.owed or payment.surplus) and last.paid == payment.amount
        )
        told = released if is_exact and not _is_themed(shop, "order", "receipt") else told
    await mail_about_invoices(
        shop,
        "receipt",
        customer,
        invoices,
        besides=told,
        amount=str(payment.price),
        surplus=str(last.price(payment.surplus)) if payment.surplus else None,
        void=last.status is InvoiceStatus.VOID,
        has_resumed=any(resumed),
        attach=last.public_id,
    )


def _is_themed(shop: Shop, *topics: str) -> bool:
    """Whether a theme or a plugin has one of these mails, whose words merging would lose."""
    own = shop.template_folders()[:-1]
    return any((folder / "mail" / f"{each}.txt").exists() for folder in own for each in topics)


async def mail_about_top_up(
    shop: Shop, event: str, customer: Customer, payment: Payment, amount: Price
) -> None:
    """Mails what happened to a top-up: `received`, `failed`, `refunded` or `reversed`."""
    store = shop.catalog.snapshot.store_of_record(payment.top_up_store or "")
    for address in customer.billing_recipients:
        await send_mail(
            shop,
            "top_up",
            address,
            store.key,
            customer.language or store.languages[0],
            event=event,
            amount=str(amount),
            paid_at=payment.created_at.isoformat(),
            seller=Party.of_store(store).as_text(),
            for_contact=address != customer.email and customer.public_id,
        )
