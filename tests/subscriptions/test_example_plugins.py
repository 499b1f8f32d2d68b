from datetime import UTC, datetime

import pytest

from support.api import item
from support.site import ROOT


@pytest.fixture
def settings(settings, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples")
    return settings.model_copy(update={"plugins": ["billing_plugins"]})


async def test_a_schedule_and_a_prorater(site, guest):
    await site.load("""schedules.twice = { name = "T", every = "15 days", anchor = "twice_a_month", prorater = "started_days" }
        products.small.prices.twice.USD = 15""")
    await site.set_clock("2027-04-13T18:00")
    key = await guest.subscribe(item("small", "twice"))
    await site.bill("2027-05-01")
    assert [(each["total"], each["lines"][0]["period"]["end"][:10]) for each in await guest.invoices_of(key)] == [
        ("3.00", "2027-04-16"), ("15.00", "2027-05-01"), ("15.00", "2027-05-16"),
    ]  # fmt: skip


async def test_a_subscription_type(site, guest):
    from billing_plugins import Usage

    await site.load('products.small.subscription_type = "metered"')
    key = await guest.subscribe(item("small", "postpaid"))
    await Usage.create(subscription=key, at=datetime(2027, 4, 9, tzinfo=UTC), gigabytes=150)
    assert [each["total"] for each in (await guest.subscription(key))["forecast"]] == [
        "9.00",
        "6.00",
        "6.00",
    ]
    await site.bill("2027-06-01")
    assert await guest.totals_of(key) == ["0.00", "9.00", "6.00"]


async def test_a_processor(guest):
    ordered = await guest.order(item("messages", "one_time", 10000), quote={"country": "DE"})
    assert ordered["total"] == "121.38"
