"""The product list, its search, and each category's comparison."""

from starlette.responses import Response

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.search import find_products, page_of_products
from tillhouse.core.callers import Access
from tillhouse.db.paging import ListPage, Paging
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.comparison import Comparison, cards_of
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
_PAGE_SIZE = 48
_SHOWN_OF_CATEGORY = 8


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
        (
            catalog.categories[key],
            await cards_of(visit, products[:_SHOWN_OF_CATEGORY], visit.currency),
        )
        for key, products in catalog.listed_by_category.items()
        if key and not search and not visit.url.query("after")
    ]
    cards = await cards_of(visit, page.rows, visit.currency)
    return render(
        visit, "shop/products.html", sections=sections, cards=cards, page=page, search=search
    )


@pages.get("/categories/{key}")
async def compare_category(visit: Visit) -> Response:
    """Shows a category's products side by side, all priced for one cycle."""
    category = or_404(visit.catalog.categories.get(visit.url.segment("key")), "category")
    page = _page_of(visit, find_products(visit.catalog, category=category.key))
    cards = await cards_of(visit, page.rows, visit.currency)
    comparison = Comparison.of(visit, cards, visit.url.query("cycle"))
    return render(
        visit,
        "shop/category.html",
        category=category,
        cards=cards,
        page=page,
        comparison=comparison,
        cycles=comparison.cycles,
        cycle=comparison.cycle,
    )
