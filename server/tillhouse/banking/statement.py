"""An entry of a bank statement, whatever its format."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tillhouse.money import AmountError, Price
from tillhouse.money.parsing import storable_price
from tillhouse.sheets.file_limits import unreadable


@dataclass(frozen=True, slots=True, kw_only=True)
class StatementEntry:
    """One movement on the account."""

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


def signed_amount(amount: Decimal | str, currency: str, place: str, *, is_debit: bool) -> Price:
    """An entry's amount as a price, or a refusal that names its place."""
    try:
        price = storable_price(amount, currency)
    except AmountError as error:
        raise unreadable(f"{error}.", place) from None
    return -price if is_debit else price
