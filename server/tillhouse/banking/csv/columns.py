"""Which column of a bank's table is which: by its headings, or as staff have said."""

from dataclasses import dataclass
from functools import cached_property

from tillhouse.banking.csv.headings import Meaning, detect_meanings, missing_meanings
from tillhouse.banking.csv.table import Table
from tillhouse.banking.csv.words import plain_letters
from tillhouse.core.problems import Refused, quoted
from tillhouse.sheets.file_limits import unreadable

CHOOSE_COLUMNS = "Say which column is which, as in --column date=1"
_MOST_NAMED = 40


@dataclass(frozen=True)
class ColumnMapping:
    """What staff say of a table's columns. Those that they do not name are still detected."""

    columns: tuple[tuple[str, Meaning], ...] = ()
    """Each column by its heading, or by its number from 1."""
    credit_marks: tuple[str, ...] = ()
    """The values of the direction column that mean money coming in. All others mean out."""

    def __bool__(self) -> bool:
        return bool(self.columns or self.credit_marks)


@dataclass(frozen=True)
class Columns:
    """A table with what each of its columns means."""

    table: Table
    mapping: ColumnMapping
    is_remembered: bool = False
    """Whether the mapping was chosen for an earlier file of this layout."""

    @cached_property
    def detected(self) -> dict[int, Meaning]:
        """What the headings alone say."""
        return detect_meanings(self.table.headings, self.table.samples)

    @cached_property
    def meanings(self) -> dict[int, Meaning]:
        """By each column's index. A column that is missing here is not understood."""
        chosen = {self._index_of(name): meaning for name, meaning in self.mapping.columns}
        replaced = set(chosen.values()) - {Meaning.TEXT, Meaning.IGNORE}
        return {i: m for i, m in self.detected.items() if m not in replaced} | chosen

    @cached_property
    def indexes(self) -> dict[Meaning, list[int]]:
        """The columns that have each meaning."""
        return {m: sorted(i for i in self.meanings if self.meanings[i] is m) for m in Meaning}

    def check_complete(self) -> None:
        """Refuses a table that lacks a date, an amount or a reference, quoting its headings."""
        if self.mapping.credit_marks and not self.indexes[Meaning.DIRECTION]:
            raise unreadable(f"A mark for money coming in needs its column. {CHOOSE_COLUMNS}.")
        if not (missing := ", ".join(missing_meanings(self.meanings))):
            return
        shown = self.table.headings or self.table.first_rows[0][1]
        cells = ", ".join(quoted(str(each)) for each in shown[:_MOST_NAMED])
        has = "Its headings are" if self.table.headings else "It has no headings, and starts with"
        raise unreadable(f"No column was found for: {missing}. {has} {cells}. {CHOOSE_COLUMNS}.")

    def _index_of(self, name: str) -> int:
        if name.isdecimal() and 1 <= int(name[:6]) <= self.table.width:
            return int(name[:6]) - 1
        for spell in (str, plain_letters):
            match [i for i, each in enumerate(self.table.headings) if spell(each) == spell(name)]:
                case [index]:
                    return index
        message = (
            f"{quoted(name)} is not the heading of one column. Give that, or its number from 1 to "
            f"{self.table.width}."
        )
        raise Refused.because("UNKNOWN_COLUMN", message, "columns")
