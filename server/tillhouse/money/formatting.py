"""Prices as text, following CLDR."""

import copy
import re
from decimal import Context, localcontext
from functools import lru_cache
from typing import Literal

from babel import Locale, numbers

from tillhouse.money.currencies import currency_digits
from tillhouse.money.locales import LocaleFormat, find_locale, separators
from tillhouse.money.price import Price

__all__ = ["CurrencyDisplay", "LocaleFormat", "format_price"]

CurrencyDisplay = Literal["symbol", "code", "none"]

MAX_FRACTION_DIGITS = 12

# Babel knows each numbering system's separators but not its digits, which follow from its zero.
_ZEROS = {
    "adlm": 0x1E950, "arab": 0x660, "arabext": 0x6F0, "beng": 0x9E6, "cakm": 0x11136,
    "deva": 0x966, "gujr": 0xAE6, "guru": 0xA66, "khmr": 0x17E0, "knda": 0xCE6, "laoo": 0xED0,
    "mlym": 0xD66, "mtei": 0xABF0, "mymr": 0x1040, "nkoo": 0x7C0, "olck": 0x1C50, "orya": 0xB66,
    "tamldec": 0xBE6, "telu": 0xC66, "thai": 0xE50, "tibt": 0xF20,
}  # fmt: skip


@lru_cache(maxsize=16384)
def format_price(
    price: Price,
    locale: str = "en_US",
    *,
    currency_display: CurrencyDisplay = "symbol",
    min_fraction_digits: int | None = None,
    max_fraction_digits: int | None = None,
    strip_trailing_zeros: bool = False,
    accounting: bool = False,
    native_digits: bool = False,
    plain: bool = False,
    override: LocaleFormat | None = None,
) -> str:
    """Format a price. Unless `max_fraction_digits` is given, no digit of it is hidden."""
    price, digits = _with_digits(
        price, min_fraction_digits, max_fraction_digits, strip_trailing_zeros
    )
    if plain:
        return f"{price.amount:f}" if currency_display == "none" else str(price)

    place = find_locale(locale)
    if override and override.pattern:
        pattern = numbers.parse_pattern(override.pattern)
    else:
        pattern = copy.copy(place.currency_formats["accounting" if accounting else "standard"])
    pattern.frac_prec = (digits, digits)
    with localcontext(Context(prec=80)):
        text = pattern.apply(price.amount, "en")

    system = _numbering_system(place) if native_digits else "latn"
    decimal, group = separators(place, override, system)
    symbols = {ord("."): decimal, ord(","): group}
    if system != "latn":
        symbols |= {ord("0") + digit: chr(_ZEROS[system] + digit) for digit in range(10)}
    text = re.sub(r"\d[\d.,]*", lambda number: number[0].translate(symbols), text)

    if currency_display == "none":
        return re.sub(r"\s*¤+\s*", "", text)
    if currency_display == "code":
        return _with_sign(text, price.currency)
    return _with_sign(text, numbers.get_currency_symbol(price.currency, place))


def _with_digits(
    price: Price, least: int | None, most: int | None, strip_zeros: bool
) -> tuple[Price, int]:
    for bound in (least, most):
        if bound is not None and not 0 <= bound <= MAX_FRACTION_DIGITS:
            raise ValueError(f"Fraction digits must be from 0 to {MAX_FRACTION_DIGITS}")
    if least is not None and most is not None and least > most:
        raise ValueError("The minimum of fraction digits is above the maximum")
    if least is None:
        least = currency_digits(price.currency)
    if most is not None:
        price, least = price.round(digits=most), min(least, most)
    needed = len(f"{price.amount:f}".partition(".")[2].rstrip("0"))
    digits = needed if strip_zeros else max(needed, least)
    return price.round(digits=digits), digits


def _numbering_system(locale: Locale) -> str:
    candidates = (locale.default_numbering_system, locale.other_numbering_systems.get("native"))
    usable = (name for name in candidates if name in _ZEROS and name in locale.number_symbols)
    return next(usable, None) or "latn"


def _with_sign(text: str, sign: str) -> str:
    # CLDR's currency spacing: letters never touch digits.
    if sign[-1].isalpha():
        text = re.sub(r"¤(?=\d)", "¤\u00a0", text)
    if sign[0].isalpha():
        text = re.sub(r"(?<=\d)¤", "\u00a0¤", text)
    return re.sub("¤+", lambda _: sign, text)
