"""Mirroring what a gateway reports after a success: disputes, and refunds made in its dashboard."""

import asyncio
import logging

from tortoise.transactions import in_transaction

from tillhouse.core.ids import is_id
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.announce import mail_about_invoice, publish_invoice
from tillhouse.invoicing.balances import book_money_in, book_money_taken_back, start_chasing
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.call_gateway import CALL_SECONDS, GatewayUnavailable
from tillhouse.payments.gateway import Gateway, Outcome, PaymentStatus, ReportsReversals, Reversal
from tillhouse.payments.models import Dispute, DisputeStatus, Payment, Refund
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.payments.refund_payment import book_refund, record_refund_outcome
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_DISPUTE_STATUS = {
    PaymentStatus.PENDING: DisputeStatus.OPEN,
    PaymentStatus.SUCCEEDED: DisputeStatus.LOST,
    PaymentStatus.FAILED: DisputeStatus.WON,
}


async def mirror_reversals(shop: Shop, gateway: Gateway, charge: str) -> None:
    """Asks the gateway what has been taken back of a charge, and books whatever is new."""
    if not isinstance(gateway, ReportsReversals):
        return
    try:
        async with asyncio.timeout(CALL_SECONDS):
            reversals = await gateway.reversals(charge)
    except Exception as error:
        log.warning("No answer from %s about the reversals of %s: %r", gateway.name, charge, error)
        raise GatewayUnavailable from error
    for reversal in (each for each in reversals if is_id(each.payment)):
        payment = await Payment.get_or_none(public_id=reversal.payment, gateway=gateway.name)
        if payment is None or payment.invoice_id is None:
            continue
        # Word of a dispute can overtake word of the success itself.
        payment.reference = payment.reference or charge
        if (await reconcile_payment(shop, payment)).status is not PaymentStatus.SUCCEEDED:
            raise GatewayUnavailable
        mirror = _mirror_dispute if reversal.kind == "dispute" else _mirror_refund
        await mirror(shop, payment.id, reversal)


async def _mirror_refund(shop: Shop, payment_id: int, reversal: Reversal) -> None:
    async with in_transaction():
        _, payment = await lock_owner(Payment, payment_id)
        refund = await Refund.get_or_none(payment_id=payment_id, reference=reversal.reference)
        if refund is None and reversal.status != PaymentStatus.FAILED:
            invoice, amount = (
                await Invoice.get(id=payment.invoice_id),
                reversal.amount.round().minor,
            )
            refund = await book_refund(
                shop, payment, invoice, amount, translatable("Refund"), reversal.reference
            )
    if refund:
        await record_refund_outcome(shop, refund, payment, Outcome(reversal.status))


async def _mirror_dispute(shop: Shop, payment_id: int, reversal: Reversal) -> None:
    status = _DISPUTE_STATUS[reversal.status]
    async with in_transaction():
        customer, payment = await lock_owner(Payment, payment_id)
        invoice = await Invoice.get(id=payment.invoice_id)
        dispute = await Dispute.get_or_none(payment_id=payment_id, reference=reversal.reference)
        # Two answers can cross, so an older one must not undo a win.
        if dispute and dispute.status in (status, DisputeStatus.WON):
            return
        if dispute is None:
            dispute = _new_dispute(shop, payment, invoice, reversal)
            if status is not DisputeStatus.WON:
                await _withhold(shop, customer, invoice, payment, dispute)
        elif status is DisputeStatus.WON:
            payment.disputed -= dispute.amount
            await book_money_in(shop, customer, invoice, dispute.amount)
        dispute.status = status
        dispute.won_at = shop.clock.now() if status is DisputeStatus.WON else None
        await dispute.save()
        payment.needs_review = True
        await payment.save(update_fields=["disputed", "needs_review"])
        if status is DisputeStatus.LOST:
            await start_chasing(shop, invoice)


def _new_dispute(shop: Shop, payment: Payment, invoice: Invoice, reversal: Reversal) -> Dispute:
    # Exchange rates can make a bank take more than was paid. That part is the seller's cost.
    amount = min(reversal.amount.round().minor, payment.amount - payment.disputed)
    return Dispute(
        payment=payment,
        invoice=invoice,
        reference=reversal.reference,
        amount=amount,
        reason=reversal.reason[:200],
        opened_at=shop.clock.now(),
    )


async def _withhold(
    shop: Shop, customer: Customer, invoice: Invoice, payment: Payment, dispute: Dispute
) -> None:
    payment.disputed += dispute.amount
    await book_money_taken_back(shop, invoice, dispute.amount)
    amount = invoice.price(dispute.amount)
    await mail_about_invoice(shop, "payment_reversed", customer, invoice, amount=str(amount))
    await publish_invoice(
        shop, "invoice.payment_reversed", customer, invoice, reversed=f"{amount.amount:f}"
    )
