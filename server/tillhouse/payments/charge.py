"""Charging a payment: it is saved as pending, sent to its gateway, and its outcome recorded."""

from dataclasses import dataclass
from datetime import timedelta

from tortoise.expressions import Q
from tortoise.queryset import QuerySet

from tillhouse.core.ids import new_id
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import row_where, row_with_id
from tillhouse.db.sql import fetch
from tillhouse.invoicing.announce import mail_about_invoices, publish_invoice
from tillhouse.invoicing.balances import spend_credit_on_each
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction, offer_credit_to_debts
from tillhouse.invoicing.void_invoice import VoidRequested
from tillhouse.outbox.held_mail import hold_mail_until, release_held_mail
from tillhouse.payments.announce import mail_about_top_up, mail_receipt
from tillhouse.payments.call_gateway import apply_outcome, call_gateway
from tillhouse.payments.follow_payment import allocate_payment
from tillhouse.payments.gateway import Card, ChargeRequest, Outcome, PaymentStatus
from tillhouse.payments.models import CARD_EXPIRY_NOTICE, Payment, PaymentMethod
from tillhouse.payments.saved_methods import queue_card_removal
from tillhouse.shop import Shop

_OUTCOME_COLUMNS = [
    "status",
    "message",
    "reference",
    "check_at",
    "redirect_url",
    "surplus",
    "needs_review",
    "fault",
    "submitted",
    "token",
]
_TIME_TO_PAY_AGAIN = timedelta(days=3)
_TIME_ON_PAYMENT_PAGE = timedelta(minutes=10)
_LONGEST_RETRY_WAIT = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class MethodChosen:
    """Event: a payment method was chosen for some of a customer's subscriptions.

    It is for those on `invoice`, for one `subscription`, or with neither, for all that have none.
    """

    method: PaymentMethod
    invoice: Invoice | None = None
    subscription: str | None = None
    replaces: bool = True
    """If false, it is set only on the invoice's subscriptions that have no payment method."""


@dataclass(frozen=True, slots=True)
class AutomaticChargeDeclined:
    """Event: an automatic charge to a subscription's saved payment method was declined."""

    customer: Customer
    invoices: list[Invoice]
    payment: Payment
    final: bool
    """The bank says not to try this method again."""


async def pending_payment(invoice: Invoice) -> Payment | None:
    """The payment toward an invoice whose outcome is not yet known, if there is one."""
    pending = "status = 'pending' AND amount > 0"
    joint = invoice.joint_payment_id and await row_where(
        Payment, f"id = $1 AND {pending}", invoice.joint_payment_id
    )
    return joint or await row_where(Payment, f"invoice_id = $1 AND {pending}", invoice.id)


def payments_toward(invoice: Invoice) -> QuerySet[Payment]:
    """The attempts to pay an invoice, including the latest that covered it together with others."""
    made_for = Q(invoice_id=invoice.id) | Q(id=invoice.joint_payment_id or 0)
    return Payment.filter(made_for, amount__gt=0)


async def invoices_covered_by(payment: Payment, own: Invoice) -> list[Invoice]:
    """The invoices that a payment covers, oldest first, ending with the one it refers to."""
    if not payment.other_invoice_ids:
        return [own]
    others = Invoice.filter(customer_id=own.customer_id, id__in=payment.other_invoice_ids)
    return [*await others.order_by("id"), own]


async def is_paying_void_invoice(customer_id: int) -> bool:
    """Whether a payment is under way for an invoice that is void, and so will become credit."""
    return bool(
        await fetch(
            "SELECT 1 FROM payment p JOIN invoice i ON i.customer_id = p.customer_id "
            "WHERE p.customer_id = $1 AND p.status = 'pending' AND p.amount > 0 "
            "AND p.redirect_url IS NULL AND i.status = 'void' "
            "AND (i.id = p.invoice_id OR i.joint_payment_id = p.id) LIMIT 1",
            customer_id,
        )
    )


def charge_request(
    payment: Payment,
    customer: Customer,
    invoice: Invoice | None,
    return_url: str = "",
    other_card: str | None = None,
) -> ChargeRequest:
    """Builds the request that a gateway gets for a payment."""
    without_invoice = "Credit top-up" if payment.top_up_store else "Payment method"
    return ChargeRequest(
        id=payment.public_id,
        amount=payment.price,
        description=f"Invoice {invoice.number}" if invoice else without_invoice,
        customer=customer.public_id,
        email=customer.email,
        token=payment.token,
        stored=payment.stored,
        automatic=payment.automatic,
        return_url=return_url,
        other_card=other_card,
        reference=payment.reference,
    )


async def send_charge(shop: Shop, payment: Payment, request: ChargeRequest) -> Payment:
    """Sends a payment to its gateway, and records the outcome.

    Call once, after the pending payment is committed and outside any transaction.
    """
    return await record_payment_outcome(
        shop, payment, await call_gateway(shop, payment, lambda gateway: gateway.charge(request))
    )


async def record_payment_outcome(shop: Shop, payment: Payment, outcome: Outcome) -> Payment:
    """Records a gateway's answer, books the money, and sends the mail and events."""
    async with money_transaction(shop):
        customer, payment = await lock_owner(Payment, payment.id)
        invoice = await row_with_id(Invoice, payment.invoice_id) if payment.invoice_id else None
        # Money that arrives is always recorded, even for an attempt that was given up on.
        late = payment.status is PaymentStatus.FAILED and outcome.status is PaymentStatus.SUCCEEDED
        if payment.status is not PaymentStatus.PENDING and not late:
            return payment
        apply_outcome(shop, payment, outcome)
        payment.submitted = payment.submitted or outcome.submitted
        page = outcome.redirect_url or payment.redirect_url
        payment.redirect_url = None if payment.submitted else page
        payment.fault = outcome.fault[:500] or None
        if outcome.final:
            used = PaymentMethod.filter(
                customer_id=customer.id, gateway=payment.gateway, token=payment.token
            )
            await used.update(refused=True)
        if outcome.status is PaymentStatus.SUCCEEDED:
            await _follow_success(shop, customer, invoice, payment, outcome.card)
        await payment.save(update_fields=_OUTCOME_COLUMNS)
        if outcome.status is PaymentStatus.FAILED and invoice and payment.amount:
            await _follow_failure(shop, customer, invoice, payment, outcome)
        elif outcome.status is PaymentStatus.FAILED and payment.top_up_store and payment.submitted:
            await mail_about_top_up(shop, "failed", customer, payment, payment.price)
        elif outcome.redirect_url and invoice and invoice.for_order:
            await hold_mail_until(invoice.id, payment.called_at + _TIME_ON_PAYMENT_PAGE)
    return payment


async def _find_method(customer: Customer, gateway: str, token: str) -> PaymentMethod | None:
    same = "customer_id = $1 AND gateway = $2 AND token = $3"
    return await row_where(PaymentMethod, same, customer.id, gateway, token)


async def save_method(customer: Customer, gateway: str, card: Card) -> PaymentMethod:
    """Saves a payment method for a customer, unless they already have it."""
    return await _find_method(customer, gateway, card.token) or await PaymentMethod.create(
        public_id=new_id("mth"),
        customer_id=customer.id,
        gateway=gateway,
        token=card.token,
        label=card.label[:200],
        expires_at=card.expires_at,
        warn_at=card.expires_at and card.expires_at - CARD_EXPIRY_NOTICE,
    )


async def _follow_success(
    shop: Shop, customer: Customer, invoice: Invoice | None, payment: Payment, card: Card | None
) -> None:
    method = await _method_used(shop, customer, payment, card)
    if payment.top_up_store:
        await allocate_payment(shop, customer, payment, [])
        await mail_about_top_up(shop, "received", customer, payment, payment.price)
    elif invoice:
        invoices = await invoices_covered_by(payment, invoice)
        for each in invoices:
            replaces = not customer.is_guest or _pays_what_saved_method_did_not(payment, each)
            if method:
                await shop.events.emit(shop, MethodChosen(method, each, replaces=replaces))
        if payment.amount:
            await book_payment(shop, customer, invoices, payment)
            if invoice.owed:
                offer_credit_to_debts(customer.id)
    elif method:
        await shop.events.emit(shop, MethodChosen(method, subscription=payment.for_subscription))


async def _method_used(
    shop: Shop, customer: Customer, payment: Payment, card: Card | None
) -> PaymentMethod | None:
    """Saves and unblocks the method that a customer has just paid with themselves."""
    method = None
    if payment.by_billing_contact:
        if card and not payment.stored:
            await queue_card_removal(shop, payment.gateway, card.token)
    elif payment.token and payment.stored:
        # Already kept, unless the customer has removed it meanwhile.
        if not payment.automatic:
            method = await _find_method(customer, payment.gateway, payment.token)
    elif card:
        method, payment.token = await save_method(customer, payment.gateway, card), card.token
    if method and method.is_blocked:
        # An admin may have used the stored card, which is not the customer choosing it anew.
        await PaymentMethod.filter(id=method.id).update(
            refused=False, charged_back=method.charged_back and payment.stored
        )
    return method


def _pays_what_saved_method_did_not(payment: Payment, invoice: Invoice) -> bool:
    """Whether it paid an invoice that the saved method had not.

    Only then does it replace a guest's method, since anyone may have the link to a guest's invoice.
    """
    return payment.amount > 0 and (invoice.awaits_delivery or invoice.attempts > 0)


async def book_payment(
    shop: Shop, customer: Customer, invoices: list[Invoice], payment: Payment
) -> None:
    """Books a successful payment on the invoices that it covers. The caller saves it."""
    payment.surplus = await allocate_payment(shop, customer, payment, invoices)
    payment.needs_review = payment.surplus > 0
    await mail_receipt(shop, customer, invoices, payment)


async def _follow_failure(
    shop: Shop, customer: Customer, invoice: Invoice, payment: Payment, outcome: Outcome
) -> None:
    invoices = await invoices_covered_by(payment, invoice)
    # Credit that came while the payment was pending has waited for its outcome.
    await spend_credit_on_each(shop, customer, [e for e in invoices if not e.awaits_delivery])
    if not (unpaid := [each for each in invoices if each.status is InvoiceStatus.OPEN]):
        return
    earlier = Payment.filter(invoice_id=invoice.id, id__lt=payment.id)
    await earlier.filter(fault__isnull=False).update(fault=None)
    for each in unpaid:
        if payment.submitted and each.for_order and each.lapse_at:
            # The debit took days to fail, so the buyer gets more time to pay the order.
            each.lapse_at = max(each.lapse_at, shop.clock.now() + _TIME_TO_PAY_AGAIN)
            await each.save_amounts()
    if outcome.retry_after is not None:
        if payment.automatic:
            # A fault may last for weeks, so each attempt waits longer.
            wait = outcome.retry_after * 2 ** min(await earlier.count(), 10)
            retry_at = shop.clock.now() + max(outcome.retry_after, min(wait, _LONGEST_RETRY_WAIT))
            for each in unpaid:
                each.collect_at = retry_at
                await each.save_amounts()
        return
    for each in unpaid:
        if each.for_order:
            await release_held_mail(shop, each.id)
        await publish_invoice(
            shop, "invoice.payment_failed", customer, each, reason=payment.message
        )
    if payment.automatic:
        await shop.events.emit(
            shop, AutomaticChargeDeclined(customer, unpaid, payment, outcome.final)
        )
    else:
        await mail_about_invoices(
            shop,
            "payment_failed",
            customer,
            unpaid,
            besides=() if payment.by_billing_contact else customer.billing_recipients[1:],
            reason=payment.message,
            retry_at=None,
            action=None,
        )


async def refuse_void_while_paying(shop: Shop, event: VoidRequested) -> None:
    """Refuses to void an invoice by hand while a payment for it is pending."""
    if await pending_payment(event.invoice):
        message = translate("A payment of this invoice is under way.")
        raise Refused.because("PAYMENT_PENDING", message, "invoice")
