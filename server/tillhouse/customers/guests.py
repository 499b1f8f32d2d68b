"""Merging guests into the account that has verified their email address."""

from dataclasses import dataclass

from tillhouse.core.problems import Refused
from tillhouse.core.public_events import GuestEvent
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class GuestMerged:
    """Event: a guest's orders and all else are to move to an account. Both are locked."""

    guest: Customer
    account: Customer


async def merge_guests(shop: Shop, account: Customer) -> None:
    """Merges each guest with the account's email address into it.

    Anyone can order with any address, so none of a guest's details are copied.
    """
    guests = Customer.filter(
        email_key=account.email_key, login=None, archived=False, disowned=False
    )
    for found in await guests.order_by("-id"):
        guest = await lock_customer(found.id)
        await shop.events.emit(shop, GuestMerged(guest, account))
        joined = GuestEvent(
            type="guest.joined",
            at=shop.clock.now(),
            guest=guest.public_id,
            account=account.public_id,
        )
        await shop.events.emit(shop, joined)
        await Customer.filter(id=guest.id).update(archived=True)


def refuse_merged_guest(customer: Customer) -> None:
    """Refuses a guest that was merged into an account, since nobody would see anything added."""
    if customer.is_guest and customer.archived:
        message = "This guest is archived, or was merged into an account. Use the account."
        raise Refused.because("UNKNOWN_CUSTOMER", message, "customer")
