"""Importing a bank statement: it books clear matches, and leaves the rest to an admin."""

import asyncio
from dataclasses import dataclass
from datetime import datetime

from tillhouse.banking.assign_entry import (
    book_entry,
    describe_shares,
    lock_bank_entries,
    lock_invoices,
    start_of_booking_day,
)
from tillhouse.banking.csv.columns import ColumnMapping, Columns
from tillhouse.banking.imported import BankOutcome, ImportedEntry, ImportedStatement
from tillhouse.banking.invoice_numbers import Mention, NumberFinder
from tillhouse.banking.known_entries import KnownEntries
from tillhouse.banking.layouts import columns_of, remember_mapping
from tillhouse.banking.match_entry import Matcher, Shares, UncertainMatch
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.banking.read_statement import open_statement, read_statement
from tillhouse.banking.statement import StatementEntry
from tillhouse.core.callers import Caller
from tillhouse.core.ids import new_id
from tillhouse.core.roles import Permission
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.sheets.reader import SheetOptions
from tillhouse.shop import Shop

_EARLIER_IMPORT = Caller("bank statement", is_admin=True)


async def open_file(
    data: bytes, options: SheetOptions, mapping: ColumnMapping | None = None
) -> str | Columns:
    """Opens a statement: as its text, or for a CSV or xlsx, as its table's columns."""
    opened = await asyncio.to_thread(open_statement, data, options)
    return opened if isinstance(opened, str) else await columns_of(opened, mapping)


async def import_statement(
    shop: Shop,
    caller: Caller,
    data: bytes,
    options: SheetOptions,
    currency: str | None = None,
    mapping: ColumnMapping | None = None,
    *,
    dry_run: bool = False,
) -> ImportedStatement:
    """Reads a whole file, then books it entry by entry. Importing it again books nothing."""
    caller.check_role(Permission.MOVE_MONEY)
    usual = (currency or "").strip().upper() or shop.catalog.snapshot.only_currency
    opened = await open_file(data, options, mapping)
    entries = await asyncio.to_thread(read_statement, opened, options, usual)
    if isinstance(opened, Columns) and not dry_run:
        await remember_mapping(shop, caller, opened)
    del opened
    finder = await NumberFinder.of_shop()
    known = KnownEntries(finder, [each for each in entries if not each.reason_to_skip])
    run = _ImportRun(shop, caller, finder, known, Matcher(), dry_run)
    return ImportedStatement([ImportedEntry(entry, *await run.take(entry)) for entry in entries])


async def match_on_booking_day(shop: Shop, entry_id: int) -> None:
    """Matches an entry that was imported before its booking day, now that this has come."""
    finder = await NumberFinder.of_shop()
    async with money_transaction(shop):
        await lock_bank_entries()
        stored = await BankEntry.get(id=entry_id)
        if stored.due_at is None or stored.due_at > shop.clock.now():
            return
        entry = StatementEntry(booked_on=stored.booked_on, amount=stored.price, text=stored.text)
        shares, stored.note = await _match(finder, Matcher(), entry)
        stored.due_at = None
        await stored.save(update_fields=["due_at", "note"])
        if shares:
            await book_entry(shop, _EARLIER_IMPORT, stored, shares)


@dataclass(frozen=True)
class _ImportRun:
    shop: Shop
    caller: Caller
    finder: NumberFinder
    known: KnownEntries
    matcher: Matcher
    dry_run: bool

    async def take(self, entry: StatementEntry) -> tuple[BankOutcome, str]:
        if entry.reason_to_skip:
            return BankOutcome.SKIPPED, entry.reason_to_skip
        async with money_transaction(self.shop):
            await lock_bank_entries()
            if await self.known.has_seen(entry):
                return BankOutcome.KNOWN, "It was imported before."
            shares, due_at = Shares(), None
            if day := await self.known.nearby_day_of(entry):
                note = f"It may be the entry of {day}, which another file brought in."
            elif not self._is_still_to_come(entry):
                shares, note = await _match(self.finder, self.matcher, entry)
            elif entry.is_reversal or entry.doubt or entry.imbalance:
                note = f"The bank books it on {entry.booked_on}. Look at it then."
            else:
                note = f"The bank books it on {entry.booked_on}. It is matched on that day."
                due_at = start_of_booking_day(self.shop, entry.booked_on)
            if self.dry_run:
                self.matcher.dry_run_payments.update({each.id: part for each, part in shares})
            else:
                self.known.pass_over(stored := await _store(entry, note, due_at))
                if shares:
                    await book_entry(self.shop, self.caller, stored, shares)
            return BankOutcome.BOOKED if shares else BankOutcome.WAITING, note

    def _is_still_to_come(self, entry: StatementEntry) -> bool:
        starts_at = start_of_booking_day(self.shop, entry.booked_on)
        return entry.has_booking_date and starts_at > self.shop.clock.now()


async def _match(
    finder: NumberFinder, matcher: Matcher, entry: StatementEntry
) -> tuple[Shares, str]:
    """Locks the invoices that an entry names, and returns what each gets, or why none does."""
    mentions = await finder.mentions(entry.text)
    locked = await lock_invoices([each.invoice for each in mentions])
    mentions = [Mention(locked[each.invoice.id], each.certainty) for each in mentions]
    try:
        shares = await matcher.shares(entry, mentions)
    except UncertainMatch as doubt:
        return [], str(doubt)
    return shares, describe_shares(shares)


async def _store(entry: StatementEntry, note: str, due_at: datetime | None) -> BankEntry:
    return await BankEntry.create(
        public_id=new_id("bnk"),
        booked_on=entry.booked_on,
        currency=entry.amount.currency,
        amount=entry.amount.minor,
        payer=entry.payer,
        payer_account=entry.payer_account,
        text=entry.text,
        bank_reference=entry.bank_reference,
        status=BankEntryStatus.WAITING,
        note=note,
        due_at=due_at,
    )
