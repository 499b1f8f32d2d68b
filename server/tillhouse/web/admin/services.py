"""Services and servers."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.provisioning import manage_service
from tillhouse.provisioning.staff_tasks import task_of
from tillhouse.subscriptions.models import Subscription
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/services", Permission.READ_CUSTOMERS)
async def service_list(visit: Visit) -> Response:
    """Lists and searches services, and retries a failed one."""
    if visit.is_post:
        subscription = await owned_or_404(visit, Subscription, visit.posted("retry"))
        await manage_service.retry_service(visit.shop, visit.caller, subscription)
        return redirect(visit, visit.url.here, "It is being tried again.")
    concern = visit.url.status_filter(ServiceConcern)
    rows = lists.services(visit.url.search, concern, visit.url.query("server"))
    return await render_list(
        visit,
        "admin/services.html",
        rows.select_related("subscription__customer"),
        concerns=ServiceConcern,
        task_of=task_of,
        unlinked=await lists.unlinked_subscriptions(visit.catalog).count(),
    )


@pages.post("/admin/servers/{key}/test", Permission.MANAGE_SHOP)
async def test_server(visit: Visit) -> Response:
    """Tests the connection to a server, and shows the result."""
    key = visit.url.segment("key")
    outcome = await manage_service.try_connection(visit.shop, key)
    if visit.is_htmx:
        return render(visit, "admin/connection_test.html", outcome=outcome)
    verdict = "It works." if outcome.ok else "It failed."
    return redirect(visit, f"/admin/catalog/servers/{key}", f"{verdict} {outcome.message}")
