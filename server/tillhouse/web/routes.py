"""Every page: the `pages` of each module in shop/, billing/, account/ and admin/."""

import pkgutil
from importlib import import_module

from starlette.routing import Route

from tillhouse.web import account, admin, billing, health, shop
from tillhouse.web.billing import paying
from tillhouse.web.shop import brand, order_form


def page_routes() -> list[Route]:
    """The routes of all pages, with those for gateways and for monitoring."""
    modules = [
        import_module(found.name)
        for package in (shop, billing, account, admin)
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    # Routes are tried in turn, and the order form is asked for most.
    modules.sort(key=lambda module: module is not order_form)
    pages = (route for each in modules if hasattr(each, "pages") for route in each.pages.routes)
    return [*pages, *brand.routes, *paying.routes, *health.routes]
