"""Notifying a customer's old email address that it has been changed."""

from tillhouse.customers.models import Customer
from tillhouse.customers.save_customer import AddressChanged
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop


async def usual_store_and_language(shop: Shop, customer: Customer) -> tuple[str, str]:
    """The store that a customer last bought in, and their language or else that purchase's."""
    usual = shop.catalog.snapshot.store_at(None)
    last = await Invoice.filter(customer_id=customer.id).order_by("-id").first()
    store, language = (last.store, last.language) if last else (usual.key, usual.languages[0])
    return store, customer.language or language


async def notify_old_address(shop: Shop, event: AddressChanged) -> None:
    """Mails the old address that it is no longer the customer's."""
    store, language = await usual_store_and_language(shop, event.customer)
    await send_mail(shop, "address_changed", event.old_address, store, language)
