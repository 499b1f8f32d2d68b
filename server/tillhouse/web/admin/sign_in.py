"""Signing admins in and out."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.identity.models import Admin
from tillhouse.identity.sign_in import sign_in_admin
from tillhouse.identity.tokens import ADMIN_COOKIE
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.sessions import end_session
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@pages.form("/admin/login")
async def sign_in(visit: Visit) -> Response:
    """Signs an admin in."""
    if visit.is_post:
        with visit.noting_problems():
            name, password = visit.posted("name"), visit.posted("password")
            visit.cookies.set(
                ADMIN_COOKIE, await sign_in_admin(visit.shop, visit.caller, name, password)
            )
            return redirect(visit, visit.url.next_path("/admin"))
    return render(
        visit, "admin/login.html", any_admin=await Admin.exists(password_hash__isnull=False)
    )


@pages.post("/admin/logout")
async def sign_out(visit: Visit) -> Response:
    """Signs the admin out."""
    await end_session(visit, ADMIN_COOKIE)
    return redirect(visit, "/admin/login")
