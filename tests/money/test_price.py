from decimal import ROUND_DOWN, Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tillhouse.money import AmountError, CurrencyMismatch, Price, share
from tillhouse.money.parsing import storable_price


def usd(amount):
    return Price(amount, "USD")


def test_arithmetic_is_exact():
    assert usd("0.1") + usd("0.2") == usd("0.3")
    assert usd("1") - usd("1.5") == -usd("0.50")
    assert usd("0.0023") * 12_000_000 == usd("27600.00")
    assert usd("10") / 4 == usd("2.5")
    assert usd("10").convert("EUR", "0.925") == Price("9.25", "EUR")
    assert usd("1") < usd("2")
    assert usd("0").is_zero
    assert usd("-1").is_negative


def test_the_callers_decimal_context_does_not_matter():
    with localcontext(prec=3):
        assert (usd("12345.67") * 3).round().minor == 3703701


@pytest.mark.parametrize("use", [usd, lambda x: usd(1) * x, lambda x: usd(1).convert("EUR", x)])
def test_floats_are_refused(use):
    with pytest.raises(TypeError):
        use(1.5)


@pytest.mark.parametrize("use", [Price.__add__, Price.__sub__, Price.__lt__])
def test_currencies_do_not_mix(use):
    with pytest.raises(CurrencyMismatch):
        use(usd(1), Price(1, "EUR"))


def test_rounding_is_half_up_unless_asked():
    assert str(usd("3.3698").round()) == "3.37 USD"
    assert str(usd("0.125").round()) == "0.13 USD"
    assert str(usd("3.3698").round(ROUND_DOWN)) == "3.36 USD"
    assert usd("0.05").portion(Fraction(1, 2)) == usd("0.03")


@pytest.mark.parametrize(
    ("amount", "currency", "minor"),
    [("9.99", "USD", 999), ("80", "JPY", 80), ("1.250", "KWD", 1250)],
)
def test_minor_units(amount, currency, minor):
    assert Price(amount, currency).minor == minor
    assert str(Price.from_minor(minor, currency)) == f"{amount} {currency}"


@pytest.mark.parametrize(
    ("amount", "currency", "cause"),
    [
        ("9.999", "USD", "too many decimals"),
        ("80.5", "JPY", "too many decimals"),
        ("-1", "USD", "negative"),
        (Decimal("1e400"), "USD", "too large"),
        (Decimal("NaN"), "USD", "finite"),
        ("1_000", "USD", "not an amount"),
        ("1", "XXY", "currency"),
    ],
)
def test_what_cannot_be_stored_is_refused(amount, currency, cause):
    with pytest.raises(AmountError, match=cause):
        storable_price(amount, currency)


def test_sharing_gives_spare_cents_to_the_largest_remainders():
    assert share(usd("1.00"), [usd(1), usd(1), usd(4)]) == [usd("0.17"), usd("0.17"), usd("0.66")]


@given(st.integers(-(10**9), 10**9), st.lists(st.integers(0, 10**9), min_size=1).filter(any))
def test_shares_add_up_and_are_within_a_cent_of_exact(minor, weights):
    parts = share(Price.from_minor(minor, "USD"), [Price.from_minor(w, "USD") for w in weights])
    assert sum(part.minor for part in parts) == minor
    for part, weight in zip(parts, weights, strict=True):
        assert abs(part.minor - Fraction(minor * weight, sum(weights))) < 1
