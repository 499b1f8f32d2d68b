"""Dunning that suspends first and cancels later, and staff who postpone that."""

import pytest

from support.api import body_of, codes, item, text_of


@pytest.fixture
async def key(story):
    """Its renewal of 1 March is declined, so it is suspended on the 10th."""
    await story.site.load("schedules.suspending.cancel_after_days = 30")
    key = await story.order(item("s", "suspending"), pays="ok_then_declined")
    await story.on("2027-03-09")
    await story.site.mails()
    return key


async def subjects(story):
    return [mail["subject"] for mail in await story.site.mails()]


async def postpone(story, day):
    asked = {"customer": "cy@example.com", "until": f"{day}T00:00:00Z"}
    return await story.admin.call("postponeSuspension", "id", on="Customer", **asked)


@pytest.mark.postgres
async def test_it_is_canceled_on_the_day_that_was_named_after_one_warning(story, key):
    await story.on("2027-03-10")
    (suspended,) = await story.site.mails()
    assert "still unpaid on April 9, 2027, your subscription will be canceled" in body_of(suspended)
    assert "this ends on Apr 9, 2027" in await story.cy.text("/account")

    await story.on("2027-04-08")
    assert await subjects(story) == ["S: pay by April 9, 2027, or it is canceled"]
    assert await story.cy.status(key) == "SUSPENDED"
    await story.on("2027-06-01")
    assert await subjects(story) == ["S: canceled for non-payment"]
    assert (await story.ends_on(key), await story.owed()) == ("2027-04-09", 28)


@pytest.mark.parametrize(("outcome", "status"), [("succeeded", "ACTIVE"), ("failed", "SUSPENDED")])
async def test_a_debit_that_is_under_way_is_waited_for(story, key, outcome, status):
    await story.on("2027-04-08")
    debit = await story.pay((await story.invoices("OPEN"))[0], "slow")
    await story.on("2027-04-14")

    await story.gateway.decide(debit["id"], outcome)
    await story.on("2027-04-20")

    assert await story.cy.status(key) == status


async def test_an_outage_gives_the_whole_notice_again(story, key):
    await story.on("2027-03-10")
    await story.site.mails()
    await story.site.bill("2027-05-01")
    assert await subjects(story) == ["S: pay by May 8, 2027, or it is canceled"]
    await story.on("2027-05-08")
    assert await story.cy.status(key) == "CANCELED"


async def test_one_that_staff_keep_suspended_is_not_canceled_once_it_is_paid(story, key):
    await story.admin.manage("suspendSubscription", subscription=key)
    await story.on("2027-03-10")
    await story.pay((await story.invoices("OPEN"))[0])
    await story.on("2027-06-01")
    assert await story.cy.subscription(key, "status endsUnpaidAt") == {
        "status": "SUSPENDED",
        "endsUnpaidAt": None,
    }


@pytest.mark.parametrize("asked_on", ["2027-03-09", "2027-03-12"])
async def test_staff_postpone_a_suspension_before_or_after_it(story, key, asked_on):
    await story.on(asked_on)
    assert codes(await postpone(story, "2029-01-01")) == ["INVALID_TIME"]
    await postpone(story, "2027-03-20")
    await story.on("2027-03-19")
    found = await story.cy.subscription(key, "status pastDue { suspendedAt }")
    assert (found["status"], found["pastDue"]["suspendedAt"][:10]) == ("PAST_DUE", "2027-03-20")

    await story.on("2027-03-20")

    found = await story.cy.subscription(key, "status endsUnpaidAt")
    assert (found["status"], found["endsUnpaidAt"][:10]) == ("SUSPENDED", "2027-04-19")


async def test_the_customers_page_gives_more_time_and_takes_it_back(story, key):
    page = f"/admin/customers/{(await story.cy.get('me', 'id'))['id']}"
    given = await story.admin.submit(page, {"action": "postpone", "until": "2027-03-30T12:00"})
    assert "canceled for non-payment until Mar 30, 2027" in text_of(given)
    await story.on("2027-03-15")

    await story.admin.submit(page, {"action": "postpone", "until": ""})
    await story.on("2027-03-16")

    assert await story.cy.status(key) == "SUSPENDED"
