"""The resolver for price lists: volume tiers, sales, and prices for customer groups."""

from bisect import bisect_right
from operator import attrgetter
from typing import cast

from tillhouse.catalog.entries.price_list import PriceList
from tillhouse.catalog.tiers import Target, Tier
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.resolvers import Answer, PriceRequest

_LEAST = attrgetter("min_quantity")
_NO_LIST = Answer(None, "no list applies")
_NO_ROW = Answer(None, "no list has a price for this, at this quantity")


class PriceListResolver:
    """Answers from the catalogue's price lists."""

    name = "price_list"
    priority = 100

    async def resolve(self, request: PriceRequest) -> Answer:
        """Gives the amount from the first list that applies and has one."""
        passed = _NO_LIST
        for price_list in request.context.catalog.price_lists:
            if not _applies(price_list, request.context):
                continue
            passed = _NO_ROW
            for tiers in _tiers_for(price_list, request):
                reached = bisect_right(tiers, request.quantity, key=_LEAST)
                tier = tiers[reached - 1] if reached else None
                if tier and (price := tier.amount(request.field, request.currency)):
                    units = "unit" if tier.min_quantity == 1 else "units"
                    return Answer(
                        price, f"list {price_list.name}, from {tier.min_quantity:,} {units}"
                    )
        return passed


def lists_with_rows(context: PriceContext) -> list[PriceList]:
    """The lists that apply to this buyer now, and have any rows."""
    catalog = context.catalog
    return [
        each
        for each in catalog.price_lists
        if catalog.tiers.get(each.key) and _applies(each, context)
    ]


def tier_quantities(request: PriceRequest) -> list[int]:
    """The quantities at which a list may change this price."""
    return sorted(
        {
            tier.min_quantity
            for price_list in request.context.catalog.price_lists
            if _applies(price_list, request.context)
            for tiers in _tiers_for(price_list, request)
            for tier in tiers
        }
    )


def _tiers_for(price_list: PriceList, request: PriceRequest) -> list[tuple[Tier, ...]]:
    """This product's own rows, then an option's rows for any product."""
    rows = request.context.catalog.tiers.get(price_list.key, {})
    # A request begins with the fields of a target.
    own = rows.get(cast(Target, request[:5]), ())
    return [own, rows.get(Target("", *request[1:5]), ())] if request.option else [own]


def _applies(price_list: PriceList, context: PriceContext) -> bool:
    if not price_list.has_started(context.at) or price_list.has_ended(context.at):
        return False
    if price_list.stores and context.store.key not in price_list.stores:
        return False
    if not price_list.customers and not price_list.customer_groups:
        return True
    buyer = context.customer
    return buyer.verified_email in price_list.customers or buyer.group in price_list.customer_groups
