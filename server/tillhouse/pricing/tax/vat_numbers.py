"""Checking buyers' VAT numbers with VIES, and keeping the proof."""

import logging
from dataclasses import replace
from datetime import timedelta

from stdnum.eu import vat
from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import printable
from tillhouse.customers.models import Customer, VatCheck, VatNumberStatus
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.tax.rates import may_be_reverse_charged
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

# The order then gets the same answer as the total that was shown for it.
_ANSWER_HOLDS_FOR = {
    VatNumberStatus.VALID: timedelta(days=1),
    VatNumberStatus.INVALID: timedelta(minutes=30),
    VatNumberStatus.UNAVAILABLE: timedelta(minutes=2),
}
# The first is longer than an unanswered check holds, so any order that used it has been placed.
_RETRY_MINUTES = (3, 10, 30, 120, 360, 900)


async def with_vat_number(
    shop: Shop, caller: Caller, context: PriceContext, typed: str, country: str | None
) -> tuple[PriceContext, VatNumberStatus | None]:
    """Verifies a buyer's VAT number. Returns the new context, and VIES's answer if it was asked.

    It is asked only where the answer changes the tax. Call it outside any transaction.
    """
    buyer, store = context.customer, context.store
    number = _normalize_vat_number(typed)
    if buyer.verified_vat_number == typed or (number and number == buyer.verified_vat_number):
        return context, None
    place = (country or "").strip().upper() or buyer.country
    status = None
    if store.vies and may_be_reverse_charged(store.country, place, number):
        status = await _recent_or_new_status(shop, caller, store, number)
    verified = number if status is VatNumberStatus.VALID else ""
    return replace(context, customer=replace(buyer, verified_vat_number=verified)), status


def note_vat_status(customer: Customer, status: VatNumberStatus) -> None:
    """Sets a customer's VAT verification from VIES's answer, without saving."""
    customer.vat_verified = status is VatNumberStatus.VALID
    customer.vat_unchecked = status is VatNumberStatus.UNAVAILABLE


async def check_customers_vat_number(shop: Shop, caller: Caller, found: Customer) -> VatCheck:
    """Asks VIES about a customer's number now, and verifies it or not as VIES says."""
    caller.check_role(Permission.MOVE_MONEY)
    if not (number := _normalize_vat_number(found.vat_number)):
        raise Refused.because("INVALID_VAT_NUMBER", "They have no EU VAT number.", "customer")
    stores = shop.catalog.snapshot.stores.values()
    check = await _ask(shop, max(stores, key=lambda store: store.vies), number)
    await _record(shop, caller, found, check)
    return check


async def retry_vat_check(shop: Shop, check_id: int) -> None:
    """Asks VIES again about a number, if customers were charged VAT for lack of an answer."""
    if (last := await VatCheck.get_or_none(id=check_id, retry_at__isnull=False)) is None:
        return
    number, unchecked = last.vat_number, Customer.filter(vat_unchecked=True, vat_verified=False)
    waiting = [each for each in await unchecked if _normalize_vat_number(each.vat_number) == number]
    stores = [each for each in shop.catalog.snapshot.stores.values() if each.vies]
    if waiting and stores:
        since = shop.clock.real_now() - timedelta(days=2)
        tries = await VatCheck.filter(
            vat_number=number, status=last.status, checked_at__gt=since
        ).count()
        store = max(stores, key=lambda store: store.vat_number == last.requester)
        check = await _ask(shop, store, number, tries)
        for customer in waiting:
            await _record(shop, Caller("background job"), customer, check)
    await VatCheck.filter(id=check_id).update(retry_at=None)


async def _record(shop: Shop, caller: Caller, found: Customer, check: VatCheck) -> None:
    async with in_transaction():
        customer = await lock_customer(found.id)
        if (
            customer.vat_number == found.vat_number
            and check.status is not VatNumberStatus.UNAVAILABLE
        ):
            before = {"vat_verified": customer.vat_verified}
            # Unless staff asked, they have yet to see that an invoice should be reissued.
            needs_staff = customer.vat_unchecked and not caller.is_admin
            note_vat_status(customer, check.status)
            customer.vat_unchecked = needs_staff and customer.vat_verified
            await customer.save(update_fields=["vat_verified", "vat_unchecked"])
            after = {"vat_verified": customer.vat_verified}
            await record_change(shop.clock, caller, "customer.vies", customer.email, before, after)


async def vat_checks_of(customer: Customer) -> list[VatCheck]:
    """The latest answers about a customer's present number, newest first."""
    number = _normalize_vat_number(customer.vat_number)
    return await VatCheck.filter(vat_number=number).order_by("-id").limit(20) if number else []


def _normalize_vat_number(typed: str) -> str:
    """Formats an EU VAT number for VIES. Returns an empty string if it is not valid."""
    try:
        number = vat.validate(typed[:40]) if typed else ""
    except ValueError:
        return ""
    return f"EL{number[2:]}" if number.startswith("GR") else number


async def _recent_or_new_status(
    shop: Shop, caller: Caller, store: Store, number: str
) -> VatNumberStatus:
    asked = VatCheck.filter(vat_number=number, requester=store.vat_number)
    last = await asked.order_by("-id").first()
    if last and shop.clock.real_now() < last.checked_at + _ANSWER_HOLDS_FOR[last.status]:
        return last.status
    try:
        await shop.limit_on_caller("vat_number", caller).count()
    except Refused:
        # VIES blocks a seller who asks too much, and a limit must not stop an order.
        return VatNumberStatus.UNAVAILABLE
    return (await _ask(shop, store, number)).status


async def _ask(shop: Shop, store: Store, number: str, tries: int = 0) -> VatCheck:
    try:
        proof = await shop.ask_vies(number, _normalize_vat_number(store.vat_number))
        status = VatNumberStatus.INVALID if proof is None else VatNumberStatus.VALID
    except Exception as error:
        log.warning("No answer from VIES: %r", error)
        status, proof = VatNumberStatus.UNAVAILABLE, {"message": str(error) or repr(error)}
    check = VatCheck(
        vat_number=number,
        requester=store.vat_number,
        status=status,
        checked_at=shop.clock.real_now(),
    )
    check.update_from_dict({name: printable(text, 200) for name, text in (proof or {}).items()})
    if status is VatNumberStatus.UNAVAILABLE and tries < len(_RETRY_MINUTES):
        check.retry_at = check.checked_at + timedelta(minutes=_RETRY_MINUTES[tries])
    await check.save()
    if check.retry_at:
        earlier = VatCheck.filter(vat_number=number, retry_at__isnull=False, id__lt=check.id)
        await earlier.update(retry_at=None)
    return check
