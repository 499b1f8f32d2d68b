import asyncio
from datetime import UTC, datetime, timedelta

import pytest

from support.api import GUEST, Client, codes, item, link_in, text_of
from support.processes import Command, http_client
from support.site import running
from tillhouse.customers.models import Customer
from tillhouse.identity.models import Admin, Token
from tillhouse.outbox.models import Message

ADA = {"email": "ada@example.com", "password": "correct horse"}


async def register(site):
    session = await site.guest.call("register", "token", on="Session", name="Ada", **ADA)
    return site.client(token=session["token"])


async def sign_in(client, **changed):
    return await client.call("signIn", "token", on="Session", **ADA | changed)


async def status_of(client):
    return (await client.http.post("/graphql", json={"query": "{ me { id } }"})).status_code


async def mailed_token(site):
    return link_in((await site.mails())[-1]).partition("token=")[2]


async def test_register_sign_in_and_out(site):
    ada = await register(site)
    assert await ada.get("me", "email emailVerified") == {
        "email": ADA["email"],
        "emailVerified": False,
    }
    assert (await Customer.get()).password_hash.startswith("$argon2id$")
    again = await site.guest.call(
        "register", on="Session", name="X", **ADA | {"email": "ADA@example.com"}
    )
    assert codes(again) == ["EMAIL_TAKEN"]
    for wrong in ({"password": "wrong"}, {"email": "no@example.com"}, {"email": "\x00"}):
        assert codes(await sign_in(site.guest, **wrong)) == ["WRONG_CREDENTIALS"]
    other = site.client(token=(await sign_in(site.guest, email=" Ada@Example.com "))["token"])
    await ada.call("signOut")
    assert [await status_of(ada), await status_of(other)] == [401, 200]
    await Token.all().update(expires_at=datetime.now(UTC) - timedelta(seconds=1))
    assert await status_of(other) == 401


async def test_a_reset_link_works_once_and_ends_every_session(site):
    ada = await register(site)
    for email in ("nobody@example.com", ADA["email"]):
        answered = await site.guest.call("requestPasswordReset", "ok", on="Done", email=email)
        assert answered == {"ok": True}
    token = await mailed_token(site)
    assert token not in str(await Message.all().values("payload")) + str(await Token.all().values())
    assert await status_of(site.client(token=token)) == 401
    results = [
        await site.guest.call(
            "resetPassword", "token", on="Session", token=token, password=password
        )
        for password in ("short", "a new password", "a third password")
    ]
    assert [codes(results[0]), codes(results[2])] == [["WEAK_PASSWORD"], ["INVALID_TOKEN"]]
    assert await status_of(ada) == 401
    assert "token" in await sign_in(site.guest, password="a new password")


async def test_api_tokens_are_revocable_by_their_owner_only(site):
    cy, other = await site.as_customer(), await site.as_customer("other@example.com")
    script = site.client(
        token=(await cy.call("createToken", "token", on="NewToken", label="CI"))["token"]
    )
    newest = (await cy.get("tokens", "id label"))[0]
    assert newest["label"] == "CI"
    refused = await other.call("revokeToken", on="Done", id=newest["id"])
    assert codes(refused) == ["UNKNOWN_TOKEN"]
    assert await status_of(script) == 200
    await cy.call("revokeToken", id=newest["id"])
    assert await status_of(script) == 401


async def test_sign_in_attempts_are_limited_across_processes(site, command):
    await register(site)
    limits = {"TILLHOUSE_RATE_LIMITS": "true", "TILLHOUSE_RATE_SIGN_IN": "3/600"}
    one, two = await asyncio.gather(*(command.serve("--no-jobs", **limits) for _ in range(2)))
    async with http_client(base_url=one.url) as first, http_client(base_url=two.url) as second:
        tries = await asyncio.gather(
            *(sign_in(Client(http), password="x") for http in [first, second] * 3)
        )
        assert (
            sorted(codes(each)[0] for each in tries)
            == ["RATE_LIMITED"] * 3 + ["WRONG_CREDENTIALS"] * 3
        )
        assert codes(await sign_in(Client(first))) == ["RATE_LIMITED"]


async def test_a_guest_who_types_an_accounts_address_gets_nothing_of_it(site, admin):
    await site.load('price_lists.bulk.customers = ["ADA@example.com"]')
    await site.load_prices("product,cycle,currency,price\nbusiness,monthly,USD,5")
    ada = await site.as_customer(GUEST["email"], name="The Real Ada", tax_exempt=True)
    await ada.subscribe(item())
    (card,) = await ada.get("paymentMethods", "id")
    for _ in range(2):
        assert [(await c.quote(item()))["total"] for c in (ada, site.guest)] == ["5.00", "19.99"]
        assert ["$5.00" in await c.text("/") for c in (ada, site.guest)] == [True, False]

    order = await site.guest.order(item(), quote={"country": "DE"})
    assert order["total"] == "23.79"
    refused = await site.guest.pay(order["invoice"], None, paymentMethod=card["id"])
    assert codes(refused) == ["UNKNOWN_PAYMENT_METHOD"]
    assert await ada.get("me", "name country") == {"name": "The Real Ada", "country": "US"}
    assert len((await ada.get("orders", "nodes { reference }"))["nodes"]) == 1
    steps = await admin.get(
        "explainPrice",
        "resolver reason",
        product="business",
        cycle="monthly",
        customer=GUEST["email"],
    )
    assert steps == [{"resolver": "price_list", "reason": "list Bulk, from 1 unit"}]


async def test_guest_orders_and_personal_prices_wait_for_a_verified_address(site):
    await site.load('price_lists.bulk.customers = ["ada@example.com"]')
    await site.load_prices("product,cycle,currency,price\nbusiness,monthly,USD,5")
    key = await site.guest.subscribe(country="DE")
    ada = await register(site)
    token = await mailed_token(site)
    assert (await ada.get("orders", "nodes { status }"))["nodes"] == []
    quoted = await ada.quote(item())
    assert quoted["total"] == "19.99"

    stranger = await site.as_customer()
    refused = await stranger.call("verifyEmail", on="Customer", token=token)
    assert codes(refused) == ["INVALID_TOKEN"]
    answered = await ada.call("verifyEmail", "country", on="Customer", token=token)
    assert answered == {"country": ""}
    assert (await ada.get("orders", "nodes { status }"))["nodes"] == [{"status": "COMPLETED"}]
    assert await ada.get("paymentMethods", "label") == [{"label": "Test card (ok)"}]
    quoted = await ada.quote(item())
    assert quoted["subtotal"] == "5.00"
    assert await ada.subscription(key)
    assert await site.guest.subscription(key) is None


async def test_an_account_made_by_staff_gains_guest_orders_with_its_first_password(site):
    async def orders_after_reset():
        await site.mails()
        await site.guest.call("requestPasswordReset", "ok", on="Done", email=ADA["email"])
        link = {"token": await mailed_token(site), "password": ADA["password"]}
        session = await site.guest.call("resetPassword", "token", on="Session", **link)
        orders = await site.client(token=session["token"]).get("orders", "nodes { reference }")
        return [each["reference"] for each in orders["nodes"]]

    first = await site.guest.order(item())
    ada = await site.as_customer(ADA["email"])
    assert (await ada.get("orders", "nodes { reference }"))["nodes"] == []

    assert await orders_after_reset() == [first["reference"]]

    # As for any account, only verifying again brings in later ones.
    await site.guest.order(item())
    assert await orders_after_reset() == [first["reference"]]


async def test_an_idempotency_key_never_crosses_callers(site):
    callers = [site.guest, await site.as_customer(), await site.as_customer("b@example.com")]
    assert len({(await caller.order(idempotencyKey="1"))["reference"] for caller in callers}) == 3


@pytest.mark.parametrize(("included", "net"), [("false", "18.50"), ("true", "15.55")])
async def test_reverse_charge_needs_a_verified_number_from_another_member_state(
    site, admin, included, net
):
    await site.load(f'stores.main = {{ country = "FR", prices_include_tax = {included} }}')
    firm = await site.as_customer(country="DE", vat_number="de 136 695 976")

    async def taxed():
        return (await firm.quote(item(), currency="EUR"))["tax"] != "0.00"

    assert await taxed()
    await admin.call("saveCustomer", id="cy@example.com", input={"vatVerified": True})
    invoice = (await firm.order(item(), quote={"currency": "EUR"}))["invoice"]
    assert invoice["total"] == net
    assert invoice["tax"] == "0.00"
    assert "Reverse charge" in await firm.text(f"/invoices/{invoice['id']}")
    await site.load('stores.main.country = "DE"')
    assert await taxed()
    await site.load('stores.main.country = "FR"')
    await firm.call("updateDetails", input={"vatNumber": "DE129273398"})
    assert await taxed()
    await admin.call("saveCustomer", id="cy@example.com", input={"taxExempt": True})
    assert not await taxed()


async def test_the_same_on_pages(site):
    browser = site.guest
    await browser.order()
    home = await browser.submit("/account/register?next=//elsewhere.test", ADA | {"name": "Ada"})
    assert home.url == "http://shop.test/account"
    assert "no orders yet" in text_of(home)
    link = link_in((await site.mails())[-1])
    submitted = await browser.submit(link, {"token": link.partition("=")[2]})
    assert "MAIN-000001" in text_of(submitted)
    submitted = await browser.submit("/account/details", {"name": "A", "vatNumber": "1"})
    assert "not a valid VAT" in text_of(submitted)
    submitted = await browser.submit("/account/details", {"name": "Ada King", "country": "GB"})
    assert "Saved" in text_of(submitted)
    assert (await browser.get("me", "name"))["name"] == "Ada King"
    await browser.submit("/account", to="/account/logout")
    assert (await browser.http.get("/account")).url.path == "/account/login"

    await browser.submit("/account/forgot", {"email": ADA["email"]})
    await browser.submit(link_in((await site.mails())[-1]), {"password": "another one"})
    changed = await browser.submit(
        "/account/security", {"current": "another one", "password": ADA["password"]}
    )
    assert "password is changed" in text_of(changed)
    submitted = await site.client().submit("/account/invoices", ADA)
    assert submitted.url.path == "/account/invoices"


async def test_a_cookie_counts_only_from_this_site_and_cors_is_a_setting(settings):
    async with running(settings.model_copy(update={"cors_origins": ["https://app.test"]})) as site:
        await site.guest.submit("/account/register", ADA | {"name": "Ada"})
        for headers, known in (
            ({"origin": "http://shop.test"}, True),
            ({"origin": "https://app.test"}, False),
            ({"sec-fetch-site": "same-site"}, False),
        ):
            response = await site.guest.http.post(
                "/graphql", json={"query": "{ me { id } }"}, headers=headers
            )
            assert bool(response.json()["data"]["me"]) == known
            assert "access-control-allow-credentials" not in response.headers
        for origin, status in (("https://app.test", 200), ("https://other.test", 400)):
            asking = {
                "origin": origin,
                "access-control-request-method": "POST",
                "access-control-request-headers": "authorization,content-type",
            }
            assert (await site.guest.http.options("/graphql", headers=asking)).status_code == status


async def test_passwords_are_stored_as_costly_hashes(site, command):
    """In a process of its own, since all other tests use a cheap hash."""
    fresh = Command(command.folder, site.shop.settings.database_url)
    await fresh.run("admin", "create", "Grace", "--password-stdin", stdin="long enough\n")
    assert (await Admin.get()).password_hash.startswith("$argon2id$v=19$m=65536,t=3,")


async def test_the_first_admin_is_made_by_command(site, command):
    assert "no admin yet" in await site.guest.text("/admin")
    await command.run("admin", "create", "Grace", "--password-stdin", stdin="long enough\n")
    home = await site.guest.submit("/admin", {"name": "grace", "password": "long enough"})
    assert home.url.path == "/admin"
    (token,) = (await command.run("token", "create", "--admin", "grace")).split()
    assert await site.client(token=token).get("now")
    await command.run("token", "revoke", (await command.run("token", "list")).split()[0])
    assert await status_of(site.client(token=token)) == 401
