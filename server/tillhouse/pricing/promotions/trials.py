"""Limiting each customer to one trial of a product, where its schedule asks for that."""

from collections.abc import Sequence

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.customers.details import mailbox_of
from tillhouse.customers.models import Customer
from tillhouse.db.sql import next_number
from tillhouse.pricing.context import Buyer
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.models import TrialUse, same_customer


def limits_trials(cycle: Cycle | None) -> bool:
    """Whether a cycle has a trial that each customer gets only once."""
    return cycle is not None and cycle.one_trial and cycle.trial is not None


async def has_had_trial(product: str, buyer: Buyer, email: str | None, besides: str = "") -> bool:
    """Whether this account or mailbox has tried the product, in any subscription but `besides`."""
    theirs = same_customer(buyer.id, email or buyer.verified_email)
    return (
        theirs is not None
        and await TrialUse.filter(theirs, product=product).exclude(subscription=besides).exists()
    )


async def trials_are_still_free(items: Sequence[PricedItem], buyer: Buyer, email: str) -> bool:
    """Checks an order's trials again in its transaction, one checkout at a time."""
    for product in sorted(item.product.key for item in items if limits_trials(item.cycle)):
        await next_number(f"trial:{product}")
        if await has_had_trial(product, buyer, email):
            return False
    return True


async def record_trial(customer: Customer, product: str, subscription: str) -> None:
    """Records every trial, so that a limit which is set later counts the earlier ones."""
    await TrialUse.create(
        product=product,
        email_key=mailbox_of(customer.email),
        customer_id=customer.id,
        subscription=subscription,
    )


async def release_trial(subscription: str) -> None:
    """Forgets a trial that never began, so that the customer can still have one."""
    await TrialUse.filter(subscription=subscription).delete()
