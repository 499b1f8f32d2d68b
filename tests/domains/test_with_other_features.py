"""Where domains meet coupons, corrections and moving in."""

from datetime import UTC, datetime

from support.api import Typed, domain, item
from tillhouse.domains.models import SandboxDomain

ORDER = "invoice { id } subscriptions { id }"


async def test_a_coupon_counts_a_first_term_as_one_period(site, cy):
    await site.load("coupons.HALF.percent = 50")
    key = await cy.subscribe(domain(years=2), coupon="HALF")
    await site.bill()
    assert (await cy.totals_of(key), await site.faults_in_books()) == (["12.00"], [])


async def test_a_quotes_forecast_begins_with_the_soonest(cy):
    quote = await cy.quote(
        item("web", "annual"), domain(), select="forecast(count: 1) { issuedAt }"
    )
    assert quote["forecast"][0]["issuedAt"].startswith("2028-01-02")


async def test_a_free_year_is_not_bought_for_a_refunded_order(site, cy, admin, expiry):
    order = await cy.order(
        item("web", "annual", domain=Typed("example.com")), domain(), select=ORDER
    )
    payment = await cy.pay(order["invoice"])
    assert payment["amount"] == "50.00"
    await admin.call("refundPayment", payment=payment["id"])
    await site.call_servers()
    assert await expiry(order["subscriptions"][1]["id"]) is None


async def test_staff_are_not_told_to_buy_a_refunded_name(site, cy, admin):
    await site.load('registrars.hand.kind = "manual"\ntlds.com.registrar = "hand"')
    payment = await cy.pay((await cy.order(domain()))["invoice"])
    await admin.call("refundPayment", payment=payment["id"])
    assert "Decline it, since" in await admin.text("/admin/domains")


async def test_a_renewal_whose_payment_is_undone_is_an_offer_until_its_grace_ends(
    site, cy, admin, bought
):
    key = await bought(domain(), "ok_then_declined")
    await site.bill("2028-01-05")
    invoice = await cy.last_invoice(key)
    paid = await admin.call("recordPayment", "id", on="Payment", invoice=invoice["id"], amount="15")
    await admin.call("undoRecordedPayment", payment=paid["id"])
    await admin.call("advanceClock", to="2028-02-15T00:00:00Z")
    await site.call_servers()
    assert (await cy.status(key), (await cy.invoice(invoice))["balance"]) == ("PAST_DUE", "15.00")
    await admin.call("advanceClock", to="2028-03-03T00:00:00Z")
    assert (await cy.invoice(invoice))["status"] == "VOID"


async def test_there_is_a_renewal_to_pay_all_through_a_grace_that_was_made_longer(
    site, cy, admin, bought
):
    key = await bought(domain(), "ok_then_declined")
    await site.bill("2028-01-05")
    await site.load("tlds.com.grace_days = 40")
    await admin.call("advanceClock", to="2028-03-06T00:00:00Z")
    invoice = await cy.last_invoice(key)
    assert (invoice["status"], invoice["total"]) == ("OPEN", "15.00")


async def test_a_paid_year_is_added_though_our_expiry_was_stale(site, cy, bought, expiry):
    key = await bought(domain())
    await SandboxDomain.all().update(expires_at=datetime(2030, 2, 1, tzinfo=UTC))
    await site.bill("2028-01-05")
    await site.call_servers()
    assert await expiry(key) == "2031-02-01"
