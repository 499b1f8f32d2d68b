"""Reading a table from CSV or xlsx, whatever saved it."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from itertools import islice
from typing import Any, Literal, NamedTuple

from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.text import decode_file

CellValue = str | Decimal | date
"""Text is trimmed, and empty for a blank. Only xlsx has typed numbers and dates."""
Progress = Callable[[int, int], None]

_DELIMITERS = ",;\t|"
_REMARKS = re.compile("(note|remark|comment|description|name|product name)s?")
_HEADER_WITHIN = 50
_MAX_UNPACKED = 500_000_000
_MAX_PROBLEMS = 20
_INVISIBLE = " \t\n\u00a0\u200b\u202f\ufeff"


@dataclass(frozen=True)
class SheetOptions:
    """What the user has said about how a sheet is written."""

    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    date_order: Literal["dmy", "mdy"] | None = None

    @classmethod
    def named(cls, decimal: str, dates: str = "", encoding: str | None = None) -> "SheetOptions":
        """The options as flags and forms name them. What is not named is detected."""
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


def candidate_tables(
    data: bytes, options: SheetOptions, *, guess_encoding: bool
) -> Iterator[Iterator[list[CellValue]]]:
    """Each table that a file may hold: a workbook's sheets, or its text under each delimiter."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise _unreadable("This is an old .xls file, or has a password. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        return _read_worksheets(data)
    return _read_delimited(decode_file(data, options.encoding, guess=guess_encoding))


def read_sheet(
    data: bytes,
    columns: Sequence[str],
    required: Sequence[str],
    options: SheetOptions,
    *,
    guess_encoding: bool,
) -> Sheet:
    """Reads a CSV or xlsx file, as people really save them."""
    nearest: set[str] = set()
    for table in candidate_tables(data, options, guess_encoding=guess_encoding):
        numbered = enumerate(table, 1)
        for _, cells in islice(numbered, _HEADER_WITHIN):
            names = [_column_name(cell, columns) for cell in cells]
            nearest = max(nearest, set(required) & set(names), key=len)
            if nearest == set(required):
                _check_header(names, columns)
                return Sheet(
                    [n for n in names if n in columns], _read_rows(numbered, names, columns)
                )
    missing = ", ".join(name for name in required if name not in nearest)
    raise _unreadable(f"No header row was found with these columns: {missing}.")


def _unreadable(message: str) -> Refused:
    return Refused.because("UNREADABLE_FILE", message)


def _column_name(cell: CellValue, columns: Sequence[str]) -> str:
    letters = re.sub(r"[\s_-]", "", str(cell).lower())
    return next((name for name in columns if name.replace("_", "") == letters), str(cell))


def _check_header(names: list[str], columns: Sequence[str]) -> None:
    """An unknown column is passed over only if it cannot be a missing one, misnamed."""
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
            raise _unreadable(f"The column {quoted(name)} is not known. {hint}")
        if names.count(name) > 1:
            raise _unreadable(f"The column {name} appears twice.")


def _read_rows(
    numbered: Iterator[tuple[int, list[CellValue]]], names: list[str], columns: Sequence[str]
) -> list[Row]:
    rows, row_errors = [], RowErrors()
    first = next(index for index, name in enumerate(names) if name)
    for number, cells in numbered:
        filled = {index: cell for index, cell in enumerate(cells) if cell != ""}
        # Files joined end to end repeat the header.
        if not filled or (first in filled and _is_header(cells, names, first, columns)):
            continue
        if any(index >= len(names) or not names[index] for index in filled):
            row_errors.add(
                number, "", "has a value under no column; put quotes around a value with a comma"
            )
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
    """The text under each delimiter in turn. The right one is that which shows the header."""

    def split(delimiter: str) -> Iterator[list[CellValue]]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                yield [_clean_text(cell) for cell in cells]
        except csv.Error as error:
            raise _unreadable(f"Line {reader.line_num} is not valid CSV: {error}.") from None

    return map(split, _DELIMITERS)


def _clean_text(cell: str) -> str:
    """Without the apostrophe or ="..." that keeps a spreadsheet from reading text as a formula."""
    cell = cell.strip(_INVISIBLE)
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and not cell[1:2].isalpha() else cell


def _read_worksheets(data: bytes) -> Iterator[Iterator[list[CellValue]]]:
    # Imported here, because it is large and a server seldom needs it.
    import openpyxl

    def rows(title: str) -> Iterator[list[CellValue]]:
        # A formula that was never calculated has no value, and must not pass for a blank.
        sheets = [book[title] for book in books]
        for sheet in sheets:
            if merged:
                _repeat_merged_cells(sheet)
            else:
                sheet.reset_dimensions()
        try:
            values = sheets[0].iter_rows(values_only=True)
            if len(sheets) == 1:
                yield from ([_read_xlsx_cell(cell) for cell in cells] for cells in values)
                return
            for cells, sources in zip(values, sheets[1].iter_rows(values_only=True), strict=True):
                pairs = zip(cells, sources, strict=True)
                yield [_read_xlsx_cell(source if cell is None else cell) for cell, source in pairs]
        except (SyntaxError, ValueError, zipfile.BadZipFile) as error:
            raise _unreadable(f"The sheet {quoted(title)} is damaged: {error}.") from None

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > _MAX_UNPACKED:
            raise ValueError("it is too large when unpacked")
        parts = [archive.read(name) for name in archive.namelist() if "worksheets/" in name]
        # The faster, read-only mode does not tell which cells are merged.
        merged = any(b"mergeCell " in part for part in parts)
        uncalculated = any(re.search(rb"</f>(<v ?/>|<v></v>)?</c>", part) for part in parts)
        books = [
            openpyxl.load_workbook(io.BytesIO(data), read_only=not merged, data_only=data_only)
            for data_only in ((True, False) if uncalculated else (True,))
        ]
    except Exception as error:
        raise _unreadable(f"This is not an .xlsx file that can be read: {error}.") from None
    return (rows(sheet.title) for sheet in books[0].worksheets if sheet.sheet_state == "visible")


def _repeat_merged_cells(sheet: Any) -> None:
    """A cell that is merged down over several rows speaks for each of them."""
    for span in list(sheet.merged_cells.ranges):
        if span.max_row > span.min_row:
            value = sheet.cell(span.min_row, span.min_col).value
            sheet.unmerge_cells(span.coord)
            for row in range(span.min_row, span.max_row + 1):
                sheet.cell(row, span.min_col).value = value


def _read_xlsx_cell(cell: object) -> CellValue:
    if cell is None:
        return ""
    if isinstance(cell, date):
        return cell
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        # Spreadsheets keep 15 digits; what follows is binary noise.
        return Decimal(f"{Decimal(f'{cell:.15g}'):f}")
    return _clean_text(str(cell))
