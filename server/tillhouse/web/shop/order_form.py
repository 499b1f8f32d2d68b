"""Configuring a product, with a live total."""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from starlette.responses import Response

from tillhouse.catalog.entries.option_group import Option, OptionValue
from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.orders.cart import cart_id, editing_cart
from tillhouse.pricing.offers import (
    Offer,
    price_offer,
    price_offers,
    priceable_option,
    priceable_product,
    quantity_tiers,
)
from tillhouse.pricing.quote import Quote, QuoteRequest, quote
from tillhouse.subscriptions.outlook import outlooks
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@dataclass(frozen=True, slots=True)
class PricedPick:
    """One thing that can be picked, and what it adds with the chosen cycle and currency."""

    key: str
    name: str
    offer: Offer | None
    available: bool


@pages.form("/order/{slug}")
async def order_form(visit: Visit) -> Response:
    """Shows a product's options with a live total, and adds it to the cart."""
    product = or_404(visit.catalog.products.get(visit.url.segment("slug")), "product")
    entries = visit.form if visit.is_post else visit.request.query_params
    chosen = read_configuration(visit, product, entries, visit.currency)
    editing = str(entries.get("item", ""))[:64]
    url = chosen.url(currency=visit.currency, item=editing)
    if visit.posted("action") == "update":
        return redirect(visit, url)

    priced, form_problems = await _quote_configuration(visit, product, chosen)
    adding = visit.is_post and not visit.is_htmx
    if priced and adding:
        await _add_to_cart(visit, priced, chosen, editing)
        return redirect(visit, "/cart")

    response = render(
        visit,
        "shop/order_live.html" if visit.is_htmx else "shop/order.html",
        422 if adding else 200,
        **await picker_values(visit, product, chosen, visit.currency),
        form_problems=form_problems,
        quote=priced,
        outlooks=await outlooks(priced) if priced else [],
        editing=editing,
        nonce=visit.posted("nonce") or secrets.token_hex(8),
    )
    if visit.is_htmx:
        response.headers["hx-replace-url"] = url
    return response


def read_configuration(
    visit: Visit, product: Product, entries: Mapping[str, object], currency: str
) -> Configuration:
    """Reads the entries for a product, starting on its first cycle in this currency."""
    on_offer = (key for key in visit.catalog.cycles if currency in product.prices.get(key, ()))
    options = visit.catalog.options_of(product)
    return Configuration.read(product.key, options, entries, next(on_offer, ""))


async def _quote_configuration(
    visit: Visit, product: Product, chosen: Configuration
) -> tuple[Quote | None, FormProblems]:
    request = QuoteRequest((chosen.item(visit.catalog.options_of(product)),), visit.currency)
    try:
        return await quote(visit.prices, request), FormProblems()
    except Refused as refusal:
        return None, FormProblems(map(chosen.at_its_field, refusal.problems))


async def _add_to_cart(visit: Visit, priced: Quote, chosen: Configuration, editing: str) -> None:
    item = chosen.item(visit.catalog.options_of(priced.items[0].product))
    # The same form sent twice names the same item, so a double click adds one.
    item_id = hashlib.sha256(f"{visit.posted('nonce')}{chosen.url()}".encode()).hexdigest()[:16]
    async with editing_cart(visit.shop, cart_id(visit.cookies.visitor, visit.store.key)) as cart:
        cart.put(editing if editing in cart.items else item_id, item)


async def picker_values(
    visit: Visit, product: Product, chosen: Configuration, currency: str
) -> dict[str, Any]:
    """What the form's controls show, priced for the present choice of cycle and quantity."""
    cycle = visit.catalog.cycles.get(chosen.cycle)
    cycles = await price_offers(visit.prices, priceable_product(product), currency, chosen.units())
    current = next((each for each in cycles if each.cycle is cycle), None)

    async def pick(option: Option, value: OptionValue | None) -> PricedPick:
        thing, entry = priceable_option(product, option, value), value or option
        priced = cycle and await price_offer(
            visit.prices, thing, cycle, currency, chosen.units(option)
        )
        return PricedPick(entry.key, entry.name, priced, bool(priced or not thing.cells))

    picks: dict[str, list[PricedPick]] = {}
    tiers = {"": await quantity_tiers(current.request) if current else []}
    for option in visit.catalog.options_of(product):
        picks[option.key] = [await pick(option, value) for value in option.live_values.values()]
        if not option.has_values:
            picks[option.key] = [only := await pick(option, None)]
            tiers[option.key] = await quantity_tiers(only.offer.request) if only.offer else []
    return {
        "product": product,
        "chosen": chosen,
        "currency": currency,
        "cycles": cycles,
        "current": current,
        "groups": visit.catalog.groups_of(product),
        "picks": picks,
        "tiers": tiers,
    }
