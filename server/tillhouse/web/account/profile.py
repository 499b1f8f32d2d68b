"""A customer's details, password and sessions."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.customers.accounts import update_details
from tillhouse.customers.details import CustomerDetails
from tillhouse.identity import registration
from tillhouse.identity.tokens import CUSTOMER_COOKIE, live_tokens, revoke_token
from tillhouse.web.posted import posted_details
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.form("/account/details")
async def billing_details(visit: Visit) -> Response:
    details = posted_details(visit) if visit.is_post else CustomerDetails.of(visit.account)
    if visit.is_post:
        with visit.noting_problems():
            await update_details(visit.account, details)
            return visit.redirect(
                "/account/details", "Saved. Future invoices will use these details."
            )
    return visit.render("account/details.html", details=details)


@pages.form("/account/security")
async def security(visit: Visit) -> Response:
    if visit.posted("revoke"):
        await revoke_token(visit.shop, visit.caller, visit.posted("revoke"))
        return visit.redirect("/account/security", "Revoked.")
    if visit.is_post:
        with visit.noting_problems():
            passwords = visit.posted("current"), visit.posted("password")
            secret = await registration.change_password(
                visit.shop, visit.caller, visit.account, *passwords
            )
            visit.set_cookie(CUSTOMER_COOKIE, secret)
            return visit.redirect("/account/security", "Your password is changed.")
    return visit.render(
        "account/security.html", tokens=await live_tokens(visit.shop, visit.account)
    )


@pages.form("/account/verify")
async def verify_address(visit: Visit) -> Response:
    """Verifying takes a click, because mail scanners open links."""
    if visit.is_post:
        with visit.noting_problems():
            if token := visit.posted("token"):
                await registration.verify_email(visit.shop, visit.account, token)
                return visit.redirect("/account", "Your address is verified.")
            await registration.request_verification(visit.shop, visit.store.key, visit.account)
            return visit.redirect("/account", f"We sent a link to {visit.account.email}.")
    return visit.render("account/verify.html")
