"""Order events for plugins, webhooks and the seller's mail."""

from collections.abc import Sequence

from tillhouse.catalog.entries.store import Store
from tillhouse.core.public_events import OrderEvent
from tillhouse.core.wording.words import ENGLISH
from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import customer_payload, invoice_payload, mail_about_invoice
from tillhouse.invoicing.balances import InvoicePaid, InvoiceVoided
from tillhouse.invoicing.models import Invoice
from tillhouse.orders.models import ORDER_STATUS, Order, OrderItem
from tillhouse.outbox.enqueue import publish_webhook, send_mail, webhooks_for
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.promotions.coupons import release_coupon
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import options_payload
from tillhouse.subscriptions.models import SubscriptionInvoice
from tillhouse.subscriptions.secret_answers import delete_secret_answers


async def publish_order(shop: Shop, event: str, customer: Customer, invoice: Invoice) -> None:
    """Tells plugins and webhooks what happened to the order that an invoice is for."""
    if not webhooks_for(shop, event) and not shop.events.has_handlers(OrderEvent):
        return
    order = await Order.get(invoice_id=invoice.id)
    happened = OrderEvent(
        type=event,
        at=shop.clock.now(),
        reference=order.reference,
        store=invoice.store,
        customer=customer.public_id,
        customer_name=customer.name,
        customer_email=customer.email,
        invoice=invoice.public_id,
    )
    await shop.events.emit(shop, happened)
    links = SubscriptionInvoice.filter(invoice_id=invoice.id)
    subscriptions = dict(await links.values_list("item", "subscription__public_id"))
    data = {
        "reference": order.reference,
        "store": invoice.store,
        "status": ORDER_STATUS[invoice.status].value,
        "items": [
            {
                "product": item.product,
                "cycle": item.cycle,
                "quantity": item.quantity,
                "options": options_payload(item.choices),
                "subscription": subscriptions.get(index),
            }
            for index, item in enumerate(await OrderItem.filter(order=order))
        ],
        "invoice": invoice_payload(invoice),
        "customer": customer_payload(customer),
    }
    await publish_webhook(shop, event, lambda: data)


async def notify_of_order(
    shop: Shop, store: Store, customer: Customer, invoice: Invoice, items: Sequence[PricedItem]
) -> None:
    """Mails a new order to the address that its store names for that, if it names one."""
    if store.notify_email:
        await send_mail(
            shop,
            "staff_order",
            store.notify_email,
            store.key,
            ENGLISH,
            invoice=invoice.public_id,
            number=invoice.number,
            total=str(invoice.price(invoice.total)),
            customer=f"{customer.name} ({customer.email})",
            items=[f"{item.quantity} × {item.name}" for item in items],
        )


async def complete_order(shop: Shop, event: InvoicePaid) -> None:
    """Publishes `order.completed` when an order's invoice is paid."""
    if event.invoice.for_order and event.delivers:
        await publish_order(shop, "order.completed", event.customer, event.invoice)


async def close_canceled_order(shop: Shop, event: InvoiceVoided) -> None:
    """Announces a canceled order. If nothing was delivered, its coupon can be used again."""
    customer, invoice = event.customer, event.invoice
    if not invoice.for_order:
        return
    if event.undelivered:
        reference = (await Order.get(invoice_id=invoice.id)).reference
        await Order.filter(reference=reference).update(canceled_unpaid=True)
        await release_coupon(reference)
        await delete_secret_answers(reference)
    await mail_about_invoice(shop, "order_canceled", customer, invoice)
    await publish_order(shop, "order.canceled", customer, invoice)
