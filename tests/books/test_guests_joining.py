"""Anyone can order as a guest with my address. That must cost me nothing."""

import pytest
from tortoise import Tortoise

from support.api import codes, item, link_in, text_of
from tillhouse.customers.models import Customer, CustomerNote
from tillhouse.identity.models import SecondFactor, Token

STRANGER = {"email": "cy@example.com", "name": "Stranger", "address": "Elsewhere 1"}


async def verify(site, account):
    await account.call("requestEmailVerification")
    await account.call(
        "verifyEmail", token=link_in((await site.mails())[-1]).partition("token=")[2]
    )


@pytest.fixture
async def joined(site, cy):
    """A stranger's trial in Germany, after it has joined the account."""
    order = await site.guest.order(
        item("s", "trial"),
        customer=STRANGER,
        quote={"country": "DE"},
        select="reference subscriptions { id }",
    )
    await verify(site, cy)
    return order["reference"], order["subscriptions"][0]["id"]


async def test_my_details_stay_and_it_keeps_its_place_of_tax(site, cy, joined):
    assert await cy.get("me", "name address country") == {
        "name": "Cy",
        "address": "",
        "country": "",
    }
    await cy.call("updateDetails", input={"country": "US", "address": "Main Street 1"})

    await site.bill("2027-02-04")

    invoice = await cy.last_invoice(joined[1])
    assert invoice["total"] == "33.32"
    assert (await cy.get("invoice", "buyer { country address }", id=invoice["id"]))["buyer"] == {
        "country": "DE",
        "address": "",
    }
    await cy.pay(invoice)
    released = await cy.manage("taxLikeAccount", subscription=joined[1])
    assert released["forecast"][0]["total"] == "28.00"


async def test_neither_my_card_nor_my_credit_pays_until_i_choose(site, admin, cy, joined):
    await cy.call("addPaymentMethod", input={"gateway": "sandbox", "token": "ok"})
    (card,) = await cy.get("paymentMethods", "id")
    await cy.call("choosePaymentMethod", id=card["id"])
    await admin.call(
        "recordPayment", invoice=(await cy.order(item("m")))["invoice"]["id"], amount="66"
    )

    await site.bill("2027-02-04")
    assert (await cy.last_invoice(joined[1]))["balance"] == "33.32"

    await cy.call("choosePaymentMethod", id=card["id"], subscription=joined[1])
    await site.bill("2027-02-05")
    assert await cy.status(joined[1]) == "ACTIVE"
    assert await cy.find_order(joined[0], "unconfirmed") == {"unconfirmed": False}


async def test_not_mine_gives_it_back_for_good(site, cy, joined):
    reference, key = joined
    await site.bill("2027-02-04")
    assert "Not mine" in await cy.text("/account")

    after = await cy.submit("/account", {"action": "disown"}, to=f"/orders/{reference}")
    await verify(site, cy)

    assert "no longer in your account" in text_of(after)
    assert (await cy.get("invoices", "nodes { id }"))["nodes"] == []
    assert await site.guest.status(key) == "PAST_DUE"


async def test_only_an_unconfirmed_order_can_be_disowned(cy, joined):
    await cy.submit(f"/orders/{joined[0]}", {"action": "confirm"})

    refused = await cy.call("disownOrder", on="Done", reference=joined[0])
    assert codes(refused) == ["NOT_FROM_GUEST"]


async def test_an_order_whose_credit_has_paid_for_mine_cannot_be_disowned(site, admin, cy):
    order = await site.guest.order(item("m"), customer=STRANGER)
    await admin.call("recordPayment", invoice=order["invoice"]["id"], amount="200")
    await admin.call(
        "createInvoice",
        on="Invoice",
        input={"customer": "cy@example.com", "lines": [{"description": "Work", "unitPrice": "5"}]},
    )
    await verify(site, cy)

    for caller in (cy, admin):
        refused = await caller.call("disownOrder", on="Done", reference=order["reference"])
        assert codes(refused) == ["CREDIT_SPENT"]


async def test_a_guests_own_card_goes_on_paying(site, cy):
    order = await site.guest.order(
        item("s"), customer=STRANGER, select="invoice { id } subscriptions { id }"
    )
    await site.guest.pay(order["invoice"])
    await verify(site, cy)

    await site.bill("2027-03-01")

    assert await cy.status(order["subscriptions"][0]["id"]) == "ACTIVE"


async def test_every_table_of_a_customers_rows_joins_and_leaves(site, admin, cy):
    """A new table that belongs to customers fails here until it listens for `GuestMerged`."""
    await site.load("coupons.OFF.percent = 10")
    order = await site.guest.order(
        item("s", "trial"), item("m"), customer=STRANGER, quote={"coupon": "OFF"}
    )
    await admin.call("recordPayment", invoice=order["invoice"]["id"], amount="100")
    guest = await Customer.get(login=None)
    await admin.call(
        "grantCredit", customer=guest.public_id, amount="1", currency="USD", reason="x"
    )
    # Only accounts sign in, and a note stays with the guest, whom their address finds.
    staying = (Token, SecondFactor, CustomerNote)
    tables = [
        model
        for model in Tortoise.apps["models"].values()
        if "customer_id" in model._meta.fields_map and model not in staying
    ]

    async def empty_tables():
        return [model for model in tables if not await model.exists(customer_id=guest.id)]

    assert await empty_tables() == []
    await verify(site, cy)
    assert await empty_tables() == tables
    await cy.call("disownOrder", reference=order["reference"])
    assert await empty_tables() == []
