"""Refunding, and ending the service that the refund is for."""

from tillhouse.core.callers import Caller
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Refund
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancel import cancel_subscription
from tillhouse.subscriptions.models import SubscriptionInvoice


async def end_refunded_services(shop: Shop, caller: Caller, refund: Refund) -> None:
    """Ends at once the subscriptions whose lines a refund is for, unless it has failed."""
    if refund.status is PaymentStatus.FAILED:
        return
    lines = (await Invoice.get(id=refund.invoice_id)).lines
    refunded = [lines[each.position] for each in refund.lines] or lines
    links = SubscriptionInvoice.filter(
        invoice_id=refund.invoice_id, item__in={line.item for line in refunded}
    )
    for link in await links.select_related("subscription").order_by("id"):
        if not link.subscription.is_over:
            await cancel_subscription(shop, caller, link.subscription.public_id, immediately=True)
