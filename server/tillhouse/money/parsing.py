"""Reading amounts that people typed. Nothing here rounds or guesses."""

import re
import unicodedata
from decimal import Decimal

from babel import numbers

from tillhouse.money.currencies import currency_digits
from tillhouse.money.locales import LocaleFormat, find_locale, separators
from tillhouse.money.price import Price

# With six decimals, the most that any stored amount has, this still fits a BIGINT.
AMOUNT_LIMIT = Decimal(10) ** 12
UNIT_PRICE_DIGITS = 6

_PLAIN = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(_[0-9]{3})+|[1-9][0-9]?(_[0-9]{2})+_[0-9]{3}")
_DIRECTION_MARKS = dict.fromkeys(map(ord, "\u200e\u200f\u061c"))


class AmountError(ValueError):
    """An amount that cannot be used. The message is for the person who typed it."""


def storable_price(amount: Decimal | int | str, currency: str, digits: int | None = None) -> Price:
    """A price from a plain decimal, refused if negative, too large or too precise."""
    if isinstance(amount, str):
        if not _PLAIN.fullmatch(amount.strip()):
            raise AmountError(f"{amount[:40]!r} is not an amount; write it like 1234.50")
        amount = amount.strip()
    try:
        price = Price(amount, currency)
    except (TypeError, ValueError) as error:
        raise AmountError(str(error)) from None
    if price.is_negative:
        raise AmountError(f"{amount} is negative")
    if price.amount >= AMOUNT_LIMIT:
        raise AmountError(f"{str(amount)[:40]} is too large; it must be below {AMOUNT_LIMIT:,f}")
    allowed = currency_digits(currency) if digits is None else digits
    if price.round(digits=allowed) != price:
        raise AmountError(f"{amount} has too many decimals; {currency} allows {allowed} here")
    return price.tidy()


def read_number(text: str, decimal: str, group: str) -> Decimal:
    """A number written with these separators. Spaces and apostrophes may group digits too."""
    digits = text.translate(_DIRECTION_MARKS).strip().replace("\u2212", "-")
    if not digits.isascii():
        digits = "".join(str(unicodedata.decimal(letter, letter)) for letter in digits)
    sign = "-" if digits.startswith("-") else ""
    whole, _, fraction = digits.removeprefix(sign).strip().partition(decimal)
    grouped = re.sub(r"[\s'’]", "_", whole.replace(group, "_") if group else whole)
    if "_" not in whole and _GROUPED.fullmatch(grouped):
        whole = grouped.replace("_", "")
    if re.fullmatch("[0-9]{1,40}", whole + fraction):
        return Decimal(f"{sign}{whole or 0}.{fraction}")
    example = f"1234{decimal}50"
    if re.fullmatch(r"[0-9.,]+", digits) and re.search("[0-9]", digits):
        raise AmountError(
            f"{text[:40]!r} is ambiguous: the decimal separator here is {decimal!r}, "
            f"as in {example}"
        )
    raise AmountError(f"{text[:40]!r} is not an amount; write it like {example}")


def parse_amount(text: str, locale: str, override: LocaleFormat | None = None) -> Decimal:
    """A number typed in a locale: `9,99` in German. `9.99` there is refused, not guessed at."""
    place = find_locale(locale)
    if "\u066b" in text or "\u066c" in text:
        return read_number(text, "\u066b", "\u066c")
    return read_number(text, *separators(place, override, "latn"))


def parse_price(
    text: str,
    currency: str,
    locale: str,
    *,
    digits: int | None = None,
    override: LocaleFormat | None = None,
) -> Price:
    """A price typed in a locale, with or without its currency's symbol or code."""
    symbol = numbers.get_currency_symbol(currency, find_locale(locale))
    for sign in sorted((currency, symbol), key=len, reverse=True):
        text = text.replace(sign, "")
    return storable_price(parse_amount(text, locale, override), currency, digits)
