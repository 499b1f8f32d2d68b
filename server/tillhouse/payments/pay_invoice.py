"""A customer paying an invoice, or saving a card."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.db.rows import row_where
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.call_gateway import apply_outcome, pending_columns
from tillhouse.payments.charge import charge_request, pending_payment, send_charge
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.payments.paused import refuse_if_it_may_be_paid
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.payments.saved_methods import note_chosen, require_own_method
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class PaymentSource:
    """How to pay: a stored method, a new token, or with neither, the gateway's own page."""

    gateway: str
    token: str | None = None
    method: str | None = None
    return_url: str | None = None


@dataclass(frozen=True, slots=True)
class PaymentAttempt:
    """A payment, with the URL to redirect the customer to if they must act."""

    payment: Payment
    redirect_url: str | None
    """The gateway's payment page, or the page with the bank transfer instructions."""


async def pay_invoice(
    shop: Shop,
    caller: Caller,
    invoice_id: str,
    source: PaymentSource,
    idempotency_key: str | None = None,
) -> PaymentAttempt:
    """Pays what is owed on an invoice, from the customer's credit first.

    If nothing was due on it, as with a trial, this only saves the card for its renewals.
    """
    caller.check_role(Permission.MOVE_MONEY)
    invoice = await require_owned(caller, Invoice, invoice_id, "invoice")
    await refuse_if_it_may_be_paid(shop, invoice)
    call = IdempotentCall(caller.scope, "payInvoice", idempotency_key, [invoice_id, source])
    page = f"/invoices/{invoice.public_id}"
    attempts: list[Payment] = []

    async def pay() -> str:
        columns = await _source_columns(shop, caller, invoice.customer_id, source)
        while True:
            async with money_transaction(shop):
                customer, current = await lock_owner(Invoice, invoice.id)
                waiting = await pending_payment(current)
                if waiting is None:
                    _check_payable(current, shop.clock.now())
                    was_open = current.status is InvoiceStatus.OPEN
                    await spend_credit(shop, customer, current)
                    amount = current.owed
                    payment = await Payment.create(
                        **pending_columns(shop, "pmt"),
                        **columns,
                        customer_id=customer.id,
                        invoice_id=current.id,
                        currency=current.currency,
                        amount=0 if shop.registry.gateways[columns["gateway"]].offline else amount,
                    )
                    if was_open and not amount and not current.is_recurring:
                        # Credit has paid it all, and no renewal needs a card.
                        apply_outcome(shop, payment, Outcome(PaymentStatus.SUCCEEDED))
                        await payment.save()
                    await call.claim(payment.public_id)
                    after = {"gateway": payment.gateway, "amount": str(payment.price)}
                    await record_change(
                        shop.clock, caller, "invoice.pay", current.number, None, after
                    )
                    break
            if await _may_resume_page(shop, waiting, source):
                return waiting.public_id
        if payment.status is PaymentStatus.PENDING:
            store = current.store
            payment = await _start_charge(shop, payment, customer, current, source, store, page)
        attempts.append(payment)
        return payment.public_id

    payment_id = await call.run(pay)
    payment = attempts[0] if attempts else await Payment.get(public_id=payment_id)
    gateway = shop.registry.gateways.get(payment.gateway)
    if gateway and gateway.offline and await Invoice.exists(id=invoice.id, status="open"):
        return PaymentAttempt(payment, f"{_site_url(shop, invoice.store)}{page}?transfer=1")
    return _as_attempt(payment)


async def save_card(
    shop: Shop,
    caller: Caller,
    customer_id: int,
    store: str,
    source: PaymentSource,
    page: str,
    subscription: str | None = None,
    currency: str | None = None,
) -> PaymentAttempt:
    """Saves a payment method without charging it. `page` is the path to come back to."""
    caller.check_role(Permission.MOVE_MONEY)
    columns = await _source_columns(shop, caller, customer_id, source)
    currency = currency or shop.catalog.snapshot.store_of_record(store).currencies[0]
    async with money_transaction(shop):
        customer = await lock_customer(customer_id)
        payment = await Payment.create(
            **pending_columns(shop, "pmt"),
            **columns,
            customer_id=customer.id,
            for_subscription=subscription,
            currency=currency,
            amount=0,
        )
        await record_change(
            shop.clock,
            caller,
            "payment_method.add",
            customer.email,
            None,
            {"gateway": payment.gateway},
        )
    return _as_attempt(await _start_charge(shop, payment, customer, None, source, store, page))


def _as_attempt(payment: Payment) -> PaymentAttempt:
    return PaymentAttempt(
        payment, payment.redirect_url if payment.status is PaymentStatus.PENDING else None
    )


def _site_url(shop: Shop, store: str) -> str:
    return shop.settings.site_url(shop.catalog.snapshot.store_of_record(store).hosts)


async def _source_columns(
    shop: Shop, caller: Caller, customer_id: int, source: PaymentSource
) -> dict[str, Any]:
    if source.gateway not in shop.registry.gateways:
        known = ", ".join(shop.registry.gateways)
        message = translate(
            "There is no gateway %(gateway)s. Use one of: %(known)s.",
            gateway=quoted(source.gateway),
            known=known,
        )
        raise Refused.because("UNKNOWN_GATEWAY", message, "gateway")
    if problems := text_problems(source.token or "", "token", translate("The token"), limit=2000):
        raise Refused(*problems)
    if source.return_url and not _may_return_to(shop, source.return_url):
        message = translate("This must be an address at one of TILLHOUSE_CORS_ORIGINS.")
        raise Refused.because("INVALID_RETURN_URL", message, "returnUrl")
    await shop.limit_on_caller("card", caller).count()
    if source.method is None:
        return {"gateway": source.gateway, "token": (source.token or "").strip() or None}
    method = await require_own_method(caller, source.method, customer_id)
    await note_chosen(caller, method)
    return {"gateway": method.gateway, "token": method.token, "stored": True}


def _may_return_to(shop: Shop, url: str) -> bool:
    origins = (*shop.settings.cors_origins, shop.settings.site_url())
    return (
        url.isprintable()
        and len(url) <= 2000
        and any(f"{url}/".startswith(f"{origin}/") for origin in origins)
    )


def _check_payable(invoice: Invoice, now: datetime) -> None:
    if invoice.lapse_at and invoice.lapse_at <= now:
        message = translate("This change was not paid in time.")
        if invoice.for_order:
            message = translate("This order was not paid in time.")
        raise Refused.because("INVOICE_VOID", message, "invoice")
    if invoice.status is InvoiceStatus.VOID:
        raise Refused.because("INVOICE_VOID", translate("This invoice is void."), "invoice")
    if invoice.status is InvoiceStatus.PAID and (invoice.paid or not invoice.is_recurring):
        raise Refused.because("ALREADY_PAID", translate("This invoice is already paid."), "invoice")


async def _may_resume_page(shop: Shop, waiting: Payment, source: PaymentSource) -> bool:
    """Whether to send the customer back to a pending payment's page. False if it has ended."""
    if waiting.redirect_url:
        same_way = source.gateway == waiting.gateway and not source.token and not source.method
        waiting = await reconcile_payment(shop, waiting, give_up=not same_way)
        if waiting.status is not PaymentStatus.PENDING:
            return False
        if same_way:
            return True
    message = translate(
        "A payment of this invoice is under way. Wait for its outcome before trying again."
    )
    raise Refused.because("PAYMENT_PENDING", message, "invoice")


async def _start_charge(
    shop: Shop,
    payment: Payment,
    customer: Customer,
    invoice: Invoice | None,
    source: PaymentSource,
    store: str,
    page: str,
) -> Payment:
    newest = "customer_id = $1 AND gateway = $2 AND guest_id IS NULL ORDER BY id DESC"
    other = await row_where(PaymentMethod, newest, customer.id, payment.gateway)
    own_page = f"/payments/{payment.public_id}/return?{urlencode({'next': page})}"
    back = source.return_url or _site_url(shop, store) + own_page
    return await send_charge(
        shop,
        payment,
        charge_request(payment, customer, invoice, back, other.token if other else None),
    )
