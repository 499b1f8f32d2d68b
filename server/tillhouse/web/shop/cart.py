"""The cart."""

from dataclasses import dataclass, replace

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.orders.cart import Cart, cart_id, editing_cart, load_cart
from tillhouse.pricing.quote import Quote, QuoteRequest, quote
from tillhouse.subscriptions.outlook import outlooks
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
    return cart_id(visit.cookies.visitor, visit.store.key)


def cart_request(visit: Visit, cart: Cart) -> QuoteRequest:
    """A cart as something to quote, in the visitor's currency."""
    return QuoteRequest(tuple(cart.items.values()), visit.currency, cart.coupon)


async def _try_quote(visit: Visit, cart: Cart) -> tuple[Quote | None, list[Problem]]:
    try:
        return await quote(visit.prices, cart_request(visit, cart)), []
    except Refused as refusal:
        return None, list(refusal.problems)


@pages.form("/cart")
async def show_cart(visit: Visit) -> Response:
    """Shows the cart with its total, and applies or removes a coupon."""
    cart, typed = await load_cart(visitor_cart_id(visit)), visit.posted("coupon").strip()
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
        url = product and Configuration.of(item).url(currency=visit.currency, item=item_id)
        items.append(CartItem(item_id, product.name if product else item.product, url, own))
    others = [p for p in refused or problems if not (p.field or "").startswith("items.")]
    return render(
        visit,
        "shop/cart.html",
        items=items,
        quote=priced,
        outlooks=await outlooks(priced) if priced else [],
        coupon=typed or cart.coupon,
        applied=cart.coupon,
        form_problems=FormProblems(others, refused=bool(refused)),
    )


@pages.post("/cart/remove")
async def remove_item(visit: Visit) -> Response:
    """Takes an item out of the cart."""
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        cart.items.pop(visit.posted("item"), None)
        if not cart.items:
            cart.coupon = ""
    return redirect(visit, "/cart")
