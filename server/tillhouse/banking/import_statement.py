"""Importing a bank statement: it books clear matches, and leaves the rest to an admin."""

import asyncio
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from tillhouse.banking.assign_entry import (
    book_entry,
    describe_shares,
    lock_bank_entries,
    lock_invoices,
)
from tillhouse.banking.invoice_numbers import Mention, NumberFinder
from tillhouse.banking.known_entries import KnownEntries
from tillhouse.banking.match_entry import Matcher, Shares, UncertainMatch
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.banking.read_statement import read_statement
from tillhouse.banking.statement import StatementEntry
from tillhouse.core.callers import Caller
from tillhouse.core.ids import new_id
from tillhouse.core.roles import Permission
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.sheets.reader import SheetOptions
from tillhouse.shop import Shop


class BankOutcome(StrEnum):
    """What an import does with an entry."""

    BOOKED = "booked"
    WAITING = "waiting"
    KNOWN = "known"
    SKIPPED = "skipped"


@dataclass(frozen=True, slots=True)
class ImportedEntry:
    """A bank entry, with the outcome of importing it and the reason."""

    entry: StatementEntry
    outcome: BankOutcome
    note: str

    @property
    def day(self) -> date | None:
        """When the bank booked it, if it has."""
        return self.entry.booked_on if self.entry.is_booked else None

    def __str__(self) -> str:
        who = " ".join(filter(None, (self.entry.payer, f"“{self.entry.text[:80]}”")))
        day, amount = str(self.day or ""), str(self.entry.amount)
        return f"{day:10} {amount:>14}  {self.outcome:7}  {who}: {self.note}"


async def import_statement(
    shop: Shop,
    caller: Caller,
    data: bytes,
    options: SheetOptions,
    currency: str | None = None,
    *,
    dry_run: bool = False,
) -> list[ImportedEntry]:
    """Reads a whole file, then books it entry by entry. Importing it again books nothing."""
    caller.check_role(Permission.MOVE_MONEY)
    usual = (currency or "").strip().upper() or shop.catalog.snapshot.only_currency
    entries = await asyncio.to_thread(read_statement, data, options, usual)
    finder = await NumberFinder.of_shop()
    run = _ImportRun(shop, caller, finder, KnownEntries(finder, entries), Matcher(), dry_run)
    return [ImportedEntry(entry, *await run.take(entry)) for entry in entries]


@dataclass(frozen=True)
class _ImportRun:
    shop: Shop
    caller: Caller
    finder: NumberFinder
    known: KnownEntries
    matcher: Matcher
    dry_run: bool

    async def take(self, entry: StatementEntry) -> tuple[BankOutcome, str]:
        if not entry.is_booked:
            return BankOutcome.SKIPPED, "The bank has not booked it yet."
        if not entry.amount.is_positive and not (entry.is_reversal and entry.amount.is_negative):
            return BankOutcome.SKIPPED, "It is not money coming in."
        async with money_transaction(self.shop):
            await lock_bank_entries()
            if await self.known.has_seen(entry):
                return BankOutcome.KNOWN, "It was imported before."
            mentions = await self.finder.mentions(entry.text)
            locked = await lock_invoices([each.invoice for each in mentions])
            mentions = [Mention(locked[each.invoice.id], each.certainty) for each in mentions]
            shares: Shares = []
            try:
                if day := await self.known.nearby_day_of(entry):
                    raise UncertainMatch(
                        f"It may be the entry of {day}, which another file brought in."
                    )
                shares = await self.matcher.shares(entry, mentions)
                outcome, note = BankOutcome.BOOKED, describe_shares(shares)
            except UncertainMatch as doubt:
                outcome, note = BankOutcome.WAITING, str(doubt)
            if self.dry_run:
                self.matcher.dry_run_payments.update(
                    {invoice.id: amount for invoice, amount in shares}
                )
                return outcome, note
            stored = await _store(entry, note)
            self.known.pass_over(stored)
            if shares:
                await book_entry(self.shop, self.caller, stored, shares)
            return outcome, note


async def _store(entry: StatementEntry, note: str) -> BankEntry:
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
    )
