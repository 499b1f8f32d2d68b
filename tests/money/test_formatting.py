from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tillhouse.money import (
    AmountError,
    LocaleFormat,
    Price,
    format_price,
    parse_amount,
    parse_price,
)

SWISS = LocaleFormat(decimal=".", group="'", pattern="¤ #,##0.00")


@pytest.mark.parametrize(
    ("price", "locale", "choices", "text"),
    [
        ("464230.13 USD", "en_US", {}, "$464,230.13"),
        ("464230.13 USD", "de_DE", {}, "464.230,13\xa0$"),
        ("464230.13 INR", "en_IN", {}, "₹4,64,230.13"),
        ("2900 JPY", "en_US", {}, "¥2,900"),
        ("0.0023 USD", "en_US", {}, "$0.0023"),
        ("5.95 USD", "en_US", {"currency_display": "code"}, "USD\xa05.95"),
        ("5.95 USD", "de_DE", {"currency_display": "none"}, "5,95"),
        ("5.95 USD", "en_US", {"min_fraction_digits": 4}, "$5.9500"),
        ("5.95 USD", "en_US", {"max_fraction_digits": 1}, "$6.0"),
        ("5.00 USD", "en_US", {"strip_trailing_zeros": True}, "$5"),
        ("-5.95 USD", "en_US", {"accounting": True}, "($5.95)"),
        ("1234.50 INR", "hi_IN", {"native_digits": True}, "₹१,२३४.५०"),
        ("10.25 USD", "de_DE", {"plain": True}, "10.25 USD"),
        ("1234.50 EUR", "de_DE", {"override": SWISS}, "€ 1'234.50"),
    ],
)
def test_formatting(price, locale, choices, text):
    assert format_price(Price(*price.split()), locale, **choices) == text


@pytest.mark.parametrize(
    ("text", "locale", "amount"),
    [
        ("9,99", "de", "9.99"),
        ("1.234,5", "de", "1234.5"),
        ("1 234,5", "fr", "1234.5"),
        (".5", "en", "0.5"),
    ],
)
def test_amounts_are_read_in_the_locale(text, locale, amount):
    assert parse_amount(text, locale) == Decimal(amount)


@pytest.mark.parametrize(
    ("text", "locale"), [("9.99", "de"), ("9,99", "en"), ("0.123", "de"), ("1,2,3", "en")]
)
def test_ambiguous_amounts_get_a_message(text, locale):
    with pytest.raises(AmountError, match="ambiguous"):
        parse_amount(text, locale)


@settings(max_examples=400)
@given(
    st.integers(0, 10**12 - 1),
    st.sampled_from(["USD", "EUR", "JPY", "KWD", "CHF", "INR"]),
    st.sampled_from(
        ["en_US", "de_DE", "de_CH", "de_AT", "fr_FR", "hi_IN", "ar_EG", "he", "fa", "pl", "es"]
    ),
    st.sampled_from(["symbol", "code", "none"]),
    st.booleans(),
    st.sampled_from([None, SWISS]),
)
def test_formatting_then_parsing_returns_the_amount(
    minor, currency, locale, display, native, override
):
    price = Price.from_minor(minor, currency)
    text = format_price(
        price, locale, currency_display=display, native_digits=native, override=override
    )
    assert parse_price(text, currency, locale, override=override) == price
