"""Finding invoice numbers in a transfer's text, however people type them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice, InvoiceStatus

_DIGITS = 6
_GAP = r"[\W_]{0,3}"
_MOST_NUMBERS = 50
_FURTHER_NUMBER = re.compile(r"\s*(?:[,;+&/]|und|and|et|y)\s*([0-9]{6})\b", re.IGNORECASE)
_YEAR_AND_NUMBER = re.compile(rf"\b([0-9]{{4}}){_GAP}([0-9]{{6}})\b")


class Certainty(IntEnum):
    """How sure it is that a text means an invoice."""

    DOUBTFUL = 0
    LIKELY = 1
    """Part of the number was left out, so the amount must match too."""
    EXACT = 2


@dataclass(frozen=True, slots=True)
class Mention:
    """An invoice that a text names."""

    invoice: Invoice
    certainty: Certainty


_Readings = dict[str, Certainty]
"""The numbers that one place in a text may be, likeliest first."""


class NumberFinder:
    """Finds invoice numbers in a text, by every prefix that an invoice has ever had."""

    def __init__(self, prefixes: list[str]) -> None:
        letters = {prefix: re.findall(r"[^\W_]", prefix) for prefix in prefixes}
        self._prefixes = prefixes
        # A bank may break a line anywhere, even between two digits.
        self._patterns = {
            prefix: re.compile(rf"{_GAP.join(own)}{_GAP}([0-9](?: ?[0-9]){{0,19}})", re.IGNORECASE)
            for prefix, own in sorted(letters.items(), key=lambda pair: -len(pair[1]))
        }

    @classmethod
    async def of_shop(cls) -> "NumberFinder":
        """The finder for the invoices issued so far."""
        rows = await fetch("SELECT DISTINCT RTRIM(number, '0123456789') AS prefix FROM invoice")
        return cls([row["prefix"] for row in rows])

    async def mentions(self, text: str) -> list[Mention]:
        """Finds the invoices that a text names, in order. A reissued one gives its replacement."""
        found: dict[int, Mention] = {}
        for readings in self._places(text)[:_MOST_NUMBERS]:
            for mention in await _meant_by(readings):
                found.setdefault(mention.invoice.id, mention)
        return list(found.values())

    def _places(self, text: str) -> list[_Readings]:
        places: dict[range, _Readings] = {}
        for span, readings in chain(self._with_prefix(text), self._with_year_only(text)):
            # Of RE- and RE-2027-, the longer has been tried first, and keeps its place.
            if not any(span[-1] in taken or span[0] in taken for taken in places):
                places[span] = readings
        return [places[span] for span in sorted(places, key=lambda span: span.start)]

    def _with_prefix(self, text: str) -> Iterator[tuple[range, _Readings]]:
        for prefix, pattern in self._patterns.items():
            for match in pattern.finditer(text):
                # "Software 2027/03" ends in RE, and "2027-02" is as likely a month.
                is_clear = re.search(r"[^\W\d_]", prefix) and not _follows_a_letter(match)
                unpadded = Certainty.LIKELY if is_clear else Certainty.DOUBTFUL
                readings = _running_numbers(match, unpadded)
                yield (
                    range(match.start(), match.start(1) + 1),
                    {prefix + digits: certainty for digits, certainty in readings.items()},
                )
                end = match.end()
                while further := _FURTHER_NUMBER.match(text, end):
                    yield range(*further.span(1)), {prefix + further[1]: Certainty.LIKELY}
                    end = further.end()

    def _with_year_only(self, text: str) -> Iterator[tuple[range, _Readings]]:
        for match in _YEAR_AND_NUMBER.finditer(text):
            prefixes = (each for each in self._prefixes if re.search(rf"{match[1]}\W*$", each))
            yield range(*match.span()), {each + match[2]: Certainty.LIKELY for each in prefixes}


def _follows_a_letter(match: re.Match[str]) -> bool:
    return match.string[: match.start()][-1:].isalpha()


def _running_numbers(match: re.Match[str], unpadded: Certainty) -> _Readings:
    """The running numbers that some digits may start with."""
    groups, joined = match[1].split(), ""
    if len(groups) > 1 and re.match(r"[./,][0-9]", match.string[match.end() :]):
        groups.pop()  # It begins a date or an amount.
    for group in groups:
        if len(joined) < _DIGITS:
            joined += group
    readings = {joined: Certainty.EXACT} if len(joined) >= _DIGITS else {}
    readings.setdefault(f"{int(groups[0]):0{_DIGITS}}", unpadded)
    readings.setdefault(joined[:_DIGITS], unpadded)
    return readings


async def _meant_by(readings: _Readings) -> list[Mention]:
    """The invoice that one place names. Where it may be several, the unpaid ones."""
    found = []
    for number, certainty in readings.items():
        for invoice in await Invoice.filter(number=number):
            while invoice.replaced_by:
                invoice = await Invoice.get(public_id=invoice.replaced_by)
            found.append(Mention(invoice, certainty))
    if len(found) < 2:
        return found
    unpaid = [each for each in found if each.invoice.status is InvoiceStatus.OPEN] or found[:1]
    most = Certainty.LIKELY if len(unpaid) == 1 else Certainty.DOUBTFUL
    return [Mention(each.invoice, min(each.certainty, most)) for each in unpaid]
