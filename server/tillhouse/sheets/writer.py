"""Writing CSV and xlsx, safe from formula injection."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

Value = str | int | Decimal | None


def _as_plain_text(value: Value) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return "" if value is None else str(value)


def to_csv(rows: Iterable[Sequence[Value]]) -> str:
    """Writes rows as CSV, in which no text can become a formula."""
    text = io.StringIO()
    plain = csv.writer(text, lineterminator="\n")
    quoted = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    # Quoting semicolons and tabs too keeps a cell whole in locales that split on them.
    for row in rows:
        cells = [_as_plain_text(value) for value in row]
        risky = any(";" in cell or "\t" in cell for cell in cells)
        (quoted if risky else plain).writerow(cells)
    return text.getvalue()


def to_xlsx(rows: Iterable[Sequence[Value]]) -> bytes:
    """Writes rows as an xlsx file, in which no text can become a formula."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()

    def cell(value: Value) -> object:
        # A spreadsheet's numbers hold 15 digits, so longer ones go as text.
        if isinstance(value, Decimal) and len(value.as_tuple().digits) > 15:
            value = f"{value:f}"
        if not isinstance(value, str) or not value:
            return value or (None if value == "" else value)
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"
        return text

    for row in rows:
        sheet.append([cell(value) for value in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
