"""Carts that a frontend keeps by id, and hands over to this shop's checkout."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from tillhouse.catalog.entries.base.values import is_key
from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id, new_id
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import place_problems
from tillhouse.orders.cart import Cart, CartPricing, cart_id, editing_cart, load_cart, unknown_cart
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import MAX_ITEMS, QuoteRequest
from tillhouse.pricing.selection import ItemRequest, OptionRequest
from tillhouse.shop import Shop

_MOST_PAIRS = 100
_LONGEST_TEXT = 4000


def stored_cart_row(public_id: str) -> str:
    """The id of a stored cart's row, from which its public id cannot be told."""
    return cart_id(public_id if is_id(public_id) else "", "")


def item_id(public_id: str, key: str) -> str:
    """An item's id in the API. Release 0.2 stored items by their index, which is not unique."""
    return key if is_id(key) else f"{public_id}_{key}"


async def find_stored_cart(shop: Shop, public_id: str) -> Cart | None:
    """A stored cart, unless it has been ordered or has expired."""
    cart = await load_cart(shop, stored_cart_row(public_id))
    return cart if cart.pricing else None


async def _edit(
    shop: Shop, public_id: str, change: Callable[[Cart], None], field: str = "cart"
) -> Cart:
    """Changes a stored cart under its lock, and returns it."""
    async with editing_cart(shop, stored_cart_row(public_id)) as cart:
        if cart.pricing is None:
            raise unknown_cart(field)
        change(cart)
    return cart


def _set_pricing(cart: Cart, context: PriceContext, request: QuoteRequest) -> None:
    """Stores all of a request but its items."""
    currency = context.currency(request.currency)
    country = request.country and request.country.strip().upper()
    region = request.region and request.region.strip().upper()
    if is_accounts := bool(not country and context.customer.country):
        # The checkout may be opened where the account is not signed in.
        country = context.customer.country
        region = context.customer.region if region is None else region
    if problems := [*_unstorable(request, context), *place_problems(country or "", region or "")]:
        raise Refused(*problems)
    cart.coupon = (request.coupon or "").strip()
    cart.pricing = CartPricing(
        context.store.key, currency, country, region, dict(context.extra), is_accounts
    )


async def save_stored_cart(
    shop: Shop, caller: Caller, context: PriceContext, request: QuoteRequest, public_id: str | None
) -> tuple[str, Cart]:
    """Replaces a cart's contents, or without an id makes one. They need not be orderable yet."""

    def fill(cart: Cart) -> None:
        _set_pricing(cart, context, request)
        earlier = list(cart.items.values())
        cart.items = {
            new_id("itm"): _with_earlier_secrets(context, item, request.items, earlier)
            for item in request.items
        }

    if public_id is not None:
        return public_id, await _edit(shop, public_id, fill, "id")
    await shop.limit_on_caller("cart", caller).count()
    public_id = new_id("cart")
    async with editing_cart(shop, stored_cart_row(public_id)) as cart:
        fill(cart)
    return public_id, cart


async def update_cart(
    shop: Shop, context: PriceContext, public_id: str, **changes: str | None
) -> Cart:
    """Changes a cart's currency, coupon, country or region. One that is None stays."""

    def change(cart: Cart) -> None:
        assert cart.pricing is not None
        given: dict[str, Any] = {name: text for name, text in changes.items() if text is not None}
        if "country" in given:
            given.setdefault("region", None)
        if given.get("currency") == "":
            given["currency"] = None
        store = context.catalog.store_of_record(cart.pricing.store)
        own = replace(context, store=store, extra=cart.pricing.extra)
        _set_pricing(cart, own, replace(cart.quote_request(for_account=True), items=(), **given))

    return await _edit(shop, public_id, change)


async def add_cart_item(
    shop: Shop,
    caller: Caller,
    context: PriceContext,
    public_id: str | None,
    item: ItemRequest,
    currency: str | None,
) -> tuple[str, Cart]:
    """Adds an item to a cart, or without an id to a new one in this currency."""
    _check_item(item)
    if public_id is None:
        return await save_stored_cart(shop, caller, context, QuoteRequest((item,), currency), None)
    return public_id, await _edit(shop, public_id, lambda cart: cart.put(new_id("itm"), item))


async def update_cart_item(
    shop: Shop, context: PriceContext, public_id: str, id_of_item: str, item: ItemRequest
) -> Cart:
    """Replaces one item. Secret answers and an auth code that are left out are kept."""
    _check_item(item)

    def change(cart: Cart) -> None:
        key = _key_of(cart, public_id, id_of_item)
        before, kept = cart.items[key].domain, _with_secrets_of(context, item, cart.items[key])
        if (
            (asked := item.domain)
            and before
            and asked.name.strip().lower() == before.name.strip().lower()
        ):
            code = before.transfer_code if asked.transfer_code is None else asked.transfer_code
            kept = replace(kept, domain=replace(asked, transfer_code=code or None))
        cart.items[key] = kept

    return await _edit(shop, public_id, change)


async def remove_cart_item(shop: Shop, public_id: str, id_of_item: str) -> Cart:
    """Takes one item out of a cart. An empty cart stays."""

    def change(cart: Cart) -> None:
        del cart.items[_key_of(cart, public_id, id_of_item)]

    return await _edit(shop, public_id, change)


def _key_of(cart: Cart, public_id: str, id_of_item: str) -> str:
    for key in cart.items:
        if item_id(public_id, key) == id_of_item:
            return key
    raise Refused.because("UNKNOWN_CART_ITEM", translate("This cart has no such item."), "id")


def _secret_options(context: PriceContext, item: ItemRequest) -> set[str]:
    product = context.catalog.products.get(item.product)
    options = context.catalog.options_of(product) if product else ()
    return {each.key for each in options if each.type == "secret"}


def _with_secrets_of(context: PriceContext, item: ItemRequest, earlier: ItemRequest) -> ItemRequest:
    """Gives an item the earlier secrets that it leaves out, since a frontend cannot read them."""
    secret = _secret_options(context, item)
    given = [o for o in item.options if o.option not in secret or o.text is not None]
    left_out = secret - {each.option for each in given}
    return replace(item, options=(*given, *(o for o in earlier.options if o.option in left_out)))


def _with_earlier_secrets(
    context: PriceContext,
    item: ItemRequest,
    items: Sequence[ItemRequest],
    before: Sequence[ItemRequest],
) -> ItemRequest:
    """Keeps an item's stored secrets, if it is clear which stored item it is."""
    secret = _secret_options(context, item)

    def readable(of: ItemRequest) -> set[OptionRequest]:
        return {each for each in of.options if each.text and each.option not in secret}

    earlier = [each for each in before if each.product == item.product]
    if len(earlier) > 1 or sum(each.product == item.product for each in items) > 1:
        earlier = [each for each in earlier if readable(each) == readable(item)]
    return _with_secrets_of(context, item, earlier[0]) if len(earlier) == 1 else item


def _check_item(item: ItemRequest) -> None:
    if problems := _item_problems(item, "item"):
        raise Refused(*problems)


def _unstorable(request: QuoteRequest, context: PriceContext) -> list[Problem]:
    if len(request.items) > MAX_ITEMS:
        message = translate("A cart holds up to %(most)s items.", most=MAX_ITEMS)
        return [Problem("TOO_MANY_ITEMS", message, "items")]
    problems = text_problems(request.coupon or "", "coupon", translate("The coupon"), limit=64)
    for text in (*context.extra, *context.extra.values()):
        problems += text_problems(
            text, "extra", translate("Each key and value"), limit=_LONGEST_TEXT
        )
    for index, item in enumerate(request.items):
        problems += _item_problems(item, f"items.{index}")
    return problems


def _item_problems(item: ItemRequest, path: str) -> list[Problem]:
    problems = []
    keys = (item.product, item.cycle, *(o.option for o in item.options))
    values = (each.value for each in item.options if each.value)
    if not all(map(is_key, (*keys, *values))) or len(item.options) > _MOST_PAIRS:
        problems.append(
            Problem("INVALID_KEY", translate("This names what no catalogue could have."), path)
        )
    if item.unit_price is not None:
        message = translate("A cart holds no prices. Use placeOrder.")
        problems.append(Problem("NOT_FOR_CARTS", message, f"{path}.unitPrice"))
    for text in (item.domain.name, item.domain.transfer_code or "") if item.domain else ():
        problems += text_problems(text, f"{path}.domain", translate("The answer"), limit=2000)
    for place, option in enumerate(item.options):
        field = f"{path}.options.{place}.text"
        problems += text_problems(
            option.text or "", field, translate("The answer"), limit=_LONGEST_TEXT
        )
    return problems


async def hand_over_cart(shop: Shop, public_id: str, stored: Cart, identity: str) -> None:
    """Copies a stored cart into a browser's own.

    A copy, so that whoever else has the link learns nothing of the buyer or their order.
    """
    async with editing_cart(shop, identity) as cart:
        if stored.pricing and stored.pricing.country and stored.pricing != cart.pricing:
            place = {"country": stored.pricing.country, "region": stored.pricing.region or ""}
            cart.entries |= place
        cart.items, cart.coupon = stored.items, stored.coupon
        cart.pricing, cart.source = stored.pricing, stored_cart_row(public_id)
