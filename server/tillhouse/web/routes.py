"""Every page. A new module of pages is listed here."""

from starlette.routing import Route

from tillhouse.web import health
from tillhouse.web.account import history, payment_methods, profile, sign_in
from tillhouse.web.admin import (
    customer_order,
    customers,
    home,
    logs,
    mail,
    price_rises,
    restored,
    staff,
)
from tillhouse.web.admin import domains as admin_domains
from tillhouse.web.admin import invoices as admin_invoices
from tillhouse.web.admin import services as admin_services
from tillhouse.web.admin import sign_in as admin_sign_in
from tillhouse.web.admin import subscriptions as admin_subscriptions
from tillhouse.web.admin.accounting import bank, reports
from tillhouse.web.admin.catalog import entries as catalog
from tillhouse.web.admin.catalog import ordering, prices
from tillhouse.web.billing import domains, invoices, paying, services, subscriptions
from tillhouse.web.shop import brand, cancellation, cart, checkout, order_form, products
from tillhouse.web.shop import domains as domain_search

_SHOP = (order_form, domain_search, products, cart, checkout, cancellation)
_BILLING = (invoices, paying, subscriptions, services, domains)
_ACCOUNT = (sign_in, history, profile, payment_methods)
_ADMIN = (
    admin_sign_in,
    home,
    catalog,
    ordering,
    prices,
    customers,
    customer_order,
    price_rises,
    restored,
    staff,
    admin_invoices,
    bank,
    reports,
    admin_subscriptions,
    admin_services,
    admin_domains,
    logs,
    mail,
)


def page_routes() -> list[Route]:
    """The routes of all pages, with those for gateways and for monitoring."""
    modules = (*_SHOP, *_BILLING, *_ACCOUNT, *_ADMIN)
    pages = (route for module in modules for route in module.pages.routes)
    return [*pages, *brand.routes, *paying.routes, *health.routes]
