"""Reinstating puts back the terms, and bills the time from then on that is not paid for."""

import pytest

from support.api import Typed, domain, item


async def cancel_and_reinstate(story, key, day="2027-02-15", back_on=None):
    await story.on(day)
    await story.cy.cancel(key, immediately=True)
    await story.on(back_on or day)
    assert (await story.reinstate(key))["status"] == "ACTIVE"


async def test_refunded_time_is_billed(story):
    key = await story.order(item("m", "elapsed"))
    await story.refund((await story.payments())[0])
    await cancel_and_reinstate(story, key, "2027-02-01T00:00:01", "2027-02-11")
    assert await story.cost() == 355


@pytest.mark.parametrize(
    ("cycle", "coupon", "cost"),
    [
        ("monthly", "HALF", 14),
        ("monthly", "TEN", 18),
        ("postpaid", "TEN", 18),
        ("postpaid", "HALF", 14),
    ],
)
async def test_the_periods_coupon_holds(story, cycle, coupon, cost):
    key = await story.order(item("s", cycle), coupon=coupon)
    await cancel_and_reinstate(story, key)
    await story.cy.cancel(key)
    await story.on("2027-03-02")
    assert await story.cost() == cost


async def test_a_new_price_still_waits_for_the_next_period(story):
    key = await story.order(item("s"))
    await story.admin.manage("repriceSubscription", subscription=key, unitPrice="56")
    await cancel_and_reinstate(story, key)
    assert await story.cost() == 28
    await story.on("2027-03-01")
    assert await story.cost() == 28 + 56


async def test_a_period_at_full_price_is_not_billed_again(story):
    key = await story.order(item("s", "whole"))
    await story.on("2027-02-10")
    await story.cy.cancel(key, immediately=True)
    await story.on("2027-02-11")
    await story.refund((await story.payments())[0], amount="1")
    await story.reinstate(key)
    assert await story.cost() == 28


async def test_a_postpaid_period_at_full_price_is_not_billed_again(story):
    await cancel_and_reinstate(story, await story.order(item("s", "whole_postpaid")))
    await story.on("2027-03-02")
    assert await story.cost() == 28


async def test_what_was_to_start_later_still_waits(story):
    key = await story.create("vps", startsAt="2027-04-01T00:00:00Z")
    await story.admin.cancel(key, immediately=True)
    await story.on("2027-02-05")
    assert (await story.reinstate(key))["status"] == "PENDING"
    await story.on("2027-04-02")
    assert story.server.names == 0
    await story.pay(await story.cy.last_invoice(key))
    await story.site.call_servers()
    assert len(story.server.accounts) == 1


async def test_a_removed_server_is_made_again_only_once_it_is_paid(story):
    key = await story.order(item("vps"), pays="transfer")
    await story.on("2027-02-01")
    await story.cy.cancel(key)
    await story.on("2027-04-01")
    await story.reinstate(key)
    await story.site.call_servers()
    assert story.server.accounts == {}
    await story.pay(await story.cy.last_invoice(key))
    await story.site.call_servers()
    assert len(story.server.accounts) == 1


async def test_the_gap_is_free_and_reinstating_twice_bills_each_day_once(story):
    key = await story.order(item("s"))
    await cancel_and_reinstate(story, key, "2027-02-08", "2027-02-15")
    await cancel_and_reinstate(story, key, "2027-02-20", "2027-02-22")
    assert await story.cost() == 28 - 7 - 2


async def test_an_upgrade_of_time_that_was_paid_elsewhere_is_billed_again(story):
    key = await story.create("s", paidUntil="2027-03-01T00:00:00Z")
    await story.cy.change(key, item("m"))
    await story.pay(await story.cy.last_invoice(key))
    await cancel_and_reinstate(story, key)
    assert await story.cost() == 28


async def test_a_free_name_is_free_again_and_comes_off_once(story):
    key = await story.order(item("web", "annual", domain=Typed("a.com")), domain("a.com"))
    await cancel_and_reinstate(story, key, "2027-02-01")
    assert await story.cost() == 120
    await story.cy.cancel(key, immediately=True)
    assert await story.cost() == 9
