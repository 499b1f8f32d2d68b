"""Price rises."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.subscriptions.price_rises.draft_rise import draft_price_rise, summary_of
from tillhouse.subscriptions.price_rises.models import PriceRise, PriceRiseItem
from tillhouse.subscriptions.price_rises.schedule_rise import (
    can_be_canceled,
    cancel_price_rise,
    schedule_price_rise,
)
from tillhouse.web.admin.catalog.entries import NEW
from tillhouse.web.admin.typed_values import typed_time, typed_unit_price, typed_whole
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/price-rises", Permission.READ_BOOKS)
async def price_rise_list(visit: Visit) -> Response:
    """Lists the price rises."""
    return await render_list(visit, "admin/price_rises.html", PriceRise.all())


@pages.form(f"/admin/price-rises/{NEW}", Permission.MOVE_MONEY)
async def new_price_rise(visit: Visit) -> Response:
    """Chooses subscriptions and their new prices, for a draft."""
    if visit.is_post:
        with visit.noting_problems():
            product, cycle, group = map(visit.posted, ("product", "cycle", "group"))
            percent = typed_unit_price(visit, "percent")
            rise = await draft_price_rise(visit.shop, visit.caller, product, cycle, group, percent)
            return redirect(visit, f"/admin/price-rises/{rise.public_id}")
    return render(visit, "admin/new_price_rise.html")


@pages.form("/admin/price-rises/{id}", Permission.READ_BOOKS)
async def show_price_rise(visit: Visit) -> Response:
    """Shows each old and new price, and schedules or cancels the price rise."""
    shop, caller = visit.shop, visit.caller
    rise = await owned_or_404(visit, PriceRise)
    if visit.is_post:
        with visit.noting_problems():
            if visit.posted("action") == "call_off":
                await cancel_price_rise(shop, caller, rise)
                return redirect(visit, visit.url.here, "The price rise is canceled.")
            days = typed_whole(visit.posted("noticeDays"), "noticeDays")
            starts_at = typed_time(visit, "startsAt")
            await schedule_price_rise(shop, caller, rise, days, starts_at)
            return redirect(visit, visit.url.here, "It is scheduled.")
    items = PriceRiseItem.filter(rise_id=rise.id).select_related("subscription__customer")
    return await render_list(
        visit,
        "admin/price_rise.html",
        items,
        rise=rise,
        summary=await summary_of(rise),
        can_be_called_off=can_be_canceled(rise, shop.clock.now()),
    )
