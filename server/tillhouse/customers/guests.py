"""Joining guests to the account that has proven their address."""

from dataclasses import dataclass

from tillhouse.core.problems import Refused
from tillhouse.core.public_events import GuestEvent
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class GuestJoined:
    """All that a guest owns is to become the account's. Both are locked."""

    guest: Customer
    account: Customer


async def join_guests(shop: Shop, account: Customer) -> None:
    """Joins every guest with the account's address. Anyone can type one, so no detail is copied."""
    guests = Customer.filter(
        email_key=account.email_key, login=None, archived=False, disowned=False
    )
    for found in await guests.order_by("-id"):
        guest = await lock_customer(found.id)
        await shop.events.emit(shop, GuestJoined(guest, account))
        joined = GuestEvent(
            type="guest.joined",
            at=shop.clock.now(),
            guest=guest.public_id,
            account=account.public_id,
        )
        await shop.events.emit(shop, joined)
        await Customer.filter(id=guest.id).update(archived=True)


def refuse_joined_guest(customer: Customer) -> None:
    """Refuses a guest whose things have moved to an account, where nobody would see more."""
    if customer.is_guest and customer.archived:
        message = "This guest is archived, or has joined an account. Use the account."
        raise Refused.because("UNKNOWN_CUSTOMER", message, "customer")
