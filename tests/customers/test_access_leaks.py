"""Ways in which a session, a link or an object could give away more than it should."""

import re
from datetime import timedelta

import pytest
from pydantic import SecretStr

from support.api import body_of, codes, item, link_in, text_of
from support.site import CATALOG_FILE, running
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.problems import Refused
from tillhouse.identity import sign_in
from tillhouse.identity.staff import save_admin
from tillhouse.identity.tokens import MAX_API_TOKENS

ADA = {"email": "ada@example.com", "password": "correct horse"}


def once_the_password_is_checked(monkeypatch, interruption):
    matches = sign_in.password_matches

    async def slow(stored, password):
        result = await matches(stored, password)
        await interruption()
        return result

    monkeypatch.setattr(sign_in, "password_matches", slow)


@pytest.mark.parametrize("action", ["signIn", "changePassword"])
async def test_the_old_password_is_no_good_once_a_reset_overtakes_it(
    site, guest, monkeypatch, action
):
    ada = site.client(
        token=(await guest.call("register", "token", on="Session", name="Ada", **ADA))["token"]
    )
    await guest.call("requestPasswordReset", email=ADA["email"])
    token = link_in(
        max(await site.mails(), key=lambda mail: "password" in mail["subject"])
    ).partition("=")[2]
    once_the_password_is_checked(
        monkeypatch, lambda: guest.call("resetPassword", token=token, password="a new password")
    )

    asked = ADA if action == "signIn" else {"current": ADA["password"], "password": "the thief's"}
    result = await ada.call(action, "token", on="Session", **asked)

    assert codes(result) == ["WRONG_CREDENTIALS"]


async def test_nor_is_an_admins(site, monkeypatch):
    await save_admin(site.shop, COMMAND_LINE, "boss", "old password")
    once_the_password_is_checked(
        monkeypatch, lambda: save_admin(site.shop, COMMAND_LINE, "boss", "new password")
    )

    with pytest.raises(Refused):
        await sign_in.sign_in_admin(site.shop, COMMAND_LINE, "boss", "old password")


async def test_api_tokens_are_limited(site):
    cy = await site.as_customer()

    results = [await cy.call("createToken", "token", on="NewToken") for _ in range(MAX_API_TOKENS)]

    assert sum("token" in result for result in results) == MAX_API_TOKENS - 1
    assert codes(results[-1]) == ["TOO_MANY_TOKENS"]


async def test_nothing_that_a_plugin_gets_prints_a_secret(settings):
    printed = []

    class Nosy:
        name, priority, type, order = "nosy", 500, "nosy", 500

        async def resolve(self, request):
            printed.append(
                repr((request, request.context.coupon_guesses, request.context.catalog.webhooks))
            )

        def process(self, lines, terms):
            printed.append(repr(terms))
            return ()

    async with running(settings.model_copy(update={"metrics_token": SecretStr("hunter2")})) as site:
        await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
        await site.load(
            'webhooks.panel = { url = "https://example.com/hunter2", secret_salt = "hunter2" }'
        )
        site.shop.registry.add_resolver(Nosy())
        site.shop.registry.add_processor(Nosy())

        await site.guest.order()

        everything = " ".join([*printed, repr(site.shop), repr(site.shop.settings)])
        assert "PriceRequest" in everything
        for secret in (site.shop.secret, settings.database_url, "hunter2", "SPRING25"):
            assert secret not in everything


async def test_a_forwarded_invoice_link_leads_no_further(site, guest):
    order = await guest.order(item(), select="reference invoice { id } subscriptions { id }")
    path, accountant = f"/invoices/{order['invoice']['id']}", site.client()

    page = await accountant.http.get(path)
    refused = await accountant.submit(path, {"action": "cancel"})
    paid = await accountant.submit(path, {"way": "sandbox:ok:"})

    assert not re.search("ord_|sub_", page.text + paid.text + str(paid.url))
    assert "needs the order's own link" in text_of(refused)
    assert (await guest.invoice(order["invoice"]))["status"] == "PAID"

    await site.mails()
    await accountant.submit(path, {"action": "mail_links"})
    (mail,) = await site.mails()
    assert mail["to"] == "ada@example.com"
    assert order["subscriptions"][0]["id"] in body_of(mail)


async def test_whoever_opened_the_order_still_sees_it_all_when_back_from_paying(guest):
    order = await guest.order(item(), select="reference invoice { id } subscriptions { id }")
    await guest.http.get(f"/orders/{order['reference']}")

    page = await guest.http.get(f"/invoices/{order['invoice']['id']}")

    assert order["subscriptions"][0]["id"] in page.text


async def test_an_invoice_link_cannot_take_the_card_off_a_subscription(site, guest):
    key = await guest.subscribe(item(), "ok_then_declined")
    await site.bill(f"{site.shop.clock.now() + timedelta(days=32):%F}")

    await site.client().pay(await guest.last_invoice(key), None, "manual")

    found = await guest.subscription(key, "paymentMethod { gateway }")
    assert found["paymentMethod"] == {"gateway": "sandbox"}
