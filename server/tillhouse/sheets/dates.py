"""Dates in a sheet, whose order of day and month is not known in advance."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, tzinfo

from dateutil import parser

from tillhouse.sheets.reader import CellError, Row, SheetOptions

_YEAR_LAST = re.compile(r"([0-9]{1,2})([./-])([0-9]{1,2})\2([0-9]{4})\b.*")
_YEAR_FIRST = re.compile(r"[0-9]{4}[./-]?[0-9]{1,2}[./-]?[0-9]{1,2}.*")


class DateReader:
    """Reads a sheet's dates. 01/02/2027 needs an option, or other rows, to show the order."""

    def __init__(self, rows: Iterable[Row], columns: Sequence[str], options: SheetOptions) -> None:
        found = (_YEAR_LAST.fullmatch(row.text(column)) for row in rows for column in columns)
        shown = {order for parts in found if parts and (order := _evident_order(parts))}
        self._order = options.date_order or (shown.pop() if len(shown) == 1 else None)

    def instant(self, row: Row, column: str, zone: tzinfo) -> datetime | None:
        """Reads a cell as a time.

        Without a time it is midnight, and without an offset it is in `zone`.
        """
        cell = row.cells.get(column)
        if cell is None:
            return None
        read = cell if isinstance(cell, date) else self._parse(str(cell), column)
        if not 1900 <= read.year <= 5000:
            raise CellError(column, f"the year {read.year} is out of range")
        when = read if isinstance(read, datetime) else datetime.combine(read, time())
        return (
            (when if when.tzinfo else when.replace(tzinfo=zone))
            .astimezone(UTC)
            .replace(microsecond=0)
        )

    def _parse(self, text: str, column: str) -> datetime:
        order = None
        if parts := _YEAR_LAST.fullmatch(text):
            order = _evident_order(parts) or self._order
            if order is None and int(parts[1]) != int(parts[3]):
                raise CellError(
                    column,
                    f"{text!r} is ambiguous. Name the order, with --dates dmy or --dates mdy",
                )
        if parts or _YEAR_FIRST.fullmatch(text) or re.search("[A-Za-z]{3}.*[0-9]{4}", text):
            with suppress(ValueError, OverflowError):
                # Read against two different defaults, to see that nothing was left to them.
                one, other = (
                    parser.parse(
                        text, default=datetime.combine(default, time()), dayfirst=order == "dmy"
                    )
                    for default in (date(2000, 1, 1), date(2004, 3, 3))
                )
                if one == other:
                    return one
        raise CellError(column, f"{text[:40]!r} is not a date; write it like 2027-03-31")


def _evident_order(parts: re.Match[str]) -> str | None:
    if int(parts[3]) > 12:
        return "mdy"
    return "dmy" if int(parts[1]) > 12 or parts[2] == "." else None
