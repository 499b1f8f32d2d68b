"""An app's codes, recovery codes and passkeys, for customers and staff."""

import re
import time

import pyotp
import pytest

from support.api import codes, hidden_fields, link_in, text_of
from support.pages import assert_accessible
from support.site import serving
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.identity.staff import save_admin

PASSWORD, EMAIL = "a long enough secret", "cy@example.com"


def next_code(secret):
    """The code that was used to add the app is spent."""
    return pyotp.TOTP(secret).at(time.time() + 30)


@pytest.fixture
async def cy(site, guest):
    await site.as_customer()
    await guest.call("requestPasswordReset", email=EMAIL)
    token = link_in((await site.mails())[0]).partition("token=")[2]
    session = await guest.call(
        "resetPassword", "token", on="Session", token=token, password=PASSWORD
    )
    return site.client(token=session["token"])


@pytest.fixture
async def app(cy):
    secret = (await cy.call("beginAuthenticator", "secret"))["secret"]
    given = {"password": PASSWORD, "secret": secret}
    wrong = await cy.call("addAuthenticator", "codes", on="RecoveryCodes", code="1", **given)
    assert codes(wrong) == ["WRONG_SECOND_FACTOR"]
    added = await cy.call(
        "addAuthenticator", "codes", on="RecoveryCodes", code=pyotp.TOTP(secret).now(), **given
    )
    return secret, added["codes"]


async def sign_in(guest, password=PASSWORD, **proof):
    result = await guest.call(
        "signIn", "token", on="Session", email=EMAIL, password=password, **proof
    )
    return "in" if "token" in result else codes(result)[0]


async def test_each_code_signs_in_once_and_only_with_the_password(guest, app):
    secret, recovery = app
    code = next_code(secret)
    assert await sign_in(guest) == "SECOND_FACTOR_REQUIRED"
    assert await sign_in(guest, "not the password", code=code) == "WRONG_CREDENTIALS"
    for typed in (f"{code[:3]} {code[3:]}", recovery[0].upper()):
        assert await sign_in(guest, code=typed) == "in"
        assert await sign_in(guest, code=typed) == "WRONG_SECOND_FACTOR"


@pytest.mark.postgres
async def test_guessing_codes_is_limited_though_the_password_is_right(site, guest, app):
    site.shop.settings.rate_limits = True
    for _ in range(30):
        if (answer := await sign_in(guest, code="abcdef")) != "WRONG_SECOND_FACTOR":
            break
    assert answer == "RATE_LIMITED"
    assert await sign_in(guest, code=app[1][0]) == "RATE_LIMITED"


async def test_a_password_reset_does_not_get_around_it(site, guest, app):
    await guest.call("requestPasswordReset", email=EMAIL)
    page = await guest.submit(link_in((await site.mails())[-1]), {"password": PASSWORD + "!"})
    assert page.url.path == "/account/second-step"
    assert (await guest.http.get("/account")).url.path == "/account/login"
    halfway = site.client(token=guest.http.cookies["tillhouse_halfway"])
    assert (await halfway.http.get("/account")).url.path == "/account/login"
    entered = await guest.submit("/account/second-step", {"code": next_code(app[0])})
    assert entered.url.path == "/account"


async def test_removing_the_last_factor_needs_the_password_and_takes_the_codes(guest, cy, app):
    first = (await cy.get("secondFactors", "id"))[0]
    refused = await cy.call("removeSecondFactor", on="Done", password="wrong", **first)
    assert codes(refused) == ["WRONG_CREDENTIALS"]
    await cy.call("removeSecondFactor", password=PASSWORD, **first)
    assert (await cy.get("secondFactors", "id"), await sign_in(guest)) == ([], "in")


async def test_staff_who_must_have_one_can_only_set_it_up_and_a_command_recovers(
    site, admin, command
):
    await save_admin(site.shop, COMMAND_LINE, "pat", PASSWORD)
    await admin.call("requireSecondFactor", required=True)
    pat, login = site.client(), {"name": "pat", "password": PASSWORD}
    assert (await pat.submit("/admin/login", login)).url.path == "/admin/security"
    as_token = site.client(token=pat.http.cookies["tillhouse_admin"])
    for query in ("{ staff { name } }", 'mutation { createToken(label: "x") { __typename } }'):
        assert await as_token.error(query) in ("FORBIDDEN", "UNAUTHENTICATED")
    assert (await as_token.http.get("/metrics")).status_code == 403

    fields = hidden_fields(await pat.http.get("/admin/security?add=app"))
    fields |= {"factor": "app", "confirm": PASSWORD, "code": pyotp.TOTP(fields["secret"]).now()}
    shown = await pat.http.post("/admin/security?add=app", data=fields)
    assert len(re.findall(r"\w{4}(?:-\w{4}){3}", text_of(shown))) == 10
    assert (await pat.http.get("/admin/staff")).url.path == "/admin/staff"
    assert (await as_token.http.get("/metrics")).status_code == 200
    assert (await site.client().submit("/admin/login", login)).url.path == "/admin/second-step"

    await command.run("admin", "recover", "pat")
    assert (await pat.http.get("/admin/staff")).url.path == "/admin/login"
    assert (await site.client().submit("/admin/login", login)).url.path == "/admin/security"


@pytest.mark.parametrize("area", ["/account", "/admin"])
async def test_a_passkey_in_a_real_browser(site, cy, browse, area):
    await save_admin(site.shop, COMMAND_LINE, EMAIL, PASSWORD)
    # A passkey is for a host's name, and never for an address.
    url = await site.stack.enter_async_context(serving(site.asgi))
    page = await browse(url.replace("127.0.0.1", "localhost"))
    device = await page.context.new_cdp_session(page)
    await device.send("WebAuthn.enable")
    options = {"protocol": "ctap2", "transport": "internal", "hasUserVerification": True}
    await device.send(
        "WebAuthn.addVirtualAuthenticator", {"options": options | {"isUserVerified": True}}
    )

    async def give_password():
        await page.context.clear_cookies()
        await page.goto(f"{area}/login")
        await page.locator("main [name=email], main [name=name]").fill(EMAIL)
        await page.fill("[name=password]", PASSWORD)
        await page.keyboard.press("Enter")

    await give_password()
    await page.wait_for_url(f"**{area}")
    await page.goto(f"{area}/security?add=passkey")
    await page.fill("[name=confirm]", PASSWORD)
    await page.click("[data-asks-passkey]")
    await page.get_by_text("I have saved them").wait_for()
    await assert_accessible(page)

    await give_password()
    await page.wait_for_url("**/second-step*")
    await assert_accessible(page)
    async with page.expect_request(lambda request: request.method == "POST") as sent:
        await page.click("[data-asks-passkey]")
    await page.wait_for_url(f"**{area}")

    await give_password()
    await page.wait_for_url("**/second-step*")
    answer = (await sent.value).post_data_json["passkey"]
    await page.evaluate(
        "a => { const f = document.querySelector('[data-passkey]'); f.passkey.value = a; f.submit() }",
        answer,
    )
    await page.get_by_text("has been used already").wait_for()
