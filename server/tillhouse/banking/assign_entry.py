"""Booking a bank entry on invoices, and assigning or ignoring an unmatched one by hand."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time

from tillhouse.banking.match_entry import Shares
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.db.sql import next_number
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.orders.reinstate_order import expired_order_of, reinstate_order
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.payments.record_transfer import TransferUndone, book_transfer
from tillhouse.shop import Shop


async def lock_bank_entries() -> None:
    """Takes the lock that serialises work on bank entries. Take it before any customer's lock."""
    await next_number("bank_entries")


async def lock_invoices(invoices: Sequence[Invoice]) -> dict[int, Invoice]:
    """Locks these invoices' customers, always in one order, and reads the invoices again by id."""
    ordered = sorted(invoices, key=lambda invoice: invoice.customer_id)
    return {each.id: (await lock_owner(Invoice, each.id))[1] for each in ordered}


def start_of_booking_day(shop: Shop, day: date) -> datetime:
    """When a bank's day begins, which is taken to be in the first store's time zone."""
    return datetime.combine(day, time(), shop.catalog.snapshot.store_at(None).zone).astimezone(UTC)


def describe_shares(shares: Shares) -> str:
    """Says which invoices get how much."""
    return ", ".join(f"{invoice.price(amount)} to {invoice.number}" for invoice, amount in shares)


async def book_entry(shop: Shop, caller: Caller, entry: BankEntry, shares: Shares) -> None:
    """Records each share as a transfer, on the day that the bank booked it."""
    for invoice, amount in shares:
        # Paying one invoice may have changed the next, as when a plan change takes effect.
        customer, invoice = await lock_owner(Invoice, invoice.id)
        await book_transfer(
            shop, caller, customer, invoice, amount, entry.text[:200], entry.booked_on, entry.id
        )
    entry.status, entry.note, entry.due_at = BankEntryStatus.BOOKED, describe_shares(shares), None
    await entry.save(update_fields=["status", "note", "due_at"])


async def assign_entry(
    shop: Shop, caller: Caller, entry_id: str, invoices: Sequence[str], *, reinstate: bool = False
) -> BankEntry:
    """Books an entry on invoices, named by id or number. Each gets what it is owed, in order.

    The last gets the rest. With `reinstate`, an expired order among them is reinstated.
    """
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        entry = await _lock_unbooked(entry_id)
        if entry.due_at and entry.due_at > shop.clock.now():
            raise Refused.because("INVALID_TIME", entry.note, "entry")
        payments = await Payment.filter(bank_entry_id=entry.id, status=PaymentStatus.SUCCEEDED)
        left = entry.amount - sum(each.amount for each in payments)
        if left <= 0:
            raise Refused.because("INVALID_AMOUNT", "This is not money coming in.", "entry")
        found = [await _find_invoice(each, entry.currency) for each in invoices]
        if not found:
            raise Refused.because("REQUIRED", "Name an invoice.", "invoices")
        locked, shares = await lock_invoices(found), Shares()
        for invoice in (locked[key] for key in dict.fromkeys(each.id for each in found)):
            if reinstate and await expired_order_of(invoice):
                invoice = await reinstate_order(shop, caller, invoice)
            shares.append((invoice, min(left, invoice.owed)))
            left -= shares[-1][1]
        shares[-1] = (shares[-1][0], shares[-1][1] + left)
        await book_entry(shop, caller, entry, [each for each in shares if each[1]])
    return entry


async def ignore_entry(shop: Shop, caller: Caller, entry_id: str) -> BankEntry:
    """Removes an entry from the list that needs attention. It can still be assigned later."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        entry = await _lock_unbooked(entry_id)
        before, entry.status = {"status": entry.status}, BankEntryStatus.IGNORED
        entry.due_at = None
        await entry.save(update_fields=["status", "due_at"])
        after = {"status": entry.status}
        await record_change(shop.clock, caller, "bank_entry.ignore", entry_id, before, after)
    return entry


async def reopen_entry(shop: Shop, event: TransferUndone) -> None:
    """Marks a bank entry as unmatched again when a payment booked from it is undone."""
    if event.payment.bank_entry_id:
        await BankEntry.filter(id=event.payment.bank_entry_id).update(
            status=BankEntryStatus.WAITING, note=f"Its payment of {event.payment.price} was undone."
        )


async def _lock_unbooked(entry_id: str) -> BankEntry:
    await lock_bank_entries()
    entry = await BankEntry.get_or_none(public_id=entry_id) if is_id(entry_id) else None
    if entry is None:
        raise Refused.because("UNKNOWN_BANK_ENTRY", "There is no such entry.", "entry")
    if entry.status is BankEntryStatus.BOOKED:
        raise Refused.because("ALREADY_BOOKED", f"It is booked already: {entry.note}.", "entry")
    return entry


async def _find_invoice(name: str, currency: str) -> Invoice:
    name, found = name.strip(), list[Invoice]()
    if name.isprintable() and len(name) <= 230:
        by_number = Invoice.filter(number__in=[name, name.upper()])
        found = await (Invoice.filter(public_id=name) if is_id(name) else by_number)
    if len(found) != 1:
        message = f"There is {'more than one' if found else 'no'} invoice {quoted(name)}."
        raise Refused.because("UNKNOWN_INVOICE", message, "invoices")
    if found[0].currency != currency:
        message = f"{found[0].number} is in {found[0].currency}. Record what it got on its page."
        raise Refused.because("CURRENCY_MISMATCH", message, "invoices")
    return found[0]
