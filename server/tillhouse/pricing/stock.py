"""Inventory: how much of a product with a `stock` is left.

Nothing counts down. What is held is summed from subscriptions and orders, so whatever ends one
gives its stock back, and a stock that is set later counts what was sold before.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Protocol

from tillhouse.catalog.entries.product import Product
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate, translate_plural
from tillhouse.db.sql import fetch, next_number

Wanted = tuple[Product, int, str]
"""A product, how many of it, and the path of the input that asks for them."""

# The tables' models are in folders above this one. A pending change holds its new plan too.
_HELD = """
    SELECT product, SUM(quantity) AS held FROM (
        SELECT product, quantity FROM subscription
        WHERE product IN ({keys}) AND status NOT IN ('canceled', 'expired') AND id <> $1
        UNION ALL
        SELECT reserved_product, reserved_quantity FROM subscription
        WHERE reserved_product IN ({keys}) AND status NOT IN ('canceled', 'expired') AND id <> $1
        UNION ALL
        SELECT item.product, item.quantity FROM order_item item
        JOIN customer_order o ON o.id = item.order_id JOIN invoice i ON i.id = o.invoice_id
        WHERE item.product IN ({keys}) AND item.cycle = 'one_time' AND i.status <> 'void'
    ) holders GROUP BY product"""


class Stocked(Protocol):
    """A product, as far as stock goes."""

    @property
    def key(self) -> str:
        """Its key."""

    @property
    def stock(self) -> int | None:
        """The most that can be held at once."""


async def stock_left(products: Iterable[Stocked], besides: int = 0) -> dict[str, int]:
    """What is left of those that have a stock, by key, not counting one subscription's."""
    left = {product.key: product.stock for product in products if product.stock is not None}
    if left:
        keys = ", ".join(f"${place}" for place in range(2, len(left) + 2))
        for row in await fetch(_HELD.format(keys=keys), besides, *left):
            left[row["product"]] = max(0, left[row["product"]] - int(row["held"]))
    return left


async def check_stock(wanted: Sequence[Wanted], besides: int = 0) -> None:
    """Refuses unless there is enough of each product."""
    left = await stock_left((product for product, _, _ in wanted), besides)
    taken, problems = Counter[str](), []
    for product, quantity, path in wanted:
        taken[product.key] += quantity
        if product.key in left and taken[product.key] > (count := left[product.key]):
            message = translate_plural(
                "We have only %(count)s of %(name)s left.",
                "We have only %(count)s of %(name)s left.",
                count,
                name=product.name,
            )
            if not count:
                message = translate("%(product)s is sold out.", product=product.name)
            problems.append(Problem("OUT_OF_STOCK", message, path))
    if problems:
        raise Refused(*problems)


async def claim_stock(wanted: Sequence[Wanted], besides: int = 0) -> None:
    """Checks the stock, and locks it against other orders until the transaction ends.

    Call it after locking the customer, and before taking an invoice's number.
    """
    for key in sorted({product.key for product, _, _ in wanted if product.stock is not None}):
        await next_number(f"stock:{key}")
    await check_stock(wanted, besides)
