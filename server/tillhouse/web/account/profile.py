"""A customer's details, password and sessions."""

from starlette.responses import Response

from tillhouse.callers import Access
from tillhouse.customers import accounts
from tillhouse.customers.details import Details
from tillhouse.customers.tokens import CUSTOMER_COOKIE, revoke_token, sign_ins
from tillhouse.web.posted import posted_details
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.form("/account/details")
async def billing_details(visit: Visit) -> Response:
    details = posted_details(visit) if visit.is_post else Details.of(visit.account)
    if visit.is_post:
        with visit.noting_problems():
            await accounts.update_details(visit.account, details)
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
            secret = await accounts.change_password(
                visit.shop, visit.caller, visit.account, *passwords
            )
            visit.set_cookie(CUSTOMER_COOKIE, secret)
            return visit.redirect("/account/security", "Your password is changed.")
    return visit.render("account/security.html", tokens=await sign_ins(visit.shop, visit.account))


@pages.form("/account/verify")
async def verify_address(visit: Visit) -> Response:
    """Verifying takes a click, because mail scanners open links."""
    if visit.is_post:
        with visit.noting_problems():
            if token := visit.posted("token"):
                await accounts.verify_email(visit.shop, visit.account, token)
                return visit.redirect("/account", "Your address is verified.")
            await accounts.request_verification(visit.shop, visit.store.key, visit.account)
            return visit.redirect("/account", f"We sent a link to {visit.account.email}.")
    return visit.render("account/verify.html")
