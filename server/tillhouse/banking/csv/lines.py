"""The rows of a bank's table that have an amount, with that amount's sign set apart."""

import re
from dataclasses import dataclass
from decimal import Decimal

from tillhouse.banking.csv.columns import CHOOSE_COLUMNS, Columns
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.csv.table import Cells
from tillhouse.banking.csv.words import is_booked_status, is_debit_mark, names_a_balance
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.reader import STRAY_VALUE, CellValue, check_quotes, half_width

_MARK = re.compile(r"(?i)(?<![a-z])(cr|dr|db|[shcd])\.?$|^(cr|dr) ")
_SIGN = re.compile(r"^([^\d(]*?)[-−–+]\s*|\s*[-−–+]$|^([^\d(]*)\((?=.*\))|\)")


@dataclass(slots=True)
class Line:
    """A row with an amount."""

    number: int
    cells: Cells
    column: int
    """The one that the amount is in."""
    amount: CellValue
    """Without its sign."""
    sign: str
    """`-`, `+`, `CR`, or empty."""
    further_text: str = ""
    """From the rows below it that hold nothing else."""
    is_balance: bool = False

    def cell(self, index: int) -> CellValue:
        """Its value in a column. Empty if it ends before that."""
        return self.cells[index] if index < len(self.cells) else ""

    def values(self, indexes: list[int]) -> list[CellValue]:
        """Its values in some columns, without blanks."""
        return [cell for cell in map(self.cell, indexes) if cell != ""]

    def moves_money_in(self, indexes: list[int]) -> bool:
        """Whether one of these columns has an amount other than zero."""
        return any(re.search("[1-9１-９]", str(cell)) for cell in self.values(indexes))


def split_sign(cell: CellValue) -> tuple[CellValue, str]:
    """An amount without its sign, and that sign: from `-1`, `1-`, `(1)`, `1 DR` and the like."""
    if isinstance(cell, Decimal):
        return abs(cell), "-" * (cell < 0)
    if not isinstance(cell, str):
        return cell, ""
    text = half_width(cell)
    sign = "-" if re.search(r"(?<![eE])[-−–]|\(", text) else "+" * text.startswith("+")
    if mark := _MARK.search(text):
        text, sign = _MARK.sub("", text), "-" if is_debit_mark(mark[0]) or sign == "-" else "CR"
    return _SIGN.sub(lambda found: found[1] or found[2] or "", text.strip()).strip() or cell, sign


def read_lines(columns: Columns) -> list[Line]:
    """Reads the rows that have an amount. Refuses an entry that has none."""
    table, at, lines = columns.table, columns.indexes, list[Line]()
    amounts = [*at[Meaning.AMOUNT], *at[Meaning.CREDIT], *at[Meaning.DEBIT]]
    dates, words = at[Meaning.DATE] + at[Meaning.VALUE_DATE], at[Meaning.TEXT] + at[Meaning.PAYER]
    width, is_below_entry = table.width, False
    for number, cells in table.rows():
        check_quotes(number, cells, width)
        if any(cells[width:]):
            raise unreadable(STRAY_VALUE, f"row {number}")
        line = Line(number, cells, 0, "", "")
        texts = line.values(words)
        has_day = any(re.search(r"\d", str(each)) for each in line.values(dates))
        # A dash stands for nothing.
        filled = [index for index in amounts if re.search(r"\w", str(line.cell(index)))]
        if filled and (has_day or texts) and cells != table.headings:
            line.column = next((i for i in filled if line.moves_money_in([i])), filled[0])
            line.amount, line.sign = split_sign(line.cell(line.column))
            lines.append(line)
        elif has_day and texts and not _may_lack_amount(line, columns):
            message = f"has a date and a text, but no amount. {CHOOSE_COLUMNS}"
            raise unreadable(message, f"row {number}")
        elif is_below_entry and texts and len(texts) == len(cells) - cells.count(""):
            lines[-1].further_text += "".join(f" {each}" for each in texts)
            continue
        is_below_entry = bool(lines) and lines[-1] is line
    for position, line in enumerate(lines):
        is_at_an_end = position in (0, len(lines) - 1)
        said = line.values(words) + [d for d in line.values(dates) if not re.match(r"\d", str(d))]
        line.is_balance = bool(said) and all(
            names_a_balance(each, is_at_an_end=is_at_an_end) for each in said
        )
    return lines


def _may_lack_amount(line: Line, columns: Columns) -> bool:
    """Whether a row is a balance, which has its own column, or is not booked anyway."""
    texts, statuses = (line.values(columns.indexes[m]) for m in (Meaning.TEXT, Meaning.STATUS))
    is_balance = any(names_a_balance(each, is_at_an_end=True) for each in texts)
    return is_balance or False in map(is_booked_status, statuses)
