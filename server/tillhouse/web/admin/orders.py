"""Orders."""

from starlette.responses import Response

from tillhouse.backoffice import lists
from tillhouse.core.callers import Access
from tillhouse.orders.models import OrderStatus
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/orders")
async def order_list(visit: Visit) -> Response:
    """An order is shown on its invoice's page."""
    rows = lists.orders(visit.asked("search"), visit.asked_one_of(OrderStatus), None)
    return visit.render("admin/orders.html", page=await visit.page_of(rows), statuses=OrderStatus)
