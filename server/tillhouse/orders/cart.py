"""A visitor's cart. It holds choices only: prices are quoted afresh each time it is shown."""

import hashlib
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import asdict, dataclass, field

from tortoise.transactions import in_transaction

from tillhouse.core.ids import new_id
from tillhouse.core.problems import Refused
from tillhouse.core.records import Record, with_version, without_version
from tillhouse.orders.models import CartRow
from tillhouse.pricing.quote import MAX_ITEMS
from tillhouse.pricing.selection import ItemRequest, OptionRequest
from tillhouse.shop import Shop


@dataclass
class Cart:
    """The items and the coupon that a visitor has chosen so far."""

    edition: str = ""
    items: dict[str, ItemRequest] = field(default_factory=dict)
    coupon: str = ""

    def put(self, item_id: str, item: ItemRequest) -> None:
        """Adds an item, or replaces the one with this id."""
        if item_id not in self.items and len(self.items) >= MAX_ITEMS:
            raise Refused.because("TOO_MANY_ITEMS", f"A cart holds up to {MAX_ITEMS} items.")
        self.items[item_id] = item


def cart_id(visitor: str, store: str) -> str:
    """The id of a browser's cart in one store."""
    return hashlib.sha256(f"{visitor}:{store}".encode()).hexdigest()


def _read_item(record: Record) -> ItemRequest:
    values = without_version(record)
    values["options"] = tuple(OptionRequest(**option) for option in values["options"])
    return ItemRequest(**values)


def _read_cart(row: CartRow | None) -> Cart:
    if row is None:
        return Cart()
    items = {item_id: _read_item(record) for item_id, record in row.items}
    return Cart(row.edition, items, row.coupon)


async def load_cart(identity: str) -> Cart:
    """Reads a cart. One that does not exist is empty."""
    return _read_cart(await CartRow.get_or_none(id=identity))


@asynccontextmanager
async def editing_cart(shop: Shop, identity: str) -> AsyncIterator[Cart]:
    """Gives a cart to change under a lock, and saves it afterwards."""
    async with in_transaction():
        now = shop.clock.real_now()
        empty = CartRow(id=identity, edition="", items=[], updated_at=now)
        await CartRow.bulk_create([empty], ignore_conflicts=True)
        row = await CartRow.select_for_update().get(id=identity)
        cart = _read_cart(row)
        yield cart
        if cart != _read_cart(row):
            row.items = [
                [item_id, with_version(asdict(item))] for item_id, item in cart.items.items()
            ]
            row.edition, row.coupon, row.updated_at = new_id("cart"), cart.coupon, now
            await row.save()


async def empty_cart(identity: str, edition: str) -> None:
    """Empties a cart, if it is still as it was ordered."""
    await CartRow.filter(id=identity, edition=edition).delete()
