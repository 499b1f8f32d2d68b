"""Finding invoice numbers in a transfer's text, however people type them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice

_DIGITS = 6
_GAP = r"[\W_]{0,3}"
_MOST_NUMBERS = 50


@dataclass(frozen=True, slots=True)
class Mention:
    """An invoice that a text names."""

    invoice: Invoice
    is_exact: bool
    """Every digit was typed, and no more. Otherwise the text may mean something else."""


class NumberFinder:
    """Knows every prefix that an invoice has ever had."""

    def __init__(self, prefixes: list[str]) -> None:
        letters = {prefix: re.findall(r"[^\W_]", prefix) for prefix in prefixes}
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
        """The invoices that a text names, in its order. A replaced one stands for the new."""
        found: dict[int, Mention] = {}
        for readings in self._readings(text)[:_MOST_NUMBERS]:
            for number, is_exact in readings:
                if invoices := await Invoice.filter(number=number):
                    for invoice in invoices:
                        while invoice.replaced_by:
                            invoice = await Invoice.get(public_id=invoice.replaced_by)
                        found.setdefault(invoice.id, Mention(invoice, is_exact))
                    break
        return list(found.values())

    def _readings(self, text: str) -> list[list[tuple[str, bool]]]:
        """For each place that looks like a number, the numbers that it may be, likeliest first."""
        places: dict[range, list[tuple[str, bool]]] = {}
        for prefix, pattern in self._patterns.items():
            for match in pattern.finditer(text):
                # Of RE- and RE-2027-, the longer has been tried first, and keeps its place.
                span = range(match.start(), match.start(1) + 1)
                if not any(span[-1] in taken or span[0] in taken for taken in places):
                    places[span] = [(prefix + each, exact) for each, exact in _positions(match[1])]
        return [places[span] for span in sorted(places, key=lambda span: span.start)]


def _positions(typed: str) -> Iterator[tuple[str, bool]]:
    """The running numbers that some digits may start with, and whether each is exact."""
    first, joined = typed.split()[0], ""
    for group in typed.split():
        if len(joined) < _DIGITS:
            joined += group
    if len(joined) >= _DIGITS:
        yield joined, True
    yield f"{int(first):0{_DIGITS}}", False
    yield joined[:_DIGITS], False
