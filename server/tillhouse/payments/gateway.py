"""What a payment gateway implements."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Literal, Protocol, runtime_checkable

from tillhouse.money import Price


class PaymentStatus(StrEnum):
    """The status of a payment or a refund."""

    PENDING = "pending"
    SUCCEEDED = "succeeded"
    FAILED = "failed"


@dataclass(frozen=True, slots=True)
class Card:
    """A saved payment method: the gateway's token for charging it again, and its label."""

    token: str = field(repr=False)
    label: str
    expires_at: datetime | None = None
    """When it stops working. With this, the customer is warned in time."""


@dataclass(frozen=True, slots=True)
class ChargeRequest:
    """What a gateway is asked to charge."""

    id: str
    """Use it as the idempotency key."""
    amount: Price
    """Zero asks only to save a card."""
    description: str
    customer: str
    email: str
    token: str | None = field(repr=False)
    stored: bool
    """The token is from a `Card` of yours. Otherwise a client sent it: check it."""
    automatic: bool
    """An off-session charge, such as a renewal: the customer is not present."""
    return_url: str = field(repr=False)
    other_card: str | None = field(default=None, repr=False)
    """The token of another of this customer's cards at this gateway."""
    reference: str | None = None
    """The reference from your last `Outcome` for this request."""


@dataclass(frozen=True, slots=True)
class RefundRequest:
    """What a gateway is asked to send back."""

    id: str
    """Use it as the idempotency key."""
    amount: Price
    charge: str
    """The reference of the charge."""
    reference: str | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    """A gateway's answer: it worked, it failed, or it is not yet known."""

    status: PaymentStatus
    reference: str | None = None
    message: str = ""
    """Shown to the customer."""
    redirect_url: str | None = None
    card: Card | None = None
    retry_after: timedelta | None = None
    """For a failure that is not the customer's doing: try again then, and do not dun them."""
    fault: str = ""
    """With `retry_after`: what the seller has to fix. Only admins see it."""
    final: bool = False
    """A hard decline: the bank says not to try this card again."""
    submitted: bool = False
    """For a pending debit: the customer has done their part, and the banks take days."""

    def __post_init__(self) -> None:
        # A plain "succeeded" would be stored, but match none of the checks that book the money.
        object.__setattr__(self, "status", PaymentStatus(self.status))
        if isinstance(self.card, str):
            raise TypeError("An Outcome's card must be a Card(token, label).")


class Gateway(Protocol):
    """A payment gateway: it charges, refunds, and looks up outcomes.

    Raise whenever you cannot tell what happened: the payment stays pending, and is reconciled with
    `look_up`. No transaction is open during any of these calls.
    """

    @property
    def name(self) -> str:
        """Its name in the API and in the address of its webhooks."""

    @property
    def label(self) -> str:
        """The name that customers see."""

    @property
    def offline(self) -> bool:
        """Whether the customer sends the money themselves, and an admin records it."""

    @property
    def patience(self) -> timedelta:
        """How long a request may stay in flight before it can be treated as lost."""

    async def charge(self, request: ChargeRequest) -> Outcome:
        """Takes the money. An amount of zero only saves the card."""

    async def refund(self, request: RefundRequest) -> Outcome:
        """Sends back some or all of an earlier charge."""

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        """Returns the outcome of an earlier request, without sending it again.

        With `give_up`, cancel it if you can, and report one that you never received as failed.
        """

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> tuple[str, str] | None:
        """The id of the request that an event is about, and your reference for it.

        It is then looked up. Raise ValueError if the event is not authentic.
        """


@dataclass(frozen=True, slots=True)
class Reversal:
    """A chargeback (dispute), or a refund that was made at the gateway and not by the shop."""

    payment: str
    """The id of the charge's request."""
    reference: str
    """Your own id for the dispute or refund."""
    kind: Literal["dispute", "refund"]
    amount: Price
    status: PaymentStatus
    """PENDING while undecided, SUCCEEDED once the money is gone, FAILED if the seller keeps it."""
    reason: str = ""


@runtime_checkable
class ReportsReversals(Protocol):
    """Optional for a gateway: reporting chargebacks, and refunds made in its dashboard."""

    async def reversals(self, charge: str) -> Sequence[Reversal]:
        """All the reversals of the charge with this reference, as they stand now.

        It is called when `read_webhook` returns an empty id with that reference.
        """


@dataclass(frozen=True, slots=True, kw_only=True)
class PastCharge:
    """A charge that has taken money, or is about to."""

    id: str
    """Its request's id."""
    reference: str
    amount: Price
    description: str
    """Its request's description."""
    payer: str
    """What the tokens of this payer's `Card`s start with. Empty if that is unknown."""
    at: datetime


@runtime_checkable
class ListsCharges(Protocol):
    """Optional for a gateway: listing its charges, so that a restored shop repeats none."""

    async def charges_since(self, since: datetime) -> Sequence[PastCharge]:
        """Lists the charges made from this time on. `look_up` must find each by its reference."""


@runtime_checkable
class RemovesCards(Protocol):
    """Optional for a gateway: deleting a saved card that the customer has removed."""

    async def remove_card(self, token: str) -> None:
        """Makes a `Card`'s token unusable. Raise to be called again later."""
