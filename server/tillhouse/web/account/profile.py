"""A customer's details, password and sessions."""

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.wording.languages import choose_language
from tillhouse.core.wording.words import set_request_language, translate
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.save_customer import update_details
from tillhouse.identity import registration
from tillhouse.identity.models import Purpose
from tillhouse.identity.tokens import CUSTOMER_COOKIE, find_token, live_tokens, revoke_token
from tillhouse.privacy.export_person import as_json_file, export_person
from tillhouse.web.posted import posted_details
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, download
from tillhouse.web.second_factor import factor_values, perform_factor_action
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.form("/account/details")
async def billing_details(visit: Visit) -> Response:
    """Shows and saves the details that invoices are made out to, and changes the email address."""
    is_saving = visit.is_post and visit.posted("action") != "change_email"
    details = posted_details(visit) if is_saving else CustomerDetails.of(visit.account)
    if visit.is_post:
        with visit.noting_problems():
            if not is_saving:
                return await _change_email(visit)
            # A theme's form may not have the field.
            contacts = visit.posted("billingEmails") if "billingEmails" in visit.form else None
            language = (await update_details(visit.account, details, contacts)).language
            if language != visit.account.language:
                visit.remember_language(language)
                set_request_language(
                    visit.shop.words(choose_language(visit.store.languages, [language]))
                )
            return redirect(
                visit,
                "/account/details",
                translate("Saved. Future invoices will use these details."),
            )
    return render(visit, "account/details.html", details=details)


async def _change_email(visit: Visit) -> Response:
    email, password = visit.posted("email").strip(), visit.posted("password")
    await registration.change_email(
        visit.shop, visit.caller, visit.store.key, visit.account, email, password
    )
    notice = translate("We sent a link to %(email)s. Open it to make the change.", email=email)
    return redirect(visit, "/account/details", notice)


@pages.form("/account/security")
async def security(visit: Visit) -> Response:
    """Changes the password and two-factor methods, and lists and revokes sessions and tokens."""
    if visit.posted("revoke"):
        await revoke_token(visit.shop, visit.caller, visit.posted("revoke"))
        return redirect(visit, "/account/security", translate("Revoked."))
    if visit.is_post:
        with visit.noting_problems():
            if response := await perform_factor_action(visit):
                return response
            passwords = visit.posted("current"), visit.posted("password")
            secret = await registration.change_password(
                visit.shop, visit.caller, visit.account, *passwords
            )
            visit.cookies.set(CUSTOMER_COOKIE, secret)
            return redirect(visit, "/account/security", translate("Your password is changed."))
    return render(
        visit,
        "account/security.html",
        tokens=await live_tokens(visit.shop, visit.account),
        **await factor_values(visit),
    )


@pages.get("/account/export")
async def export_own_data(visit: Visit) -> Response:
    """Downloads the account's personal data (GDPR access request)."""
    return download(
        as_json_file(await export_person(visit.shop, visit.caller, visit.account)), "my-data.json"
    )


@pages.form("/account/verify")
async def verify_address(visit: Visit) -> Response:
    """Verifies an address from its mailed link.

    Verifying takes a click, because mail scanners open links.
    """
    if visit.is_post:
        with visit.noting_problems():
            if token := visit.posted("token"):
                email = (await registration.verify_email(visit.shop, visit.account, token)).email
                notice = translate("Your address is verified.")
                if email != visit.account.email:
                    notice = translate("Your address is now %(email)s.", email=email)
                return redirect(visit, "/account", notice)
            await registration.request_verification(visit.shop, visit.store.key, visit.account)
            return redirect(
                visit,
                "/account",
                translate("We sent a link to %(email)s.", email=visit.account.email),
            )
    change = await find_token(visit.shop, visit.url.query("token"), Purpose.CHANGE_EMAIL)
    is_own = change and change.customer_id == visit.account.id
    return render(visit, "account/verify.html", new_email=change and is_own and change.label)
