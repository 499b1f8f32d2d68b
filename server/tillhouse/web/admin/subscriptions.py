"""Subscriptions."""

from collections.abc import Awaitable, Callable

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_customer
from tillhouse.domains import staff_tasks as domain_tasks
from tillhouse.domains.import_domain import SubscriptionRequestWithDomain
from tillhouse.provisioning import manage_service
from tillhouse.provisioning.staff_tasks import complete_task, reveal_secret_answers
from tillhouse.subscriptions import manage
from tillhouse.subscriptions.cancellation.reinstate import reinstate_subscription
from tillhouse.subscriptions.changes.change_plan import apply_unpaid_change
from tillhouse.subscriptions.create import create_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.reprice import preview_reprice, reprice
from tillhouse.web.admin.catalog.entries import NEW
from tillhouse.web.admin.typed_values import (
    typed_details,
    typed_time,
    typed_unit_price,
    typed_whole,
)
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.billing.subscriptions import change_plan, perform_action, subscription_page
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
pages.form("/admin/subscriptions/{id}/change", Permission.MOVE_MONEY)(change_plan)

# By the name of its button. Each takes the shop, the caller and the subscription.
_USE_CASES: dict[str, Callable[..., Awaitable[None]]] = {
    "suspend": manage.suspend,
    "resume": manage.resume,
    "retry": manage.retry_on_hold,
    "extend": manage.extend_trial,
    "apply_change": apply_unpaid_change,
    "reinstate": reinstate_subscription,
    "reprice": reprice,
    "retry_service": manage_service.retry_service,
    "inspect_service": manage_service.inspect_service,
    "link_service": manage_service.link_service,
    "create_service": manage_service.link_service,
    "unlink_service": manage_service.unlink_service,
    "complete_task": complete_task,
    "retry_domain": domain_tasks.retry_domain,
    "approve_domain_cost": domain_tasks.approve_domain_cost,
    "decline_domain": domain_tasks.decline_domain,
    "accept_expiry": domain_tasks.accept_registrys_expiry,
    "complete_domain_task": domain_tasks.complete_domain_task,
}


@pages.get("/admin/subscriptions", Permission.READ_CUSTOMERS)
async def subscription_list(visit: Visit) -> Response:
    """Lists and searches subscriptions."""
    status = visit.url.status_filter(SubscriptionStatus)
    rows = await lists.subscriptions(
        visit.url.search, status, None, bool(visit.url.query("set_aside"))
    )
    if visit.url.query("unlinked"):
        rows = lists.unlinked_subscriptions(visit.catalog).select_related("customer")
    return await render_list(visit, "admin/subscriptions.html", rows, statuses=SubscriptionStatus)


@pages.form(f"/admin/subscriptions/{NEW}", Permission.MOVE_MONEY)
async def new_subscription(visit: Visit) -> Response:
    """Creates a subscription without an order."""
    if visit.is_post:
        with visit.noting_problems():
            request = SubscriptionRequestWithDomain(
                cycle=visit.posted("cycle"),
                product=visit.posted("product").strip(),
                name=visit.posted("name"),
                unit_price=typed_unit_price(visit),
                currency=visit.posted("currency"),
                quantity=typed_whole(visit.posted("quantity"), "quantity"),
                starts_at=typed_time(visit, "startsAt"),
                paid_until=typed_time(visit, "paidUntil"),
                ends_at=typed_time(visit, "endsAt"),
                bank_transfer=bool(visit.posted("transfer")),
                domain=visit.posted("domain").strip(),
            )
            store = visit.catalog.store(visit.posted("store"))
            customer = await find_customer(visit.posted("customer"))
            created = await create_subscription(
                visit.shop, visit.caller, store, customer, request, visit.posted("nonce")
            )
            return redirect(visit, f"/admin/subscriptions/{created.public_id}", "Created.")
    return render(
        visit,
        "admin/new_subscription.html",
        currencies={code: code for code in visit.catalog.currencies},
    )


@pages.form("/admin/subscriptions/{id}", Permission.READ_CUSTOMERS)
async def manage_subscription(visit: Visit) -> Response:
    """Shows a subscription, and handles an admin's actions on it."""
    subscription = await owned_or_404(visit, Subscription)
    shop, caller, action = visit.shop, visit.caller, visit.posted("action")
    if visit.is_post:
        with visit.noting_problems():
            if action == "preview_price":
                new_price = await preview_reprice(shop, subscription, typed_unit_price(visit))
                return await subscription_page(visit, subscription, new_price=new_price)
            if action not in _USE_CASES:
                return await perform_action(visit, subscription)
            await _USE_CASES[action](shop, caller, subscription, *_typed_arguments(visit, action))
            return redirect(visit, visit.request.url.path, "Done.")
    asked = visit.url.query("secrets") and not visit.is_post
    secret_answers = await reveal_secret_answers(shop, caller, subscription) if asked else None
    wants_code = visit.url.query("code") and not visit.is_post
    code = await domain_tasks.reveal_incoming_code(shop, caller, subscription) if wants_code else ""
    return await subscription_page(
        visit, subscription, secret_answers=secret_answers, incoming_code=code
    )


def _typed_arguments(visit: Visit, action: str) -> list[object]:
    """Reads what a button's use case takes after the subscription."""
    posted = visit.posted
    match action:
        case "reprice":
            return [typed_unit_price(visit)]
        case "extend":
            return [typed_time(visit, "until") or visit.shop.clock.now()]
        case "link_service" | "create_service":
            return [posted("account") if action == "link_service" else None, posted("server")]
        case "complete_task":
            return [typed_whole(posted("revision"), "revision"), typed_details(visit)]
        case "approve_domain_cost":
            return [posted("amount")]
        case "complete_domain_task":
            return [posted("task"), typed_time(visit, "expiresAt"), posted("code")]
    return []
