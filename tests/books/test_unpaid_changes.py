"""A change that costs something takes over when its invoice is paid."""

import pytest

from books.services import ForgetfulServer
from support.api import body_of, codes, item, text_of
from support.hosted_gateway import HostedGateway


@pytest.fixture
async def declined(site, cy):
    """A subscription to s, whose change to l halfway through was declined."""
    key = await cy.subscribe(item("s"), "ok_then_declined")
    await site.set_clock("2027-02-15")
    await site.mails()
    await cy.change(key, item("l"))
    return key


async def test_the_old_plan_stays_active_and_nobody_is_dunned(site, cy, declined):
    await site.bill("2027-02-21")

    found = await cy.subscription(
        declined,
        "status plan { name } unpaidChange { plan { name } invoice { balance { amount } } }",
    )
    assert found == {
        "status": "ACTIVE",
        "plan": {"name": "s"},
        "unpaidChange": {"plan": {"name": "l"}, "invoice": {"balance": "28.00"}},
    }
    (mail,) = await site.mails()
    assert "Your present plan goes on" in body_of(mail)


async def test_paying_lets_it_take_over(cy, declined):
    await cy.pay(await cy.last_invoice(declined))

    assert await cy.plan_name(declined) == "l"
    assert await cy.credit() == []


async def test_the_days_of_waiting_cost_what_the_old_plan_does(site, cy, declined):
    await site.set_clock("2027-02-18")

    await cy.pay(await cy.last_invoice(declined))
    assert await cy.credit() == ["6.00"]

    await cy.cancel(declined, immediately=True)
    assert await cy.credit() == ["39.00"]


async def test_someone_who_pays_by_transfer_waits_for_the_money(site, admin, cy):
    key = await cy.subscribe(item("s"), None)
    await admin.call("recordPayment", invoice=(await cy.last_invoice(key))["id"], amount="28")

    await cy.change(key, item("l", quantity=20))
    assert await cy.plan_name(key) == "s"

    await admin.call("recordPayment", invoice=(await cy.last_invoice(key))["id"], amount="1652")
    assert await cy.plan_name(key) == "l"


@pytest.mark.parametrize("cause", ["lapse", "period", "cancel", "other change", "call off", "void"])
async def test_its_invoice_is_voided(site, admin, cy, declined, cause):
    if cause == "period":
        await site.set_clock("2027-02-27")
        await cy.change(declined, item("m"))
    invoice = await cy.last_invoice(declined)

    await {
        "lapse": lambda: site.bill("2027-02-22"),
        "period": lambda: site.bill("2027-03-01"),
        "cancel": lambda: cy.cancel(declined, immediately=True),
        "other change": lambda: cy.change(declined, item("free")),
        "call off": lambda: cy.submit(f"/subscriptions/{declined}", {"action": "call_off"}),
        "void": lambda: admin.call("voidInvoice", invoice=invoice["id"]),
    }[cause]()

    assert (await cy.invoice(invoice))["status"] == "VOID"
    assert await cy.subscription(declined, "plan { name } unpaidChange { __typename }") == {
        "plan": {"name": "s"},
        "unpaidChange": None,
    }


async def test_an_admin_can_let_it_take_over_unpaid_and_it_is_then_chased(
    site, admin, cy, declined
):
    await admin.submit(f"/admin/subscriptions/{declined}", {"action": "apply_change"})
    assert await cy.plan_name(declined) == "l"

    await site.bill("2027-02-22")
    assert await cy.status(declined) == "PAST_DUE"


async def test_cancelling_with_a_payment_page_open_credits_only_what_was_paid(site, cy):
    site.shop.registry.add_gateway(hosted := HostedGateway())
    await site.load('products.huge = { name = "huge", prices.monthly.USD = 1028 }')
    key = await cy.subscribe(item("s"), "ok_then_declined")
    await cy.change(key, item("huge"))
    await cy.pay(await cy.last_invoice(key), None, "hosted")

    await cy.cancel(key, immediately=True)
    await site.bill()

    assert await cy.credit() == ["28.00"]
    assert list(hosted.pages.values()) == ["failed"]
    ordered = await cy.order(item("goods", "one_time"))
    assert ordered["balance"] == "972.00"


async def test_no_other_change_is_charged_while_an_answer_is_lost(site, cy):
    key = await cy.subscribe(item("s"), "timeout")
    await site.bill()
    await cy.change(key, item("m"))

    refused = await cy.change(key, item("l"))
    assert codes(refused) == ["PAYMENT_PENDING"]

    await site.bill()
    assert await cy.plan_name(key) == "m"


async def test_a_preview_says_what_it_would_replace(cy, declined):
    previewed = await cy.preview(declined, item("m"), "replaces { name }")
    assert previewed == {"replaces": {"name": "l"}}
    assert "This calls off the change to l" in text_of(
        await cy.http.get(f"/subscriptions/{declined}/change")
    )


async def test_a_paid_change_delivers_a_server_whose_first_invoice_is_void(site, admin, cy):
    site.shop.registry.add_provisioner(server := ForgetfulServer())
    await site.load('servers.one.kind = "forgetful"\nproducts.s.server = "one"')
    asked = {"customer": "cy@example.com", "bankTransfer": True} | item("s")
    key = (await admin.manage("createSubscription", input=asked))["id"]
    await admin.call("voidInvoice", invoice=(await cy.last_invoice(key))["id"])
    await cy.change(key, item("s", quantity=2))
    await cy.pay(await cy.last_invoice(key))
    await site.call_servers()

    assert len(server.accounts) == 1
    assert await site.faults_in_books() == []
