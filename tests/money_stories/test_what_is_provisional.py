"""An invoice that is issued ahead, and a change that waits, are not final."""

from datetime import UTC, datetime

from support.api import domain, item


async def test_a_fee_on_an_invoice_ahead_does_not_count_as_paid(story):
    key = await story.order(item("l", "week_ahead"))
    for day in ("2027-02-23", "2027-02-24"):
        await story.on(day)
        await story.cy.change(key, item("fee", "week_ahead"))
    await story.on("2027-03-02")
    assert await story.cost() == 84 + 28 + 500


async def test_a_waiting_change_asks_again_which_fees_are_paid(story):
    key = await story.order(item("l"))
    await story.cy.change(key, item("fee"))
    assert (await story.cy.subscription(key))["forecast"][0]["total"] == "28.00"
    await story.refund((await story.payments())[0], lines=[{"line": 1}])
    await story.on("2027-03-01")
    assert await story.cost() == 84 + 28 + 500


async def test_a_cancellation_moves_back_when_the_next_years_money_goes(story):
    key = await story.year_ahead(pays="transfer")
    mistake = await story.wire(await story.cy.last_invoice(key), 120)
    await story.cy.cancel(key)
    assert await story.ends_on(key) == "2029-02-01"
    await story.undo(mistake)
    await story.on("2028-03-01")
    assert (await story.cy.status(key), await story.ends_on(key)) == ("CANCELED", "2028-02-01")
    assert await story.cost() == 120


async def test_a_change_after_canceling_bills_no_further_year(story):
    key = await story.year_ahead()
    await story.cy.cancel(key)
    await story.cy.change(key, item("s", "year_ahead"))
    await story.on("2028-03-01")
    assert (await story.ends_on(key), await story.cost()) == ("2028-02-01", 120)


async def announce_rise(story, percent="50"):
    rise = await story.admin.call(
        "draftPriceRise", "id", on="PriceRise", input={"percent": percent}
    )
    await story.admin.call("schedulePriceRise", id=rise["id"], noticeDays=14)
    await story.admin.call("runBilling")


async def test_a_rise_reaches_a_plan_whose_downgrade_is_called_off(story):
    key = await story.order(item("m"))
    await story.cy.change(key, item("s"))
    await announce_rise(story)
    assert any("$84.00" in str(mail) for mail in await story.site.mails())
    await story.on("2027-02-20")
    await story.cy.manage("callOffChange", subscription=key)
    await story.on("2027-04-01")
    assert await story.cy.totals_of(key) == ["56.00", "84.00", "84.00"]


async def test_a_rise_is_not_put_off_by_a_change_of_cycle_that_is_called_off(story):
    key = await story.order(item("m"))
    await story.on("2027-02-20")
    await story.cy.change(key, item("m", "annual"))
    await announce_rise(story)
    await story.cy.manage("callOffChange", subscription=key)
    await story.on("2027-04-01")
    assert await story.cy.totals_of(key) == ["56.00", "56.00", "84.00"]


async def test_a_year_that_the_registry_has_lost_is_not_charged_twice(story):
    key = await story.order(domain())
    await story.on("2027-02-01")
    await story.on("2028-01-05")
    story.registrar.expiries["example.com"] = datetime(2028, 2, 1, tzinfo=UTC)
    await story.registrar.look()
    assert "problems" not in await story.admin.manage("acceptDomainExpiry", subscription=key)
    await story.on("2028-01-06")
    assert (await story.admin.subscription(key, "fault"))["fault"] is None
    assert (await story.cost(), story.registrar.expiries["example.com"].year) == (24, 2029)


async def test_a_bounced_refund_of_a_fee_that_was_charged_again_becomes_credit(story):
    key = await story.order(item("fee"))
    await story.on("2027-03-01")
    refund = await story.refund((await story.payments())[0], lines=[{"line": 1}])
    await story.cy.change(key, item("l"))
    await story.gateway.decide(refund["id"], "failed")
    assert (await story.credit(), await story.cost()) == (500, 28 + 84 + 500)
