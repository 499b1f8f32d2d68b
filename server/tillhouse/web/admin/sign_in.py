"""Signing admins in and out."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.identity.models import Admin
from tillhouse.identity.sign_in import sign_in_admin, start_session
from tillhouse.identity.staff import accept_invitation
from tillhouse.identity.tokens import ADMIN_COOKIE
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.second_factor import (
    complete_sign_in,
    factor_values,
    perform_factor_action,
    second_step,
)
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
pages.form("/admin/second-step")(second_step)


@pages.form("/admin/login")
async def sign_in(visit: Visit) -> Response:
    """Signs an admin in."""
    if visit.is_post:
        with visit.noting_problems():
            name, password = visit.posted("name"), visit.posted("password")
            return await complete_sign_in(
                visit, sign_in_admin(visit.shop, visit.caller, name, password)
            )
    return render(
        visit, "admin/login.html", any_admin=await Admin.exists(password_hash__isnull=False)
    )


@pages.form("/admin/join")
async def join(visit: Visit) -> Response:
    """Sets a password from an invitation's link."""
    if visit.is_post:
        with visit.noting_problems():
            admin = await accept_invitation(
                visit.shop, visit.url.query("token"), visit.posted("password")
            )
            return await complete_sign_in(visit, start_session(visit.shop, admin))
    return render(visit, "admin/join.html")


@pages.form("/admin/security")
async def own_security(visit: Visit) -> Response:
    """Sets up an admin's own two-factor. Staff who are required to can open only this page."""
    if visit.identity.admin is None:
        if visit.is_post or visit.identity.token:
            raise HTTPException(403, "Sign in with an account that may do this, and try again.")
        return redirect(visit, "/admin/login?next=/admin/security")
    with visit.noting_problems():
        if response := await perform_factor_action(visit):
            return response
    return render(visit, "admin/security.html", **await factor_values(visit))


@pages.post("/admin/logout")
async def sign_out(visit: Visit) -> Response:
    """Signs the admin out."""
    await visit.end_session(ADMIN_COOKIE)
    return redirect(visit, "/admin/login")
