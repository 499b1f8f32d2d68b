"""Refunding, and ending the service that the refund is for."""

from collections.abc import Iterable, Sequence

from tillhouse.core.callers import Caller
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.follow_payment import invoices_touched
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment, Refund, RefundedUnits
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.cancel import cancel_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice


async def services_of(
    payment: Payment, units: Sequence[RefundedUnits], invoice_ids: Iterable[int]
) -> list[Subscription]:
    """The running subscriptions of the lines that are refunded, or else of all these invoices."""
    links = SubscriptionInvoice.filter(invoice_id__in=[payment.invoice_id or 0, *invoice_ids])
    if units:
        lines = (await Invoice.get(id=payment.invoice_id)).lines
        links = links.filter(item__in={lines[each.position].item for each in units})
    found = await links.select_related("subscription").order_by("id")
    running = {each.subscription_id: each.subscription for each in found}
    return [each for each in running.values() if not each.is_over]


async def end_refunded_services(shop: Shop, caller: Caller, refund: Refund) -> None:
    """Ends at once the subscriptions that a refund is for, unless it has failed."""
    async with money_transaction(shop):
        _, payment = await lock_owner(Payment, refund.payment_id)
        touched = await invoices_touched(payment, refund_id=refund.id)
        ending = await services_of(payment, refund.lines, (each.id for each in touched))
        not_failed = Refund.filter(id=refund.id).exclude(status=PaymentStatus.FAILED)
        if not ending or not await not_failed.update(stays_credited=True):
            return
    for subscription in ending:
        # Ending one may have ended another, if they were of one unpaid order.
        if not (await Subscription.get(id=subscription.id)).is_over:
            await cancel_subscription(shop, caller, subscription.public_id, immediately=True)
