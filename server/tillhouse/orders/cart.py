"""A visitor's cart. It holds choices only: prices are quoted afresh each time it is shown."""

import hashlib
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import asdict, dataclass, field, replace

from tortoise.transactions import in_transaction

from tillhouse.core.encryption import decrypt_or_empty, encrypt
from tillhouse.core.ids import new_id
from tillhouse.core.problems import Refused
from tillhouse.core.records import Record, with_version, without_version
from tillhouse.core.wording.words import translate
from tillhouse.orders.models import CartRow
from tillhouse.pricing.quote import MAX_ITEMS, QuoteRequest
from tillhouse.pricing.selection import DomainRequest, ItemRequest, OptionRequest
from tillhouse.shop import Shop


@dataclass(frozen=True)
class CartPricing:
    """What a frontend's quote depended on, besides its items and coupon."""

    store: str
    currency: str
    country: str | None
    region: str | None
    extra: dict[str, str]
    is_accounts_place: bool = False
    """No country was given, so it is that of the account that saved the cart, at that time."""


@dataclass
class Cart:
    """The items and the coupon that a visitor has chosen so far."""

    edition: str = ""
    items: dict[str, ItemRequest] = field(default_factory=dict)
    coupon: str = ""
    pricing: CartPricing | None = None
    """How a frontend had it priced."""
    source: str = ""
    """The stored cart that it was handed over from, which only one order may empty."""
    entries: dict[str, str] = field(default_factory=dict)
    """What has been typed at checkout, by control."""

    def quote_request(self, *, for_account: bool) -> QuoteRequest:
        """A stored cart as something to price. An account has a place of its own."""
        assert self.pricing is not None, "a stored cart says how it is priced"
        place = (self.pricing.country, self.pricing.region)
        if for_account and self.pricing.is_accounts_place:
            place = (None, None)
        return QuoteRequest(tuple(self.items.values()), self.pricing.currency, self.coupon, *place)

    def put(self, item_id: str, item: ItemRequest) -> None:
        """Adds an item, or replaces the one with this id."""
        if item_id not in self.items and len(self.items) >= MAX_ITEMS:
            raise Refused.because(
                "TOO_MANY_ITEMS", translate("A cart holds up to %(most)s items.", most=MAX_ITEMS)
            )
        self.items[item_id] = item


def cart_id(visitor: str, store: str) -> str:
    """The id of a browser's cart in one store."""
    return hashlib.sha256(f"{visitor}:{store}".encode()).hexdigest()


def _item_record(shop: Shop, item: ItemRequest) -> Record:
    """An item as it is stored. Every typed answer is encrypted, since any may be a secret."""
    encrypted = (
        replace(o, text=o.text and encrypt(shop.keys.encryption, o.text)) for o in item.options
    )
    record = asdict(replace(item, options=tuple(encrypted)))
    del record["answered"]
    if item.domain and item.domain.transfer_code:
        record["domain"]["transfer_code"] = encrypt(shop.keys.encryption, item.domain.transfer_code)
    return with_version(record)


def _read_item(shop: Shop, record: Record) -> ItemRequest:
    values = without_version(record)
    encrypted = (OptionRequest(**option) for option in values["options"])
    values["options"] = tuple(
        replace(o, text=o.text and decrypt_or_empty(shop.keys.encryption, o.text))
        for o in encrypted
    )
    if asked := values.get("domain"):
        code = asked["transfer_code"] and decrypt_or_empty(
            shop.keys.encryption, asked["transfer_code"]
        )
        values["domain"] = DomainRequest(**asked | {"transfer_code": code})
    return ItemRequest(**values)


def _read_cart(shop: Shop, row: CartRow | None) -> Cart:
    if row is None:
        return Cart()
    items = {item_id: _read_item(shop, record) for item_id, record in row.items}
    extras = without_version(row.extras or {})
    pricing = CartPricing(**extras["pricing"]) if extras.get("pricing") else None
    entries = dict(extras.get("entries", {}))
    return Cart(row.edition, items, row.coupon, pricing, extras.get("source", ""), entries)


async def load_cart(shop: Shop, identity: str) -> Cart:
    """Reads a cart. One that does not exist is empty, and has no edition."""
    return _read_cart(shop, await CartRow.get_or_none(id=identity))


@asynccontextmanager
async def editing_cart(shop: Shop, identity: str) -> AsyncIterator[Cart]:
    """Gives a cart to change under a lock, and saves it afterwards."""
    async with in_transaction():
        now = shop.clock.real_now()
        empty = CartRow(id=identity, edition="", items=[], updated_at=now)
        row = None
        # An order may delete the row while this waits for its lock.
        while row is None:
            await CartRow.bulk_create([empty], ignore_conflicts=True)
            row = await CartRow.select_for_update().get_or_none(id=identity)
        cart, before = _read_cart(shop, row), _read_cart(shop, row)
        yield cart
        if cart == before:
            return
        # Typing at checkout does not change what is being ordered.
        if replace(cart, entries={}) != replace(before, entries={}):
            row.edition = new_id("cart")
        row.items = [[item_id, _item_record(shop, item)] for item_id, item in cart.items.items()]
        pricing = cart.pricing and asdict(cart.pricing)
        row.extras = with_version(
            {"pricing": pricing, "source": cart.source, "entries": cart.entries}
        )
        row.coupon, row.updated_at = cart.coupon, now
        await row.save()


async def empty_cart(identity: str, cart: Cart) -> None:
    """Empties a cart if it is still as it was ordered."""
    await CartRow.filter(id=identity, edition=cart.edition).delete()


def cart_changed() -> Refused:
    """The refusal to order a cart that is no longer as the buyer saw it."""
    message = translate("Your cart has changed. Please check it and order again.")
    return Refused.because("CART_CHANGED", message)


def unknown_cart(field: str | None = None) -> Refused:
    """The refusal for a stored cart that is not there."""
    message = translate("There is no such cart. It may have been ordered, or have expired.")
    return Refused.because("UNKNOWN_CART", message, field)


async def claim_cart(identity: str, edition: str) -> None:
    """Deletes a stored cart in its order's transaction, so that it is ordered only once.

    With an edition, it must still be that one.
    """
    row = CartRow.filter(id=identity)
    if not await (row.filter(edition=edition) if edition else row).delete():
        raise cart_changed() if await row.exists() else unknown_cart("cart")
