"""Recording chargebacks (disputes), and refunds that were made in a gateway's dashboard."""

import asyncio
import logging

from tillhouse.core.ids import is_id
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.announce import mail_about_invoice, publish_invoice
from tillhouse.invoicing.balances import start_dunning
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import follow_movements, money_transaction
from tillhouse.money import Price
from tillhouse.payments.announce import mail_about_top_up
from tillhouse.payments.call_gateway import CALL_SECONDS, GatewayUnavailable
from tillhouse.payments.follow_payment import (
    first_parts,
    invoices_touched,
    most_to_take_back,
    parts_of,
    put_back,
    rebalance,
    take_back,
)
from tillhouse.payments.gateway import Gateway, Outcome, PaymentStatus, ReportsReversals, Reversal
from tillhouse.payments.models import Dispute, DisputeStatus, Payment, PaymentMethod, Refund
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.payments.refunds.book_refund import book_refund, record_refund_outcome
from tillhouse.payments.refunds.plan_refund import plan_external_refund
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_DISPUTE_STATUS = {
    PaymentStatus.PENDING: DisputeStatus.OPEN,
    PaymentStatus.SUCCEEDED: DisputeStatus.LOST,
    PaymentStatus.FAILED: DisputeStatus.WON,
}


async def record_reversals(shop: Shop, gateway: Gateway, charge: str) -> None:
    """Fetches a charge's chargebacks and outside refunds from its gateway, and books new ones."""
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
        if payment is None or not (payment.invoice_id or payment.top_up_store):
            continue
        # The chargeback's webhook can arrive before the payment's own.
        payment.reference = payment.reference or charge
        if (await reconcile_payment(shop, payment)).status is not PaymentStatus.SUCCEEDED:
            raise GatewayUnavailable
        if reversal.kind == "dispute":
            await _record_dispute(shop, payment.id, reversal)
        else:
            await _record_external_refund(shop, payment.id, reversal)


async def _record_external_refund(shop: Shop, payment_id: int, reversal: Reversal) -> None:
    async with money_transaction(shop):
        _, payment = await lock_owner(Payment, payment_id)
        refund = await Refund.get_or_none(payment_id=payment_id, reference=reversal.reference)
        if refund is None and reversal.status != PaymentStatus.FAILED:
            plan = await plan_external_refund(payment, reversal.amount.round().minor)
            refund = await book_refund(shop, plan, translatable("Refund"), reversal.reference)
    # Two answers can cross, so an older one must not undo a failure.
    if refund and refund.status is not PaymentStatus.FAILED:
        await record_refund_outcome(shop, refund, payment, Outcome(reversal.status))


async def _record_dispute(shop: Shop, payment_id: int, reversal: Reversal) -> None:
    status = _DISPUTE_STATUS[reversal.status]
    async with money_transaction(shop):
        customer, payment = await lock_owner(Payment, payment_id)
        dispute = await Dispute.get_or_none(payment_id=payment_id, reference=reversal.reference)
        # Two answers can cross, so an older one must not undo a win.
        if dispute and dispute.status in (status, DisputeStatus.WON):
            return
        is_new, dispute = dispute is None, dispute or await _new_dispute(shop, payment, reversal)
        dispute.status = status
        dispute.won_at = shop.clock.now() if status is DisputeStatus.WON else None
        await dispute.save()
        if status is DisputeStatus.WON and not is_new:
            payment.disputed -= dispute.amount
            restored = await put_back(shop, payment, dispute_id=dispute.id)
            await rebalance(shop, customer, payment, restored)
        elif status is not DisputeStatus.WON and is_new:
            await _book_chargeback(shop, customer, payment, dispute)
        payment.needs_review = True
        await payment.save(update_fields=["disputed", "needs_review"])
        if status is DisputeStatus.LOST:
            await PaymentMethod.filter(
                customer_id=customer.id, gateway=payment.gateway, token=payment.token
            ).update(charged_back=True)
            for invoice in await invoices_touched(payment, dispute_id=dispute.id):
                await start_dunning(shop, invoice)


async def _new_dispute(shop: Shop, payment: Payment, reversal: Reversal) -> Dispute:
    # Exchange rates can make a bank take more than was paid. That part is the seller's cost.
    amount = min(reversal.amount.round().minor, payment.amount - payment.disputed)
    booked = await most_to_take_back(payment, amount)
    return Dispute(
        payment=payment,
        invoice_id=payment.invoice_id,
        reference=reversal.reference,
        amount=booked,
        unbooked=amount - booked,
        reason=reversal.reason[:200],
        opened_at=shop.clock.now(),
    )


async def _book_chargeback(
    shop: Shop, customer: Customer, payment: Payment, dispute: Dispute
) -> None:
    payment.disputed += dispute.amount
    parts = first_parts(await parts_of(payment), dispute.amount)
    await take_back(shop, payment, dispute.amount, parts, dispute_id=dispute.id)
    await follow_movements(shop)
    amount = Price.from_minor(dispute.amount, payment.currency)
    if payment.invoice_id:
        invoice = await Invoice.get(id=payment.invoice_id)
        await mail_about_invoice(shop, "payment_reversed", customer, invoice, amount=str(amount))
        taken = {invoice.id: dispute.amount}
    else:
        await mail_about_top_up(shop, "reversed", customer, payment, amount)
        taken = {part.invoice.id: part.amount for part in parts if part.invoice}
    for invoice in await Invoice.filter(id__in=list(taken)).order_by("id"):
        part = f"{invoice.price(taken[invoice.id]).amount:f}"
        await publish_invoice(shop, "invoice.payment_reversed", customer, invoice, reversed=part)
