"""Checkout."""

from dataclasses import replace

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.customers.details import CustomerDetails
from tillhouse.orders.cart import Cart, empty_cart, load_cart
from tillhouse.orders.place_order import OrderRequest, PriceChanged, order_call, place_order
from tillhouse.pricing.quote import QuoteRequest, quote
from tillhouse.subscriptions.outlook import outlooks
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.posted import posted_details, posted_total
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.shop.cart import cart_request, visitor_cart_id
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)

_CART_CHANGED = Problem("CART_CHANGED", "Your cart has changed. Please check it and order again.")


@pages.form("/checkout")
async def checkout(visit: Visit) -> Response:
    """Shows the total for the buyer's details, and places the order."""
    placing = visit.is_post and not visit.is_htmx and visit.posted("action") != "update"
    cart = await load_cart(visitor_cart_id(visit))
    # A repeat, by double click or reload, finds the cart already ordered.
    if placing and (earlier := await _already_placed(visit)):
        return redirect(visit, f"/orders/{earlier}")

    saved = CustomerDetails.of(visit.customer) if visit.customer else CustomerDetails("", "")
    details = posted_details(visit) if visit.is_post else saved
    details = replace(details, country=details.country or visit.store.country)
    request = replace(cart_request(visit, cart), country=details.country, region=details.region)
    problems: list[Problem] = []
    priced = None
    if placing:
        try:
            return redirect(visit, f"/orders/{await _place_cart(visit, cart, request, details)}")
        except Refused as refusal:
            if earlier := await _already_placed(visit):
                return redirect(visit, f"/orders/{earlier}")
            # Only placing the order may tell whether an address has had its trial.
            priced = refusal.quote if isinstance(refusal, PriceChanged) else None
            problems = [
                replace(p, field=(p.field or "").rpartition(".")[2]) for p in refusal.problems
            ]

    try:
        priced = priced or await quote(visit.prices, request)
    except Refused as refusal:
        # The form stays, with its entries, once anything may have been typed into it.
        if not visit.is_post:
            return redirect(visit, "/cart")
        priced, problems = None, problems or list(refusal.problems)
    return render(
        visit,
        "shop/checkout_live.html" if visit.is_htmx else "shop/checkout.html",
        cart=cart,
        details=details,
        quote=priced,
        outlooks=await outlooks(priced) if priced else [],
        form_problems=FormProblems(problems, refused=placing),
    )


async def _already_placed(visit: Visit) -> str | None:
    return await order_call(visit.caller.scope, _idempotency_key(visit)).result()


def _idempotency_key(visit: Visit) -> str:
    return f"{visitor_cart_id(visit)}:{visit.posted('edition')[:40]}"


async def _place_cart(
    visit: Visit, cart: Cart, request: QuoteRequest, details: CustomerDetails
) -> str:
    if visit.posted("edition") != cart.edition:
        raise Refused(_CART_CHANGED)
    order = await place_order(
        visit.shop,
        visit.caller,
        OrderRequest(visit.store.key, request, details, *posted_total(visit)),
        visit.customer,
        _idempotency_key(visit),
    )
    await empty_cart(visitor_cart_id(visit), cart.edition)
    return order.reference
