"""Currency facts, from CLDR."""

from functools import cache

from babel import numbers


@cache
def _codes() -> frozenset[str]:
    return frozenset(numbers.list_currencies())


def is_currency(code: str) -> bool:
    return code in _codes()


@cache
def currency_digits(code: str) -> int:
    """The digits after the decimal point: 2 for USD, 0 for JPY, 3 for KWD."""
    if not is_currency(code):
        raise ValueError(f"{code!r} is not an ISO 4217 currency code")
    return numbers.get_currency_precision(code)
