"""`invoice_days_ahead`, for a month that begins on 1 April and costs 30."""

import pytest

from support.api import item
from tillhouse.core.problems import Refused


@pytest.fixture
async def site(empty_site):
    await empty_site.load("""stores.main = { name = "M", currencies = ["USD"], bank_instructions = "1" }
        schedules.monthly.invoice_days_ahead = 10
        schedules.trial = { name = "T", every = "1 month", trial = "14 days", invoice_days_ahead = 10 }
        coupons.TWO = { percent = 50, invoices = 2 }
        products.s = { name = "S", prices = { monthly.USD = 30, trial.USD = 30 } }
        products.m = { name = "M", prices.monthly.USD = 60 }""")
    await empty_site.set_clock("2027-04-01")
    yield empty_site
    assert await empty_site.faults_in_books() == []


async def standing(client, key):
    return [(each["total"], each["status"]) for each in await client.invoices_of(key)]


async def test_each_period_is_invoiced_once_and_as_forecast(site, guest, admin):
    key = await guest.subscribe(item("s"), coupon="TWO")
    forecast = [tuple(each.values()) for each in (await guest.subscription(key))["forecast"]]

    await site.bill("2027-04-21")
    seen = await guest.subscription(key)
    await admin.call("advanceClock", to="2027-07-02T00:00:00Z")

    assert seen["currentPeriod"]["end"].startswith("2027-05-01")
    assert tuple(seen["forecast"][0].values()) == forecast[1]
    assert [(each["issuedAt"], each["total"]) for each in await guest.invoices_of(key)][
        1:
    ] == forecast
    assert [(at[:10], total) for at, total in forecast[:2]] == [
        ("2027-04-21", "15.00"),
        ("2027-05-22", "30.00"),
    ]


async def test_a_decline_is_dunned_only_from_the_periods_start(site, guest, admin):
    key = await guest.subscribe(item("s"), "ok_then_declined")

    statuses = []
    for day in ("04-30", "05-01", "05-09", "05-10"):
        await admin.call("advanceClock", to=f"2027-{day}T00:00:00Z")
        statuses.append(await guest.status(key))

    assert statuses == ["ACTIVE", "PAST_DUE", "PAST_DUE", "CANCELED"]


async def test_canceling_keeps_a_period_that_is_paid(site, guest):
    key = await guest.subscribe(item("s"))
    await site.bill("2027-04-22")
    assert "Cancel on Jun" in await guest.text(f"/subscriptions/{key}")

    await guest.cancel(key)
    await guest.manage("undoCancellation", subscription=key)
    assert (await guest.cancel(key))["endsAt"].startswith("2027-06-01")
    await site.bill("2027-05-25")
    assert await guest.status(key) == "ACTIVE"
    await site.bill("2027-06-01")

    assert await guest.status(key) == "CANCELED"
    assert await standing(guest, key) == [("30.00", "PAID"), ("30.00", "PAID")]


async def test_canceling_withdraws_one_that_is_unpaid(site, guest):
    key = await guest.subscribe(item("s"), "ok_then_declined")
    await site.bill("2027-04-22")
    assert (await guest.cancel(key))["endsAt"].startswith("2027-05-01")
    assert await standing(guest, key) == [("30.00", "PAID"), ("30.00", "VOID")]


async def test_an_upgrade_prices_the_running_period_and_replaces_the_next_ones_invoice(site, guest):
    key = await guest.subscribe(item("s"))
    await site.bill("2027-04-26")

    await guest.change(key, item("m"))
    await site.bill()
    await site.bill("2027-05-01")

    assert await standing(guest, key) == [
        ("30.00", "PAID"),
        ("30.00", "VOID"),
        ("5.00", "PAID"),
        ("60.00", "PAID"),
    ]
    assert [each["amount"] for each in (await guest.last_invoice(key))["payments"]] == ["30.00"]


async def test_ending_at_once_credits_both_periods(site):
    cy = await site.as_customer()
    key = await cy.subscribe(item("s"))
    await site.bill("2027-04-26")

    await cy.cancel(key, immediately=True)

    assert await cy.credit() == ["35.00"]


async def test_nothing_is_invoiced_during_a_trial(site, guest):
    await guest.subscribe(item("s", "trial"))

    assert [await site.bill(f"2027-{day}") for day in ("04-14", "04-15", "05-05")] == [0, 1, 1]


@pytest.mark.parametrize("terms", ['every = "1 week"', 'every = "1 year", billing = "postpaid"'])
async def test_it_needs_a_longer_period_that_is_prepaid(site, terms):
    with pytest.raises(Refused, match="invoice_days_ahead"):
        await site.load(f'schedules.x = {{ name = "X", invoice_days_ahead = 7, {terms} }}')
