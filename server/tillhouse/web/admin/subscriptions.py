"""Subscriptions."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_customer
from tillhouse.domains.import_domain import SubscriptionRequestWithDomain
from tillhouse.domains.staff_tasks import reveal_incoming_code
from tillhouse.provisioning.staff_tasks import reveal_secret_answers
from tillhouse.subscriptions import manage
from tillhouse.subscriptions.cancellation.reinstate import reinstate_subscription
from tillhouse.subscriptions.changes.change_plan import apply_unpaid_change
from tillhouse.subscriptions.create import create_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.reprice import preview_reprice, reprice
from tillhouse.web.admin.catalog.entries import NEW
from tillhouse.web.admin.domains import perform_registrar_action
from tillhouse.web.admin.services import perform_service_action
from tillhouse.web.admin.typed_values import (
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
                starts_at=typed_time(visit, visit.posted("startsAt"), "startsAt"),
                paid_until=typed_time(visit, visit.posted("paidUntil"), "paidUntil"),
                ends_at=typed_time(visit, visit.posted("endsAt"), "endsAt"),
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
    subscription = await owned_or_404(visit, Subscription, visit.url.segment("id"))
    shop, caller, action = visit.shop, visit.caller, visit.posted("action")
    plain = {
        "suspend": manage.suspend,
        "resume": manage.resume,
        "retry": manage.retry_on_hold,
        "apply_change": apply_unpaid_change,
        "reinstate": reinstate_subscription,
    }
    if visit.is_post:
        with visit.noting_problems():
            if action == "preview_price":
                new_price = await preview_reprice(shop, subscription, typed_unit_price(visit))
                return await subscription_page(visit, subscription, new_price=new_price)
            if action in plain:
                await plain[action](shop, caller, subscription)
            elif action == "reprice":
                await reprice(shop, caller, subscription, typed_unit_price(visit))
            elif action == "extend":
                until = typed_time(visit, visit.posted("until"), "until") or shop.clock.now()
                await manage.extend_trial(shop, caller, subscription, until)
            elif not (
                await perform_service_action(visit, subscription)
                or await perform_registrar_action(visit, subscription)
            ):
                return await perform_action(visit, subscription)
            return redirect(visit, visit.request.url.path, "Done.")
    asked = visit.url.query("secrets") and not visit.is_post
    secret_answers = await reveal_secret_answers(shop, caller, subscription) if asked else None
    wants_code = visit.url.query("code") and not visit.is_post
    code = await reveal_incoming_code(shop, caller, subscription) if wants_code else ""
    return await subscription_page(
        visit, subscription, secret_answers=secret_answers, incoming_code=code
    )
