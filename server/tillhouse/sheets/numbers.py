"""Numbers in a sheet whose decimal separator is not known in advance."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal

from babel.numbers import get_currency_symbol

from tillhouse.money import AmountError, Price, currency_digits, is_currency
from tillhouse.money.parsing import read_number, storable_price
from tillhouse.sheets.reader import CellError, Row, SheetOptions, half_width

_LOCAL_SIGNS = {"JPY": "円", "HUF": "Ft", "PLN": "zł", "CZK": "Kč"} | dict.fromkeys(
    ("SEK", "NOK", "DKK", "ISK"), "kr"
)
_GROUP = {".": ",", ",": "."}
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?[eE][-+]?[0-9]{1,2}")
_UNMISTAKABLE = re.compile(r"[0-9]{1,30}(?:([.,])(?:[0-9]{1,2}|[0-9]{4,30}))?|0([.,])[0-9]{3}")
_THREE_DECIMALS_OR_THOUSANDS = re.compile(r"([1-9][0-9]{0,2})([.,])([0-9]{3})")


def _readings(text: str) -> dict[str, Decimal]:
    """What the text means under each decimal separator that makes sense of it."""
    if plain := _UNMISTAKABLE.fullmatch(text):
        return dict.fromkeys(plain[1] or plain[2] or ".,", Decimal(text.replace(",", ".")))
    if either := _THREE_DECIMALS_OR_THOUSANDS.fullmatch(text):
        before, mark, after = either.groups()
        return {
            decimal: Decimal(f"{before}.{after}" if decimal == mark else before + after)
            for decimal in _GROUP
        }
    if _SCIENTIFIC.fullmatch(text):
        return dict.fromkeys(".,", Decimal(text.replace(",", ".")))
    readings = {}
    for decimal, group in _GROUP.items():
        with suppress(AmountError):
            readings[decimal] = read_number(text, decimal, group)
    return readings


def _without_currency(text: str, currency: str, column: str) -> str:
    """Takes off the row's own currency sign, and refuses another's."""
    text = unicodedata.normalize("NFKC", text)
    symbol = get_currency_symbol(currency, "en")
    for sign in (
        currency,
        currency[:2] + symbol[-1],
        symbol,
        symbol[-1],
        _LOCAL_SIGNS.get(currency, currency),
    ):
        text = text.removeprefix(sign).removesuffix(sign).strip()
    other = re.sub(r"[\d\s.,'’+-]", "", text)
    if is_currency(other.upper()) or any(unicodedata.category(each) == "Sc" for each in other):
        raise CellError(
            column, f"{text[:40]!r} is in another currency than this row, which is in {currency}"
        )
    return text


def check_currency_cell(text: str) -> str:
    """Returns the code in a row's currency column, or raises CellError if it is not one."""
    if not is_currency(code := half_width(text).upper()):
        raise CellError("currency", f"{code[:20]!r} is not a currency code, such as USD")
    return code


class NumberReader:
    """Reads a sheet's numbers. `1,234` needs an option, or other rows, to show what it means."""

    def __init__(self, rows: Iterable[Row], columns: Sequence[str], options: SheetOptions) -> None:
        self._stated = options.decimal
        shown: set[str] = set()
        for row in () if options.decimal else rows:
            for column in columns:
                if isinstance(cell := row.cells.get(column), str):
                    readings = _readings(re.sub(r"^[^\d.,-]+|\D+$", "", half_width(cell)))
                    shown.update(readings if len(readings) == 1 else ())
        self._decimal = options.decimal or (shown.pop() if len(shown) == 1 else None)

    def price(self, row: Row, column: str, currency: str, digits: int | None) -> Price | None:
        """Reads a cell as a price. None if it is blank."""
        if column not in row.cells:
            return None
        try:
            return storable_price(self._number(row, column, currency, digits), currency, digits)
        except AmountError as error:
            raise CellError(column, str(error)) from None

    def amount(self, row: Row, column: str, currency: str) -> Decimal:
        """Reads a cell as an amount in a currency, however many decimals it has."""
        return self._number(row, column, currency)

    def whole(self, row: Row, column: str, default: int, most: int) -> int:
        """Reads a cell as a whole number, up to `most`."""
        if column not in row.cells:
            return default
        number = self._number(row, column)
        if not 0 <= number <= most or number != int(number):
            raise CellError(column, f"{row.text(column)!r} is not a whole number up to {most:,}")
        return int(number)

    def _number(
        self, row: Row, column: str, currency: str | None = None, digits: int | None = None
    ) -> Decimal:
        cell = row.cells[column]
        if isinstance(cell, Decimal):
            return cell
        if not isinstance(cell, str):
            raise CellError(
                column, "the spreadsheet turned this into a date; type the number again"
            )
        text = half_width(cell)
        if currency and not (text[0].isdigit() and text[-1].isdigit()):
            text = _without_currency(text, currency, column)
        if currency and self._is_thousands(text, currency, digits):
            return Decimal(re.sub("[.,]", "", text))
        readings = _readings(text)
        if self._decimal in readings:
            number = readings[self._decimal]
            if currency and self._is_lone_comma(text):
                raise self._ambiguous(column, cell, readings)
            return number
        if not readings:
            raise CellError(column, f"{cell[:40]!r} is not a number")
        if self._stated:
            raise CellError(
                column, f"{cell!r} does not have {self._stated!r} as its decimal separator"
            )
        if len(set(readings.values())) > 1:
            raise self._ambiguous(column, cell, readings)
        return next(iter(readings.values()))

    def _is_thousands(self, text: str, currency: str, digits: int | None) -> bool:
        """Whether a number like `3,100` is thousands, because its currency has no decimals.

        The sheet's decimal separator overrides this. A price list may go below one yen, so there
        `3.100` stays ambiguous.
        """
        parts = _THREE_DECIMALS_OR_THOUSANDS.fullmatch(text)
        if parts is None or currency_digits(currency) or parts[2] == self._decimal:
            return False
        return parts[2] == "," or not digits

    def _is_lone_comma(self, text: str) -> bool:
        """Detects `1,234` among decimal points. If that is a typo, it is 1,000 times too high."""
        return not self._stated and self._decimal == "." and bool(re.fullmatch(r"\d+,\d{3}", text))

    @staticmethod
    def _ambiguous(column: str, cell: str, readings: dict[str, Decimal]) -> CellError:
        meanings = " or ".join(f"{number:f}" for number in readings.values())
        return CellError(
            column,
            f"{cell!r} is ambiguous: it could be {meanings}. "
            "Name the decimal separator, with --decimal point or --decimal comma",
        )
