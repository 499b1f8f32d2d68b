"""What a history remembers of an order."""

from dataclasses import dataclass
from fractions import Fraction

from books import oracle


@dataclass
class Order:
    reference: str
    invoice: str
    country: str
    owner: object
    """The client that may act on it."""
    subscription: str | None = None
    model: oracle.Subscription | None = None
    goods: Fraction = Fraction(0)
    delivered: bool = False
    from_guest: bool = False
    goods_charge: oracle.Charge | None = None
    status: str = ""
    canceling: bool = False
    endings: int = 0
    dunned: tuple | None = None
    """The day that dunning ended it, and the invoices that were open then."""
