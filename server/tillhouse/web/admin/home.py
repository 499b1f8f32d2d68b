"""The admin's home page, with the test clock."""

from starlette.responses import Response

from tillhouse.admin.dashboard import alerts_of, coming_renewals, needs_attention, recurring_revenue
from tillhouse.admin.setup_checklist import setup_steps
from tillhouse.core.callers import Access
from tillhouse.jobs.health import failing_jobs, stalled_queues
from tillhouse.jobs.move_clock import advance_clock, set_clock
from tillhouse.schedules.interval import Interval
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import EVERY_ROLE, Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
_JUMPS = ("1 day", "1 week", "1 month")


@pages.form("/admin", EVERY_ROLE)
async def home(visit: Visit) -> Response:
    """Shows MRR and what needs attention, and advances a test shop's clock."""
    shop, jump = visit.shop, visit.posted("jump")
    if jump in _JUMPS:
        to = Interval.parse(jump).after(shop.clock.now(), visit.store.zone)
        issued = await advance_clock(shop, visit.caller, to)
        return redirect(
            visit, "/admin", f"The clock moved on by {jump}. Invoices issued: {issued}."
        )
    if visit.is_post:
        await set_clock(shop, visit.caller, None)
        return redirect(visit, "/admin", "The clock follows real time again.")
    return render(
        visit,
        "admin/home.html",
        revenue=await recurring_revenue(shop),
        renewals=await coming_renewals(shop),
        attention=alerts_of(await needs_attention(shop)),
        stalled=await stalled_queues(shop),
        failing=await failing_jobs(shop),
        steps=await setup_steps(shop),
        jumps=_JUMPS,
    )
