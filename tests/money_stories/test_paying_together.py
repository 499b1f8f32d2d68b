"""Paying several invoices with one charge or transfer."""

import asyncio
import base64

from support.api import body_of, codes, item, text_of
from support.hosted_gateway import HostedGateway
from tillhouse.invoicing.contact_links import contact_link


async def three_unpaid(story):
    for product in ("s", "m", "hundred"):
        await story.order(item(product), pays=None)
    await story.site.mails()
    return [each["id"] for each in await story.invoices()]


async def test_one_charge_pays_them_all_after_credit_and_makes_one_mail(story):
    ids = await three_unpaid(story)
    await story.grant(30)

    answers = await asyncio.gather(*(story.cy.pay_all(ids, "card", "slow") for _ in range(3)))

    assert sorted(each.get("amount", "") for each in answers) == ["", "", "154.00"]
    assert [str(each.amount) for each in story.gateway.charges()] == ["154.00 USD"]
    assert await story.owed() == 0
    (receipt,) = await story.site.mails()
    assert receipt["subject"] == "M + 100: receipt"
    assert "catching up" not in body_of(receipt)
    renewing = await story.cy.get("subscriptions", "nodes { status paymentMethod { label } }")
    assert renewing["nodes"][:2] == [{"status": "ACTIVE", "paymentMethod": {"label": "card"}}] * 2


async def test_none_is_paid_again_while_the_charge_is_pending_and_all_stay_open_if_it_fails(story):
    ids = await three_unpaid(story)
    pending = await story.cy.pay_all(ids, "slow", "slow")
    assert codes(await story.pay({"id": ids[0]})) == ["PAYMENT_PENDING"]
    assert "Pay $" not in await story.cy.text("/account")

    await story.gateway.decide(pending["id"], "failed")

    assert await story.owed() == 184
    assert [mail["subject"] for mail in await story.site.mails()] == ["S + M + …: payment failed"]


async def test_a_payment_page_for_all_is_not_resumed_for_one(story):
    story.site.shop.registry.add_gateway(hosted := HostedGateway())
    ids = await three_unpaid(story)
    for _ in range(2):
        await story.cy.pay_all(ids, None, "hosted")
    assert list(hosted.pages.values()) == ["pending"]

    await story.cy.pay({"id": ids[0]}, None, "hosted")
    hosted.complete_all()
    await story.on("2027-02-02")

    assert (await story.cash(), await story.owed()) == (28, 156)


async def test_an_upgrade_that_voids_the_renewal_beside_it_loses_no_money(story):
    key = await story.order(item("hundred"), pays="transfer")
    await story.cy.change(key, item("two_hundred"))
    await story.cy.renew_now(key)

    await story.cy.pay_all([each["id"] for each in await story.invoices("OPEN")], "card", "slow")

    assert [each["status"] for each in await story.invoices()] == ["PAID", "PAID", "VOID"]
    assert (await story.cash(), await story.credit()) == (300, 100)


async def test_one_transfer_is_matched_by_the_reference_that_the_page_shows(story):
    ids = await three_unpaid(story)
    url = (await story.cy.pay_all(ids, None, "manual"))["url"]
    shown = await story.cy.text("/pay/" + url.partition("/pay/")[2])
    reference = shown.partition("Transfer $184.00, quoting ")[2].partition(" :")[0]

    statement = f"Date,Amount,Currency,Text\n2027-02-01,184.00,USD,{reference}".encode()
    await story.admin.call(
        "importBankStatement", input={"base64": base64.b64encode(statement).decode()}
    )

    assert (await story.cash(), await story.owed()) == (184, 0)


async def test_what_cannot_be_paid_together(story):
    first, second, third = await three_unpaid(story)
    stranger = (await story.site.guest.order(item("s")))["invoice"]["id"]
    await story.pay({"id": third})
    refused = [await story.cy.pay_all(ids) for ids in ([], [first, stranger], [first, third])]
    assert [codes(each) for each in refused] == [["NO_ITEMS"], ["MIXED_INVOICES"], ["ALREADY_PAID"]]
    assert codes(await story.site.guest.pay_all([stranger, first])) == ["UNKNOWN_INVOICE"]

    stale = {"way": "sandbox:ok:", "total": "1.00 USD"}
    assert "check the total" in text_of(await story.cy.submit(f"/pay/{first},{second}", stale))
    assert await story.cash() == 100


async def test_a_charge_that_succeeds_late_pays_its_own_invoices_and_leads_to_no_other(story):
    first, second, third = await three_unpaid(story)
    late = await story.cy.pay_all([first, third], "slow", "slow")
    await story.gateway.decide(late["id"], "failed")
    await story.cy.pay_all([second, third], "card", "slow")

    await story.gateway.decide(late["id"], "succeeded")

    assert (await story.owed(), await story.credit()) == (0, 100)
    await story.edit_customer(billingEmails=["books@example.com"])
    link = contact_link(story.site.shop, first, "books@example.com")
    seen = await story.site.guest.get("invoice", "payments { invoice { id } }", id=link)
    assert seen == {"payments": [{"invoice": None}]}
