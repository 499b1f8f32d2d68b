"""Each kind of due work, after the shop was down for 1, 40 or 400 days."""

import asyncio
from datetime import date, timedelta
from decimal import Decimal

import pytest

from support.api import body_of, codes, domain, item
from support.statements import import_statement
from tillhouse.invoicing.models import Invoice
from tillhouse.jobs.queues import BILLING
from tillhouse.money import Price
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals import renew

SHOP = """
schedules.daily = { name = "Daily", every = "1 day" }
schedules.hourly = { name = "Hourly", every = "1 hour" }
schedules.forty = { name = "Forty days", every = "40 days" }
products.day = { name = "Day", prices = { daily.USD = 1, hourly.USD = 1, forty.USD = 40 } }
tlds.com = { grace_days = 7, restore.USD = 80 }
"""
outages = pytest.mark.parametrize("days", [1, 40, 400])
# At a dollar a day either way. Ten long periods show as much as 400 short ones, and sooner.
outages_with_cycles = pytest.mark.parametrize(
    ("days", "cycle"), [(1, "daily"), (40, "daily"), (400, "forty")]
)
DAY = item("day", "daily")


@pytest.fixture
async def story(story):
    await story.site.load(SHOP)
    return story


def day_after(story, days):
    return str(story.site.shop.clock.now().date() + timedelta(days=days))


async def down_for(story, days):
    """Returns the mails that the customer gets when it starts again."""
    await story.site.call_servers()
    await story.site.mails()
    await story.site.bill(day_after(story, days))
    await story.site.call_servers()
    return await story.site.mails()


async def charges():
    return [
        (each.status, each.amount // 100)
        for each in await Payment.filter(automatic=True).order_by("id")
    ]


def test_these_are_all_the_kinds_that_have_a_deadline():
    tested = "match_bank_entry renew_subscription collect_invoice lapse_order remove_service tell_of_price_rise price_rise"
    tested += " warn_of_renewal warn_of_card_expiry cancel_after_suspension"
    assert {job.name for job in BILLING} == set(tested.split())


@outages
async def test_missed_periods_are_invoiced_one_by_one_and_charged_once(story, days):
    key = await story.order(DAY)
    (mail,) = await down_for(story, days)
    assert await charges() == [("succeeded", days)]
    assert await Invoice.filter(status="paid", total=100).count() == days + 1
    assert f"We received ${days}.00" in body_of(mail)
    second = await story.cy.invoice((await story.cy.invoices_of(key))[1])
    assert [each["amount"] for each in second["payments"]] == [f"{days}.00"]


async def test_all_of_a_customers_subscriptions_share_the_charge_and_credit_goes_first(story):
    for each in (DAY, item("s")):
        await story.order(each)
    await story.on("2027-02-27")
    await story.order(item("day", "hourly"))
    before = len(await charges())
    await story.grant(10)
    assert len(await down_for(story, 4)) == 1
    assert (await charges())[before:] == [("succeeded", 96 + 4 + 28 - 10)]


async def test_an_invoice_that_is_issued_ahead_joins_them(story):
    await story.order(item("hundred", "week_ahead"))
    assert len(await down_for(story, 55)) == 1
    assert await charges() == [("succeeded", 200)]


@outages_with_cycles
async def test_a_declined_card_gets_one_mail_for_each_try_and_the_usual_days(story, days, cycle):
    key = await story.order(item("day", cycle), pays="ok_then_declined")
    (mail,) = await down_for(story, days)
    assert f"${days}.00 is due" in body_of(mail)
    await story.cy.cancel(key)
    await story.site.mails()
    await story.on(day_after(story, 1))
    assert await charges() == [("failed", days)] * 2
    assert [each["subject"][-14:] for each in await story.site.mails()] == ["payment failed"]


@pytest.mark.postgres
async def test_dunning_ends_it_once_after_the_usual_days(story):
    key = await story.order(item("s"), pays="ok_then_declined")
    (mail,) = await down_for(story, 100)
    assert "If it is still unpaid on May 21, 2027, your subscription will be canceled" in body_of(
        mail
    )
    await story.on("2027-05-20")
    assert await story.cy.status(key) == "PAST_DUE"
    await story.on("2027-05-21")
    assert (await story.cy.status(key), len(await charges())) == ("CANCELED", 4)
    assert await story.owed() == 28 + 28 + round(Decimal(28 * 20) / 31, 2)


async def test_a_new_card_pays_them_all_with_one_retry(story):
    key = await story.order(DAY, pays="ok_then_declined")
    await down_for(story, 5)
    asked = {"subscription": key, "gateway": "slow", "token": "card"}
    await story.cy.call("addPaymentMethod", input=asked)
    assert (await story.cy.manage("retryPayment", subscription=key))["status"] == "ACTIVE"
    assert await charges() == [("failed", 5), ("succeeded", 5)]


@outages_with_cycles
async def test_transfers_get_one_mail_and_their_whole_terms(story, days, cycle):
    await story.create("day", cycle)
    (first,) = await story.invoices()
    await story.wire(first, Decimal(first["total"]))
    (mail,) = await down_for(story, days)
    due = date.fromisoformat(day_after(story, 14))
    assert f"${days}.00 is due by {due:%B} {due.day}" in body_of(mail)
    assert {each.collect_at.date() for each in await Invoice.filter(status="open")} == {due}


@outages
async def test_a_transfer_that_was_imported_ahead_pays_before_its_order_expires(story, days):
    order = await story.cy.order(
        item("goods", "one_time"), select="invoice { id number total { amount } }"
    )
    invoice = order["invoice"]
    row = f"{day_after(story, 1)},{invoice['total']},USD,{invoice['number']}"
    await import_statement(story.admin, f"Date,Amount,Currency,Text\n{row}")
    await down_for(story, days)
    assert (await story.cy.invoice(invoice))["status"] == "PAID"


async def test_none_of_them_is_paid_again_while_their_charge_is_pending(story):
    await story.order(DAY)
    await PaymentMethod.all().update(token="slow")
    await down_for(story, 3)
    oldest = (await story.invoices("OPEN"))[0]
    assert codes(await story.pay(oldest)) == ["PAYMENT_PENDING"]
    await story.grant(1)
    assert await story.owed() == 3
    pending = await Payment.get(status="pending")
    await story.gateway.decide(pending.public_id, "succeeded")
    assert (await story.owed(), await story.credit()) == (0, 1)


async def test_a_guests_forwarded_invoice_does_not_lead_to_the_others_of_its_charge(story):
    guest = story.site.guest
    key = await guest.subscribe(DAY, "card", "slow")
    await down_for(story, 3)
    forwarded = (await guest.invoices_of(key))[1]
    shown = await guest.get("invoice", "payments { invoiceId invoice { id } }", id=forwarded["id"])
    assert shown["payments"] == [{"invoiceId": None, "invoice": None}]


async def test_their_charge_is_refunded_newest_first_and_disputed_as_a_whole(story):
    await story.order(DAY)
    await down_for(story, 3)
    joint = (await story.payments())[-1]
    await story.refund(joint, amount="1.50")
    assert [each.credited for each in await Invoice.all().order_by("id")] == [0, 0, 50, 100]
    await story.gateway.dispute(joint, "succeeded", Price("1.50", "USD"))
    assert [each["balance"] for each in await story.invoices("OPEN")] == ["1.00", "0.50"]


async def test_they_are_collected_even_if_the_process_dies_before_charging(story, monkeypatch):
    await story.order(DAY)
    with monkeypatch.context() as patched, pytest.raises(AssertionError):
        patched.setattr(renew, "start_collecting_missed", None)
        await down_for(story, 3)
    await story.on("2027-02-04T01:00:00")
    assert await charges() == [("succeeded", 3)]


@outages
async def test_the_retries_that_were_left_count_from_the_start(story, days):
    key = await story.order(item("m", "annual"), pays="ok_then_declined")
    await story.on("2028-02-01")
    await down_for(story, days)
    await story.on(day_after(story, 7))
    assert await story.cy.status(key) == "PAST_DUE"


@outages
async def test_a_kept_service_and_an_unpaid_order_end_on_the_day_that_was_named(story, days):
    await story.cy.cancel(await story.order(item("vps")))
    await story.site.call_servers()
    await story.on("2027-03-01")
    await story.order(item("goods", "one_time"), pays=None)
    await down_for(story, days)
    assert (len(story.server.accounts), await story.owed()) == ((1, 50) if days == 1 else (0, 0))


@outages
async def test_a_service_that_was_to_end_meanwhile_is_kept_from_when_that_is_told(story, days):
    await story.cy.cancel(await story.order(item("vps")))
    await story.site.call_servers()
    await story.on("2027-02-28")
    await down_for(story, days)
    await story.on(day_after(story, 13))
    assert len(story.server.accounts) == 1


@outages
async def test_a_price_rise_waits_for_its_whole_notice(story, days):
    key = await story.order(item("s"))
    await story.site.load("products.s.prices.monthly.USD = 30")
    rise = await story.admin.call("draftPriceRise", "id", on="PriceRise", input={})
    await story.site.bill()
    await story.admin.call("schedulePriceRise", id=rise["id"], noticeDays=30)
    await down_for(story, days)
    assert {each["total"] for each in await story.invoices()} == {"28.00"}
    starts = (await story.cy.subscription(key, "newPricesAt"))["newPricesAt"]
    assert day_after(story, 29) <= starts[:10] <= day_after(story, 61)


async def domain_about_to_renew(story, pays="card"):
    """It expires on 1 February 2028, and it is 31 days before."""
    key = await story.order(domain(), pays=pays)
    await story.site.call_servers()
    await story.on("2028-01-01")
    return key


@pytest.mark.parametrize("days", [1, 40, 62])
async def test_a_domain_is_renewed_at_its_usual_price(story, days):
    key = await domain_about_to_renew(story)
    await down_for(story, days)
    assert (await story.cy.status(key), await charges()) == ("ACTIVE", [("succeeded", 15)])
    assert story.registrar.expiries["example.com"].year == 2029


@pytest.mark.parametrize("days", [20, 40, 400])
async def test_an_unpaid_domain_has_its_usual_notice_and_no_fee_unasked(story, days):
    key = await domain_about_to_renew(story, "ok_then_declined")
    (mail,) = await down_for(story, days)
    assert "$15.00 is due" in body_of(mail)
    await story.on(day_after(story, 36))
    assert (await story.cy.status(key), await story.owed()) == ("PAST_DUE", 15)
    await story.on(day_after(story, 1))
    assert (await story.cy.status(key), await story.owed()) == ("SUSPENDED", 95)
    assert {amount for _, amount in await charges()} == {15}
    await story.on(day_after(story, 30))
    assert await story.cy.status(key) == "EXPIRED"


async def test_a_domain_whose_grace_ended_meanwhile_is_offered_again(story):
    key = await domain_about_to_renew(story, "ok_then_declined")
    await story.on("2028-01-03")
    await down_for(story, 40)
    assert (await story.cy.status(key), await story.owed()) == ("PAST_DUE", 15)


async def test_a_name_that_may_be_gone_is_offered_and_not_charged(story):
    await domain_about_to_renew(story)
    await down_for(story, 400)
    assert (await charges(), await story.owed()) == ([], 15)
    del story.registrar.expiries["example.com"]
    await story.registrar.look()
    await story.on(day_after(story, 60))
    assert (await charges(), await story.owed()) == ([], 0)


async def test_none_of_them_is_reissued_while_a_refund_of_their_charge_is_pending(story):
    await story.order(DAY)
    await down_for(story, 2)
    story.gateway.refunds = "pending"
    await story.refund((await story.payments())[-1])
    older = (await story.invoices())[1]["id"]
    assert codes(await story.admin.call("reissueInvoice", "id", on="Invoice", invoice=older)) == [
        "PAYMENT_PENDING"
    ]


async def test_workers_that_catch_up_together_make_one_charge(story):
    await story.order(DAY)
    await story.site.set_clock(day_after(story, 3))
    due = await Subscription.get()
    await asyncio.gather(*(renew.renew(story.site.shop, due.id) for _ in range(3)))
    assert await charges() == [("succeeded", 3)]
