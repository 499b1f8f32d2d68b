"""Collecting a subscription's invoices: charging the method on file, at once and on retries."""

from dataclasses import dataclass

from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.call_gateway import pending_columns
from tillhouse.payments.charge import (
    charge_request,
    pending_payment,
    send_charge,
)
from tillhouse.payments.follow_payment import was_disputed
from tillhouse.payments.gateway import ChargeRequest
from tillhouse.payments.later_charges import adopt_later_charge
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning import dun
from tillhouse.subscriptions.invoices import mail_invoice
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.payment_methods import method_of
from tillhouse.subscriptions.save import subscriptions_on


@dataclass(frozen=True, slots=True)
class PendingCharge:
    """A charge that is recorded as pending. Send it once its transaction has committed."""

    payment: Payment
    request: ChargeRequest


async def send_charges(shop: Shop, charges: list[PendingCharge]) -> None:
    """Sends pending charges to their gateways. Call it outside any transaction."""
    for each in charges:
        await send_charge(shop, each.payment, each.request)


async def start_collecting(
    shop: Shop, customer: Customer, subscription: Subscription, invoice: Invoice
) -> list[PendingCharge]:
    """Puts credit toward a new invoice, then charges the method on file or mails the invoice.

    Save the subscription first, because the outcome may change it.
    """
    method = await method_of(shop, subscription)
    by_transfer = method is not None and shop.registry.gateways[method.gateway].offline
    await spend_credit(shop, customer, invoice)
    if by_transfer or not invoice.owed or (invoice.awaits_delivery and method is None):
        await mail_invoice(shop, customer, invoice)
        return []
    return await _attempt_payment(shop, customer, invoice, method)


async def collect_later(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Like `start_collecting`, where no gateway can be called: due work makes the charge."""
    await spend_credit(shop, customer, invoice)
    if invoice.owed and invoice.collect_at is None:
        invoice.collect_at = shop.clock.now()
        await invoice.save_amounts()
    else:
        await mail_invoice(shop, customer, invoice)


async def collect_invoice(shop: Shop, invoice_id: int) -> None:
    """Makes the retry, or sends the reminder, that has fallen due."""
    async with money_transaction(shop):
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.collect_at is None or invoice.collect_at > shop.clock.now():
            return
        if shop.catalog.pause or await pending_payment(invoice):
            return
        invoice.collect_at = None
        await invoice.save_amounts()
        await spend_credit(shop, customer, invoice)
        if invoice.status is not InvoiceStatus.OPEN:
            return
        subscriptions = await subscriptions_on(invoice)
        # Whoever has had a charge taken back must not find it on their statement again.
        if not subscriptions or await was_disputed(invoice):
            await dun(shop, customer, invoice, "reminder", "")
            return
        method = await method_of(shop, subscriptions[0])
        charges = await _attempt_payment(shop, customer, invoice, method)
    await send_charges(shop, charges)


async def _attempt_payment(
    shop: Shop, customer: Customer, invoice: Invoice, method: PaymentMethod | None
) -> list[PendingCharge]:
    if method is None:
        await dun(
            shop,
            customer,
            invoice,
            "payment_failed",
            translatable("There is no payment method on file."),
        )
        return []
    if shop.registry.gateways[method.gateway].offline:
        await dun(shop, customer, invoice, "reminder", "")
        return []
    if method.is_blocked:
        await dun(shop, customer, invoice, "payment_failed", "", retrying=False)
        return []
    return await automatic_charge(shop, customer, invoice, method)


async def automatic_charge(
    shop: Shop,
    customer: Customer,
    invoice: Invoice,
    method: PaymentMethod,
    asked_for: str | None = None,
) -> list[PendingCharge]:
    """Records a charge to a method on file. `asked_for` is the subscription of an extra try."""
    if await adopt_later_charge(shop, invoice, method):
        return []
    payment = await Payment.create(
        **pending_columns(shop, "pmt"),
        gateway=method.gateway,
        token=method.token,
        stored=True,
        automatic=True,
        for_subscription=asked_for,
        customer_id=customer.id,
        invoice_id=invoice.id,
        currency=invoice.currency,
        amount=invoice.owed,
    )
    return [PendingCharge(payment, charge_request(payment, customer, invoice))]
