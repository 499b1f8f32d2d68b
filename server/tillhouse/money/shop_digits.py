"""Counting money in the digits that a shop's amounts were stored with."""

from collections.abc import Mapping

from tillhouse.money.currencies import digits_in_use
from tillhouse.money.currency_table import STANDARD_DIGITS
from tillhouse.money.formatting import format_price
from tillhouse.money.price import Price


def use_shop_digits(recorded: Mapping[str, int]) -> None:
    """Makes these the digits of this process, which has one shop open at a time."""
    digits_in_use.update({**STANDARD_DIGITS, **recorded})
    Price.zero.cache_clear()
    format_price.cache_clear()
