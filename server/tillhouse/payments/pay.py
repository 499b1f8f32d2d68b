"""A customer paying an invoice, or saving a card."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from tortoise.transactions import in_transaction

from tillhouse.audit import record_change
from tillhouse.callers import Caller
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, lock_owner, require_owned
from tillhouse.db.rows import select_one
from tillhouse.idempotency import Once
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.payments.calling import pending
from tillhouse.payments.charging import charge, charge_request, pending_payment, settle
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.methods import own_method
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.problems import Refused, quoted
from tillhouse.shop import Shop
from tillhouse.text import text_problems
from tillhouse.throttle import Throttle


@dataclass(frozen=True, slots=True)
class Means:
    """How to pay: a stored method, a new token, or with neither, the gateway's own page."""

    gateway: str
    token: str | None = None
    method: str | None = None
    return_url: str | None = None


@dataclass(frozen=True, slots=True)
class Attempt:
    payment: Payment
    redirect_url: str | None
    """Where the customer goes on: the gateway's page, or the bank transfer instructions."""


async def pay_invoice(
    shop: Shop, caller: Caller, invoice_id: str, means: Means, idempotency_key: str | None = None
) -> Attempt:
    """If nothing was due on it, as with a trial, this only saves the card for its renewals."""
    invoice = await require_owned(caller, Invoice, invoice_id, "invoice")
    once = Once(caller.scope, "payInvoice", idempotency_key, [invoice_id, means])
    page = f"/invoices/{invoice.public_id}"
    attempts: list[Payment] = []

    async def pay() -> str:
        columns = await _columns(shop, caller, invoice.customer_id, means)
        while True:
            async with in_transaction():
                customer, current = await lock_owner(Invoice, invoice.id)
                waiting = await pending_payment(current)
                if waiting is None:
                    amount = _amount_due(current, shop.clock.now())
                    payment = await Payment.create(
                        **pending(shop, "pmt"),
                        **columns,
                        customer_id=customer.id,
                        invoice_id=current.id,
                        currency=current.currency,
                        amount=0 if shop.registry.gateways[columns["gateway"]].offline else amount,
                    )
                    await once.claim(payment.public_id)
                    after = {"gateway": payment.gateway, "amount": str(payment.price)}
                    await record_change(
                        shop.clock, caller, "invoice.pay", current.number, None, after
                    )
                    break
            if await _still_waiting(shop, waiting, means):
                return waiting.public_id
        attempts.append(await _charge(shop, payment, customer, current, means, current.store, page))
        return payment.public_id

    payment_id = await once.run(pay)
    payment = attempts[0] if attempts else await Payment.get(public_id=payment_id)
    gateway = shop.registry.gateways.get(payment.gateway)
    if gateway and gateway.offline and invoice.status is InvoiceStatus.OPEN:
        return Attempt(payment, f"{_site(shop, invoice.store)}{page}?transfer=1")
    return _attempt(payment)


async def save_card(
    shop: Shop,
    caller: Caller,
    customer_id: int,
    store: str,
    means: Means,
    page: str,
    subscription: str | None = None,
) -> Attempt:
    """`page` is the path to come back to."""
    columns = await _columns(shop, caller, customer_id, means)
    currency = shop.catalog.snapshot.store_of_record(store).currencies[0]
    async with in_transaction():
        customer = await lock_customer(customer_id)
        payment = await Payment.create(
            **pending(shop, "pmt"),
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
    return _attempt(await _charge(shop, payment, customer, None, means, store, page))


def _attempt(payment: Payment) -> Attempt:
    return Attempt(
        payment, payment.redirect_url if payment.status is PaymentStatus.PENDING else None
    )


def _site(shop: Shop, store: str) -> str:
    return shop.settings.site_url(shop.catalog.snapshot.store_of_record(store).hosts)


async def _columns(shop: Shop, caller: Caller, customer_id: int, means: Means) -> dict[str, Any]:
    if means.gateway not in shop.registry.gateways:
        known = ", ".join(shop.registry.gateways)
        message = f"There is no gateway {quoted(means.gateway)}. Use one of: {known}."
        raise Refused.because("UNKNOWN_GATEWAY", message, "gateway")
    if problems := text_problems(means.token or "", "token", "The token", limit=2000):
        raise Refused(*problems)
    if means.return_url and not _may_return_to(shop, means.return_url):
        message = "This must be an address at one of TILLHOUSE_CORS_ORIGINS."
        raise Refused.because("INVALID_RETURN_URL", message, "returnUrl")
    await Throttle.of(shop, "card", caller).count()
    if means.method is None:
        return {"gateway": means.gateway, "token": (means.token or "").strip() or None}
    method = await own_method(caller, means.method, customer_id)
    return {"gateway": method.gateway, "token": method.token, "stored": True}


def _may_return_to(shop: Shop, url: str) -> bool:
    origins = (*shop.settings.cors_origins, shop.settings.site_url())
    return (
        url.isprintable()
        and len(url) <= 2000
        and any(f"{url}/".startswith(f"{origin}/") for origin in origins)
    )


def _amount_due(invoice: Invoice, now: datetime) -> int:
    if invoice.lapse_at and invoice.lapse_at <= now:
        message = f"This {'order' if invoice.for_order else 'change'} was not paid in time."
        raise Refused.because("INVOICE_VOID", message, "invoice")
    if invoice.status is InvoiceStatus.VOID:
        raise Refused.because("INVOICE_VOID", "This invoice is void.", "invoice")
    if invoice.status is InvoiceStatus.OPEN:
        return invoice.owed
    if invoice.paid or not invoice.is_recurring:
        raise Refused.because("ALREADY_PAID", "This invoice is already paid.", "invoice")
    return 0


async def _still_waiting(shop: Shop, waiting: Payment, means: Means) -> bool:
    """True to send the customer back to the page they left; False once that payment is over."""
    if waiting.redirect_url:
        same_way = means.gateway == waiting.gateway and not means.token and not means.method
        waiting = await settle(shop, waiting, give_up=not same_way)
        if waiting.status is not PaymentStatus.PENDING:
            return False
        if same_way:
            return True
    message = "A payment of this invoice is under way. Wait for its outcome before trying again."
    raise Refused.because("PAYMENT_PENDING", message, "invoice")


async def _charge(
    shop: Shop,
    payment: Payment,
    customer: Customer,
    invoice: Invoice | None,
    means: Means,
    store: str,
    page: str,
) -> Payment:
    latest = "customer_id = $1 AND gateway = $2 AND guest_id IS NULL ORDER BY id DESC LIMIT 1"
    other = await select_one(PaymentMethod, latest, customer.id, payment.gateway)
    back = (
        means.return_url
        or f"{_site(shop, store)}/payments/{payment.public_id}/return?{urlencode({'next': page})}"
    )
    return await charge(
        shop,
        payment,
        charge_request(payment, customer, invoice, back, other.token if other else None),
    )
