"""Resuming billing after a backup has been restored."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.db.billing_pause import Pause
from tillhouse.payments import later_charges
from tillhouse.payments.models import LaterCharge
from tillhouse.web.responses import redirect, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/restored", Permission.MANAGE_SHOP)
async def restored_shop(visit: Visit) -> Response:
    """Lists the charges that were made after the backup, and resumes billing."""
    shop, caller, here = visit.shop, visit.caller, "/admin/restored"
    if visit.is_post:
        with visit.noting_problems():
            if charge := visit.posted("dismiss"):
                await later_charges.dismiss_later_charge(shop, caller, charge)
                return redirect(visit, here, "It is dismissed.")
            if visit.posted("action") == "resume":
                await later_charges.resume_billing(shop, caller)
                return redirect(visit, here, "Billing goes on.")
            booked = await later_charges.compare_charges(shop, caller)
            return redirect(visit, here, f"Compared. Booked on their invoices: {booked}.")
    return await render_list(
        visit,
        "admin/restored.html",
        LaterCharge.all(),
        is_compared=shop.catalog.pause is Pause.COMPARED,
        by_hand=later_charges.gateways_to_compare_by_hand(shop),
    )
