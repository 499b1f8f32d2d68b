"""The cart."""

import hashlib
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.responses import Response

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.domains.order_rules import put_domain_in_cart
from tillhouse.orders.cart import Cart, cart_id, editing_cart, load_cart
from tillhouse.orders.stored_carts import find_stored_cart, hand_over_cart, stored_cart_row
from tillhouse.pricing.quote import Quote, QuoteRequest, check_availability, quote
from tillhouse.pricing.selection import ItemRequest
from tillhouse.subscriptions.renewals.forecast_summary import summarize_forecasts
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@dataclass(frozen=True)
class CartItem:
    """An item as the cart's page shows it."""

    id: str
    name: str
    edit_url: str | None
    problems: list[Problem]


def visitor_cart_id(visit: Visit) -> str:
    """The id of this browser's cart in this store."""
    return cart_id(visit.cookies.visitor, visit.catalog.store_at(visit.host).key)


async def open_cart(visit: Visit) -> Cart:
    """Loads the visitor's cart. One that came from the API keeps its store and pricing data."""
    cart = await load_cart(visit.shop, visitor_cart_id(visit))
    if cart.pricing:
        if cart.pricing.store in visit.catalog.stores:
            visit.enter_store(cart.pricing.store)
        visit.prices = replace(visit.prices, extra=cart.pricing.extra)
    return cart


def cart_request(visit: Visit, cart: Cart) -> QuoteRequest:
    """A cart as something to quote, in the visitor's currency."""
    place = (cart.entries.get("country"), cart.entries.get("region"))
    return QuoteRequest(tuple(cart.items.values()), visit.currency, cart.coupon, *place)


async def _try_quote(visit: Visit, cart: Cart) -> tuple[Quote | None, list[Problem]]:
    try:
        priced = await quote(visit.prices, cart_request(visit, cart))
        await check_availability(visit.shop, visit.caller, priced)
        return priced, []
    except Refused as refusal:
        return None, list(refusal.problems)


@pages.form("/cart")
async def show_cart(visit: Visit) -> Response:
    """Shows the cart with its total, and applies or removes a coupon."""
    cart, typed = await open_cart(visit), visit.posted("coupon").strip()
    refused: list[Problem] = []
    if visit.is_post:
        _, refused = await _try_quote(visit, replace(cart, coupon=typed))
        if not typed or not refused:
            async with editing_cart(visit.shop, visitor_cart_id(visit)) as edited:
                edited.coupon = typed.upper()
            return redirect(visit, "/cart")

    priced, problems = await _try_quote(visit, cart)
    items = []
    for index, (item_id, item) in enumerate(cart.items.items()):
        product = visit.catalog.products.get(item.product)
        own = [p for p in problems if f"{p.field}.".startswith(f"items.{index}.")]
        name, url = item.product, None
        if product and item.domain:
            name = (
                priced.items[index].name if priced else f"{product.name} ({item.domain.name[:80]})"
            )
            asked = {"name": item.domain.name, "product": product.key, "years": item.domain.years}
            url = f"/domains?{urlencode(asked)}"
        elif product:
            chosen = Configuration.of(item, visit.catalog.options_of(product))
            url = chosen.url(currency=visit.currency, item=item_id)
            name = priced.items[index].name if priced else _name_as_typed(visit, product, chosen)
        items.append(CartItem(item_id, name, url, own))
    others = [p for p in refused or problems if not (p.field or "").startswith("items.")]
    return render(
        visit,
        "shop/cart.html",
        items=items,
        quote=priced,
        forecasts=await summarize_forecasts(priced) if priced else [],
        coupon=typed or cart.coupon,
        applied=cart.coupon,
        form_problems=FormProblems(others, refused=bool(refused)),
    )


def _name_as_typed(visit: Visit, product: Product, chosen: Configuration) -> str:
    typed = (chosen.answers.get(o.key, "") for o in visit.catalog.options_of(product) if o.is_typed)
    label = next(filter(None, map(str.strip, typed)), "")
    return f"{product.name} ({label[:80]})" if label else product.name


@pages.get("/carts/{id}")
async def open_stored_cart(visit: Visit) -> Response:
    """Loads a cart that was stored through the API into this browser, and goes to checkout.

    With `add`, as from an embedded order form, the browser's cart keeps what it had.
    """
    stored = await find_stored_cart(visit.shop, visit.url.segment("id"))
    if stored is None or stored.pricing is None:
        raise HTTPException(404, translate("This cart has already been ordered, or has expired."))
    if visit.url.query("add"):
        await _add_items_of(visit, stored)
    else:
        await hand_over_cart(visit.shop, visit.url.segment("id"), stored, visitor_cart_id(visit))
    if visit.url.query("lang"):
        visit.enter_store(stored.pricing.store)
    return redirect(visit, f"/checkout?currency={stored.pricing.currency}")


async def _add_items_of(visit: Visit, stored: Cart) -> None:
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        if cart.pricing and cart.pricing.store != visit.store.key:
            cart.pricing = None
        cart.source = cart.source or stored_cart_row(visit.url.segment("id"))
        for item in stored.items.values():
            if item.domain:
                put_domain_in_cart(cart, item)
            else:
                cart.put(_key_by_name(visit, item), item)


def _key_by_name(visit: Visit, item: ItemRequest) -> str:
    """Whoever goes back to an embedded form and sends it again is changing the same item."""
    product = visit.catalog.products.get(item.product)
    chosen = Configuration.of(item, visit.catalog.options_of(product) if product else ())
    name = _name_as_typed(visit, product, chosen).removeprefix(product.name) if product else ""
    return hashlib.sha256(f"{item.product}{name}".encode()).hexdigest()[:16]


@pages.post("/cart/remove")
async def remove_item(visit: Visit) -> Response:
    """Takes an item out of the cart."""
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        cart.items.pop(visit.posted("item"), None)
        if not cart.items:
            cart.coupon, cart.pricing, cart.source = "", None, ""
    return redirect(visit, "/cart")
