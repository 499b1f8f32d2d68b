"""Amounts in Stripe's units, which are not always CLDR's. From docs.stripe.com/currencies."""

from decimal import Decimal

from tillhouse.money import Price

# ISK and UGX have no decimals either, but Stripe wants them written with two zeros.
_WHOLE = {
    "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF",
    "XOF", "XPF",
}  # fmt: skip
_THOUSANDTHS = {"BHD", "JOD", "KWD", "OMR", "TND"}
_MINIMUMS = {
    "AED": "2.00", "AUD": "0.50", "BRL": "0.50", "CAD": "0.50", "CHF": "0.50", "CZK": "15.00",
    "DKK": "2.50", "EUR": "0.50", "GBP": "0.30", "HKD": "4.00", "HUF": "175", "INR": "0.50",
    "JPY": "50", "MXN": "10.00", "MYR": "2.00", "NOK": "3.00", "NZD": "0.50", "PLN": "2.00",
    "RON": "2.00", "SEK": "3.00", "SGD": "0.50", "THB": "10.00", "USD": "0.50",
}  # fmt: skip


class UnchargeableAmount(ValueError):
    """Stripe cannot charge this amount. The message is for the customer."""


def _digits(currency: str) -> int:
    return 0 if currency in _WHOLE else 3 if currency in _THOUSANDTHS else 2


def price_of(units: int, currency: str) -> Price:
    """The price that Stripe means by an amount and its lower-case currency."""
    return Price(Decimal(units).scaleb(-_digits(currency.upper())), currency.upper())


def stripe_units(price: Price) -> int:
    """A price as the whole number that Stripe takes."""
    digits = _digits(price.currency)
    units = price.amount.scaleb(digits)
    if units % (10 if digits == 3 else 1):
        raise UnchargeableAmount(f"A card cannot be charged {price}, because of its last digit.")
    return int(units)


def chargeable_units(price: Price) -> int:
    """A price as the whole number that Stripe takes, if it reaches Stripe's minimum."""
    least = Price(_MINIMUMS.get(price.currency, 0), price.currency)
    if price < least:
        raise UnchargeableAmount(f"A card cannot be charged less than {least}.")
    return stripe_units(price)
