"""The part of a subscription's page that shows its service."""

from typing import Any

from starlette.responses import Response

from tillhouse.catalog.access import may_read_section
from tillhouse.core.callers import Access
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import is_verified_owner
from tillhouse.provisioning.customer_access import shown_details, sign_on_of
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.requests import server_of, settings_for
from tillhouse.provisioning.staff_tasks import task_of
from tillhouse.subscriptions.models import Subscription
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


async def service_values(
    visit: Visit, customer: Customer, subscription: Subscription
) -> dict[str, Any]:
    """What the page shows of a subscription's service."""
    shop, service = visit.shop, await Service.get_or_none(subscription_id=subscription.id)
    if service is None:
        return {"service": None}
    server = server_of(shop, service)
    if not may_read_section(visit.caller, "servers"):
        server = server.model_copy(update={"settings": {}})
    return {
        "service": service,
        "service_details": shown_details(shop, visit.caller, customer, service),
        "has_sign_on": sign_on_of(shop, service) is not None,
        "is_verified_owner": is_verified_owner(visit.caller, customer),
        "task": task_of(service),
        "server_settings": settings_for(visit.catalog, server, subscription.billing.plan),
    }


@pages.get("/subscriptions/{id}/service")
async def service_fragment(visit: Visit) -> Response:
    """Renders a service's status for polling, while it is being provisioned."""
    subscription = await owned_or_404(visit, Subscription)
    customer = await Customer.get(id=subscription.customer_id)
    values = await service_values(visit, customer, subscription)
    return render(
        visit, "billing/service.html", subscription=subscription, customer=customer, **values
    )
