"""Nothing is started, bought or run on unless what pays for it stands."""

from datetime import UTC, datetime

import pytest

from support.api import Typed, domain, item
from tillhouse.jobs.run import sync_services_and_domains
from tillhouse.jobs.runner import JobRunner
from tillhouse.provisioning.models import Service


def with_free_name(name, cycle="annual"):
    return item("web", cycle, domain=Typed(name)), domain(name)


async def test_a_name_is_not_bought_after_its_refund_however_often_it_was_tried(story):
    story.registrar.mode = "refuse"
    await story.order(domain())
    await story.site.call_servers()
    await story.refund((await story.payments())[0])
    story.registrar.mode = "ok"
    await story.site.call_servers()
    assert (story.registrar.expiries, await story.cost()) == ({}, 0)


async def test_a_name_whose_answer_was_lost_is_still_found_after_its_refund(story):
    story.registrar.mode = "lose"
    key = await story.order(domain())
    await story.site.call_servers()
    await story.refund((await story.payments())[0], amount="8")
    await story.site.call_servers()
    assert (await story.cy.subscription(key, "domain { state }"))["domain"]["state"] == "REGISTERED"
    assert (story.registrar.years_bought["example.com"], await story.cost()) == (1, 1)


@pytest.mark.parametrize(
    ("refund", "years", "cost"),
    [
        ({"lines": [{"line": 1}]}, 1, 9),
        ({"lines": [{"line": 1, "quantity": 1}]}, 2, 24),
        ({"amount": "25"}, 1, 9),
        ({"amount": "2"}, 3, 37),
    ],
)
async def test_only_the_years_that_are_left_are_bought(story, refund, years, cost):
    key = await story.order(domain(years=3))
    await story.refund((await story.payments())[0], **refund)
    await story.site.call_servers()
    assert (story.registrar.years_bought["example.com"], await story.cost()) == (years, cost)
    period = (await story.cy.subscription(key))["currentPeriod"]
    assert period["end"][:4] == str(2027 + years)


async def test_a_name_waits_for_a_pending_refund_and_is_bought_if_that_fails(story):
    await story.order(domain())
    story.gateway.refunds = "pending"
    refund = await story.refund((await story.payments())[0])
    await story.site.call_servers()
    assert story.registrar.expiries == {}
    await story.gateway.decide(refund["id"], "failed")
    await story.site.call_servers()
    assert (story.registrar.years_bought["example.com"], await story.cost()) == (1, 9)


@pytest.mark.parametrize("cancels_first", [False, True])
async def test_a_refunded_year_does_not_run_past_a_cancellation(story, cancels_first):
    key = await story.year_ahead()
    if cancels_first:
        await story.cy.cancel(key)
    await story.refund((await story.payments())[1])
    await story.cy.cancel(key)
    await story.on("2028-03-01")
    assert (await story.ends_on(key), await story.cost()) == ("2028-02-01", 120)


async def test_a_free_name_that_was_bought_comes_off_the_unused_time(story):
    for name in ("a.com", "b.com", "c.com"):
        key = await story.order(*with_free_name(name))
        await story.site.call_servers()
        await story.cy.cancel(key, immediately=True)
    assert (len(story.registrar.expiries), await story.cost()) == (3, 27)


async def test_a_free_name_comes_off_once_through_an_upgrade(story):
    key = await story.order(*with_free_name("a.com"))
    await story.site.call_servers()
    await story.cy.change(key, item("web2", "annual"))
    await story.cy.cancel(key, immediately=True)
    assert await story.cost() == 9


@pytest.mark.parametrize("was_tried", [False, True])
async def test_a_free_name_goes_with_a_plan_that_ends_before_it_is_bought(story, was_tried):
    key = await story.order(*with_free_name("a.com"))
    if was_tried:
        story.registrar.mode = "refuse"
        await story.site.call_servers()
    await story.cy.cancel(key, immediately=True)
    story.registrar.mode = "ok"
    await story.site.call_servers()
    assert (story.registrar.expiries, await story.cost()) == ({}, 0)


async def test_a_free_name_needs_a_whole_first_period(story):
    await story.on("2027-12-31")
    await story.cy.cancel(await story.order(*with_free_name("a.com", "calendar_year")))
    assert await story.cost() == pytest.approx(10, abs=1)
    assert (await story.cy.invoice(story.last_order["invoice"]))["lines"][1]["total"] == "9.00"


async def test_a_paid_change_does_not_start_an_unpaid_server(story):
    key = await story.create("big")
    await story.cy.change(key, item("bigger"))
    first, change = await story.cy.invoices_of(key)
    assert (await story.pay(change))["amount"] == "1.00"
    await story.site.call_servers()
    assert story.server.names == 0
    await story.wire(first, 500)
    await story.site.call_servers()
    assert [each.product for each in story.server.accounts.values()] == ["bigger"]


async def test_a_paid_invoice_ahead_does_not_start_an_unpaid_server(story):
    await story.site.load('schedules.week_ahead.after_retries = "keep_active"')
    key = await story.create("vps", "week_ahead")
    await story.on("2027-02-23")
    await story.pay(await story.cy.last_invoice(key))
    await story.site.call_servers()
    assert story.server.names == 0
    await story.on("2027-03-01")
    assert len(story.server.accounts) == 1


@pytest.mark.parametrize("taken_back", ["refund", "dispute"])
async def test_a_server_that_kept_failing_is_not_started_after_its_money_has_gone(
    story, taken_back
):
    story.server.mode = "fail"
    await story.order(item("vps"))
    await story.site.call_servers()
    (payment,) = await story.payments()
    await (story.refund if taken_back == "refund" else story.gateway.dispute)(payment)
    story.server.mode = "ok"
    await story.site.call_servers()
    assert story.server.accounts == {}


@pytest.mark.parametrize("was_tried", [False, True])
async def test_a_renewal_that_is_undone_can_still_be_paid_in_its_grace(story, was_tried):
    key = await story.order(domain(), pays="transfer")
    await story.on("2027-02-01")
    await story.on("2028-01-05")
    renewal = await story.cy.last_invoice(key)
    mistake = await story.wire(renewal, 15)
    if was_tried:
        story.registrar.mode = "refuse"
        await story.site.call_servers()
        story.registrar.mode = "ok"
    await story.undo(mistake)
    await story.on("2028-01-06")
    await story.on("2028-02-21")
    assert (await story.cy.status(key), story.registrar.years_bought["example.com"]) == (
        "PAST_DUE",
        1,
    )
    await story.pay(renewal)
    await story.site.call_servers()
    assert (story.registrar.expiries["example.com"].year, await story.cost()) == (2029, 24)


@pytest.mark.parametrize("was_created", [False, True])
async def test_the_check_names_a_server_that_was_started_unpaid(story, was_created):
    key = await story.create("big")
    await Service.all().update(wanted="active", was_created=was_created)
    assert await story.site.faults_in_books() == [
        f"subscription {key}: its service is delivered, but what pays for it does not stand"
    ]
    await Service.all().update(wanted="pending", was_created=False)


@pytest.mark.parametrize(("mode", "cost"), [("lose", 39), ("refuse", 0)])
async def test_declining_a_name_first_looks_for_a_try_whose_answer_was_lost(story, mode, cost):
    story.registrar.mode = mode
    key = await story.order(domain(years=3))
    await sync_services_and_domains(JobRunner(story.site.shop))
    declined = await story.admin.manage("declineDomain", subscription=key)
    await story.site.call_servers()
    assert ("problems" in declined, await story.cost()) == (mode == "lose", cost)


async def test_a_name_that_was_refused_is_not_taken_for_ours_when_it_turns_up(story):
    story.registrar.mode = "refuse"
    await story.order(domain())
    await story.site.call_servers()
    story.registrar.expiries["example.com"] = datetime(2035, 6, 1, tzinfo=UTC)
    await story.site.call_servers()
    assert await story.cost() == 0


async def test_a_free_name_that_was_refused_is_bought_once_its_plan_is_reinstated(story):
    story.registrar.mode = "refuse"
    key = await story.order(*with_free_name("a.com"))
    await story.site.call_servers()
    await story.cy.cancel(key, immediately=True)
    assert await story.credit() == 120
    await story.reinstate(key)
    story.registrar.mode = "ok"
    await story.site.call_servers()
    assert (list(story.registrar.expiries), await story.cost()) == (["a.com"], 120)
