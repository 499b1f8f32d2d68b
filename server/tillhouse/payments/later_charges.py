"""Charges that were made after the backup that a shop was restored from.

Each is booked on its invoice if the backup has that. The others wait, and replace their payers'
next automatic charges, so that a period which is invoiced again is not charged again.
"""

import asyncio
from datetime import UTC, datetime, timedelta
from typing import Any

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import printable
from tillhouse.customers.ownership import lock_owner
from tillhouse.db import billing_pause
from tillhouse.db.audit import record_change
from tillhouse.db.billing_pause import PAUSE_COUNTER, Pause
from tillhouse.db.models import Counter
from tillhouse.db.revocations import DELETE_MAILED_LINKS
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.call_gateway import pending_columns
from tillhouse.payments.charge import pending_payment
from tillhouse.payments.gateway import ListsCharges, PastCharge, PaymentStatus
from tillhouse.payments.gateways.sandbox import SandboxGateway
from tillhouse.payments.models import LaterCharge, Payment, PaymentMethod
from tillhouse.payments.paused import read_counter
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.shop import Shop

# Allows for clock skew between the shop and the gateway.
_MARGIN = timedelta(hours=1)
_LISTING_SECONDS = 600


async def pause_billing(shop: Shop, caller: Caller) -> None:
    """Pauses billing in a database that has just been restored. Call it before anything bills."""
    caller.check_role(Permission.MANAGE_SHOP)
    await shop.catalog.fresh()
    if not shop.catalog.pause:
        async with in_transaction():
            for statement in (*billing_pause.statements_to_pause(), DELETE_MAILED_LINKS):
                await fetch(statement)
            await record_change(shop.clock, caller, "billing.pause", "billing", None, None)
    await shop.catalog.fresh()


def gateways_to_compare_by_hand(shop: Shop) -> list[str]:
    """The gateways that cannot list their charges. The sandbox's are restored with the shop."""
    return [
        name
        for name, gateway in shop.registry.gateways.items()
        if not (gateway.offline or isinstance(gateway, ListsCharges | SandboxGateway))
    ]


async def _require_restored(shop: Shop, caller: Caller) -> None:
    caller.check_role(Permission.MANAGE_SHOP)
    await shop.catalog.fresh()
    if not shop.catalog.pause.is_restored:
        raise Refused.because("NOT_PAUSED", shop.catalog.pause.advice or "Billing is not paused.")


async def compare_charges(shop: Shop, caller: Caller) -> int:
    """Asks each gateway for the charges that this shop lacks. Returns how many were booked."""
    await _require_restored(shop, caller)
    known = Payment.filter(id__lte=await read_counter(billing_pause.LAST_PAYMENT_COUNTER))
    last = await known.order_by("-id").first()
    since, booked = last.called_at - _MARGIN if last else datetime.fromtimestamp(0, UTC), 0
    for name, gateway in shop.registry.gateways.items():
        if isinstance(gateway, ListsCharges):
            try:
                async with asyncio.timeout(_LISTING_SECONDS):
                    charges = await gateway.charges_since(since)
            except Exception as error:
                message = f"{name} did not list its charges: {printable(repr(error), 300)}"
                raise Refused.because("GATEWAY_UNAVAILABLE", message) from None
            for charge in sorted(charges, key=lambda each: each.at):
                booked += await _store_later_charge(shop, name, charge)
    await Counter.filter(name=PAUSE_COUNTER, value=Pause.RESTORED).update(value=Pause.COMPARED)
    await shop.catalog.fresh()
    return booked


async def _store_later_charge(shop: Shop, gateway: str, charge: PastCharge) -> bool:
    """Stores a charge that the shop lacks. Returns whether it was booked on its own invoice."""
    if not is_id(charge.id) or await Payment.exists(public_id=charge.id):
        return False
    columns = {
        "gateway": gateway,
        "reference": charge.reference,
        "currency": charge.amount.currency,
        "amount": charge.amount.minor,
        "description": printable(charge.description, 200),
        "payer": charge.payer,
        "charged_at": charge.at,
    }
    later, _ = await LaterCharge.get_or_create(columns, public_id=charge.id)
    # Later numbers may have been issued again since, to others.
    in_backup = Invoice.filter(id__lte=await read_counter(billing_pause.LAST_INVOICE_COUNTER))
    number = later.description.removeprefix("Invoice ")
    if (found := await in_backup.filter(number=number, currency=later.currency).first()) is None:
        return False
    async with in_transaction():
        _, invoice = await lock_owner(Invoice, found.id)
        payment = (
            None if await pending_payment(invoice) else await _adopt(shop, later, invoice, None)
        )
    return bool(
        payment and (await reconcile_payment(shop, payment)).status is PaymentStatus.SUCCEEDED
    )


async def _adopt(
    shop: Shop, later: LaterCharge, invoice: Invoice, token: str | None
) -> Payment | None:
    """Turns a later charge into a pending payment, which is reconciled but never sent."""
    if not await LaterCharge.filter(id=later.id).delete():
        return None
    again: dict[str, Any] = {"public_id": later.public_id, "check_at": shop.clock.real_now()}
    return await Payment.create(
        **pending_columns(shop, "pmt") | again,
        gateway=later.gateway,
        reference=later.reference,
        token=token,
        stored=token is not None,
        automatic=token is not None,
        customer_id=invoice.customer_id,
        invoice_id=invoice.id,
        currency=later.currency,
        amount=later.amount,
    )


async def adopt_later_charge(shop: Shop, invoice: Invoice, method: PaymentMethod) -> Payment | None:
    """Pays an invoice with a later charge of this payer's, if there is one. It needs their lock."""
    if not shop.catalog.has_later_charges:
        return None
    alike = LaterCharge.filter(gateway=method.gateway, currency=invoice.currency)
    starts = [method.token[:length] for length in range(1, min(len(method.token), 255) + 1)]
    theirs = await alike.filter(payer__in=starts).order_by("charged_at", "id")
    later = min(theirs, key=lambda each: each.amount != invoice.owed, default=None)
    payment = await _adopt(shop, later, invoice, method.token) if later else None
    if payment and payment.amount < invoice.owed:
        invoice.collect_at = shop.clock.now()
        await invoice.save_amounts()
    return payment


async def resume_billing(shop: Shop, caller: Caller) -> None:
    """Lets a restored shop bill again, once its charges have been compared."""
    await _require_restored(shop, caller)
    if shop.catalog.pause is not Pause.COMPARED:
        raise Refused.because("NOT_COMPARED", "Compare the gateways' later charges first.")
    await compare_charges(shop, caller)
    async with in_transaction():
        await Counter.filter(name=PAUSE_COUNTER).delete()
        after = {"later_charges": await LaterCharge.all().count()}
        await record_change(shop.clock, caller, "billing.resume", "billing", None, after)
    await shop.catalog.fresh()


async def dismiss_later_charge(shop: Shop, caller: Caller, charge_id: str) -> None:
    """Forgets a later charge that has been dealt with by hand, or refunded."""
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        if not (is_id(charge_id) and await LaterCharge.filter(public_id=charge_id).delete()):
            raise Refused.because("UNKNOWN_CHARGE", "There is no such charge waiting.", "id")
        await record_change(shop.clock, caller, "billing.dismiss_charge", charge_id, None, None)
