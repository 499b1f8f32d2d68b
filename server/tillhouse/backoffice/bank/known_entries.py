"""Recognising an entry that an earlier, overlapping file has brought in."""

import re
from datetime import date

from tillhouse.backoffice.bank.invoice_numbers import NumberFinder
from tillhouse.backoffice.bank.statement import StatementEntry
from tillhouse.backoffice.models import BankEntry

_NEARBY = 4


class KnownEntries:
    """Pairs one file's entries with stored ones. Each stored entry stands for one at most.

    So of two equal payments on one day, the second is new unless both have been seen.
    """

    def __init__(self, finder: NumberFinder, entries: list[StatementEntry]) -> None:
        self._finder, self._paired = finder, set[int]()
        self._in_this_file = {(each.booked_on, each.amount.minor) for each in entries}

    def pair(self, stored: BankEntry) -> None:
        """Notes that a stored entry stands for one of this file's."""
        self._paired.add(stored.id)

    async def has_seen(self, entry: StatementEntry) -> bool:
        """Whether an entry is one that was imported before, in this format or another."""
        alike = await BankEntry.filter(
            booked_on=entry.booked_on, currency=entry.amount.currency, amount=entry.amount.minor
        ).order_by("id")
        unpaired = [each for each in alike if each.id not in self._paired]
        # The closest first, so that a loose match never takes another entry's exact one.
        unpaired.sort(
            key=lambda each: (each.bank_reference != entry.bank_reference, each.text != entry.text)
        )
        for stored in unpaired:
            if await self._is_same(entry, stored):
                self.pair(stored)
                return True
        return False

    async def nearby_day_of(self, entry: StatementEntry) -> date | None:
        """The day of a like entry from another file, which may give the value date for the same."""
        day, last = entry.booked_on.toordinal(), date.max.toordinal()
        days = [
            date.fromordinal(n) for n in range(max(1, day - _NEARBY), min(last, day + _NEARBY) + 1)
        ]
        for stored in await BankEntry.filter(
            booked_on__in=[d for d in days if (d, entry.amount.minor) not in self._in_this_file],
            currency=entry.amount.currency,
            amount=entry.amount.minor,
        ):
            if await self._is_same(entry, stored):
                return stored.booked_on
        return None

    async def _is_same(self, entry: StatementEntry, stored: BankEntry) -> bool:
        if entry.bank_reference and stored.bank_reference:
            if entry.bank_reference != stored.bank_reference:
                return False
        elif _are_different_ibans(entry.payer_account, stored.payer_account):
            return False
        if entry.text == stored.text:
            return True
        # Formats word the same transfer differently, and add references of their own.
        named, named_before = [
            {each.invoice.id for each in await self._finder.mentions(text)}
            for text in (entry.text, stored.text)
        ]
        if named or named_before:
            return named == named_before
        shorter, longer = sorted((_squashed(entry.text), _squashed(stored.text)), key=len)
        return shorter in longer


def _are_different_ibans(one: str, other: str) -> bool:
    return one != other and all(re.fullmatch(r"[A-Z]{2}[0-9]{2}\w+", each) for each in (one, other))


def _squashed(text: str) -> str:
    return re.sub("[^a-z0-9]", "", text.lower())
