"""Telling money that came in from money that went out. What leaves that in doubt is refused."""

import re
from collections import Counter
from enum import Enum, auto

from tillhouse.banking.csv.columns import CHOOSE_COLUMNS, Columns
from tillhouse.banking.csv.headings import Meaning, tells_the_kind
from tillhouse.banking.csv.lines import Line, split_sign
from tillhouse.banking.csv.words import goes_either_way, is_debit_mark, plain_letters
from tillhouse.core.problems import Refused, quoted
from tillhouse.money import is_currency
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.reader import CellError, CellValue

# A card's statement writes purchases without a sign.
_CARD = re.compile("^card|kaart")
_MAY_TELL = f"credit|debit|{_CARD.pattern}"


class Direction(Enum):
    """Which way an entry's money went."""

    IN = auto()
    OUT = auto()
    CREDIT_REVERSED = auto()
    DEBIT_REVERSED = auto()


class DirectionReader:
    """Reads each line's direction, from its sign, its column or a mark beside it."""

    def __init__(self, columns: Columns, lines: list[Line]) -> None:
        self._columns, at = columns, columns.indexes
        self._credits, self._debits = at[Meaning.CREDIT], at[Meaning.DEBIT]
        self._credit_marks = {str(each).casefold() for each in columns.mapping.credit_marks}
        if "C/A" in map(columns.table.heading, at[Meaning.DIRECTION]):
            # In Spanish, C is a charge.
            self._credit_marks = self._credit_marks or {"a", "abono"}
        entries = [each for each in lines if not each.is_balance]
        # Some banks write a minus in the debit column, and others only to take a debit back.
        debit_signs = Counter(map(self._has_minus_as_debit, filter(self._is_in_debits, entries)))
        self._debits_have_minus = debit_signs[True] > debit_signs[False]
        lone = [e for e in entries if not e.moves_money_in(self._credits + self._debits)]
        lone = [each for each in lone if each.moves_money_in(at[Meaning.AMOUNT])]
        signs = {each.sign for each in lone}
        self._is_signed = "-" in signs
        self._marks = at[Meaning.DIRECTION] or self._columns_of_marks(lone or entries)
        marks = {self._mark_in(cell) for each in entries for cell in each.values(self._marks)}
        self._marks_seen = marks | ({False} if "CR" in signs else set())
        if lone and not (self._is_signed or self._marks_seen):
            self._refuse_if_in_doubt(lone, signs)
        elif not self._marks_seen and 2 * sum(each.sign == "" for each in lone) > len(lone):
            self._refuse_card_statement(lone)

    def read(self, line: Line) -> Direction:
        """A line's direction. Raises CellError if it cannot be told."""
        name = self._columns.table.name
        marks = {self._mark_in(cell) for cell in line.values(self._marks)}
        is_credit = line.moves_money_in(self._credits)
        if is_credit and self._is_in_debits(line):
            raise CellError(
                name(self._debits[0]), f"has an amount, as {name(self._credits[0])} has"
            )
        if None in marks or len(marks) > 1:
            said = " ".join(map(str, line.values(self._marks)))
            raise CellError(name(self._marks[0]), f"{_untold(said)}. {_GIVE_MARK}")
        if self._is_in_debits(line):
            is_usual = self._has_minus_as_debit(line) == self._debits_have_minus
            is_out = is_usual and line.sign != "CR" and False not in marks
            return Direction.OUT if is_out else Direction.DEBIT_REVERSED
        if line.sign == "-":
            return Direction.CREDIT_REVERSED if is_credit or False in marks else Direction.OUT
        if marks or line.sign or is_credit or self._is_signed:
            return Direction.OUT if True in marks else Direction.IN
        # Where only one direction is marked, a blank is the other.
        if {True, False} <= self._marks_seen:
            raise CellError(name(self._marks[0]), "is empty, and the amount has no sign")
        return Direction.OUT if False in self._marks_seen or self._credit_marks else Direction.IN

    def _is_in_debits(self, line: Line) -> bool:
        return line.moves_money_in(self._debits)

    def _has_minus_as_debit(self, line: Line) -> bool:
        return any(split_sign(cell)[1] == "-" for cell in line.values(self._debits))

    def _mark_in(self, cell: CellValue) -> bool | None:
        if self._credit_marks:
            return str(cell).casefold() not in self._credit_marks
        return is_debit_mark(cell)

    def _unexplained(self, lines: list[Line]) -> dict[int, set[CellValue]]:
        """The values of each column that has no meaning, or was only taken for text."""
        meanings = self._columns.meanings
        indexes = (i for i in range(self._columns.table.width) if meanings.get(i) in _UNEXPLAINED)
        return {index: {each.cell(index) for each in lines} for index in indexes}

    def _columns_of_marks(self, lines: list[Line]) -> list[int]:
        """Finds the columns that hold nothing but marks such as C and D, whatever their heading."""
        found = []
        for index, values in self._unexplained(lines).items():
            is_text = index in self._columns.meanings
            with_kinds = not (self._is_signed or is_text or self._credits or self._debits)
            marks = values - {""}
            are_marks = all(is_debit_mark(m, with_kinds=with_kinds) is not None for m in marks)
            is_filled = "" not in values or set(map(plain_letters, marks)) <= {"cr", "dr"}
            if marks and are_marks and is_filled:
                found.append(index)
        return found

    def _refuse_if_in_doubt(self, lines: list[Line], signs: set[str]) -> None:
        """Takes amounts without signs for money coming in, unless something hints otherwise."""
        table = self._columns.table
        if signs == {"+", ""}:
            message = (
                "Some amounts have a plus and none has a minus, so their direction is in doubt"
            )
            raise unreadable(
                f"{message}. {CHOOSE_COLUMNS}.", f"column {table.name(lines[0].column)}"
            )
        for index, values in self._unexplained(lines).items() if signs == {""} else ():
            untold = [str(v) for v in values if v != "" and not _is_harmless(v)]
            heading = table.heading(index)
            if tells_the_kind(heading) or re.search(_MAY_TELL, plain_letters(heading)):
                is_likely = True
            elif index in self._columns.meanings:
                # Payers write anything, so one word among other texts says nothing.
                marks = set(map(is_debit_mark, values))
                is_likely = True in marks and (False in marks or None not in marks)
            else:
                is_likely = _look_like_marks(heading, untold)
            if untold and is_likely:
                raise _refusal_of(table.name(index), min(untold))

    def _refuse_card_statement(self, lines: list[Line]) -> None:
        """Refuses a table in which every row has a card, and most amounts have no minus."""
        table = self._columns.table
        for index in (i for i in range(table.width) if i not in self._columns.meanings):
            is_card = _CARD.search(plain_letters(table.heading(index)))
            if is_card and all(each.cell(index) != "" for each in lines):
                message = "In a card's statement, amounts without a minus may be purchases"
                raise unreadable(f"{message}. {CHOOSE_COLUMNS}.", f"column {table.name(index)}")


_UNEXPLAINED = (None, Meaning.TEXT)
_GIVE_MARK = "Name the value that means money coming in, as in --credit-mark C"


def _untold(value: str) -> str:
    return f"{quoted(value)} does not say whether money came in or went out"


def _is_harmless(value: CellValue) -> bool:
    last_word = str(value).rpartition("_")[2]
    return goes_either_way(value) or is_debit_mark(last_word) is False or is_currency(str(value))


def _look_like_marks(heading: str, values: list[str]) -> bool:
    """Whether values are single letters, known marks, or words under a heading like `In/Out`."""
    longest = 12 if "/" in heading or not heading else 1
    are_short = all(each.isalpha() and len(each) <= longest for each in values)
    return are_short or any(map(is_debit_mark, values))


def _refusal_of(column: str, value: str) -> Refused:
    message = f"The amounts have no signs, and {_untold(value)}. {CHOOSE_COLUMNS}."
    return unreadable(message, f"column {column}")
