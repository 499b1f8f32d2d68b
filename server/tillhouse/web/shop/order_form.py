"""Configuring a product, with a live total."""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from starlette.responses import Response

from tillhouse.callers import Access
from tillhouse.catalog.products import Option, OptionValue, Product
from tillhouse.orders.cart import cart_id, editing_cart
from tillhouse.pricing.offers import Offer, offer, offers, option_of, product_itself, quantity_tiers
from tillhouse.pricing.quote import Quote, QuoteRequest, quote
from tillhouse.problems import Refused
from tillhouse.subscriptions.outlook import outlooks
from tillhouse.web.faults import Faults
from tillhouse.web.routing import Pages, found
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@dataclass(frozen=True, slots=True)
class Pick:
    """One thing that can be picked, and what it adds with the chosen cycle and currency."""

    key: str
    name: str
    offer: Offer | None
    available: bool


@pages.form("/order/{slug}")
async def order_form(visit: Visit) -> Response:
    product = found(visit.catalog.products.get(visit.path("slug")), "product")
    entries = visit.form if visit.is_post else visit.request.query_params
    chosen = read_configuration(visit, product, entries, visit.currency)
    editing = str(entries.get("item", ""))[:64]
    url = chosen.url(currency=visit.currency, item=editing)
    if visit.posted("action") == "update":
        return visit.redirect(url)

    priced, faults = await _quoted(visit, product, chosen)
    adding = visit.is_post and not visit.is_htmx
    if priced and adding:
        await _add_to_cart(visit, priced, chosen, editing)
        return visit.redirect("/cart")

    response = visit.render(
        "shop/order_live.html" if visit.is_htmx else "shop/order.html",
        422 if adding else 200,
        **await pickers(visit, product, chosen, visit.currency),
        faults=faults,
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
    on_offer = (key for key in visit.catalog.cycles if currency in product.prices.get(key, ()))
    options = visit.catalog.options_of(product)
    return Configuration.read(product.key, options, entries, next(on_offer, ""))


async def _quoted(
    visit: Visit, product: Product, chosen: Configuration
) -> tuple[Quote | None, Faults]:
    request = QuoteRequest((chosen.item(visit.catalog.options_of(product)),), visit.currency)
    try:
        return await quote(visit.prices, request), Faults()
    except Refused as refusal:
        return None, Faults(map(chosen.at_its_field, refusal.problems))


async def _add_to_cart(visit: Visit, priced: Quote, chosen: Configuration, editing: str) -> None:
    item = chosen.item(visit.catalog.options_of(priced.items[0].product))
    # The same form sent twice names the same item, so a double click adds one.
    item_id = hashlib.sha256(f"{visit.posted('nonce')}{chosen.url()}".encode()).hexdigest()[:16]
    async with editing_cart(visit.shop, cart_id(visit.visitor, visit.store.key)) as cart:
        cart.put(editing if editing in cart.items else item_id, item)


async def pickers(
    visit: Visit, product: Product, chosen: Configuration, currency: str
) -> dict[str, Any]:
    """What the form's controls show, priced for the present choice of cycle and quantity."""
    cycle = visit.catalog.cycles.get(chosen.cycle)
    cycles = await offers(visit.prices, product_itself(product), currency, chosen.units())
    current = next((each for each in cycles if each.cycle is cycle), None)

    async def pick(option: Option, value: OptionValue | None) -> Pick:
        thing, entry = option_of(product, option, value), value or option
        priced = cycle and await offer(visit.prices, thing, cycle, currency, chosen.units(option))
        return Pick(entry.key, entry.name, priced, bool(priced or not thing.cells))

    picks: dict[str, list[Pick]] = {}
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
