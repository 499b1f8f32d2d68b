"""A customer's orders, invoices and subscriptions."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.web.responses import render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.get("/account/orders")
async def orders(visit: Visit) -> Response:
    """Lists the customer's orders."""
    rows = await lists.orders(None, None, visit.account)
    return await render_list(visit, "account/orders.html", rows)


@pages.get("/account/invoices")
async def invoices(visit: Visit) -> Response:
    """Lists the customer's invoices, and shows their credit."""
    rows = await lists.invoices(None, None, visit.account)
    credit = (await credit_of(visit.account.id)).values()
    return await render_list(visit, "account/invoices.html", rows, credit=credit)


@pages.get("/account/subscriptions")
async def subscriptions(visit: Visit) -> Response:
    """Lists the customer's subscriptions."""
    rows = await lists.subscriptions(None, None, visit.account)
    return await render_list(visit, "account/subscriptions.html", rows)
