"""Orders."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.orders.models import OrderStatus
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/orders", Permission.READ_CUSTOMERS)
async def order_list(visit: Visit) -> Response:
    """Lists and searches orders. Each is shown on its invoice's page."""
    rows = await lists.orders(visit.url.query("search"), visit.url.status_filter(OrderStatus), None)
    return render(
        visit, "admin/orders.html", page=await visit.url.page_of(rows), statuses=OrderStatus
    )
