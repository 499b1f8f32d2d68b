import asyncio

import pytest

from support.api import (
    codes,
    item,
    problems,
)
from support.storefront import hosting, server


@pytest.fixture(autouse=True)
async def three_in_stock(site):
    await site.load("products.m.stock = 3\nproducts.vm.stock = 1")


async def in_stock(guest, slug="m"):
    return (await guest.get("product", "inStock", slug=slug))["inStock"]


async def test_parallel_checkouts_take_no_more_than_there_is(guest):
    results = await asyncio.gather(*(guest.order(hosting("m")) for _ in range(10)))

    assert sum("reference" in each for each in results) == 3
    assert {code for each in results if "problems" in each for code in codes(each)} == {
        "OUT_OF_STOCK"
    }
    assert not await in_stock(guest)
    assert "Sold out" in await guest.text("/categories/web")


async def test_the_items_of_one_order_count_together(guest):
    refused = await guest.quote(hosting("m", quantity=2), hosting("m", quantity=2))

    assert problems(refused) == [("OUT_OF_STOCK", "items.1.quantity")]


@pytest.mark.parametrize("cycle", ["monthly", "one_time"])
async def test_a_lapsed_order_gives_its_stock_back(site, guest, cycle):
    await guest.order(server(cycle=cycle))
    assert not await in_stock(guest, "vm")

    await site.bill("2027-04-20")

    assert await in_stock(guest, "vm")


async def test_a_subscription_holds_its_stock_until_it_has_ended(site, guest):
    key = await guest.subscribe(hosting("m", quantity=3))
    await guest.cancel(key)
    assert not await in_stock(guest)

    await site.bill("2027-05-01")

    assert await in_stock(guest)


async def test_a_change_needs_stock_and_holds_it_while_it_waits(site, guest):
    keys = [await guest.subscribe(server("big")) for _ in range(4)]

    results = await asyncio.gather(*(guest.change(key, item("vm")) for key in keys))

    (waiting,) = (each for each in results if "problems" not in each)
    assert waiting["nextPlan"] == {"name": "VM (web-1)"}
    assert not await in_stock(guest, "vm")
    await guest.manage("callOffChange", subscription=waiting["id"])
    assert await in_stock(guest, "vm")


async def test_a_stock_set_later_counts_earlier_sales_and_lets_them_shrink(site, guest):
    key = await guest.subscribe(hosting(quantity=5))
    await site.load("products.s.stock = 2")

    grown = await guest.change(key, item("s", quantity=6))
    shrunk = await guest.change(key, item("s", quantity=4))

    assert not await in_stock(guest, "s")
    assert codes(grown) == ["OUT_OF_STOCK"]
    assert shrunk["nextPlan"] is not None


async def test_the_order_that_took_the_last_one_can_be_repeated(guest):
    first = await guest.order(server(), idempotencyKey="k")
    again = await guest.order(server(), idempotencyKey="k")

    assert again["reference"] == first["reference"]
