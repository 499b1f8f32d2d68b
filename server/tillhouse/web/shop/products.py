"""The product list."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.pricing.offers import price_offers, priceable_product
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
_PAGE_SIZE = 48


@pages.get("/")
async def product_list(visit: Visit) -> Response:
    """Lists what the store sells."""
    after = visit.url.query("after") or None
    if after:
        or_404(visit.catalog.entry("products", after))
    products = visit.catalog.products_after(after, _PAGE_SIZE + 1)
    cards = [
        (product, await price_offers(visit.prices, priceable_product(product), visit.currency))
        for product in products[:_PAGE_SIZE]
    ]
    return render(visit, "shop/products.html", cards=cards, more=len(products) > _PAGE_SIZE)
