"""Raising many prices with notice, and previewing one."""

import pytest

from support.api import body_of, codes, item, text_of
from tillhouse.subscriptions.price_rises import draft_rise

RISE = """id status summary { changed skipped told monthlyChange { amount } }
  prices { nodes { old { amount } new { amount } } }"""


@pytest.fixture
def draft(admin):
    return lambda **chosen: admin.call("draftPriceRise", RISE, on="PriceRise", input=chosen)


@pytest.fixture
def schedule(admin):
    def with_notice(rise, days, **more):
        return admin.call(
            "schedulePriceRise", RISE, on="PriceRise", id=rise["id"], noticeDays=days, **more
        )

    return with_notice


async def subjects(site):
    return [mail["subject"] for mail in await site.mails()]


async def test_what_was_previewed_is_told_forecast_and_billed(site, guest, draft, schedule):
    key, other = await guest.subscribe(item("small", kept=True)), await guest.subscribe()
    await site.mails()
    rise = await draft(product="small", percent="10")
    assert rise["prices"]["nodes"] == [{"old": "20.00", "new": "22.00"}]
    assert rise["summary"]["monthlyChange"] == ["2.00"]
    await schedule(rise, 30, startsAt="2027-05-15T00:00:00Z")
    await site.bill("2027-04-14")
    assert await site.mails() == []

    await site.bill("2027-04-15")
    (mail,) = await site.mails()
    assert all(each in body_of(mail) for each in ("$20.00", "$22.00", "Jun"))
    forecast = (await guest.subscription(key))["forecast"]
    assert [each["total"] for each in forecast[:2]] == ["20.00", "22.00"]
    await site.bill("2027-05-01")
    await site.bill("2027-06-01")
    assert (await guest.totals_of(key))[1:] == ["20.00", "22.00"]
    assert (await guest.totals_of(other))[1:] == ["26.99", "26.99"]


async def test_catalogue_prices_are_those_of_the_preview(site, guest, draft, schedule):
    key = await guest.subscribe(item("small"))
    await guest.subscribe(item("large"))
    await site.load("products.small.prices.monthly.USD = 7")
    rise = await draft()
    assert (rise["summary"]["changed"], rise["summary"]["skipped"]) == (1, 1)
    await site.load("products.small.prices.monthly.USD = 70")
    await schedule(rise, 10)
    await site.bill()
    await site.bill("2027-05-01")
    assert await guest.totals_of(key) == ["6.00", "7.00"]


async def test_it_is_called_off_until_it_starts(site, guest, admin, draft, schedule):
    key = await guest.subscribe(item("small"))
    first = await schedule(await draft(percent="50"), 20)
    await site.bill()
    await site.mails()
    await admin.submit(f"/admin/price-rises/{first['id']}", {"action": "call_off"})
    await site.bill()
    assert await subjects(site) == ["The price of Small stays as it is"]

    second = await schedule(await draft(percent="100"), 20)
    await site.bill()
    await site.bill("2027-05-01")
    late = await admin.call("callOffPriceRise", on="PriceRise", id=second["id"])
    assert codes(late) == ["WRONG_STATUS"]
    assert await guest.totals_of(key) == ["6.00", "12.00"]


async def test_nobody_gets_less_notice_because_due_work_was_late(site, guest, draft, schedule):
    key = await guest.subscribe(item("small"))
    await schedule(await draft(percent="50"), 28)
    for day in ("2027-04-20", "2027-05-01", "2027-06-01"):
        await site.bill(day)
    assert await guest.totals_of(key) == ["6.00", "6.00", "9.00"]


async def test_a_change_of_plan_keeps_the_rise_of_what_stays(site, guest, draft, schedule):
    key = await guest.subscribe(item("small", kept=True))
    await schedule(await draft(percent="50"), 10)
    await site.bill()
    await guest.change(key, item("large", kept=True))
    await site.bill()
    await site.bill("2027-05-01")
    assert (await guest.totals_of(key))[-1] == "31.00"


async def test_due_work_prices_what_the_request_left(site, guest, admin, schedule, monkeypatch):
    monkeypatch.setattr(draft_rise, "_BATCH", 2)
    for _ in range(5):
        await guest.subscribe(item("small"))
    page = await admin.submit("/admin/price-rises/_new", {"percent": "5"})
    rise = {"id": page.url.path.rpartition("/")[2]}
    assert codes(await schedule(rise, 0)) == ["WRONG_STATUS"]
    await site.bill()
    assert (await schedule(rise, 0))["summary"]["monthlyChange"] == ["1.50"]
    await site.bill()
    assert (await admin.get("priceRise", RISE, **rise))["summary"]["told"] == 5


@pytest.mark.parametrize("chosen", [{"percent": "-100"}, {"percent": "0"}, {"group": "none"}])
async def test_a_senseless_rise_is_refused(draft, chosen):
    assert codes(await draft(**chosen)) == ["INVALID_VALUE"]


async def test_repricing_one_shows_that_options_come_on_top(guest, admin):
    key = await guest.subscribe(item("small", kept=True))
    asked = {"action": "preview_price", "unitPrice": "22"}
    assert "$36.00" in text_of(await admin.submit(f"/admin/subscriptions/{key}", asked))
    assert (await guest.subscription(key))["forecast"][0]["total"] == "20.00"
    seen = await admin.get(
        "previewReprice", "new { amount }", on="NewPrice", subscription=key, unitPrice="22"
    )
    await admin.manage("repriceSubscription", subscription=key, unitPrice="22")
    assert (await guest.subscription(key))["forecast"][0]["total"] == seen["new"] == "36.00"


async def test_a_rise_that_was_called_off_does_not_come_back(site, guest, admin, draft, schedule):
    key = await guest.subscribe(item("small"))
    rise = await schedule(await draft(percent="50"), 10)
    await site.bill()
    await admin.cancel(key, immediately=True)
    await admin.call("callOffPriceRise", id=rise["id"])
    await site.bill()
    back = await admin.manage("reinstateSubscription", subscription=key)
    assert back["forecast"][0]["total"] == "6.00"


@pytest.mark.postgres
async def test_repricing_one_takes_it_out_of_the_rise(site, guest, admin, draft, schedule):
    key = await guest.subscribe(item("small"))
    await schedule(await draft(percent="50"), 10)
    await site.bill()
    spared = await admin.manage("repriceSubscription", subscription=key, unitPrice="6")
    assert spared["forecast"][0]["total"] == "6.00"
