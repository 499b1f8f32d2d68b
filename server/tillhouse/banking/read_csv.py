"""Reading the CSV or xlsx that a bank exports."""

import re
from collections.abc import Iterator
from datetime import UTC, date
from decimal import Decimal

from tillhouse.banking.csv_columns import currency_in, find_columns, plain_letters
from tillhouse.banking.statement import StatementEntry
from tillhouse.money import Price
from tillhouse.sheets.dates import DateReader
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.numbers import NumberReader, check_currency_cell
from tillhouse.sheets.reader import (
    STRAY_VALUE,
    CellError,
    CellValue,
    NumberedRows,
    Row,
    RowErrors,
    Sheet,
    SheetOptions,
    candidate_headers,
    half_width,
)

_AMOUNTS = ("amount", "credit", "debit")
_DEBIT_MARKS = ("s", "soll", "d", "dr", "debit", "dbit", "af")
_CREDIT_MARKS = ("h", "haben", "c", "cr", "credit", "crdt", "bij")
_NOT_BOOKED = re.compile("vorgemerkt|pending|offen|declined|failed|reverted|cancell?ed|enattente")
_REVERSAL = re.compile(r"\b(storno|rückbuchung|rueckbuchung|retoure|reversal)\b", re.IGNORECASE)
_SIGN = re.compile(r"^([^\d(]*?)[-−–+]\s*|\s*[-−+]$|^\((?=.*\)$)|\)$|\s*(?<![A-Z])(S|H|CR|DR)$")


def read_csv(
    data: bytes, options: SheetOptions, usual_currency: str | None
) -> list[StatementEntry]:
    """Reads a table of entries. `usual_currency` is for one that names none."""
    for header, numbered in candidate_headers(data, options, guess_encoding=True):
        columns, texts = find_columns(header)
        if texts and "date" in columns and columns.keys() & {"amount", "credit"}:
            named = currency_in(str(header[columns.get("amount", columns.get("credit", 0))]))
            rows = list(_read_rows(numbered, header, columns, texts))
            return _read_entries(rows, options, named or usual_currency)
    raise unreadable(
        "This is not CAMT.053 or MT940, and no header row was found with a date, an amount and a "
        "reference. Call those columns Date, Amount and Reference."
    )


def _read_rows(
    numbered: NumberedRows, header: list[CellValue], columns: dict[str, int], texts: list[int]
) -> Iterator[Row]:
    for number, cells in numbered:
        if any(cells[len(header) :]):
            raise unreadable(STRAY_VALUE, f"row {number}")
        filled = {index: cell for index, cell in enumerate(cells) if cell != ""}
        row = {name: filled[index] for name, index in columns.items() if index in filled}
        row["text"] = "\n".join(str(filled[index]) for index in texts if index in filled)
        # Balances and sums follow the entries, and files joined end to end repeat the header.
        has_day = re.search("[0-9]", str(row.get("date", "")))
        if has_day and row["text"] and not row.keys() & _AMOUNTS:
            raise unreadable("has a date and a text, but no amount", f"row {number}")
        if "value_date" in row and "date" not in row:
            row["status"] = "pending"
        if row.keys() & _AMOUNTS and cells != header and (has_day or row["text"]):
            yield Row(number, _with_sign_apart(row))


def _with_sign_apart(row: dict[str, CellValue]) -> dict[str, CellValue]:
    """Splits a row's amount, credit or debit into an unsigned `amount` and a `sign`."""
    for name in _AMOUNTS:
        if isinstance(typed := row.get(name), str):
            row[name] = half_width(typed)
    given = [name for name in _AMOUNTS if re.search("[1-9]", str(row.get(name, "")))]
    column = given[0] if given else next(name for name in _AMOUNTS if name in row)
    cell = row[column]
    is_negative = column == "debit" or bool(re.search(r"[-−–(]|\b(S|DR)$", str(cell)))
    if isinstance(cell, str):
        cell = _SIGN.sub(lambda found: found[1] or "", cell).strip() or cell
    row["amount"] = abs(cell) if isinstance(cell, Decimal) else cell
    if isinstance(day := row.get("date"), str):
        row["date"] = re.sub(r"^(\d{1,2}([./-])\d{1,2}\2)(\d\d)$", r"\g<1>20\3", day)
    return row | {"sign": "-" if is_negative else "+"}


def _read_entries(
    rows: list[Row], options: SheetOptions, usual_currency: str | None
) -> list[StatementEntry]:
    sheet, errors, entries = Sheet([], rows), RowErrors(), []
    numbers, dates = NumberReader(sheet, ["amount"], options), DateReader(sheet, ["date"], options)
    for row in rows:
        with errors.catching(row):
            is_booked = not _NOT_BOOKED.search(plain_letters(row.text("status") + row.text("date")))
            entry = StatementEntry(
                booked_on=_day(row, dates) if is_booked else date.min,
                amount=_amount(row, numbers, usual_currency),
                text=row.text("text"),
                payer=row.text("payer"),
                payer_account=row.text("payer_account").replace(" ", ""),
                is_booked=is_booked,
                is_reversal=bool(_REVERSAL.search(row.text("text"))),
            )
            entries.append(entry)
    errors.raise_any()
    return entries


def _day(row: Row, dates: DateReader) -> date:
    # The day as the bank wrote it, whatever offset follows its time.
    if written := re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?=[T ])", row.text("date")):
        row = Row(row.number, {"date": written[0]})
    if (instant := dates.instant(row, "date", UTC)) is None:
        raise CellError("date", "is empty")
    return instant.date()


def _amount(row: Row, numbers: NumberReader, usual_currency: str | None) -> Price:
    currency = row.text("currency").upper() or row.text("amount")
    currency = currency_in(currency) or row.text("currency") or usual_currency or ""
    if not currency:
        raise CellError("currency", "the file names no currency; give it, as in --currency EUR")
    currency = check_currency_cell(currency)
    mark = plain_letters(row.text("direction"))
    if mark and mark not in (*_DEBIT_MARKS, *_CREDIT_MARKS):
        raise CellError("direction", f"{mark[:20]!r} is neither a credit nor a debit")
    price = numbers.price(row, "amount", currency, None)
    assert price is not None, "rows without an amount are passed over"
    return -price if row.text("sign") == "-" or mark in _DEBIT_MARKS else price
