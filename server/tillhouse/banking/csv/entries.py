"""Reading the entries of a bank's table.

A column or a mark that could change an amount, its direction or its currency is understood, or the
file is refused.
"""

import re
import unicodedata
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date
from decimal import Decimal
from itertools import chain, pairwise

from babel.numbers import get_currency_symbol

from tillhouse.banking.csv.columns import CHOOSE_COLUMNS, Columns
from tillhouse.banking.csv.direction import Direction, DirectionReader
from tillhouse.banking.csv.headings import (
    Meaning,
    is_another_amounts_currency,
    is_reference,
    tells_the_kind,
)
from tillhouse.banking.csv.lines import Line, read_lines, split_sign
from tillhouse.banking.csv.words import is_booked_status
from tillhouse.banking.statement import (
    NO_AMOUNT,
    NO_DATE,
    REVERSAL,
    StatementEntry,
    all_text,
    signed_amount,
)
from tillhouse.core.problems import quoted
from tillhouse.money import Price, is_currency
from tillhouse.sheets.currencies import currencies_in_titles, currency_in
from tillhouse.sheets.dates import DateReader
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.numbers import NumberReader
from tillhouse.sheets.reader import CellError, CellValue, Row, RowErrors, SheetOptions, half_width

_SHORT_YEAR = re.compile(r"^(\d\d?([ ./-])(?:\d\d?|[A-Za-z]{3})\2)(\d\d)(?=$|[ ,])")
_DAY_BEFORE_TIME = re.compile(r"^(\d{4}[./-]\d\d[./-]\d\d|\d\d?[./-]\d\d?[./-]\d{4})[.T ,].*")


def read_entries(
    columns: Columns, options: SheetOptions, usual_currency: str | None
) -> list[StatementEntry]:
    """Reads a table's entries. `usual_currency` is for one that names none."""
    columns.check_complete()
    lines = read_lines(columns)
    reader, errors, entries = _Reader(columns, lines, options, usual_currency), RowErrors(), []
    for line in lines:
        with errors.catching(Row(line.number, {})):
            entries.append(reader.read(line))
    errors.raise_any()
    reader.check_balances(lines, entries)
    return entries


class _Reader:
    def __init__(
        self, columns: Columns, lines: list[Line], options: SheetOptions, usual: str | None
    ) -> None:
        self._table, self._at = table, at = columns.table, columns.indexes
        self._directions = DirectionReader(columns, lines)
        self._numbers = NumberReader((_row(e.amount) for e in lines), [""], options)
        self._date_columns = at[Meaning.DATE][:1] + at[Meaning.VALUE_DATE][:1]
        days = (_row(_day_of(d)) for each in lines for d in each.values(self._date_columns))
        self._dates = DateReader(days, [""], options)
        self._references = [i for i in at[Meaning.TEXT] if is_reference(table.heading(i))]
        self._further_texts = [i for i in at[Meaning.TEXT] if i not in self._references]
        self._in_titles = currencies_in_titles(chain.from_iterable(table.titles))
        self._usual_currency = usual
        unknown = [index for index in range(table.width) if index not in columns.meanings]
        self._of_kinds = [index for index in unknown if tells_the_kind(table.heading(index))]
        ours = {table.heading(each.column) for each in lines}
        self._other_currencies = [
            index
            for index in unknown
            if not is_another_amounts_currency(table.heading(index), table.headings, ours)
            if all(
                len(str(v)) <= 3 and currency_in(str(v)) for e in lines for v in e.values([index])
            )
        ]

    def read(self, line: Line) -> StatementEntry:
        """Reads a line. What is wrong with one that is passed over anyway is no error."""
        at = self._at
        main = "\n".join(map(str, line.values(self._references)))
        text = all_text(main, *map(str, line.values(self._further_texts)), line.further_text)
        entry = StatementEntry(
            booked_on=NO_DATE,
            amount=NO_AMOUNT,
            text=text,
            payer=_first(line, at[Meaning.PAYER]),
            payer_account=_first(line, at[Meaning.PAYER_ACCOUNT]).replace(" ", ""),
            is_booked=self._is_booked(line) is not False,
            is_balance=line.is_balance,
            has_booking_date=bool(at[Meaning.DATE]),
        )
        is_needed = entry.is_booked and not entry.is_balance
        try:
            direction = self._directions.read(line)
        except CellError:
            if is_needed and line.moves_money_in([line.column]):
                raise
            return entry
        is_debit = direction in (Direction.OUT, Direction.CREDIT_REVERSED)
        kinds = " ".join(map(str, line.values(self._of_kinds)))
        is_reversal = direction not in (Direction.IN, Direction.OUT) or bool(
            REVERSAL.search(f"{main} {kinds}")
        )
        is_needed = is_needed and (is_reversal or not is_debit)
        amount, day = NO_AMOUNT, NO_DATE
        try:
            amount = self._amount(line, is_debit=is_debit, is_needed=is_needed)
            is_needed = is_needed and not amount.is_zero
            day = self._day(line)
        except CellError:
            if is_needed:
                raise
        if is_needed and self._is_booked(line) is None:
            status = quoted(_first(line, at[Meaning.STATUS]))
            message = f"{status} does not say whether the bank has booked it. {CHOOSE_COLUMNS}"
            raise CellError(self._table.name(at[Meaning.STATUS][0]), message)
        return replace(entry, booked_on=day, amount=amount, is_reversal=is_reversal)

    def _is_booked(self, line: Line) -> bool | None:
        day = line.cell(self._date_columns[0])
        is_undated = day == "" and bool(line.values(self._date_columns))
        if is_undated or (isinstance(day, str) and is_booked_status(day) is False):
            return False
        # PayPal lists what moves no money, such as an invoice that was sent.
        if _first(line, self._at[Meaning.DIRECTION]).lower() == "memo":
            return False
        status = _first(line, self._at[Meaning.STATUS])
        return is_booked_status(status) if status else True

    def _day(self, line: Line) -> date:
        name = self._table.name(self._date_columns[0])
        if (cell := line.cell(self._date_columns[0])) == "":
            raise CellError(name, "is empty")
        instant = self._dates.instant(_row(_day_of(cell), name), name, UTC)
        assert instant is not None
        return instant.date()

    def _amount(self, line: Line, *, is_debit: bool, is_needed: bool) -> Price:
        name, currency = self._table.name(line.column), self._currency(line)
        if len(set(map(str, line.values(self._at[Meaning.AMOUNT])))) > 1:
            raise CellError(name, f"is not the only amount. {CHOOSE_COLUMNS}")
        number = self._numbers.amount(_row(line.amount, name), name, currency)
        place = f"row {line.number}, column {name}"
        return signed_amount(number, currency, place, is_debit=is_debit, is_needed=is_needed)

    def _currency(self, line: Line) -> str:
        """The one currency that a line's cells, its amount's heading or the titles name."""
        table, heading = self._table, self._table.heading(line.column)
        named = {code: line.column for t in (heading, str(line.amount)) if (code := currency_in(t))}
        for index in (each for each in self._at[Meaning.CURRENCY] if line.cell(each) != ""):
            text = half_width(str(line.cell(index))).upper().replace("EURO", "EUR")
            if not is_currency(code := currency_in(text) or text):
                raise CellError(table.name(index), f"{quoted(text)} is not a currency, such as USD")
            named.setdefault(code, index)
        if not named and len(self._in_titles) > 1:
            message = f"the titles name {' and '.join(self._in_titles)}; add a currency column"
            raise CellError(table.name(line.column), message)
        currency = next(chain(named, self._in_titles), self._usual_currency)
        if not currency:
            raise CellError("currency", "the file names no currency; give it, as in --currency EUR")
        for index in self._other_currencies:
            named.setdefault(currency_in(str(line.cell(index))) or currency, index)
        signs = {letter for letter in heading if unicodedata.category(letter) == "Sc"}
        if signs and not signs <= set(get_currency_symbol(currency, "en")) | _dollar_sign(currency):
            named.setdefault(signs.pop(), line.column)
        for other in named.keys() - {currency}:
            message = f"says {other}, but the amount would be in {currency}. {CHOOSE_COLUMNS}"
            raise CellError(table.name(named[other]), message)
        return currency

    def check_balances(self, lines: list[Line], entries: list[StatementEntry]) -> None:
        """Refuses amounts that all seem to come in, while the balance beside them falls."""
        if not (column := self._at[Meaning.BALANCE][:1]) or any(
            e.amount.is_negative for e in entries
        ):
            return
        known: list[tuple[StatementEntry, Decimal]] = []
        for line, entry in zip(lines, entries, strict=True):
            balance, sign = split_sign(line.cell(column[0]))
            with suppress(CellError):
                if balance != "" and entry.is_booked and not entry.is_balance:
                    number = self._numbers.amount(_row(balance), "", entry.amount.currency)
                    known.append((entry, -number if sign == "-" else number))
        if len(known) < 2:
            return
        # What each entry did to the balance, if the oldest comes first and if the newest does.
        first, last = known[0][0].booked_on, known[-1][0].booked_on
        orders = [known] * (first <= last) + [known[::-1]] * (first >= last)
        steps = [
            [(after - before, e.amount.amount) for (_, before), (e, after) in pairwise(order)]
            for order in orders
        ]
        fitting = [each for each in steps if all(abs(step) == amount for step, amount in each)]
        if fitting and all(any(step < 0 for step, _ in each) for each in fitting):
            message = "The amounts have no signs, but this balance shows that some went out."
            raise unreadable(
                f"{message} {CHOOSE_COLUMNS}.", f"column {self._table.name(column[0])}"
            )


def _row(cell: CellValue, column: str = "") -> Row:
    return Row(0, {column: cell})


def _first(line: Line, indexes: list[int]) -> str:
    return str(next(iter(line.values(indexes)), ""))


def _day_of(cell: CellValue) -> CellValue:
    """A day as the bank wrote it, with its century, and without its time or offset."""
    if not isinstance(cell, str):
        return cell
    cell = re.sub(r"^(20\d{6})\d{6}\b.*", r"\1", cell)
    return _DAY_BEFORE_TIME.sub(r"\1", _SHORT_YEAR.sub(r"\g<1>20\3", cell))


def _dollar_sign(currency: str) -> set[str]:
    return {"$"} if currency.endswith("D") else set()
