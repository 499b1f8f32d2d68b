"""Reconciling pending payments and refunds with their gateway. This never moves money."""

from datetime import timedelta

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.call_gateway import call_gateway, in_flight_until, require_answer
from tillhouse.payments.charge import charge_request, invoices_covered_by, record_payment_outcome
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.refunds.book_refund import record_refund_outcome, refund_request
from tillhouse.shop import Shop

_PAYMENT_PAGE_LASTS = timedelta(hours=1)


async def reconcile_payment(shop: Shop, payment: Payment, *, give_up: bool = False) -> Payment:
    """Asks the gateway for a payment's outcome, and records it. This never charges."""
    if payment.status is PaymentStatus.SUCCEEDED:
        return payment
    deadline = (
        payment.called_at + _PAYMENT_PAGE_LASTS
        if payment.redirect_url
        else in_flight_until(shop, payment)
    )
    invoice = await Invoice.get(id=payment.invoice_id) if payment.invoice_id else None
    # A payment page for an invoice that has since closed would only take money that is not owed.
    if payment.redirect_url and payment.amount and invoice:
        give_up = give_up or not all(e.owed for e in await invoices_covered_by(payment, invoice))
    give_up = give_up or shop.clock.real_now() >= deadline
    request = charge_request(payment, await Customer.get(id=payment.customer_id), invoice)
    outcome = await call_gateway(
        shop, payment, lambda gateway: gateway.look_up(request, give_up=give_up)
    )
    given_up = payment.status is PaymentStatus.FAILED
    return await record_payment_outcome(
        shop, payment, require_answer(outcome) if given_up else outcome
    )


async def reconcile_refund(shop: Shop, refund: Refund) -> None:
    """Asks the gateway for a refund's outcome, and records it. This never sends a refund."""
    payment = await Payment.get(id=refund.payment_id)
    request = refund_request(refund, payment)
    give_up = shop.clock.real_now() >= in_flight_until(shop, refund)
    outcome = await call_gateway(
        shop, refund, lambda gateway: gateway.look_up(request, give_up=give_up)
    )
    await record_refund_outcome(
        shop, refund, payment, outcome if refund.check_at else require_answer(outcome)
    )
