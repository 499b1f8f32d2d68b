"""The audit log, and the delivery log of mail and webhooks."""

from starlette.responses import Response

from tillhouse.backoffice import lists
from tillhouse.core.callers import Access
from tillhouse.outbox.deliver import resend
from tillhouse.outbox.models import DeliveryStatus
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/audit")
async def audit_log(visit: Visit) -> Response:
    return visit.render(
        "admin/audit.html", page=await visit.page_of(lists.audit_log(visit.asked("search")))
    )


@pages.form("/admin/deliveries")
async def deliveries(visit: Visit) -> Response:
    if visit.is_post:
        await resend(visit.shop, visit.caller, visit.posted("resend"))
        return visit.redirect(visit.here, "It will be sent again in a moment.")
    rows = lists.deliveries(visit.asked("search"), visit.asked_one_of(DeliveryStatus), None)
    return visit.render(
        "admin/deliveries.html", page=await visit.page_of(rows), statuses=DeliveryStatus
    )
