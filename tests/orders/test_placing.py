import asyncio
from dataclasses import replace

from support.api import EXAMPLE_LINES, GUEST, item, lines_of, problems
from tillhouse.catalog.cache import CatalogCache
from tillhouse.catalog.editing.toml_file import import_catalog
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.customers.models import Customer
from tillhouse.db.sql import fetch
from tillhouse.orders.models import Order, OrderItem


async def test_an_order_keeps_its_lines_and_every_choice(site):
    order = await site.guest.order(expectedTotal="28.99")
    assert order["status"] == "AWAITING_PAYMENT"
    assert order["balance"] == "28.99"
    assert order["invoice"]["number"] == "MAIN-000001"
    await site.load(
        'products.business = { name = "Renamed", prices.monthly.USD = 1, archived = true }'
    )
    assert lines_of((await site.guest.find_order(order["reference"]))["invoice"]) == EXAMPLE_LINES
    (kept,) = (
        await site.guest.find_order(order["reference"], "items { choices { option answer } }")
    )["items"]
    assert [tuple(c.values()) for c in kept["choices"]] == [
        ("disk", "50 GB"),
        ("backups", "Yes"),
        ("ips", "0"),
    ]
    assert await site.guest.find_order("1") is await site.guest.find_order("\x00") is None


async def test_nothing_is_placed_at_another_total(guest):
    ordered = await guest.order(expectedTotal="0")
    assert ordered == {
        "__typename": "PriceChanged",
        "quote": {"total": "28.99"},
    }
    assert not await Order.exists()


async def test_an_order_sees_a_price_that_another_process_just_changed(site):
    elsewhere = replace(site.shop, catalog=CatalogCache(site.shop.clock))
    await import_catalog(elsewhere, COMMAND_LINE, "products.business.prices.monthly.USD = 20")
    ordered = await site.guest.order(expectedTotal="28.99")
    assert ordered["quote"] == {"total": "29.00"}


async def test_twenty_parallel_orders_get_consecutive_numbers(guest):
    orders = await asyncio.gather(*(guest.order() for _ in range(20)))
    assert sorted(o["invoice"]["number"] for o in orders) == [f"MAIN-{n:06}" for n in range(1, 21)]


async def test_duplicates_that_arrive_at_once_place_one_order(site):
    await site.load("coupons.SPRING25.max_redemptions = 1")
    again = {"idempotencyKey": "k", "quote": {"coupon": "SPRING25"}, "expectedTotal": "21.74"}
    orders = await asyncio.gather(*(site.guest.order(**again) for _ in range(10)))
    await site.load("products.business.prices.monthly.USD = 50")
    orders.append(await site.guest.order(**again))
    assert {order["reference"] for order in orders} == {(await Order.get()).reference}


async def test_a_key_is_refused_with_other_input(guest):
    await guest.order(idempotencyKey="k")
    for other in (
        guest.order(item(), idempotencyKey="k"),
        guest.order(customer=GUEST | {"email": "b@example.com"}, idempotencyKey="k"),
    ):
        assert problems(await other) == [("IDEMPOTENCY_KEY_REUSED", "idempotencyKey")]


async def test_bad_customer_details_store_nothing(guest):
    bad = {"email": "a@b\nBcc: c@example.com", "name": "A\x00", "vatNumber": "DE1"}
    refused = await guest.order(customer=bad)
    assert problems(refused) == [
        ("INVALID_TEXT", "customer.email"),
        ("INVALID_TEXT", "customer.name"),
        ("INVALID_VAT_NUMBER", "customer.vatNumber"),
    ]
    refused = await guest.order(customer=None)
    assert problems(refused) == [("CUSTOMER_REQUIRED", "customer")]
    assert not await Customer.exists()


async def test_a_failure_halfway_leaves_nothing_and_no_gap(guest, caplog):
    await fetch("ALTER TABLE order_item RENAME TO away")
    body = await guest.raw("""mutation { placeOrder(input: { customer: { email: "a@example.com", name: "A" }
      quote: { items: [{ product: "business", cycle: "monthly" }] } }) { __typename } }""")
    (error,) = body["errors"]
    assert "order_item" not in str(body)
    assert error["extensions"]["requestId"] in caplog.text
    await fetch("ALTER TABLE away RENAME TO order_item")
    ordered = await guest.order()
    assert ordered["invoice"]["number"] == "MAIN-000001"
    assert [await model.all().count() for model in (Customer, Order, OrderItem)] == [1, 1, 1]


async def test_a_prorated_total_holds_for_half_an_hour(site):
    await site.load("""schedules.hourly = { name = "H", every = "1 hour", anchor = "fixed" }
        products.messages.prices.hourly.USD = 30""")
    await site.set_clock("2027-01-01T17:05:00Z")
    quote = await site.guest.quote(item("messages", "hourly"))
    held = {"expectedTotal": quote["total"], "pricedAt": quote["pricedAt"]}
    for now, outcome in (("17:35:00", "Order"), ("17:35:01", "PriceChanged")):
        await site.set_clock(f"2027-01-01T{now}Z")
        ordered = await site.guest.order(item("messages", "hourly"), **held)
        assert ordered["__typename"] == outcome
