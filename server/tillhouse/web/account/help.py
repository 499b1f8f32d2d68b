"""The form on which a customer asks for help."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.wording.words import translate
from tillhouse.subscriptions.contact_support import contact_support
from tillhouse.subscriptions.models import Subscription
from tillhouse.web.billing.paying import ask_to_sign_in, owned_or_404
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)

_CHOICES = 100


@pages.form("/help")
async def ask_for_help(visit: Visit) -> Response:
    """Takes a message from an account, or from a guest about the subscription in the link."""
    key = visit.url.query("subscription")
    named = [await owned_or_404(visit, Subscription, key)] if key else []
    store = visit.catalog.store_of_record(named[0].store) if named else visit.store
    if store.support_url:
        return redirect(visit, store.support_url)
    or_404(store.support_email or None, "page")
    if not named:
        ask_to_sign_in(visit)
    if visit.is_post:
        with visit.noting_problems():
            about, message = key or visit.posted("subscription"), visit.posted("message")
            await contact_support(visit.shop, visit.caller, store, message, about)
            notice = translate("Your message is sent. We will answer by mail.")
            return redirect(visit, f"/subscriptions/{key}" if key else "/account", notice)
    if visit.customer and not named:
        own = Subscription.filter(customer=visit.customer, store=store.key)
        named = await own.order_by("-id").limit(_CHOICES)
    return render(visit, "account/help.html", about={each.public_id: each.name for each in named})
