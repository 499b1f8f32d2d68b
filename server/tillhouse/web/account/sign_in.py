"""Registering, signing in and out, and resetting a password."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.customers.details import CustomerDetails
from tillhouse.identity import registration
from tillhouse.identity.sign_in import sign_in_customer
from tillhouse.identity.tokens import CUSTOMER_COOKIE
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


def _start_session(visit: Visit, secret: str) -> Response:
    visit.set_cookie(CUSTOMER_COOKIE, secret)
    return visit.redirect(visit.next_url("/account"))


@pages.form("/account/login")
async def sign_in(visit: Visit) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            email, password = visit.posted("email"), visit.posted("password")
            return _start_session(
                visit, (await sign_in_customer(visit.shop, visit.caller, email, password))[1]
            )
    return visit.render("account/login.html")


@pages.form("/account/register")
async def register(visit: Visit) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            details = CustomerDetails(visit.posted("email"), visit.posted("name"))
            _, secret = await registration.register(
                visit.shop, visit.caller, visit.store.key, details, visit.posted("password")
            )
            return _start_session(visit, secret)
    return visit.render("account/register.html")


@pages.form("/account/forgot")
async def forgot_password(visit: Visit) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            await registration.request_reset(
                visit.shop, visit.caller, visit.store.key, visit.posted("email")
            )
            return visit.redirect(
                "/account/login", "If that address has an account, a link is on its way."
            )
    return visit.render("account/forgot.html")


@pages.form("/account/reset")
async def reset_password(visit: Visit) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            token, password = visit.asked("token"), visit.posted("password")
            return _start_session(
                visit, (await registration.reset_password(visit.shop, token, password))[1]
            )
    return visit.render("account/reset.html")


@pages.post("/account/logout")
async def sign_out(visit: Visit) -> Response:
    await visit.sign_out(CUSTOMER_COOKIE)
    return visit.redirect("/")
