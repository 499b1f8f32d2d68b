"""A customer paying one invoice or several, or saving a card."""

from collections.abc import Sequence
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
from tillhouse.customers.ownership import lock_customer, lock_owner
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.db.rows import row_where
from tillhouse.invoicing.balances import spend_credit_on_each
from tillhouse.invoicing.contact_links import is_contact_link, require_invoice
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.call_gateway import apply_outcome, pending_columns
from tillhouse.payments.charge import (
    charge_request,
    invoices_covered_by,
    pending_payment,
    send_charge,
)
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.payments.paused import refuse_if_it_may_be_paid
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.payments.saved_methods import note_chosen, require_own_method
from tillhouse.shop import Shop

MOST_INVOICES = 50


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
    call = IdempotentCall(caller.scope, "payInvoice", idempotency_key, [invoice_id, source])
    return await _pay(shop, caller, [invoice_id], source, call, "invoice")


async def pay_invoices(
    shop: Shop,
    caller: Caller,
    invoice_ids: Sequence[str],
    source: PaymentSource,
    idempotency_key: str | None = None,
) -> PaymentAttempt:
    """Pays several invoices of one customer, store and currency with one charge or transfer."""
    ids = sorted(set(invoice_ids))
    call = IdempotentCall(caller.scope, "payInvoices", idempotency_key, [ids, source])
    return await _pay(shop, caller, ids, source, call, "invoices")


async def invoices_to_pay(
    shop: Shop, caller: Caller, ids: Sequence[str], field: str
) -> list[Invoice]:
    """Finds invoices that one payment can cover, oldest first, or refuses."""
    if not 0 < len(ids) <= MOST_INVOICES:
        message = translate("Choose from 1 to %(most)s invoices.", most=MOST_INVOICES)
        raise Refused.because("TOO_MANY_ITEMS" if ids else "NO_ITEMS", message, field)
    found = {await require_invoice(shop, caller, each, field) for each in ids}
    if len({(each.customer_id, each.guest_id, each.store, each.currency) for each in found}) > 1:
        message = translate("Invoices are paid together only in one currency and one store.")
        raise Refused.because("MIXED_INVOICES", message, field)
    return sorted(found, key=lambda each: each.id)


async def _pay(
    shop: Shop,
    caller: Caller,
    ids: list[str],
    source: PaymentSource,
    call: IdempotentCall,
    field: str,
) -> PaymentAttempt:
    caller.check_role(Permission.MOVE_MONEY)
    invoices = await invoices_to_pay(shop, caller, ids, field)
    oldest, page = invoices[0], payment_page(ids)
    await refuse_if_it_may_be_paid(shop, oldest)
    attempts: list[Payment] = []

    async def pay() -> str:
        columns = await source_columns(shop, caller, oldest.customer_id, source)
        columns["by_billing_contact"] = any(map(is_contact_link, ids))
        while True:
            async with money_transaction(shop):
                customer, first = await lock_owner(Invoice, oldest.id)
                current = [first, *await _reload(invoices[1:], customer)]
                waiting = [found for each in current if (found := await pending_payment(each))]
                if not waiting:
                    for each in current:
                        _check_payable(each, shop.clock.now(), field, is_alone=len(ids) == 1)
                    payment, last = await _record_attempt(shop, caller, customer, current, columns)
                    await call.claim(payment.public_id)
                    break
            if await _may_resume_page(shop, waiting[0], columns, current, field):
                return waiting[0].public_id
        if payment.status is PaymentStatus.PENDING:
            payment = await start_charge(shop, payment, customer, last, source, last.store, page)
        attempts.append(payment)
        return payment.public_id

    payment_id = await call.run(pay)
    payment = attempts[0] if attempts else await Payment.get(public_id=payment_id)
    gateway = shop.registry.gateways.get(payment.gateway)
    named = Invoice.filter(id__in=[each.id for each in invoices])
    if gateway and gateway.offline and await named.filter(status="open").exists():
        return PaymentAttempt(payment, f"{_site_url(shop, oldest.store)}{page}?transfer=1")
    return as_attempt(payment)


def payment_page(invoice_ids: Sequence[str]) -> str:
    """The path of the page that pays these invoices."""
    return f"/pay/{','.join(invoice_ids)}" if invoice_ids[1:] else f"/invoices/{invoice_ids[0]}"


async def _reload(invoices: list[Invoice], customer: Customer) -> list[Invoice]:
    """Reads invoices again under their customer's lock, without any that have been disowned."""
    if not invoices:
        return []
    ids = [each.id for each in invoices]
    return await Invoice.filter(id__in=ids, customer_id=customer.id).order_by("id")


async def _record_attempt(
    shop: Shop, caller: Caller, customer: Customer, invoices: list[Invoice], columns: dict[str, Any]
) -> tuple[Payment, Invoice]:
    """Spends credit, and records a pending payment of the rest with the invoice that it names."""
    was_open = invoices[-1].status is InvoiceStatus.OPEN
    await spend_credit_on_each(shop, customer, invoices)
    covered = [each for each in invoices if each.owed] or invoices[-1:]
    amount, last = sum(each.owed for each in covered), covered[-1]
    payment = await Payment.create(
        **pending_columns(shop, "pmt"),
        **columns,
        customer_id=customer.id,
        invoice_id=last.id,
        other_invoice_ids=[each.id for each in covered[:-1]] or None,
        currency=last.currency,
        amount=0 if shop.registry.gateways[columns["gateway"]].offline else amount,
    )
    if covered[1:]:
        await Invoice.filter(id__in=[each.id for each in covered]).update(
            joint_payment_id=payment.id
        )
    if not amount and (payment.by_billing_contact or (was_open and not last.is_recurring)):
        # Credit has paid it all, and no renewal needs this card.
        apply_outcome(shop, payment, Outcome(PaymentStatus.SUCCEEDED))
        await payment.save()
    after = {"gateway": payment.gateway, "amount": str(payment.price)}
    for each in covered:
        await record_change(shop.clock, caller, "invoice.pay", each.number, None, after)
    return payment, last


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
    columns = await source_columns(shop, caller, customer_id, source)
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
    return as_attempt(await start_charge(shop, payment, customer, None, source, store, page))


def as_attempt(payment: Payment) -> PaymentAttempt:
    """A payment with its gateway's page, while that is still to be visited."""
    return PaymentAttempt(
        payment, payment.redirect_url if payment.status is PaymentStatus.PENDING else None
    )


def _site_url(shop: Shop, store: str) -> str:
    return shop.settings.site_url(shop.catalog.snapshot.store_of_record(store).hosts)


async def source_columns(
    shop: Shop, caller: Caller, customer_id: int, source: PaymentSource
) -> dict[str, Any]:
    """Checks how someone wants to pay, and gives a payment's columns for it."""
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


def _check_payable(invoice: Invoice, now: datetime, field: str, *, is_alone: bool) -> None:
    if invoice.lapse_at and invoice.lapse_at <= now:
        message = translate("This change was not paid in time.")
        if invoice.for_order:
            message = translate("This order was not paid in time.")
        raise Refused.because("INVOICE_VOID", message, field)
    if invoice.status is InvoiceStatus.VOID:
        raise Refused.because("INVOICE_VOID", translate("This invoice is void."), field)
    only_saves_card = is_alone and invoice.is_recurring and not invoice.paid
    if invoice.status is InvoiceStatus.PAID and not only_saves_card:
        raise Refused.because("ALREADY_PAID", translate("This invoice is already paid."), field)


async def _may_resume_page(
    shop: Shop, waiting: Payment, columns: dict[str, Any], invoices: list[Invoice], field: str
) -> bool:
    """Whether to send the customer back to a pending payment's page. False if it has ended."""
    if waiting.redirect_url:
        # A page may show its visitor's saved cards, so nobody takes over another's.
        same_way = not columns["token"] and all(
            getattr(waiting, name) == columns[name] for name in ("gateway", "by_billing_contact")
        )
        covered = await invoices_covered_by(waiting, await Invoice.get(id=waiting.invoice_id))
        is_same = same_way and covered == invoices
        waiting = await reconcile_payment(shop, waiting, give_up=not is_same)
        if waiting.status is not PaymentStatus.PENDING:
            return False
        if is_same:
            return True
    message = translate(
        "A payment of this invoice is under way. Wait for its outcome before trying again."
    )
    raise Refused.because("PAYMENT_PENDING", message, field)


async def start_charge(
    shop: Shop,
    payment: Payment,
    customer: Customer,
    invoice: Invoice | None,
    source: PaymentSource,
    store: str,
    page: str,
) -> Payment:
    """Sends a pending payment to its gateway. `page` is the path to come back to."""
    newest = "customer_id = $1 AND gateway = $2 AND guest_id IS NULL ORDER BY id DESC"
    other = None
    if not payment.by_billing_contact:
        other = await row_where(PaymentMethod, newest, customer.id, payment.gateway)
    own_page = f"/payments/{payment.public_id}/return?{urlencode({'next': page})}"
    back = source.return_url or _site_url(shop, store) + own_page
    return await send_charge(
        shop,
        payment,
        charge_request(payment, customer, invoice, back, other.token if other else None),
    )
