"""Time spent pending is never billed."""

from support.api import item


async def pay_at(site, client, key, instant):
    await site.set_clock(instant)
    await client.pay(await client.last_invoice(key))
    await site.bill()


async def test_the_first_payment_covers_the_period_then_running(site, cy):
    key = await cy.subscribe(item("s", "hourly"), None)

    await pay_at(site, cy, key, "2027-02-03T00:30")
    assert await cy.totals_of(key) == ["1.00"]

    await cy.cancel(key, immediately=True)
    assert await cy.credit() == ["0.50"]


async def test_a_payment_at_the_first_boundary_covers_the_second_period(site, cy):
    key = await cy.subscribe(item("s", "hourly"), None)

    await pay_at(site, cy, key, "2027-02-01T01:00")

    assert await cy.totals_of(key) == ["1.00"]


async def test_a_prorated_first_payment_buys_only_that_much_of_a_later_period(site, cy):
    await site.set_clock("2027-01-30")
    await site.load("products.s.prices.calendar.USD = 31")
    key = await cy.subscribe(item("s", "calendar"), None)

    await pay_at(site, cy, key, "2027-02-01")
    await site.bill("2027-02-28")

    assert await cy.totals_of(key) == ["2.00", "29.00"]


async def test_postpaid_time_is_billed_from_the_payment(site, cy):
    await site.load("products.s.prices.postpaid.USD.setup_fee = 5")
    key = await cy.subscribe(item("s", "postpaid"), None)

    await pay_at(site, cy, key, "2027-02-05")
    await site.bill("2027-03-01")

    assert await cy.totals_of(key) == ["5.00", "24.00"]


async def test_a_trial_that_passed_while_pending_begins_with_the_payment(site, cy):
    await site.load("products.s.prices.trial.USD.setup_fee = 5")
    key = await cy.subscribe(item("s", "trial"), None)

    await pay_at(site, cy, key, "2027-02-06")

    found = await cy.subscription(key)
    assert found["status"] == "TRIAL"
    assert found["forecast"][0] == {"issuedAt": "2027-02-09T00:00:00Z", "total": "28.00"}
