"""Searching for a domain name, and adding it to the cart."""

from starlette.responses import Response

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Access
from tillhouse.core.domain_names import read_domain_name
from tillhouse.domains.order_rules import put_domain_in_cart
from tillhouse.domains.prices import DOMAIN_CYCLE, parse_domain_on_sale
from tillhouse.domains.registrar import Availability
from tillhouse.domains.search import DomainOffer, availability_of, domain_offers
from tillhouse.orders.cart import editing_cart
from tillhouse.pricing.quote import QuoteRequest, check_availability, quote
from tillhouse.pricing.selection import DomainRequest, ItemRequest
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.cart import visitor_cart_id
from tillhouse.web.shop.configuration import read_whole
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


def _domain_product(visit: Visit) -> Product:
    named = visit.catalog.products.get(visit.url.query("product"))
    return or_404(named if named and named.is_domain else visit.catalog.domain_product)


@pages.form("/domains")
async def search_domains(visit: Visit) -> Response:
    """Checks the typed domain, and lists other TLDs, whose availability the page then fetches."""
    product, typed = _domain_product(visit), visit.url.query("name").strip()
    offers: list[DomainOffer] = []
    answers: dict[str, Availability | None] = {}
    with visit.noting_problems():
        if typed:
            offers = await domain_offers(visit.prices, product, typed, visit.currency)
        for first in offers[:1]:
            answers[first.name] = await availability_of(
                visit.shop, visit.caller, first.name, first.tld
            )
        if visit.is_post:
            await _add_to_cart(visit, product)
            return redirect(visit, "/cart")
    return render(
        visit,
        "shop/domains.html",
        product=product,
        typed=typed,
        offers=offers,
        answers=answers,
        is_other_ending=bool(offers)
        and "." in typed.strip(".")
        and not _is_offer_for(typed, offers[0]),
        price_list=[] if typed else await domain_offers(visit.prices, product, "a", visit.currency),
    )


def _is_offer_for(typed: str, offer: DomainOffer) -> bool:
    return f".{read_domain_name(''.join(typed.split()).strip('.'))}".endswith(f".{offer.name}")


@pages.get("/domains/offer")
async def domain_offer(visit: Visit) -> Response:
    """Renders one domain's search result, once its registrar has answered."""
    product, offer, answer = _domain_product(visit), None, None
    with visit.noting_problems():
        name, tld = parse_domain_on_sale(visit.catalog, visit.url.query("name"), "name")
        offer = next(iter(await domain_offers(visit.prices, product, name, visit.currency)), None)
        answer = await availability_of(visit.shop, visit.caller, name, tld)
    offer = or_404(offer if offer and offer.name == name else None)
    return render(
        visit, "shop/domain_offer.html", 200, product=product, offer=offer, answers={name: answer}
    )


async def _add_to_cart(visit: Visit, product: Product) -> None:
    code = visit.posted("transferCode") if visit.posted("action") == "transfer" else None
    asked = DomainRequest(visit.posted("domain"), read_whole(visit.posted("years") or "1"), code)
    item = ItemRequest(product.key, DOMAIN_CYCLE, domain=asked)
    priced = await quote(visit.prices, QuoteRequest((item,), visit.currency))
    await check_availability(visit.shop, visit.caller, priced)
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        put_domain_in_cart(cart, item)
