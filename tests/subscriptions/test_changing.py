import asyncio

import pytest

from support.api import codes, item, lines_of


async def test_a_dearer_plan_applies_at_once_for_the_prorated_difference(site, guest):
    key, larger = await guest.subscribe(item("small", kept=True)), item("large", kept=True)
    await site.load("option_groups.addons.options.kept.prices.monthly.USD = 99")
    await site.set_clock("2027-04-16")
    previewed = await guest.preview(key, larger)
    assert previewed == {"immediate": True, "total": "2.00"}
    refused = await guest.change(key, larger, expectedTotal="1.99")
    assert codes(refused) == ["PRICE_CHANGED"]
    await asyncio.gather(*(guest.change(key, larger) for _ in range(4)))
    await site.bill("2027-05-01")
    assert [(each["total"], each["status"]) for each in await guest.invoices_of(key)] == [
        ("23.00", "PAID"), ("2.00", "PAID"), ("24.00", "PAID"),
    ]  # fmt: skip


async def test_only_newly_added_options_pay_a_setup_fee(site, guest):
    key = await guest.subscribe(item("small", more=2))
    await site.set_clock("2027-04-16")
    await guest.change(key, item("small", more=3, kept=True))
    invoice = (await guest.invoices_of(key))[1]
    assert lines_of(invoice)[-2:] == [
        ("SETUP_FEE", "Kept, setup fee", "3.00"),
        ("SETUP_FEE", "More, setup fee", "1.00"),
    ]
    assert invoice["total"] == "13.00"


@pytest.mark.parametrize(
    ("chosen", "totals"),
    [
        (item("small", more=1), ["11.00", "10.00"]),
        (item("small", "annual"), ["60.00"]),
        (item("small", "postpaid"), ["6.00"]),
    ],
)
async def test_a_cheaper_plan_or_another_cycle_waits_for_the_periods_end(
    site, guest, chosen, totals
):
    key = await guest.subscribe(item("large", quantity=2))
    await site.set_clock("2027-04-16")
    previewed = await guest.preview(key, chosen)
    assert previewed == {"immediate": False, "total": "0.00"}
    waiting = await guest.change(key, chosen)
    assert waiting["plan"]["name"] == "Large"
    assert waiting["nextPlan"]["name"] == "Small"
    await site.bill("2027-06-01")
    assert (await guest.totals_of(key))[1:] == totals


async def test_asking_for_the_present_plan_calls_a_waiting_change_off(guest):
    key = await guest.subscribe(item("large"))
    await guest.change(key, item("small"))
    changed = await guest.change(key, item("large"))
    assert changed["nextPlan"] is None
    refused = await guest.change(key, item("messages", "one_time"))
    assert codes(refused) == ["CYCLE_NOT_RECURRING"]


async def test_a_postpaid_upgrade_is_not_billed_twice(site, guest):
    key = await guest.subscribe(item("small", "postpaid"))
    await site.set_clock("2027-04-16")
    await guest.change(key, item("large", "postpaid"))
    await site.bill("2027-06-01")
    assert await guest.totals_of(key) == ["0.00", "2.00", "6.00", "10.00"]


async def test_cancelling_waits_for_the_periods_end_and_can_be_undone(site, guest):
    key = await guest.subscribe(item("small"))
    canceling = await guest.cancel(key)
    assert canceling["status"] == "ACTIVE"
    assert canceling["forecast"] == []
    assert canceling["endsAt"] == "2027-05-01T00:00:00Z"
    await guest.manage("undoCancellation", subscription=key)
    # The renewal that is due comes first, though no billing has run.
    await site.set_clock("2027-05-02")
    await guest.cancel(key)
    await site.set_clock("2027-06-01")
    refused = await guest.manage("undoCancellation", subscription=key)
    assert codes(refused) == ["SUBSCRIPTION_ENDED"]
    assert await guest.status(key) == "CANCELED"
    assert await guest.totals_of(key) == ["6.00", "6.00"]


@pytest.mark.parametrize(
    ("cycle", "totals", "credit"),
    [
        ("monthly", ["7.14"], ["3.57"]),
        ("whole", ["7.14"], []),
        ("postpaid", ["0.00", "3.57"], []),
        ("monthly_with_trial", ["2.38", "7.14"], ["6.90"]),
    ],
)
async def test_cancelling_at_once_credits_unused_or_bills_used_time(site, cycle, totals, credit):
    cy = await site.as_customer(country="DE")
    key = await cy.subscribe(item("small", cycle))
    await site.bill("2027-04-16")
    shown = (
        f"${credit[0]} is credited"
        if credit
        else "$3.57 is billed"
        if cycle == "postpaid"
        else "Nothing is credited"
    )
    assert shown in await cy.text(f"/subscriptions/{key}")
    results = await asyncio.gather(
        *(cy.cancel(key, immediately=True, idempotencyKey="k") for _ in range(3))
    )
    assert {result["status"] for result in results} == {"CANCELED"}
    sent = await site.mails()
    assert sum(": canceled" in mail["subject"] for mail in sent) == 1
    issued = await site.bill("2027-09-01")
    assert issued == 0
    assert await cy.totals_of(key) == totals
    assert await cy.get("credit", "amount") == credit


async def test_the_credit_covers_an_upgrade_but_not_what_was_refunded(site, admin):
    cy = await site.as_customer()
    key = await cy.subscribe(item("small"))
    first = await cy.invoice((await cy.invoices_of(key))[0])
    await admin.call("refundPayment", payment=first["payments"][0]["id"], amount="1")
    await cy.change(key, item("large"))
    await site.set_clock("2027-04-16")
    await cy.cancel(key, immediately=True)
    assert await cy.get("credit", "amount") == ["5.00"]


async def test_cancelling_while_past_due_leaves_only_the_used_time_to_pay(site, guest):
    key = await guest.subscribe(item("small"), "ok_then_declined")
    await site.bill("2027-05-01")
    await site.set_clock("2027-05-16T12:00")
    await guest.cancel(key, immediately=True)
    assert (await guest.invoices_of(key))[1]["balance"] == "3.00"


async def test_repricing_takes_todays_prices_but_leaves_an_override(site, admin):
    await site.as_customer()
    keys = [
        await admin.subscribe(item("small", kept=True) | own, customer="cy@example.com")
        for own in ({}, {"unitPrice": "1"})
    ]
    await site.load(
        "products.small.prices.monthly.USD = 7\noption_groups.addons.options.kept.prices.monthly.USD = 15"
    )
    assert [
        (await admin.manage("repriceSubscription", subscription=key))["forecast"][0]["total"]
        for key in keys
    ] == ["22.00", "16.00"]


@pytest.mark.parametrize("cycle", ["monthly", "postpaid"])
async def test_a_repricing_waits_for_the_next_period_and_survives_changes(site, admin, cycle):
    key = await site.guest.subscribe(item("large", cycle))
    await admin.manage("repriceSubscription", subscription=key, unitPrice="1")
    await site.set_clock("2027-04-16")
    previewed = await site.guest.preview(key, item("small", cycle))
    assert previewed == {
        "immediate": False,
        "total": "0.00",
    }
    await site.guest.change(key, item("large", cycle, quantity=2))
    await site.bill("2027-06-01")
    later = ["5.00", "2.00", "2.00"] if cycle == "monthly" else ["5.00", "10.00", "2.00"]
    assert (await site.guest.totals_of(key))[1:] == later


async def test_a_repricing_reaches_a_waiting_downgrade(site, admin):
    key = await site.guest.subscribe(item("large"))
    await site.guest.change(key, item("small"))
    managed = await admin.manage("repriceSubscription", subscription=key, unitPrice="5")
    assert managed["forecast"][0]["total"] == "5.00"


@pytest.mark.parametrize(("cycle", "owed"), [("monthly", ["1.74"]), ("postpaid", ["6.00", "1.74"])])
async def test_cancelling_by_dunning_leaves_the_used_time_to_pay(guest, admin, cycle, owed):
    key = await guest.subscribe(item("small", cycle), "ok_then_declined")
    await admin.call("advanceClock", to="2027-07-01T00:00:00Z")
    assert [invoice["balance"] for invoice in (await guest.invoices_of(key))[1:]] == owed


async def test_cancelling_during_a_pending_payment_does_not_overpay_the_invoice(site):
    cy = await site.as_customer()
    key = await cy.subscribe(item("small"), "timeout")
    await site.bill("2027-05-01")
    await site.set_clock("2027-05-16T12:00")
    await cy.cancel(key, immediately=True)
    await site.bill()
    assert (await cy.invoices_of(key))[1]["balance"] == "0.00"
    assert await cy.get("credit", "amount") == ["3.00"]


async def test_a_lasting_coupon_outlives_a_free_start(site, guest):
    await site.load(
        'products.small.prices.monthly.USD = 0\ncoupons.HALF = { percent = 50, invoices = "all" }'
    )
    key = await guest.subscribe(item("small"), coupon="HALF")
    changed = await guest.change(key, item("large"))
    assert changed["forecast"][0]["total"] == "5.00"
