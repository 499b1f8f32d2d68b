"""Which currencies there are, and how many digits each has."""

from tillhouse.money.currency_table import STANDARD_DIGITS

# The open shop's digits. Only `use_shop_digits` changes them.
digits_in_use = dict(STANDARD_DIGITS)


def is_currency(code: str) -> bool:
    """Whether this is a currency's ISO 4217 code, in capitals."""
    return code in digits_in_use


def currency_digits(code: str) -> int:
    """The digits after the decimal point: 2 for USD, 0 for JPY, 3 for KWD."""
    try:
        return digits_in_use[code]
    except KeyError:
        raise ValueError(f"{code!r} is not an ISO 4217 currency code") from None
