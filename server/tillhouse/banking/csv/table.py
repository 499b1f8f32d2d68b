"""Finding the table of entries in a bank's file, below whatever titles it has."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice

from tillhouse.banking.csv.headings import detect_meanings, missing_meanings
from tillhouse.core.problems import quoted
from tillhouse.core.text import fold_text
from tillhouse.sheets.currencies import currency_in
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.reader import (
    HEADER_WITHIN,
    CellValue,
    NumberedRows,
    SheetOptions,
    read_tables,
)

Cells = list[CellValue]
_DATE = re.compile(
    r"\d{1,4}([ ./-])(\d\d?|[^\W\d]{3,9})\1\d{2,4}\.?(,?[ T][\d:.+ APMZ-]+)?|20\d{6}(\d{6}\[.*)?"
)
_AMOUNT = re.compile(r"\W{0,4}([A-Z]{3} ?-?(?=\d+[.,]))?\d[\d.,'’\s]*\W{0,3}([^\W\d]{1,3})?")


@dataclass(frozen=True)
class Table:
    """A table of entries. Only its first rows have been read."""

    titles: list[Cells]
    headings: list[str]
    """Empty if it has none."""
    first_rows: list[tuple[int, Cells]]
    further_rows: NumberedRows

    @property
    def width(self) -> int:
        """How many columns it has."""
        return len(self.headings) or max(len(cells) for _, cells in self.first_rows)

    @property
    def layout(self) -> str:
        """A key that a bank's files share: of their headings, or else of what each column holds."""
        kinds = (
            Counter(map(_shape_of, self.samples(index))).most_common(1) or [("amount", 0)]
            for index in range(self.width)
        )
        parts = map(fold_text, self.headings) if self.headings else (k[0][0] for k in kinds)
        return hashlib.sha256("\n".join(parts).encode()).hexdigest()

    def rows(self) -> Iterator[tuple[int, Cells]]:
        """Yields all its rows. Call it once."""
        return chain(self.first_rows, self.further_rows)

    def samples(self, index: int) -> list[CellValue]:
        """A column's first values, without blanks."""
        found = (cells[index : index + 1] for _, cells in self.first_rows)
        return [
            cell for cell in chain.from_iterable(found) if cell not in ("", self.heading(index))
        ]

    def heading(self, index: int) -> str:
        """A column's heading, which may be empty."""
        return self.headings[index] if self.headings else ""

    def name(self, index: int) -> str:
        """What a message calls a column: its heading, or else its number."""
        return quoted(self.heading(index)) if self.heading(index) else str(index + 1)


def find_table(data: bytes, options: SheetOptions) -> Table:
    """Finds the table by headings that are known, or else by its rows of dates and amounts."""
    best, most = None, (0, 0)
    for rows in read_tables(data, options, guess_encoding=True):
        first = [each for each in islice(rows, 2 * HEADER_WITHIN) if any(each[1])]
        for position, (_, cells) in enumerate(first[:HEADER_WITHIN]):
            if _are_known_headings(cells):
                return _table_below(position, first, rows)
        entries = [cells for _, cells in first if _is_entry(cells)]
        if entries and (size := (len(entries), len(entries[-1]))) > most:
            best, most = (first, rows), size
    if best is None:
        raise unreadable(
            "This is not CAMT.053, MT940 or OFX, and no header row or entries were found in it. "
            "A table needs a date, an amount and a reference in each row."
        )
    return _table_by_shape(*best)


def _are_known_headings(cells: Cells) -> bool:
    found = detect_meanings([str(cell) for cell in cells], lambda _: [])
    return not missing_meanings(found)


def _table_below(position: int, first: list[tuple[int, Cells]], rows: NumberedRows) -> Table:
    titles = [cells for _, cells in first[:position]]
    return Table(titles, list(map(str, first[position][1])), first[position + 1 :], rows)


def _table_by_shape(first: list[tuple[int, Cells]], rows: NumberedRows) -> Table:
    """Takes for headings the widest row of mere words above an entry, if it is wide enough."""
    entries = [position for position, (_, cells) in enumerate(first) if _is_entry(cells)]
    words = {
        position: len(cells) - cells.count("")
        for position, (_, cells) in enumerate(first[: entries[-1]])
        if not {"date", "amount"} & set(map(_kind_of, cells))
    }
    last = first[entries[-1]][1]
    if words and max(words.values()) >= max(2, len(last) - last.count("") - 1):
        return _table_below(max(words, key=words.__getitem__), first, rows)
    return Table([cells for _, cells in first[: entries[0]]], [], first[entries[0] :], rows)


def _is_entry(cells: Cells) -> bool:
    return {"date", "amount"} <= set(map(_kind_of, cells))


def _shape_of(cell: CellValue) -> str:
    """A cell's kind, and for a date how it is written, which tells more banks apart."""
    written = re.match(r"(\d{4})?\d*(\D?)", str(cell))
    assert written is not None
    kind = _kind_of(cell)
    return f"date {bool(written[1])} {written[2]}" if kind == "date" else kind


def _kind_of(cell: CellValue) -> str:
    text = str(cell)
    if isinstance(cell, date) or _DATE.fullmatch(text):
        return "date"
    if _AMOUNT.fullmatch(text):
        return "amount"
    if len(text) <= 3 and currency_in(text):
        return "currency"
    return "text" if len(text) > 2 else "mark"
