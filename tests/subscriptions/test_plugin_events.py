import asyncio
from datetime import UTC, datetime

import pytest

from support.api import body_of, item, link_in
from support.site import ROOT
from tillhouse.core.problems import SetupError
from tillhouse.customers.models import Customer
from tillhouse.jobs.queues import check_plugin_jobs
from tillhouse.jobs.worker import running_workers
from tillhouse.money import Price
from tillhouse.orders.models import Order
from tillhouse.plugins import DueWork, InvoiceEvent, OrderEvent, Registry


@pytest.fixture
def settings(settings, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples" / "check_ins")
    return settings.model_copy(update={"plugins": ["check_ins"]})


@pytest.fixture
async def check_ins(site, guest):
    from check_ins import CheckIn

    await site.set_clock("2027-03-01")
    await guest.subscribe(item())
    return CheckIn


async def test_the_clock_stops_where_a_plugins_work_falls_due(admin, check_ins):
    await admin.call("advanceClock", to="2027-03-20T00:00:00Z")

    planned = await check_ins.get()
    assert planned.ready_at == datetime(2027, 3, 8, tzinfo=UTC)


async def test_workers_do_a_plugins_due_work(site, check_ins):
    await site.set_clock("2027-03-09")

    async with running_workers(site.shop), asyncio.timeout(30):
        while await check_ins.exists(ready_at=None):
            await asyncio.sleep(0.1)

    planned = await check_ins.get()
    assert planned.ready_at == datetime(2027, 3, 9, tzinfo=UTC)


async def test_a_plugins_rows_follow_a_guest_to_their_account(site, guest, check_ins):
    await guest.submit(
        "/account/register",
        {"email": "ada@example.com", "name": "Ada", "password": "a long password"},
    )
    mails = await site.mails()

    await guest.submit("/account/verify", {"token": link_in(mails[-1]).rpartition("=")[2]})

    account, planned = await Customer.get(login="ada@example.com"), await check_ins.get()
    assert planned.customer == account.public_id


async def test_the_example_lists_whom_to_call_and_reads_the_shops_clock(site, admin, check_ins):
    key = (await check_ins.get()).subscription
    await site.bill("2027-03-09")
    call = {"subscription": key, "name": "Ada Lovelace", "email": "ada@example.com"}

    assert await admin.get("checkIns", "subscription name email") == [call]
    served = await admin.http.get("/admin/plugins/check-ins")
    assert served.json() == {"for": "boss", "calls": [call]}
    assert await admin.call("postponeCheckIns", "", days=2) == 1
    assert await site.guest.subscription(key, "checkInAt") == {"checkInAt": "2027-03-11T00:00:00Z"}


async def test_a_plugins_template_can_add_to_the_built_in_one(site, check_ins):
    receipt = (await site.mails())[-1]

    assert "$19.99" in body_of(receipt)
    assert "We call new subscribers" in body_of(receipt)


async def test_events_carry_plain_values_in_the_order_that_things_happened(site, guest):
    heard = []

    async def listen(_shop, event):
        heard.append(event)

    site.shop.events.on(OrderEvent, listen)
    site.shop.events.on(InvoiceEvent, listen)

    await guest.subscribe(item())

    assert {event.type for event in heard[2:]} == {"invoice.paid", "order.completed"}
    assert [event.type for event in heard[:2]] == ["invoice.issued", "order.placed"]
    assert heard[0].balance == Price("19.99", "USD")


@pytest.mark.postgres
async def test_a_listener_that_raises_undoes_the_cause(site, guest):
    async def fail(_shop, _event):
        raise RuntimeError

    site.shop.events.on(OrderEvent, fail)

    with pytest.raises(AssertionError, match="INTERNAL"):
        await guest.order()

    assert not await Order.exists()


def test_only_public_events_can_be_listened_to():
    with pytest.raises(SetupError, match="not one of the events"):
        Registry().add_listener(Order, print)


def test_a_listener_that_is_not_async_is_refused_by_name():
    with pytest.raises(SetupError, match="print must be an async function"):
        Registry().add_listener(OrderEvent, print)


@pytest.mark.parametrize(("table", "column"), [("check_out", "due_at"), ("check_in", "due")])
async def test_due_work_on_what_does_not_exist_is_refused(site, table, column):
    work = DueWork(name="typo", table=table, column=column, handle=asyncio.sleep)
    site.shop.registry.add_due_work(work)

    with pytest.raises(SetupError, match=f"typo needs a table {table}"):
        await check_plugin_jobs(site.shop)
