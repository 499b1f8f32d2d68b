"""A customer's stored payment methods."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.wording.words import translate
from tillhouse.payments.models import PaymentMethod
from tillhouse.payments.pay_invoice import save_card
from tillhouse.payments.saved_methods import remove_method
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.payment_methods import choose_method
from tillhouse.web.billing.paying import (
    after_saving_card,
    posted_source,
    render_with_ways,
    ways_to_pay,
)
from tillhouse.web.responses import redirect
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.form("/account/cards")
async def payment_methods(visit: Visit) -> Response:
    """Lists the customer's stored methods, and adds, chooses or removes one."""
    shop, caller, account, here = visit.shop, visit.caller, visit.account, "/account/cards"
    if visit.is_post:
        with visit.noting_problems():
            if visit.posted("remove"):
                await remove_method(shop, caller, visit.posted("remove"))
                return redirect(visit, here, translate("Removed."))
            if visit.posted("choose"):
                await choose_method(shop, caller, visit.posted("choose"), None)
                return redirect(visit, here, translate("Your subscriptions now use it."))
            attempt = await save_card(
                shop,
                caller,
                account.id,
                visit.store.key,
                posted_source(visit),
                here,
                currency=visit.currency,
            )
            return after_saving_card(visit, attempt, here)
    return render_with_ways(
        visit,
        "account/cards.html",
        methods=await PaymentMethod.filter(customer=account).order_by("id"),
        running=await Subscription.filter(customer=account, due_at__isnull=False),
        ways=await ways_to_pay(visit, None, visit.store.key, visit.currency),
    )
