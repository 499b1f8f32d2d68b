"""Carts that a frontend keeps by id, and hands over to this shop's checkout."""

from collections.abc import Sequence
from dataclasses import replace

from tillhouse.catalog.entries.base.values import is_key
from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id, new_id
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import place_problems
from tillhouse.orders.cart import Cart, CartPricing, cart_id, editing_cart, load_cart
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import MAX_ITEMS, QuoteRequest
from tillhouse.pricing.selection import ItemRequest, OptionRequest
from tillhouse.shop import Shop

_MOST_PAIRS = 100
_LONGEST_TEXT = 4000


def _row_id(public_id: str) -> str:
    return cart_id(public_id, "")


async def find_stored_cart(shop: Shop, public_id: str) -> Cart | None:
    """A stored cart, unless it has been ordered or has expired."""
    cart = await load_cart(shop, _row_id(public_id)) if is_id(public_id) else Cart()
    return cart if cart.pricing else None


async def save_stored_cart(
    shop: Shop, caller: Caller, context: PriceContext, request: QuoteRequest, public_id: str | None
) -> tuple[str, Cart]:
    """Replaces a cart's contents, or without an id makes one. They need not be orderable yet."""
    currency = context.currency(request.currency)
    country = request.country and request.country.strip().upper()
    region = request.region and request.region.strip().upper()
    if not country and context.customer.country:
        # The checkout may be opened where the account is not signed in.
        country = context.customer.country
        region = context.customer.region if region is None else region
    if problems := [*_unstorable(request, context), *place_problems(country or "", region or "")]:
        raise Refused(*problems)
    if public_id is None:
        await shop.limit_on_caller("cart", caller).count()
    elif await find_stored_cart(shop, public_id) is None:
        message = translate("There is no such cart. It may have been ordered, or have expired.")
        raise Refused.because("UNKNOWN_CART", message, "id")
    public_id = public_id or new_id("cart")
    async with editing_cart(shop, _row_id(public_id)) as cart:
        earlier = list(cart.items.values())
        cart.items = {
            str(index): _with_earlier_secrets(context, item, request.items, earlier)
            for index, item in enumerate(request.items)
        }
        cart.coupon = (request.coupon or "").strip()
        cart.pricing = CartPricing(
            context.store.key, currency, country, region, dict(context.extra)
        )
    return public_id, cart


def _with_earlier_secrets(
    context: PriceContext,
    item: ItemRequest,
    items: Sequence[ItemRequest],
    before: Sequence[ItemRequest],
) -> ItemRequest:
    """Keeps an item's stored secrets if they are left out, since a frontend cannot read them."""
    product = context.catalog.products.get(item.product)
    if product is None:
        return item
    secret = {each.key for each in context.catalog.options_of(product) if each.type == "secret"}

    def readable(of: ItemRequest) -> set[OptionRequest]:
        return {each for each in of.options if each.text and each.option not in secret}

    earlier = [each for each in before if each.product == item.product]
    if len(earlier) > 1 or sum(each.product == item.product for each in items) > 1:
        earlier = [each for each in earlier if readable(each) == readable(item)]
    if len(earlier) != 1:
        return item
    given = [o for o in item.options if o.option not in secret or o.text is not None]
    left_out = secret - {each.option for each in given}
    return replace(item, options=(*given, *(o for o in earlier[0].options if o.option in left_out)))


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
        path = f"items.{index}"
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
        cart.pricing, cart.source = stored.pricing, _row_id(public_id)
