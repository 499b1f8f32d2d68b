"""Telling webhooks of orders."""

from tillhouse.customers.models import Customer
from tillhouse.invoicing.events import customer_data, invoice_data, mail_about
from tillhouse.invoicing.models import Invoice, InvoiceStatus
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


async def invoice_closed(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    if not invoice.for_order:
        return
    if invoice.status is InvoiceStatus.VOID:
        await release((await Order.get(invoice_id=invoice.id)).reference)
        await mail_about(shop, "order_canceled", customer, invoice)
    event = "order.completed" if invoice.status is InvoiceStatus.PAID else "order.canceled"
    await publish_order(shop, event, customer, invoice)
