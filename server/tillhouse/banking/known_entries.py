"""Detecting duplicate bank entries, which an earlier, overlapping statement has imported."""

import re
from collections import defaultdict
from datetime import date
from functools import lru_cache

from tillhouse.banking.invoice_numbers import NumberFinder
from tillhouse.banking.models import BankEntry
from tillhouse.banking.statement import StatementEntry
from tillhouse.db.paging import in_batches
from tillhouse.money import Price

_NEARBY = 4


class KnownEntries:
    """Pairs a file's entries with stored ones. Each stored entry matches at most one.

    So of two equal payments on one day, the second is new unless both have been seen.
    """

    def __init__(self, finder: NumberFinder, entries: list[StatementEntry]) -> None:
        self._finder, self._last_id = finder, 0
        self._texts_here: dict[tuple[date, Price], set[str]] = {}
        for each in entries:
            self._texts_here.setdefault((each.booked_on, each.amount), set()).add(each.text)
        self._wanted = {(d, amount) for day, amount in self._texts_here for d in _days_around(day)}
        self._named_here: dict[tuple[date, Price], set[frozenset[int]]] = {}
        self._named: dict[str, frozenset[int]] = {}
        # Many customers pay one price on one day, so each entry is filed under all that could make
        # it the same as another.
        self._unpaired = defaultdict[tuple[date, Price, object], dict[int, BankEntry]](dict)

    def pass_over(self, stored: BankEntry) -> None:
        """Excludes from matching an entry that this import has just stored."""
        self._last_id = stored.id

    async def has_seen(self, entry: StatementEntry) -> bool:
        """Whether an entry is one that was imported before, in this format or another."""
        await self._load_new()
        if stored := await self._find(entry, entry.booked_on) or self._read_in_part(entry):
            for key in await self._keys_of(stored):
                del self._unpaired[stored.booked_on, stored.price, key][stored.id]
        return stored is not None

    async def nearby_day_of(self, entry: StatementEntry) -> date | None:
        """Finds the date of a likely duplicate, which another file dates or describes otherwise."""
        named = await self._invoices_named(entry.text)
        for day in _days_around(entry.booked_on):
            alike = self._unpaired.get((day, entry.amount, named), {}).values() if named else ()
            is_likely = any(not _references_differ(entry, each) for each in alike)
            if (is_likely or await self._find(entry, day)) and (
                day == entry.booked_on or named not in await self._named_on(day, entry.amount)
            ):
                return day
        return None

    async def _named_on(self, day: date, amount: Price) -> set[frozenset[int]]:
        """The invoices that each of this file's entries of a day and amount names."""
        if (day, amount) not in self._named_here:
            texts = self._texts_here.get((day, amount), ())
            self._named_here[day, amount] = {await self._invoices_named(each) for each in texts}
        return self._named_here[day, amount]

    async def _load_new(self) -> None:
        """Loads stored entries: all at first, and later those that a concurrent import added."""
        async for batch in in_batches(BankEntry.filter(id__gt=self._last_id)):
            for stored in (e for e in batch if (e.booked_on, e.price) in self._wanted):
                for key in await self._keys_of(stored):
                    self._unpaired[stored.booked_on, stored.price, key][stored.id] = stored
            self._last_id = batch[-1].id

    async def _keys_of(self, entry: StatementEntry | BankEntry) -> list[object]:
        """Lists an entry's match keys, strictest first, so that exact matches win."""
        reference, named = entry.bank_reference, await self._invoices_named(entry.text)
        return [(reference, entry.text), (reference, named), entry.text, named]

    async def _find(self, entry: StatementEntry, day: date) -> BankEntry | None:
        for key in await self._keys_of(entry):
            for stored in self._unpaired.get((day, entry.amount, key), {}).values():
                if await self._is_same(entry, stored):
                    return stored
        return None

    def _read_in_part(self, entry: StatementEntry) -> BankEntry | None:
        """Finds the entry as it was stored with less of its text, as release 0.2 read it."""
        day, amount = entry.booked_on, entry.amount
        for bar in re.finditer(r"^| \| ", entry.text):
            for stored in self._unpaired.get((day, amount, entry.text[: bar.start()]), {}).values():
                is_anothers = stored.text in self._texts_here[day, amount]
                if (
                    not is_anothers
                    and stored.payer in ("", entry.payer)
                    and _may_be_same(entry, stored)
                ):
                    return stored
        return None

    async def _invoices_named(self, text: str) -> frozenset[int]:
        if text not in self._named:
            self._named[text] = frozenset(m.invoice.id for m in await self._finder.mentions(text))
        return self._named[text]

    async def _is_same(self, entry: StatementEntry, stored: BankEntry) -> bool:
        if not _may_be_same(entry, stored):
            return False
        if entry.text == stored.text:
            return True
        # Formats word the same transfer differently, and add references of their own.
        named, named_before = [await self._invoices_named(t) for t in (entry.text, stored.text)]
        if named or named_before:
            return named == named_before
        shorter, longer = sorted((_squashed(entry.text), _squashed(stored.text)), key=len)
        return shorter in longer


def _days_around(day: date) -> list[date]:
    first = max(1, day.toordinal() - _NEARBY)
    last = min(date.max.toordinal(), day.toordinal() + _NEARBY)
    return [date.fromordinal(number) for number in range(first, last + 1)]


def _references_differ(entry: StatementEntry, stored: BankEntry) -> bool:
    """Whether the bank has given them two references. The parts of a batch are numbered by us."""
    ours, theirs = entry.bank_reference, stored.bank_reference
    return bool(ours and theirs) and ours != theirs and ("#" in ours) == ("#" in theirs)


def _may_be_same(entry: StatementEntry, stored: BankEntry) -> bool:
    """False if the bank's references differ, or without those, the payers' IBANs."""
    if entry.bank_reference and stored.bank_reference:
        return entry.bank_reference == stored.bank_reference
    accounts = {entry.payer_account, stored.payer_account}
    return len(accounts) == 1 or not all(re.fullmatch(r"[A-Z]{2}[0-9]{2}\w+", a) for a in accounts)


@lru_cache(maxsize=20_000)
def _squashed(text: str) -> str:
    return re.sub("[^a-z0-9]", "", text.lower())
