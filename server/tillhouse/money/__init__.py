"""Exact prices: arithmetic, formatting and parsing. Public API."""

from tillhouse.money.currencies import currency_digits, is_currency
from tillhouse.money.formatting import CurrencyDisplay, LocaleFormat, format_price
from tillhouse.money.parsing import AmountError, parse_amount, parse_price
from tillhouse.money.price import CurrencyMismatch, Price
from tillhouse.money.sharing import share

__all__ = [
    "AmountError",
    "CurrencyDisplay",
    "CurrencyMismatch",
    "LocaleFormat",
    "Price",
    "currency_digits",
    "format_price",
    "is_currency",
    "parse_amount",
    "parse_price",
    "share",
]
