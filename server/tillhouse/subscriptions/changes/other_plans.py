"""The products that a subscription can be upgraded or downgraded to."""

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

_MOST_OFFERED = 200


def may_change_to(
    shop: Shop, catalog: Catalog, caller: Caller, present: str, wanted: Product
) -> bool:
    """Whether this caller may change a subscription from one product to another."""
    is_allowed = caller.is_admin or catalog.may_change(present, wanted)
    is_allowed = is_allowed and not shop.registry.product_kinds[wanted.type].refusal("change")
    return is_allowed and catalog.can_share_account(present, wanted.key)


def plans_on_offer(
    shop: Shop, catalog: Catalog, caller: Caller, subscription: Subscription
) -> list[Product]:
    """The present product, and then the others that this caller may choose in its currency."""
    if shop.registry.product_kinds[subscription.kind].refusal("change"):
        return []
    recurring = [cycle.key for cycle in catalog.cycles.values() if cycle.every]
    present = catalog.products.get(subscription.product)
    named = getattr(catalog.entry("products", subscription.product), "changes_to", None) or ()
    plans = [present] if present else []
    for product in catalog.products.values():
        if len(plans) == _MOST_OFFERED:
            break
        is_listed = not product.hidden or product.key in named
        allowed = (caller.is_admin or is_listed) and may_change_to(
            shop, catalog, caller, subscription.product, product
        )
        is_priced = any(subscription.currency in product.prices.get(key, ()) for key in recurring)
        if allowed and is_priced and product is not present:
            plans.append(product)
    return plans
