"""Telling webhooks of orders."""

from tillhouse.customers.models import Customer
from tillhouse.invoicing.events import customer_data, invoice_data, mail_about
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.settle import InvoicePaid, InvoiceVoided
from tillhouse.orders.models import ORDER_STATUS, Order, OrderItem
from tillhouse.outbox.enqueue import publish, webhooks_for
from tillhouse.pricing.coupons import release
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import SubscriptionInvoice
from tillhouse.subscriptions.store import options_data


async def publish_order(shop: Shop, event: str, customer: Customer, invoice: Invoice) -> None:
    if not webhooks_for(shop, event):
        return
    order = await Order.get(invoice_id=invoice.id)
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
                "options": options_data(item.choices),
                "subscription": subscriptions.get(index),
            }
            for index, item in enumerate(await OrderItem.filter(order=order))
        ],
        "invoice": invoice_data(invoice),
        "customer": customer_data(customer),
    }
    await publish(shop, event, lambda: data)


async def complete_order(shop: Shop, event: InvoicePaid) -> None:
    if event.invoice.for_order and event.delivers:
        await publish_order(shop, "order.completed", event.customer, event.invoice)


async def close_canceled_order(shop: Shop, event: InvoiceVoided) -> None:
    """Tells of a canceled order. If nothing was delivered, its coupon can be used again."""
    customer, invoice = event.customer, event.invoice
    if not invoice.for_order:
        return
    if event.undelivered:
        await release((await Order.get(invoice_id=invoice.id)).reference)
    await mail_about(shop, "order_canceled", customer, invoice)
    await publish_order(shop, "order.canceled", customer, invoice)
