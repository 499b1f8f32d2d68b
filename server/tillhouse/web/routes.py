"""Every page."""

from starlette.routing import Route

from tillhouse.web import health
from tillhouse.web.account import cards, entrance, history, profile
from tillhouse.web.admin import catalog, customers, home, logs, money, orders, prices
from tillhouse.web.admin import entrance as admin_entrance
from tillhouse.web.admin import subscriptions as admin_subscriptions
from tillhouse.web.billing import invoices, paying, subscriptions
from tillhouse.web.shop import cart, checkout, order_form, products

_SHOP = (order_form, products, cart, checkout)
_BILLING = (invoices, paying, subscriptions)
_ACCOUNT = (entrance, history, profile, cards)
_ADMIN = (
    admin_entrance,
    home,
    catalog,
    prices,
    customers,
    orders,
    money,
    admin_subscriptions,
    logs,
)


def page_routes() -> list[Route]:
    modules = (*_SHOP, *_BILLING, *_ACCOUNT, *_ADMIN)
    pages = (route for module in modules for route in module.pages.routes)
    return [*pages, *paying.routes, *health.routes]
