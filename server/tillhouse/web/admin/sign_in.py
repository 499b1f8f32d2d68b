"""Signing admins in and out."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.identity.models import Admin
from tillhouse.identity.sign_in import sign_in_admin
from tillhouse.identity.tokens import ADMIN_COOKIE
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@pages.form("/admin/login")
async def sign_in(visit: Visit) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            name, password = visit.posted("name"), visit.posted("password")
            visit.set_cookie(
                ADMIN_COOKIE, await sign_in_admin(visit.shop, visit.caller, name, password)
            )
            return visit.redirect(visit.next_url("/admin"))
    return visit.render(
        "admin/login.html", any_admin=await Admin.exists(password_hash__isnull=False)
    )


@pages.post("/admin/logout")
async def sign_out(visit: Visit) -> Response:
    await visit.sign_out(ADMIN_COOKIE)
    return visit.redirect("/admin/login")
