"""The audit log, and the delivery log of mail and webhooks."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.outbox.deliver import resend
from tillhouse.outbox.models import DeliveryStatus
from tillhouse.web.responses import redirect, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/audit", Permission.READ_BOOKS)
async def audit_log(visit: Visit) -> Response:
    """Lists and searches admins' changes."""
    return await render_list(visit, "admin/audit.html", lists.audit_log(visit.url.search))


@pages.form("/admin/deliveries", Permission.READ_CUSTOMERS)
async def deliveries(visit: Visit) -> Response:
    """Lists mail and webhook deliveries, and resends one."""
    if visit.is_post:
        await resend(visit.shop, visit.caller, visit.posted("resend"))
        return redirect(visit, visit.url.here, "It will be sent again in a moment.")
    rows = lists.deliveries(
        visit.caller, visit.url.search, visit.url.status_filter(DeliveryStatus), None
    )
    return await render_list(visit, "admin/deliveries.html", rows, statuses=DeliveryStatus)
