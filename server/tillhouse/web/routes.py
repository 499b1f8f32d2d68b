"""Every page."""

from starlette.routing import Route

from tillhouse.web import health
from tillhouse.web.shop import cart, checkout, order_form, products


def page_routes() -> list[Route]:
    groups = (order_form.pages, products.pages, cart.pages, checkout.pages)
    return [*(route for pages in groups for route in pages.routes), *health.routes]
