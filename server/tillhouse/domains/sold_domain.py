"""What a plan or a priced item records about its domain."""

from collections.abc import Sequence
from dataclasses import dataclass

from tillhouse.pricing.items import PricedItem
from tillhouse.subscriptions.state.plan import Plan

DOMAIN_KIND = "domain"


@dataclass(frozen=True, slots=True)
class SoldDomain:
    """A domain as it was sold. It is stored as the `details` of its plan."""

    name: str
    """In Unicode."""
    tld: str
    action: str
    """How it comes here: `register`, `transfer`, or `renew` for one that was imported."""
    years: int
    free_with_item: int | None = None
    """The index of the order's plan that makes its first year free, if one does."""
    free_year_price: int = 0
    """What that year would have cost, in minor units."""


def sold_domain(sold: Plan | PricedItem) -> SoldDomain:
    """The domain that a plan or an item is for."""
    assert sold.kind == DOMAIN_KIND, "only a domain has these details"
    return SoldDomain(**sold.details)


def domains_among(items: Sequence[PricedItem]) -> dict[int, SoldDomain]:
    """The domains of an order, by the index of their item."""
    return {n: sold_domain(item) for n, item in enumerate(items) if item.kind == DOMAIN_KIND}
