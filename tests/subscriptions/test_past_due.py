"""What a past-due subscription shows, trying it now, and reinstating a canceled one."""

import pytest

from support.api import codes, item, text_of
from tillhouse.payments.models import PaymentMethod

PAST_DUE = "pastDue { nextTryAt endsAt canRetry } forecast { issuedAt }"


@pytest.fixture
async def behind(site, guest):
    key = await guest.subscribe(item("small"), "ok_then_declined")
    await site.bill("2027-05-01")
    return key


async def test_it_ends_on_the_day_that_it_said_and_forecasts_nothing_after(site, guest, behind):
    seen = await guest.subscription(behind, PAST_DUE)
    ends_at = seen["pastDue"]["endsAt"]
    assert seen["forecast"] == []
    assert "If it stays unpaid, this ends on" in await guest.text(f"/subscriptions/{behind}")
    while due := (await guest.subscription(behind, PAST_DUE))["pastDue"]:
        assert due["endsAt"] == ends_at
        await site.bill(due["nextTryAt"])
    assert await guest.subscription(behind, "status endsAt") == {
        "status": "CANCELED",
        "endsAt": ends_at,
    }


async def test_a_decline_uses_up_no_retry(guest, behind):
    before = await guest.subscription(behind, PAST_DUE)
    assert codes(await guest.manage("retryPayment", subscription=behind)) == ["PAYMENT_FAILED"]
    assert await guest.subscription(behind, PAST_DUE) == before


async def test_retry_now_charges_once(guest, behind):
    await PaymentMethod.all().update(token="ok")
    path = f"/subscriptions/{behind}"
    assert "tried again" in text_of(await guest.submit(path, {"action": "retry_payment"}))
    assert await guest.status(behind) == "ACTIVE"
    assert codes(await guest.manage("retryPayment", subscription=behind)) == ["NOTHING_TO_RETRY"]
    payments = (await guest.last_invoice(behind))["payments"]
    assert [each["status"] for each in payments] == ["FAILED", "SUCCEEDED"]


async def test_reinstating_bills_from_today_at_the_old_price(site, guest, admin):
    key = await guest.subscribe(item("small"))
    await guest.cancel(key)
    await site.load("products.small.prices.monthly.USD = 9")
    await site.bill("2027-06-16")
    back = await admin.manage("reinstateSubscription", subscription=key)
    assert back["status"] == "ACTIVE"
    await site.bill("2027-07-01")
    assert await guest.totals_of(key) == ["6.00", "3.00", "6.00"]
    assert codes(await admin.manage("reinstateSubscription", subscription=key)) == [
        "NOT_REINSTATABLE"
    ]


async def test_time_that_was_credited_is_billed_again_once(site, admin):
    cy = await site.as_customer()
    key = await cy.subscribe(item("small"))
    await site.set_clock("2027-04-16")
    await admin.cancel(key, immediately=True)
    assert await cy.credit() == ["3.00"]
    await admin.submit(f"/admin/subscriptions/{key}", {"action": "reinstate"})
    await site.bill("2027-05-01")
    assert await cy.totals_of(key) == ["6.00", "3.00", "6.00"]
    assert not any(map(float, await cy.credit()))


async def test_an_upgrade_after_reinstating_counts_only_the_new_invoice(site, admin):
    cy = await site.as_customer()
    key = await cy.subscribe(item("small"))
    await admin.cancel(key, immediately=True)
    await site.set_clock("2027-04-16")
    await admin.manage("reinstateSubscription", subscription=key)
    assert (await cy.preview(key, item("large")))["total"] == "2.00"
