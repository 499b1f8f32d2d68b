"""Configuring a product, with a live total."""

import hashlib
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from starlette.responses import Response

from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Access
from tillhouse.core.encryption import decrypt_or_empty, encrypt
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.domains.order_rules import find_domain_in_cart, put_domain_in_cart
from tillhouse.money import Price
from tillhouse.orders.cart import Cart, editing_cart
from tillhouse.orders.stored_carts import save_stored_cart
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.check_choices import check_typed_answer, shown_options
from tillhouse.pricing.offers import (
    Offer,
    price_offer,
    price_offers,
    priceable_option,
    priceable_product,
    quantity_tiers,
)
from tillhouse.pricing.quote import Quote, QuoteRequest, quote
from tillhouse.pricing.selection import ItemRequest, OptionRequest
from tillhouse.subscriptions.renewals.forecast_summary import summarize_forecasts
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.middleware import policy_framed_by
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.cart import open_cart, visitor_cart_id
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.shop.domain_with_plan import DomainWithPlan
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
    if product.is_domain:
        return redirect(visit, f"/domains?product={product.key}")
    return await _show_or_add(visit, product, "shop/order.html")


@pages.form("/embed/order/{slug}")
async def embedded_order_form(visit: Visit) -> Response:
    """Shows the order form for a frame on the seller's own site. It has no cookies."""
    origins = visit.store.embed_origins
    product = visit.catalog.products.get(visit.url.segment("slug")) if origins else None
    product = or_404(None if product and product.is_domain else product, "product")
    response = await _show_or_add(visit, product, "shop/order_embedded.html")
    response.headers["content-security-policy"] = policy_framed_by(origins)
    return response


async def _show_or_add(visit: Visit, product: Product, page: str) -> Response:
    is_embedded = visit.url.is_embedded
    entries = visit.form if visit.is_post else visit.request.query_params
    editing = "" if is_embedded else str(entries.get("item", ""))[:64]
    has_domain = visit.catalog.domain_product and any(
        option.type == "domain" for option in visit.catalog.options_of(product)
    )
    cart = await open_cart(visit) if (editing or has_domain) and not is_embedded else Cart()
    chosen = read_configuration(visit, product, entries, visit.currency)
    if (item := cart.items.get(editing)) and item.product == product.key and not visit.is_post:
        kept = Configuration.of(item, visit.catalog.options_of(product)).secrets
        chosen = replace(chosen, secrets=chosen.secrets | kept)
    domain = DomainWithPlan.read(visit, product, chosen, cart) if has_domain else None
    url = chosen.url(
        currency=visit.currency, item=editing, domainAction=domain.action if domain else ""
    )
    updating = visit.posted("action") == "update"
    # A secret cannot travel in the address, so then the page is drawn at once.
    if updating and not (is_embedded or any(chosen.secrets.values()) or (domain and domain.code)):
        return redirect(visit, url)

    adding = visit.is_post and not visit.is_htmx and not updating
    priced, form_problems = await _quote_configuration(
        visit, product, chosen, domain, complete=adding
    )
    if adding and priced and not form_problems:
        form_problems = _unseen_charges(visit, priced)
    if adding and not form_problems and is_embedded:
        return await _hand_over(visit, product, chosen, domain)
    if adding and not form_problems:
        await _add_to_cart(visit, product, chosen, editing, domain)
        return redirect(visit, "/cart")

    response = render(
        visit,
        "shop/order_live.html" if visit.is_htmx else page,
        422 if adding else 200,
        **await picker_values(visit, product, chosen, visit.currency),
        form_problems=form_problems,
        quote=priced,
        forecasts=await summarize_forecasts(priced) if priced else [],
        editing=editing,
        domain=domain,
        nonce=visit.posted("nonce") or secrets.token_hex(8),
    )
    if visit.is_htmx:
        # So that a reload, or Back from the checkout, shows these choices with their total.
        here = f"/embed{url}&lang={visit.language}" if is_embedded else url
        response.headers["hx-replace-url"] = here
    return response


def read_configuration(
    visit: Visit, product: Product, entries: Mapping[str, object], currency: str
) -> Configuration:
    """Reads the entries for a product, starting on its first cycle in this currency."""
    on_offer = (key for key in visit.catalog.cycles if currency in product.prices.get(key, ()))
    options = visit.catalog.options_of(product)
    if visit.is_post:
        # An option may have gone since the form was drawn, and its answer may be a secret.
        known = {"cycle", "quantity", *(f"o.{option.key}" for option in options)}
        entries = {name: value for name, value in entries.items() if name in known}
    chosen = Configuration.read(product.key, options, entries, next(on_offer, ""))
    # A secret is taken only from a form: as it was typed, or as an earlier page encrypted it.
    given = {
        key: visit.posted(f"o.{key}")
        or decrypt_or_empty(visit.shop.keys.encryption, visit.posted(f"sealed.{key}"))
        for key in chosen.secrets
    }
    removed = tuple(key for key in given if visit.posted(f"remove.{key}"))
    return (
        replace(chosen, secrets=given | dict.fromkeys(removed, ""), removed=removed)
        if given
        else chosen
    )


def _unseen_charges(visit: Visit, priced: Quote) -> FormProblems:
    """Refuses charges for conditional options that a buyer without JavaScript has not yet seen."""
    charged = {line.option for line in priced.totals.lines}
    return FormProblems(
        Problem(
            "NOT_PREVIEWED",
            translate("Please check %(option)s, which now applies.", option=option.name),
            f"o.{option.key}",
        )
        for option in visit.catalog.options_of(priced.items[0].product)
        if option.shown_if and option.key in charged and f"o.{option.key}" not in visit.form
    )


def _encrypted_secrets(
    visit: Visit, options: list[Option], chosen: Configuration
) -> dict[str, str]:
    """Encrypts the valid secret options, for hidden fields of the form."""
    encrypted = {}
    for option in (each for each in options if chosen.secrets.get(each.key)):
        with suppress(Refused):
            encrypted[option.key] = encrypt(
                visit.shop.keys.encryption,
                check_typed_answer(option, chosen.secrets[option.key], ""),
            )
    return encrypted


async def _quote_configuration(
    visit: Visit,
    product: Product,
    chosen: Configuration,
    domain: DomainWithPlan | None,
    *,
    complete: bool,
) -> tuple[Quote | None, FormProblems]:
    """Prices the form. Invalid text does not block the total, and may be blank until `complete`."""
    options = visit.catalog.options_of(product)
    item, problems = chosen.item(options), list[Problem]()
    typed = {each.key: each for each in shown_options(options, item.options) if each.is_typed}
    requests, excused = list(item.options), []
    for index, request in enumerate(requests):
        try:
            if option := typed.get(request.option):
                check_typed_answer(option, request.text or "", f"options.{index}")
        except Refused as refusal:
            problems += refusal.problems if complete or (request.text or "").strip() else ()
            requests[index] = OptionRequest(request.option)
            excused.append(request.option)
    item, priced = replace(item, options=tuple(requests), answered=tuple(excused)), None
    try:
        priced = await quote(visit.prices, QuoteRequest((item,), visit.currency))
    except Refused as refusal:
        problems += refusal.problems
    problems = list(map(chosen.at_its_field, problems))
    if priced and domain and (domain.option not in excused or not problems):
        try:
            priced = await domain.quote_beside(visit, item, complete=complete) or priced
        except Refused as refusal:
            problems += map(domain.at_its_field, refusal.problems)
    return priced, FormProblems(problems)


def _chosen_item(visit: Visit, product: Product, chosen: Configuration) -> ItemRequest:
    """The form's item, without the options that its choices hide."""
    options = visit.catalog.options_of(product)
    item = chosen.item(options)
    shown = {option.key for option in shown_options(options, item.options)}
    return replace(item, options=tuple(each for each in item.options if each.option in shown))


async def _hand_over(
    visit: Visit, product: Product, chosen: Configuration, domain: DomainWithPlan | None
) -> Response:
    """Goes on to the checkout by way of a stored cart, since this request has no cookies."""
    bought = domain.item(visit, complete=True) if domain else None
    items = tuple(filter(None, (_chosen_item(visit, product, chosen), bought)))
    request = QuoteRequest(items, visit.currency)
    key, _ = await save_stored_cart(visit.shop, visit.caller, visit.prices, request, None)
    language = f"&lang={visit.language}" if visit.store.languages[1:] else ""
    return redirect(visit, f"/carts/{key}?add=1{language}")


async def _add_to_cart(
    visit: Visit,
    product: Product,
    chosen: Configuration,
    editing: str,
    domain: DomainWithPlan | None,
) -> None:
    item = _chosen_item(visit, product, chosen)
    # The same form sent twice names the same item, so a double click adds one.
    item_id = hashlib.sha256(f"{visit.posted('nonce')}{chosen.url()}".encode()).hexdigest()[:16]
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        if cart.pricing and cart.pricing.store != visit.store.key:
            cart.pricing = None
        if domain and (replaced := cart.items.get(editing)):
            # The plan's previous domain leaves the cart with it.
            before = next((o.text for o in replaced.options if o.option == domain.option), None)
            cart.items.pop(find_domain_in_cart(cart, before or "") or "", None)
        cart.put(editing if editing in cart.items else item_id, item)
        if domain and (bought := domain.item(visit, complete=True)):
            put_domain_in_cart(cart, bought)


async def picker_values(
    visit: Visit, product: Product, chosen: Configuration, currency: str
) -> dict[str, Any]:
    """What the form's controls show, priced for the present choice of cycle and quantity."""
    cycle = visit.catalog.cycles.get(chosen.cycle)
    cycles = await price_offers(visit.prices, priceable_product(product), currency, chosen.units())
    current = next((each for each in cycles if each.cycle is cycle), None)

    async def pick(option: Option, value: OptionValue | None) -> PricedPick:
        thing, entry = priceable_option(product, option, value), value or option
        units = chosen.units(option)
        priced = await price_offer(visit.prices, thing, cycle, currency, units) if cycle else None
        return PricedPick(entry.key, entry.name, priced, bool(priced or not thing.cells))

    picks: dict[str, list[PricedPick]] = {}

    async def tiers_of(thing: Priceable) -> list[tuple[int, Price]]:
        request = thing.request(visit.prices, cycle.key, currency, 1) if cycle else None
        return await quantity_tiers(request)

    tiers = {"": await tiers_of(priceable_product(product))}
    options = visit.catalog.options_of(product)
    if any(option.shown_if for option in options):
        options = shown_options(options, chosen.item(options).options)
    for option in options:
        picks[option.key] = [await pick(option, value) for value in option.live_values.values()]
        if not option.has_values:
            picks[option.key] = [await pick(option, None)]
            tiers[option.key] = await tiers_of(priceable_option(product, option))
    return {
        "product": product,
        "chosen": chosen,
        "currency": currency,
        "cycles": cycles,
        "current": current,
        "groups": visit.catalog.groups_of(product),
        "picks": picks,
        "tiers": tiers,
        "sealed": _encrypted_secrets(visit, options, chosen),
    }
