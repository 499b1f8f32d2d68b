"""The public page for cancelling, which needs no sign-in."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.wording.words import translate
from tillhouse.subscriptions.cancellation.cancel_by_mail import (
    cancellable_subscriptions,
    confirm_cancellation,
    request_cancellation,
)
from tillhouse.subscriptions.entitlements import paid_until
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@pages.form("/cancel")
async def cancel_contract(visit: Visit) -> Response:
    """Asks for an address and mails it a link. With that link, lists and cancels."""
    token, subscriptions = visit.url.query("token"), None
    with visit.noting_problems():
        if "email" in visit.form:
            await request_cancellation(
                visit.shop, visit.caller, visit.store.key, visit.posted("email")
            )
            return redirect(visit, "/cancel?sent=1")
        if token:
            subscriptions = await cancellable_subscriptions(visit.shop, token)
        if token and visit.is_post:
            canceled = await confirm_cancellation(visit.shop, token, visit.posted("subscription"))
            return redirect(
                visit,
                visit.url.here,
                translate(
                    "%(canceled)s is canceled. We have confirmed it by mail.",
                    canceled=canceled.name,
                ),
            )
    ends = {each.id: await paid_until(each) for each in subscriptions or ()}
    return render(visit, "shop/cancel.html", subscriptions=subscriptions, ends=ends)
