"""The events that plugins can listen to. They hold plain values, and ids are the API's."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from tillhouse.money import Price


@dataclass(frozen=True, slots=True, kw_only=True)
class OrderEvent:
    """An order was placed, completed or canceled."""

    type: str
    """As webhooks name it, such as `order.completed`."""
    at: datetime
    """The shop's time when it happened."""
    reference: str
    """The order's reference."""
    store: str
    """The key of the store that sold it."""
    customer: str
    """The id of its account or guest."""
    customer_name: str = ""
    """Their name."""
    customer_email: str = ""
    """Their email address. If you store either, listen for `ErasureEvent`."""
    invoice: str
    """The id of its invoice."""


@dataclass(frozen=True, slots=True, kw_only=True)
class InvoiceEvent:
    """An invoice was issued or voided, or money for it came, failed to come or went back."""

    type: str
    """As webhooks name it, such as `invoice.paid`."""
    at: datetime
    """The shop's time when it happened."""
    id: str
    """The invoice's id."""
    number: str
    """The number printed on it."""
    store: str
    """The key of the store that issued it."""
    customer: str
    """The id of its account or guest."""
    customer_name: str = ""
    """Their name."""
    customer_email: str = ""
    """Their email address. If you store either, listen for `ErasureEvent`."""
    total: Price
    """What it bills, with tax."""
    balance: Price
    """What is still owed."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SubscriptionEvent:
    """A subscription started, renewed, changed, or moved to another status."""

    type: str
    """As webhooks name it, such as `subscription.suspended`."""
    at: datetime
    """The shop's time when it happened."""
    id: str
    """The subscription's id."""
    store: str
    """The key of the store that bills it."""
    customer: str
    """The id of its account or guest."""
    customer_name: str = ""
    """Their name."""
    customer_email: str = ""
    """Their email address. If you store either, listen for `ErasureEvent`."""
    status: str
    """Its status now, such as `active` or `past_due`."""
    product: str
    """The key of its product. Empty if it has none."""
    cycle: str
    """The key of its billing schedule."""
    quantity: int
    """How many of the product it is for."""
    options: Mapping[str, object]
    """The answer to each option, by the option's key."""


@dataclass(frozen=True, slots=True, kw_only=True)
class GuestEvent:
    """A guest was merged into an account, or that merge was undone."""

    type: str
    """Either `guest.joined` or `guest.left`."""
    at: datetime
    """The shop's time when it happened."""
    guest: str
    """The guest's customer id."""
    account: str
    """The account's customer id."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ErasureEvent:
    """A person is being erased (GDPR). Remove what your own tables hold about them."""

    at: datetime
    """The shop's time when it happened."""
    customers: tuple[str, ...]
    """The ids of their account and of their guest orders' customers."""
    subscriptions: tuple[str, ...]
    """The ids of their subscriptions."""


PublicEvent = OrderEvent | InvoiceEvent | SubscriptionEvent | GuestEvent | ErasureEvent
