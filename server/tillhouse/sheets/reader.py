"""Reading a table from CSV or xlsx, detecting its encoding, delimiter and header row."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from itertools import islice
from typing import Literal, NamedTuple

from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.text import decode_file
from tillhouse.sheets.currencies import currencies_in_titles
from tillhouse.sheets.file_limits import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    check_limit,
    unreadable,
)
from tillhouse.sheets.workbook import read_worksheets

CellValue = str | Decimal | date
"""Text is trimmed, and empty for a blank. Only xlsx has typed numbers and dates."""
Progress = Callable[[int, int], None]
NumberedRows = Iterator[tuple[int, list[CellValue]]]
STRAY_VALUE = "has a value under no column; put quotes around a value with a comma"

_DELIMITERS = ",;\t|"
_REMARKS = re.compile("(note|remark|comment|description|name|product name)s?")
HEADER_WITHIN = 50
_MAX_PROBLEMS = 20
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_INVISIBLE = " \t\n\u00a0\u200b\u202f\ufeff"


def half_width(text: str) -> str:
    """Turns full-width digits, letters and signs, as typed on East Asian keyboards, into ASCII."""
    # Not NFKC, which would also turn 10² into 102.
    return text if text.isascii() else text.translate(_FULL_WIDTH)


@dataclass(frozen=True)
class SheetOptions:
    """The import options: decimal separator, encoding and date order. None means detect."""

    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    date_order: Literal["dmy", "mdy"] | None = None

    @classmethod
    def named(cls, decimal: str, dates: str = "", encoding: str | None = None) -> "SheetOptions":
        """Builds the options from the values of command flags or form fields."""
        return cls(
            "." if decimal == "point" else "," if decimal == "comma" else None,
            encoding,
            "dmy" if dates == "dmy" else "mdy" if dates == "mdy" else None,
        )


class Row(NamedTuple):
    """One row of a sheet: its number, and the cells that are not blank."""

    number: int
    cells: dict[str, CellValue]

    def text(self, column: str) -> str:
        """A cell as text. Empty if it is blank."""
        return str(self.cells.get(column, ""))


class RowErrors:
    """Collects what is wrong with a sheet, so that one run reports many rows."""

    def __init__(self) -> None:
        self._problems: list[Problem] = []
        self._count = 0

    def add(self, row: int, column: str, message: str) -> None:
        """Notes what is wrong with a row or a cell."""
        self._count += 1
        if self._count <= _MAX_PROBLEMS:
            place = f"row {row}, column {column}" if column else f"row {row}"
            self._problems.append(Problem("INVALID_ROW", message, place))

    @contextmanager
    def catching(self, row: Row) -> Iterator[None]:
        """Records a `CellError` that is raised while reading a row, and skips the rest of it."""
        try:
            yield
        except CellError as error:
            self.add(row.number, error.column, str(error))

    def raise_any(self) -> None:
        """Refuses the sheet if anything was noted."""
        if self._count > _MAX_PROBLEMS:
            more = f"There are {self._count - _MAX_PROBLEMS:,} more problems."
            raise Refused(*self._problems, Problem("INVALID_ROW", more))
        if self._problems:
            raise Refused(*self._problems)


class CellError(ValueError):
    """A cell cannot be read."""

    def __init__(self, column: str, message: str) -> None:
        super().__init__(message)
        self.column = column


@dataclass(frozen=True)
class Sheet:
    """A spreadsheet's known columns, and its rows."""

    columns: list[str]
    rows: list[Row]


def read_tables(
    data: bytes, options: SheetOptions, *, guess_encoding: bool
) -> Iterator[NumberedRows]:
    """Yields the rows of each worksheet of a workbook, or of a text under each delimiter."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise unreadable("This is an old .xls file, or has a password. Save it as .xlsx or CSV.")
    tables: Iterator[Iterator[list[CellValue]]]
    if data.startswith(b"PK\x03\x04"):
        tables = map(_typed_rows, read_worksheets(data))
    else:
        tables = _read_delimited(decode_file(data, options.encoding, guess=guess_encoding))
    return (enumerate(_within_limits(table), 1) for table in tables)


def check_quotes(number: int, cells: list[CellValue], width: int) -> None:
    """Refuses a row in which a quote that was never closed has swallowed the rows below it."""
    for cell in (each for each in cells if isinstance(each, str) and "\n" in each):
        for line in cell.split("\n")[1:]:
            is_as_wide = max(map(line.count, _DELIMITERS)) >= max(2, width - 1)
            if is_as_wide and re.search("[0-9]", line):
                raise unreadable("has a quote that is not closed", f"row {number}")


def _within_limits(table: Iterator[list[CellValue]]) -> Iterator[list[CellValue]]:
    rows = cells = 0
    for row in table:
        filled = len(row) - row.count("")
        rows, cells = rows + bool(filled), cells + filled
        check_limit(rows, MOST_ROWS, "rows")
        check_limit(cells, MOST_CELLS, "filled cells")
        yield row


def read_sheet(
    data: bytes,
    columns: Sequence[str],
    required: Sequence[str],
    options: SheetOptions,
    *,
    guess_encoding: bool,
) -> Sheet:
    """Reads a CSV or xlsx file. Skips titles above the header, and empty rows."""
    nearest, headings = set[str](), list[str]()
    for rows in read_tables(data, options, guess_encoding=guess_encoding):
        titles: list[CellValue] = []
        for _, header in islice(rows, HEADER_WITHIN):
            names = [_column_name(cell, columns) for cell in header]
            if len(fitting := set(required) & set(names)) > len(nearest):
                nearest, headings = fitting, [str(cell) for cell in header if cell != ""]
            if nearest == set(required):
                _check_header(names, columns)
                sheet = Sheet([n for n in names if n in columns], _read_rows(rows, names, columns))
                _add_currency_of_titles(titles, sheet)
                return sheet
            titles += header
    missing = ", ".join(name for name in required if name not in nearest)
    found = f" The nearest has {', '.join(map(quoted, headings[:20]))}." if headings else ""
    raise unreadable(f"No header row was found with these columns: {missing}.{found}")


def _add_currency_of_titles(titles: list[CellValue], sheet: Sheet) -> None:
    """Gives a row without a currency the one of a title like `Prices in USD`."""
    named = currencies_in_titles(titles)
    for row in (each for each in sheet.rows if named and "currency" not in each.cells):
        if len(named) > 1:
            message = f"has no currency, and the titles name {' and '.join(named)}"
            raise unreadable(message, f"row {row.number}")
        row.cells["currency"] = named[0]


def _column_name(cell: CellValue, columns: Sequence[str]) -> str:
    letters = re.sub(r"[\s_-]", "", str(cell).lower())
    return next((name for name in columns if name.replace("_", "") == letters), str(cell))


def _check_header(names: list[str], columns: Sequence[str]) -> None:
    """Refuses a repeated column, and an unknown one that may be a missing column misspelled."""
    complete = set(columns) <= set(names)
    for name in filter(None, names):
        if name not in columns:
            if complete or _REMARKS.fullmatch(name.lower()):
                continue
            close = get_close_matches(name.lower(), columns, n=1)
            hint = (
                f"Did you mean {close[0]}?"
                if close
                else f"Use {', '.join(columns)}; or call it notes."
            )
            raise unreadable(f"The column {quoted(name)} is not known. {hint}")
        if names.count(name) > 1:
            raise unreadable(f"The column {name} appears twice.")


def _read_rows(numbered: NumberedRows, names: list[str], columns: Sequence[str]) -> list[Row]:
    rows, row_errors = [], RowErrors()
    first = next(index for index, name in enumerate(names) if name)
    for number, cells in numbered:
        filled = {index: cell for index, cell in enumerate(cells) if cell != ""}
        # Files joined end to end repeat the header.
        if not filled or (first in filled and _is_header(cells, names, first, columns)):
            continue
        check_quotes(number, cells, len(names))
        if any(index >= len(names) or not names[index] for index in filled):
            row_errors.add(number, "", STRAY_VALUE)
        else:
            rows.append(Row(number, {names[index]: cell for index, cell in filled.items()}))
    row_errors.raise_any()
    return rows


def _is_header(
    cells: list[CellValue], names: list[str], first: int, columns: Sequence[str]
) -> bool:
    if str(cells[first])[:1].lower() != names[first][0]:
        return False
    return all(
        _column_name(cell, columns) == name for cell, name in zip(cells, names, strict=False)
    )


def _read_delimited(text: str) -> Iterator[Iterator[list[CellValue]]]:
    """Splits the text by each delimiter in turn. The right one reveals the header."""

    def split(delimiter: str) -> Iterator[list[CellValue]]:
        reader = csv.reader(_lines_of(text, delimiter), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                yield [_clean_text(cell) for cell in cells]
        except csv.Error:
            message = "has a value that is too long, or follows a quote that is not closed"
            raise unreadable(message, f"line {reader.line_num}") from None

    return map(split, _DELIMITERS)


def _lines_of(text: str, delimiter: str) -> Iterator[str]:
    """Yields the lines one at a time. A StringIO would copy the text at four bytes a letter."""
    check_limit(text.count(delimiter) + text.count("\n"), 10 * MOST_CELLS, "cells")
    for line in re.finditer(".*\n|.+", text):
        check_limit(line[0].count(delimiter), MOST_COLUMNS, "columns")
        yield line[0]


def _clean_text(cell: str) -> str:
    """Trims a cell, and removes the apostrophe or ="..." that marks it as plain text."""
    cell = cell.strip(_INVISIBLE)
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and not cell[1:2].isalpha() else cell


def _typed_rows(sheet: Iterator[list[object]]) -> Iterator[list[CellValue]]:
    return ([_read_xlsx_cell(cell) for cell in cells] for cells in sheet)


def _read_xlsx_cell(cell: object) -> CellValue:
    if cell is None:
        return ""
    if isinstance(cell, date):
        return cell
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        # Spreadsheets keep 15 digits; what follows is binary noise.
        return Decimal(f"{Decimal(f'{cell:.15g}'):f}")
    return _clean_text(str(cell))
