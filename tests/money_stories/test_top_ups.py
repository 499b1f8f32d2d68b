"""Topping up credit."""

import json

import pytest

from support.api import body_of, codes, item, text_of
from tillhouse.money import Price


async def top_up(story, amount, card="card", **more):
    return await story.cy.top_up(str(amount), card, "slow", **more)


async def test_it_is_no_sale_and_pays_the_next_renewal(story):
    await story.site.load('tax_rates.de = { name = "VAT", country = "DE", percent = 19 }')
    await story.order(item("hundred"))
    await story.site.mails()

    first, again = [await top_up(story, 150, "other", idempotencyKey="k") for _ in range(2)]

    assert (first["id"], await story.credit(), len(await story.invoices())) == (again["id"], 150, 1)
    assert list((await story.vat_report()).values()) == ["100.00"]
    (receipt,) = await story.site.mails()
    assert receipt["subject"] == "Credit top-up: receipt for $150.00"
    await story.on("2027-04-01")
    assert [(each.token, str(each.amount)) for each in story.gateway.charges()[2:]] == [
        ("card", "88.00 USD")
    ]


async def test_a_store_sets_the_limits_or_turns_it_off(story):
    for amount in ("4.99", "1000.01", "0", "-5", "5.001"):
        assert codes(await top_up(story, amount)) == ["INVALID_AMOUNT"], amount
    assert codes(await top_up(story, 5, currency="EUR")) == ["CURRENCY_NOT_OFFERED"]
    assert codes(await story.cy.top_up("5", None, "manual")) == ["TOP_UP_NOT_OFFERED"]
    await story.site.load("stores.main = { top_up_minimum.USD = 20, top_up_maximum.USD = 30 }")
    typed = await story.cy.submit("/account/credit", {"amount": "ten", "way": "sandbox:ok:"})
    assert "Enter an amount from $20.00 to $30.00." in text_of(typed)

    await story.site.load("stores.main.top_ups = false")
    assert codes(await top_up(story, 25)) == ["TOP_UP_NOT_OFFERED"]
    await story.order(item("s"), pays=None)
    assert "Top up" not in await story.cy.text("/account")
    assert story.gateway.charges() == []


async def test_a_debit_counts_only_once_it_has_arrived(story):
    pending = await top_up(story, 50, "slow")
    assert await story.credit() == 0
    await story.gateway.decide(pending["id"], "failed")
    assert [m["subject"] for m in await story.site.mails()] == ["Credit top-up: payment failed"]
    await story.gateway.decide(pending["id"], "succeeded")
    assert await story.credit() == 50


@pytest.mark.postgres
async def test_staff_refund_it_from_credit_first_and_then_from_what_it_paid(story):
    payment = (await top_up(story, 100))["id"]
    await story.order(item("goods", "one_time"), pays=None)
    page = f"/admin/payments/{payment}"

    done = await story.admin.submit(page, {"action": "refund", "refund": "70"})

    assert "$30.00 on MAIN-000001 $70.00 refunded" in text_of(done)
    assert (await story.credit(), await story.cash(), await story.owed()) == (0, 30, 0)
    assert "refunded $70.00 of your top-up" in body_of((await story.site.mails())[-1])
    assert [(r["invoice"], r["name"]) for r in await story.exported("PAYMENTS")] == [("", "Cy")] * 2
    me = (await story.cy.get("me", "id"))["id"]
    assert "Top-up" in await story.admin.text("/admin/payments")
    assert "Refund succeeded" in await story.admin.text(f"/admin/customers/{me}")
    exported = json.loads((await story.cy.http.get("/account/export")).text)
    assert [each["amount"] for each in exported["refunds"]] == ["70.00"]


async def test_a_chargeback_reopens_what_it_paid_and_a_win_closes_that(story):
    payment = (await top_up(story, 100))["id"]
    await story.order(item("goods", "one_time"), pays=None)

    await story.gateway.dispute(payment, "pending")
    assert (await story.credit(), await story.cash(), await story.owed()) == (0, 0, 50)
    await story.gateway.dispute(payment, "failed")
    assert (await story.credit(), await story.cash(), await story.owed()) == (50, 100, 0)


async def test_a_chargeback_takes_no_more_than_a_refund_has_left(story):
    payment = (await top_up(story, 100))["id"]
    await story.refund(payment, amount="40")
    await story.grant(25)

    await story.gateway.dispute(payment, amount=Price(100, "USD"))

    assert (await story.credit(), await story.owed()) == (25, 0)
    assert "Mark as dealt with" in await story.admin.text(f"/admin/payments/{payment}")


async def test_a_chargeback_takes_what_a_failed_refund_brings_back(story):
    payment, story.gateway.refunds = (await top_up(story, 100))["id"], "pending"
    refund = await story.refund(payment)
    await story.gateway.dispute(payment, "pending")

    await story.gateway.decide(refund["id"], "failed")

    assert (await story.credit(), await story.cash()) == (0, 0)
    await story.gateway.dispute(payment, "failed")
    assert (await story.credit(), await story.cash()) == (100, 100)
