"""The product list, its search, and each category's comparison."""

from dataclasses import dataclass

from starlette.responses import Response

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.search import find_products, page_of_products
from tillhouse.core.callers import Access
from tillhouse.db.paging import ListPage, Paging
from tillhouse.pricing.offers import Offer, price_offers, priceable_product
from tillhouse.pricing.resolvers import PriceUnavailable
from tillhouse.pricing.stock import stock_left
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
_PAGE_SIZE = 48
_SHOWN_OF_CATEGORY = 8


@dataclass(frozen=True, slots=True)
class Card:
    """A product as a list shows it."""

    product: Product
    offers: dict[str, Offer]
    """By cycle, shortest first."""
    sold_out: bool
    is_unavailable: bool = False
    """A resolver has failed on it."""


async def _cards_of(visit: Visit, products: list[Product]) -> list[Card]:
    left, cards = await stock_left(products), []
    for product in products:
        try:
            offers = await price_offers(visit.prices, priceable_product(product), visit.currency)
        except PriceUnavailable:
            cards.append(Card(product, {}, sold_out=False, is_unavailable=True))
        else:
            by_cycle = {each.cycle.key: each for each in offers}
            cards.append(Card(product, by_cycle, left.get(product.key) == 0))
    return cards


def _page_of(visit: Visit, products: list[Product]) -> ListPage[Product]:
    if after := visit.url.query("after"):
        or_404(visit.catalog.entry("products", after))
    return page_of_products(visit.catalog, products, Paging(_PAGE_SIZE, after or None))


@pages.get("/")
async def product_list(visit: Visit) -> Response:
    """Lists what the store sells, by category, or what matches a search."""
    catalog, search = visit.catalog, visit.url.search.strip()
    page = _page_of(visit, find_products(catalog, search, None if search else ""))
    sections = [
        (catalog.categories[key], await _cards_of(visit, products[:_SHOWN_OF_CATEGORY]))
        for key, products in catalog.listed_by_category.items()
        if key and not search and not visit.url.query("after")
    ]
    cards = await _cards_of(visit, page.rows)
    return render(
        visit, "shop/products.html", sections=sections, cards=cards, page=page, search=search
    )


@pages.get("/categories/{key}")
async def compare_category(visit: Visit) -> Response:
    """Shows a category's products side by side, all priced for one cycle."""
    category = or_404(visit.catalog.categories.get(visit.url.segment("key")), "category")
    page = _page_of(visit, find_products(visit.catalog, category=category.key))
    cards = await _cards_of(visit, page.rows)
    cycles = {
        key: cycle
        for key, cycle in visit.catalog.cycles.items()
        if any(key in card.offers for card in cards)
    }
    # It starts on the cycle that most of them have.
    usual = max(cycles, key=lambda key: sum(key in card.offers for card in cards), default="")
    cycle = cycles.get(visit.url.query("cycle")) or cycles.get(usual)
    return render(
        visit,
        "shop/category.html",
        category=category,
        cards=cards,
        page=page,
        cycles=cycles,
        cycle=cycle,
    )
