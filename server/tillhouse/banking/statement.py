"""An entry of a bank statement, whatever its format."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tillhouse.money import AmountError, Price, currency_digits, is_currency
from tillhouse.money.parsing import UNIT_PRICE_DIGITS, storable_price
from tillhouse.sheets.file_limits import unreadable

NO_DATE = date.min
NO_AMOUNT = Price.zero("XXX")
REVERSAL = re.compile(
    r"(?i)\b(storno|retoure|reversal|r(ü|ue)ck(buchung|(ü|ue)berweisung|lastschrift|belastung))\b"
)
# These have no minor unit at all. The forint and others have one that only banks still write.
_ALWAYS_WHOLE = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF"


@dataclass(frozen=True, slots=True, kw_only=True)
class StatementEntry:
    """One movement on the account. One that is skipped may have `NO_DATE` or `NO_AMOUNT`."""

    booked_on: date
    amount: Price
    """Below zero for a debit."""
    text: str
    payer: str = ""
    payer_account: str = ""
    bank_reference: str = ""
    is_booked: bool = True
    is_reversal: bool = False
    """The bank is undoing an earlier entry."""
    is_balance: bool = False
    has_booking_date: bool = True
    """False if `booked_on` is only its value date."""
    doubt: str = ""
    """Why an admin must look at it, however well it matches."""
    imbalance: str = ""
    """How its statement's entries differ from the balances, if they do."""

    @property
    def reason_to_skip(self) -> str | None:
        """Why an import passes over it, if it does."""
        if self.is_balance:
            return "It is a balance or a total."
        if not self.is_booked:
            return "The bank has not booked it yet."
        if self.amount.is_zero or (self.amount.is_negative and not self.is_reversal):
            return "It is not money coming in."
        return None


def signed_amount(
    amount: Decimal | str, currency: str, place: str, *, is_debit: bool, is_needed: bool
) -> Price:
    """Reads an entry's amount. Only one that `is_needed` can have the file refused."""
    try:
        price = storable_price(amount, currency, digits_in_statements(currency, is_needed))
    except AmountError as error:
        if is_needed:
            raise unreadable(f"{error}.", place) from None
        return NO_AMOUNT
    price = Price.from_minor(int(price.amount.scaleb(currency_digits(currency))), currency)
    return -price if is_debit else price


def digits_in_statements(currency: str, is_needed: bool) -> int | None:
    """How many decimals an amount may have, if more than the shop keeps. Those are cut off."""
    if not is_needed:
        return UNIT_PRICE_DIGITS
    is_rounded = is_currency(currency) and not currency_digits(currency)
    return 2 if is_rounded and currency not in _ALWAYS_WHOLE else None


def all_text(main: str, *more: str | None) -> str:
    """Adds to an entry's reference the other texts that it does not hold yet.

    The bar keeps the digits of one from being read as the rest of a number in another.
    """
    for text in filter(None, ((each or "").strip() for each in more)):
        if text not in main:
            main = f"{main} | {text}" if main.strip() else text
    return main
