"""Renewing before the period ends."""

import asyncio

import pytest

from support.api import codes, domain, item


async def test_asking_twice_issues_one_invoice_and_its_period_is_not_billed_again(story):
    key = await story.order(item("s"))

    first, *others = await asyncio.gather(*(story.cy.renew_now(key) for _ in range(3)))
    assert (others, first["status"]) == ([first] * 2, "OPEN")
    await story.pay(first)
    assert (await story.cy.renew_now(key))["id"] == first["id"]

    await story.on("2027-03-31")
    assert (await story.cash(), len(await story.invoices())) == (56, 2)
    await story.on("2027-04-01")
    assert await story.cash() == 84


async def test_one_that_is_left_unpaid_is_charged_on_the_usual_day(story):
    await story.cy.renew_now(await story.order(item("s")))
    await story.on("2027-02-28")
    assert await story.owed() == 28
    await story.on("2027-03-01")
    assert (await story.cash(), await story.owed(), len(await story.invoices())) == (56, 0, 2)


async def test_a_later_price_rise_spares_the_period_that_was_renewed(story):
    key = await story.order(item("hundred"))
    await story.pay(await story.cy.renew_now(key))

    rise = await story.admin.call("draftPriceRise", "id", on="PriceRise", input={"percent": "10"})
    await story.admin.call("schedulePriceRise", id=rise["id"], noticeDays=7)
    await story.on("2027-04-01")

    assert await story.cy.totals_of(key) == ["100.00", "100.00", "110.00"]


async def test_a_domain_gains_its_year_when_that_is_paid_and_only_once(story):
    key = await story.order(domain())
    await story.site.call_servers()
    await story.on("2027-06-01")
    await story.grant(100)

    first, again = [await story.cy.renew_now(key) for _ in range(2)]
    assert (first["status"], again["id"]) == ("OPEN", first["id"])
    await story.pay(first)
    await story.on("2028-03-01")

    found = await story.cy.subscription(key, "domain { expiresAt }")
    assert (found["domain"]["expiresAt"][:10], await story.credit()) == ("2029-02-01", 85)


async def test_what_has_no_next_period_to_pay_in_advance_is_refused(story):
    keys = [await story.order(item("s", "postpaid")), await story.order(item("s"), pays=None)]
    keys.append(canceling := await story.order(item("s")))
    await story.cy.cancel(canceling)
    keys.append(two_years := await story.order(domain(years=2)))
    await story.on("2027-02-02")

    for key in keys:
        assert codes(await story.cy.renew_now(key)) == ["NOT_RENEWABLE"]
    assert "Renew now" not in await story.cy.text(f"/subscriptions/{two_years}")


@pytest.mark.postgres
@pytest.mark.parametrize(("outcome", "cash"), [("succeeded", 200), ("failed", 128)])
async def test_no_card_is_charged_while_a_debit_for_the_voided_renewal_is_under_way(
    story, outcome, cash
):
    key = await story.order(item("hundred"))
    await story.on("2027-02-27")
    debit = await story.pay(await story.cy.renew_now(key), "slow")
    await story.cy.change(key, item("s"))
    assert codes(await story.cy.renew_now(key)) == ["PAYMENT_PENDING"]
    await story.on("2027-03-02")

    await story.gateway.decide(debit["id"], outcome)
    card = (await story.cy.get("paymentMethods", "id"))[0]["id"]
    await story.cy.call("choosePaymentMethod", id=card)
    await story.on("2027-03-03")

    assert (await story.cash(), await story.owed()) == (cash, 0)


async def test_a_yearly_one_is_warned_of_only_if_it_is_still_unpaid(story):
    await story.cy.renew_now(await story.order(item("m", "annual")))
    await story.pay(await story.cy.renew_now(await story.order(item("web2", "annual"))))
    await story.site.mails()
    await story.on("2028-01-31")
    assert [m["subject"] for m in await story.site.mails()] == ["M: renews on February 1, 2028"]
