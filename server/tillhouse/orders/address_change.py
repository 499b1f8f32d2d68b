"""Notifying a customer's old email address that it has been changed."""

from tillhouse.customers.save_customer import AddressChanged
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop


async def notify_old_address(shop: Shop, event: AddressChanged) -> None:
    """Mails the old address from the store that they last bought in, and in its language."""
    customer, usual = event.customer, shop.catalog.snapshot.store_at(None)
    last = await Invoice.filter(customer_id=customer.id).order_by("-id").first()
    store, language = (last.store, last.language) if last else (usual.key, usual.languages[0])
    await send_mail(
        shop, "address_changed", event.old_address, store, customer.language or language
    )
