"""Managing staff and their roles. For owners only."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission, Role
from tillhouse.db.models import ShopState
from tillhouse.identity import staff
from tillhouse.identity.manage_factors import reset_factors
from tillhouse.identity.models import Admin, SecondFactor
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/staff", Permission.MANAGE_SHOP)
async def staff_list(visit: Visit) -> Response:
    """Lists the staff, and invites, changes and removes them."""
    link = None
    if visit.is_post:
        with visit.noting_problems():
            if (link := await _perform_action(visit)) is None:
                return redirect(visit, "/admin/staff", "Done.")
    return render(
        visit,
        "admin/staff.html",
        staff=await Admin.all().order_by("name"),
        with_factor=set(
            await SecondFactor.filter(admin_id__isnull=False).values_list("admin_id", flat=True)
        ),
        is_required=await ShopState.exists(staff_need_second_factor=True),
        roles={role.value: role.capitalize() for role in Role},
        link=link,
    )


async def _perform_action(visit: Visit) -> str | None:
    """Returns the link of an invitation, if one was made."""
    shop, caller = visit.shop, visit.caller
    action = visit.posted("action")
    name = visit.posted("name")
    role = next((each for each in Role if each == visit.posted("role")), None)
    if action in ("invite", "link"):
        return await staff.invite_admin(
            shop, caller, name, or_404(role) if action == "invite" else None
        )
    if action == "role":
        await staff.change_role(shop, caller, name, or_404(role))
    elif action == "remove":
        await staff.remove_admin(shop, caller, name)
    elif action == "reset":
        await reset_factors(shop, caller, await staff.require_admin_named(name))
    elif action in ("require", "relax"):
        await staff.require_second_factor(shop, caller, required=action == "require")
    return None
