"""Registering, signing in and out, and resetting a password."""

from collections.abc import Awaitable

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer
from tillhouse.identity import registration
from tillhouse.identity.sign_in import sign_in_customer
from tillhouse.identity.tokens import CUSTOMER_COOKIE
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.second_factor import complete_sign_in, second_step
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
pages.form("/account/second-step")(second_step)


async def _secret_of(session: Awaitable[tuple[Customer, str]]) -> str:
    return (await session)[1]


@pages.form("/account/login")
async def sign_in(visit: Visit) -> Response:
    """Signs a customer in."""
    if visit.is_post:
        with visit.noting_problems():
            email, password = visit.posted("email"), visit.posted("password")
            return await complete_sign_in(
                visit, _secret_of(sign_in_customer(visit.shop, visit.caller, email, password))
            )
    return render(visit, "account/login.html")


@pages.form("/account/register")
async def register(visit: Visit) -> Response:
    """Registers an account, and signs it in."""
    if visit.is_post:
        with visit.noting_problems():
            details = CustomerDetails(visit.posted("email"), visit.posted("name"))
            registering = registration.register(
                visit.shop, visit.caller, visit.store.key, details, visit.posted("password")
            )
            return await complete_sign_in(visit, _secret_of(registering))
    return render(visit, "account/register.html")


@pages.form("/account/forgot")
async def forgot_password(visit: Visit) -> Response:
    """Requests a password reset mail."""
    back = visit.url.next_path("")
    if visit.is_post:
        with visit.noting_problems():
            await registration.request_reset(
                visit.shop, visit.caller, visit.store.key, visit.posted("email"), back
            )
            return redirect(
                visit,
                visit.url.passing_on_next("/account/login"),
                translate("If that address has an account, a link is on its way."),
            )
    return render(visit, "account/forgot.html")


@pages.form("/account/reset")
async def reset_password(visit: Visit) -> Response:
    """Sets a new password from a mailed link."""
    if visit.is_post:
        with visit.noting_problems():
            token, password = visit.url.query("token"), visit.posted("password")
            return await complete_sign_in(
                visit, _secret_of(registration.reset_password(visit.shop, token, password))
            )
    return render(visit, "account/reset.html")


@pages.post("/account/logout")
async def sign_out(visit: Visit) -> Response:
    """Signs the customer out."""
    await visit.end_session(CUSTOMER_COOKIE)
    return redirect(visit, "/")
