"""Rules between a domain and the rest of its cart or order: duplicates, and free first years."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from tillhouse.core.domain_names import read_domain_name
from tillhouse.core.ids import new_id
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.domains.prices import INCLUDED
from tillhouse.domains.sold_domain import domains_among
from tillhouse.money import Price
from tillhouse.orders.cart import Cart
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.selection import ItemRequest


def refuse_duplicate_domains(items: Sequence[PricedItem]) -> None:
    """Refuses an order that has the same domain twice."""
    seen = set()
    for index, sold in domains_among(items).items():
        if sold.name in seen:
            message = translate("%(name)s is in this order twice.", name=sold.name)
            raise Refused.because("DUPLICATE_DOMAIN", message, f"items.{index}.domain.name")
        seen.add(sold.name)


def with_free_first_years(context: PriceContext, items: Sequence[PricedItem]) -> list[PricedItem]:
    """Makes a domain's first year free if a plan in the same order includes it."""
    result = list(items)
    for plan in filter(_includes_domain, items):
        name = next((each.text for each in plan.choices if each.type == "domain"), "")
        for index, sold in domains_among(items).items():
            if sold.name == name and sold.tld in plan.product.free_domain_tlds:
                item = items[index]
                first = item.lines[0].at_price(Price.zero(item.lines[0].total.currency), INCLUDED)
                description = context.catalog.words.translate(
                    "%(name)s, first year included in %(plan)s", name=name, plan=plan.product.name
                )
                lines = (replace(first, description=description), *item.lines[1:])
                price = item.lines[0].total.minor
                free = replace(sold, free_with_item=plan.lines[0].item, free_year_price=price)
                result[index] = replace(item, lines=lines, details=asdict(free))
    return result


def _includes_domain(item: PricedItem) -> bool:
    """Whether a plan includes a free domain. Its whole first period must be paid now."""
    product, cycle = item.product, item.cycle
    is_paid_now = item.start is None or item.start.due is None
    is_chosen = cycle.key in (product.free_domain_cycles or (cycle.key,))
    return bool(product.free_domain_tlds) and is_paid_now and is_chosen


def find_domain_in_cart(cart: Cart, typed: str) -> str | None:
    """The id of the cart's item for this domain, however either was typed."""
    names = {key: item.domain.name for key, item in cart.items.items() if item.domain}
    return next(
        (key for key, name in names.items() if _normalized(name) == _normalized(typed)), None
    )


def put_domain_in_cart(cart: Cart, item: ItemRequest) -> None:
    """Adds a domain to a cart, in place of any item for the same domain."""
    assert item.domain is not None
    cart.put(find_domain_in_cart(cart, item.domain.name) or new_id("itm"), item)


def _normalized(typed: str) -> str:
    try:
        return read_domain_name(typed)
    except ValueError:
        return typed
