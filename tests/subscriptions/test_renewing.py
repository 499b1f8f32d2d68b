import asyncio

import pytest

from support.api import EXAMPLE_LINES, body_of, codes, item, lines_of


async def test_missed_periods_are_caught_up_in_order_exactly_once(site, guest):
    await site.set_clock("2027-01-31T10:00")
    key = await guest.subscribe()
    await site.set_clock("2027-04-30T10:00")
    assert sum(await asyncio.gather(*(site.bill() for _ in range(4)))) == 3
    issued = await site.bill()
    assert issued == 0
    renewals = (await guest.invoices_of(key))[1:]
    assert [each["lines"][0]["period"]["start"][:10] for each in renewals] == [
        "2027-02-28",
        "2027-03-31",
        "2027-04-30",
    ]
    assert [(lines_of(each), each["status"]) for each in renewals] == [
        (EXAMPLE_LINES[:3], "PAID")
    ] * 3


async def test_renewals_keep_prices_and_periods_but_take_the_tax_of_the_day(site, guest):
    await site.load("coupons.SPRING25.invoices = 2")
    key = await guest.subscribe(item(quantity=2), coupon="SPRING25", country="DE")
    await site.load("""products.business = { prices.monthly.USD = 99, archived = true }
        schedules.monthly.every = "1 week"
        coupons.SPRING25.archived = true
        stores.main.time_zone = "Asia/Tokyo"
        tax_rates.de.percent = 10""")
    issued = await site.bill("2027-06-01")
    assert issued == 2
    assert await guest.totals_of(key) == ["35.68", "32.98", "43.98"]


async def test_a_fixed_coupon_is_split_between_an_orders_subscriptions(site, guest):
    await site.load('coupons.FIVE = { amount.USD = 5, invoices = "all" }')
    quote = await guest.quote(
        item("small"),
        item("small", quantity=4),
        coupon="FIVE",
        select="forecast(count: 2) { total { amount } }",
    )
    assert quote["forecast"] == [{"total": "5.00"}, {"total": "20.00"}]


async def test_an_unpaid_order_is_pending_and_never_renews(site, guest):
    site.shop.settings.unpaid_order_days = 60
    key = await guest.subscribe(token=None)
    issued = await site.bill("2027-05-15")
    assert issued == 0
    assert await guest.status(key) == "PENDING"


async def test_a_fixed_period_is_whole_but_its_line_is_the_part_paid_for(site, guest):
    await site.load("schedules.calendar_month.start_day = 31")
    await site.set_clock("2027-02-10")
    key = await guest.subscribe(item("small", "calendar_month"))
    assert (await guest.subscription(key))["currentPeriod"] == {
        "start": "2027-01-31T00:00:00Z",
        "end": "2027-02-28T00:00:00Z",
    }
    assert (await guest.invoices_of(key))[0]["lines"][0]["period"][
        "start"
    ] == "2027-02-10T00:00:00Z"


async def test_a_trial_takes_only_the_setup_fee_and_can_be_extended(site, guest, admin):
    key = await guest.subscribe(item("small", "monthly_with_trial"))
    await admin.manage("extendTrial", subscription=key, until="2027-04-20T00:00:00Z")
    issued = await site.bill("2027-04-19")
    assert issued == 0
    assert await guest.status(key) == "TRIAL"
    await site.bill("2027-05-20")
    assert await guest.totals_of(key) == ["2.00", "6.00", "6.00"]
    assert await guest.status(key) == "ACTIVE"


async def test_checkout_collects_a_card_when_nothing_is_due(site, guest):
    order = await guest.order(item("small", "postpaid"))
    page = f"/orders/{order['reference']}"
    assert order["status"] == "COMPLETED"
    assert "Choose how to pay later" in await guest.text(page)
    submitted = await guest.submit(page, {"way": "sandbox:declined:"})
    assert "declined" in submitted.text
    submitted = await guest.submit(page, {"way": "sandbox:ok:", "nonce": "2"})
    assert "Choose how to pay later" not in submitted.text


@pytest.mark.parametrize(
    ("action", "end"), [("cancel", "CANCELED"), ("suspend", "SUSPENDED"), ("keep_active", "ACTIVE")]
)
async def test_dunning_retries_on_the_2nd_5th_and_10th_then_acts(site, guest, action, end):
    await site.load(f'schedules.monthly.after_retries = "{action}"')
    await site.set_clock("2027-02-01")
    key = await guest.subscribe(token="ok_then_declined")
    await site.mails()
    for day in range(1, 13):
        await site.set_clock(f"2027-03-{day:02}")
        await asyncio.gather(site.bill(), site.bill())
        sent = await site.mails()
        assert len(sent) == (day in (1, 2, 5, 10)), day
        assert await guest.status(key) == ("PAST_DUE" if day < 10 else end)
    overdue = await guest.invoice((await guest.invoices_of(key))[1])
    assert [payment["createdAt"][8:10] for payment in overdue["payments"]] == [
        "01",
        "02",
        "05",
        "10",
    ]
    await guest.pay(overdue)
    assert await guest.status(key) == ("CANCELED" if action == "cancel" else "ACTIVE")
    issued = await site.bill("2027-04-01")
    assert issued == (action != "cancel")


async def test_a_missing_method_makes_it_past_due_and_a_new_card_mends_it(site):
    cy = await site.as_customer()
    key = await cy.subscribe()
    await cy.call("removePaymentMethod", id=(await cy.get("paymentMethods", "id"))[0]["id"])
    await site.bill("2027-05-01")
    assert await cy.status(key) == "PAST_DUE"
    sent = await site.mails()
    assert "no payment method" in body_of(sent[-1])
    await cy.call("addPaymentMethod", input={"gateway": "sandbox", "token": "ok"})
    await site.bill("2027-05-02")
    assert await cy.status(key) == "ACTIVE"


async def test_service_goes_on_during_dunning_and_every_overdue_invoice_must_be_paid(site, guest):
    await site.load("schedules.monthly.retry_days = [40]")
    key = await guest.subscribe(token="ok_then_declined")
    await site.bill("2027-05-01")
    await site.bill("2027-06-01")
    for invoice, status in zip(
        (await guest.invoices_of(key))[1:], ("PAST_DUE", "ACTIVE"), strict=True
    ):
        await guest.pay(invoice)
        assert await guest.status(key) == status


async def test_a_bank_transfer_gets_a_due_date_and_reminders(site, guest, admin):
    key = await guest.subscribe(token=None)
    await admin.call(
        "recordPayment", invoice=(await guest.invoices_of(key))[0]["id"], amount="28.99"
    )
    await site.mails()
    await admin.call("advanceClock", to="2027-05-14T00:00:00Z")
    (mail,) = await site.mails()
    assert "$26.99 is due by May 15, 2027" in body_of(mail)
    assert await guest.status(key) == "ACTIVE"
    await admin.call("advanceClock", to="2027-05-16T00:00:00Z")
    sent = await site.mails()
    assert [mail["subject"] for mail in sent] == ["Business Hosting Plan: payment overdue"] * 2
    overdue = await guest.invoice((await guest.invoices_of(key))[1])
    assert overdue["payments"] == []
    assert await guest.status(key) == "PAST_DUE"
    await admin.call("recordPayment", invoice=overdue["id"], amount="26.99")
    assert await guest.status(key) == "ACTIVE"


async def test_a_broken_subscription_is_set_aside_while_the_rest_go_on(site, guest, admin):
    broken, sound = await guest.subscribe(item("small", "whole")), await guest.subscribe()
    prorater = site.shop.registry.proraters.pop("full_price")
    issued = await site.bill("2027-05-01")
    assert issued == 1
    assert len(await guest.totals_of(sound)) == 2
    assert "Subscriptions on hold 1" in await admin.text("/admin")
    assert "KeyError('full_price')" in await admin.text(f"/admin/subscriptions/{broken}")
    refused = await guest.manage("cancelSubscription", input={"subscription": broken})
    assert codes(refused) == ["SUBSCRIPTION_SET_ASIDE"]
    site.shop.registry.add_prorater(prorater)
    await admin.manage("retrySubscription", subscription=broken)
    assert await guest.totals_of(broken) == ["6.00", "6.00"]


async def test_a_suspension_skips_periods_and_resuming_bills_the_rest(site, guest, admin):
    key = await guest.subscribe(item("small"))
    managed = await admin.manage("suspendSubscription", subscription=key)
    assert managed["forecast"] == []
    issued = await site.bill("2027-06-16")
    assert issued == 0
    assert await admin.get("recurringRevenue", "amount") == ["0.00"]
    await admin.manage("resumeSubscription", subscription=key)
    await site.bill("2027-07-01")
    assert await guest.totals_of(key) == ["6.00", "3.00", "6.00"]
    assert await admin.get("recurringRevenue", "amount") == ["6.00"]


async def test_a_slow_gateway_is_called_concurrently_within_the_bound(site, guest, monkeypatch):
    for _ in range(8):
        await guest.subscribe()
    site.shop.settings.job_concurrency = 4
    sandbox, full, waiting, peaks = (
        site.shop.registry.gateways["sandbox"],
        asyncio.Barrier(4),
        set(),
        [],
    )
    charge = sandbox.charge

    async def slow(request):
        waiting.add(request.id)
        peaks.append(len(waiting))
        await asyncio.wait_for(full.wait(), 20)
        waiting.remove(request.id)
        return await charge(request)

    monkeypatch.setattr(sandbox, "charge", slow)
    issued = await site.bill("2027-05-01")
    assert issued == 8
    assert max(peaks) == 4
