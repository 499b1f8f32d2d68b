"""The currency that a sheet names outside its currency column: in a title, heading or amount."""

import re
from collections.abc import Iterable

from tillhouse.money import is_currency

CURRENCY_WORDS = "currency|ccy|w[aä]e?hrung|devise|monnaie|munt|moneda|divisa"
_SIGNS = {"€": "EUR", "£": "GBP"}
_CODE = r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])"
# Capitals in running text are no currency, though ALL, TOP and CUP are codes.
_IN_A_TITLE = re.compile(
    rf"(?:^(?=...$)|\(|[.,]\d\d ?|\b(?i:in|en|{CURRENCY_WORDS}):? +)({_CODE}|[€£])"
    rf"|({_CODE}|[€£]) ?-?\d[\d.,' ]*[.,]\d\d\b"
)


def currency_in(text: str) -> str | None:
    """The currency that a heading such as `Amount (EUR)`, or an amount, names."""
    codes = (_SIGNS.get(each, each) for each in re.findall(rf"{_CODE}|[€£]", text))
    return next(filter(is_currency, codes), None)


def currencies_in_titles(cells: Iterable[object]) -> list[str]:
    """The currencies that the rows above a table name, as in `Prices in USD`."""
    found = (each[0] for cell in cells for each in _IN_A_TITLE.finditer(str(cell)))
    return sorted(set(filter(None, map(currency_in, found))))
