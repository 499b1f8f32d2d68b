import asyncio
import subprocess
import sys

import pytest

from support.api import EXAMPLE, Client, body_of, codes, item
from support.processes import http_client
from support.site import BULK_FILE, ROOT
from tillhouse.db.sql import fetch
from tillhouse.money import Price
from tillhouse.orders.models import OrderItem
from tillhouse.plugins import Answer

SHORT = "product,cycle,currency,price\n"


class Plugin:
    name, priority = "mine", 200

    def __init__(self, answer):
        self.answer, self.asked = answer, []

    async def resolve(self, request):
        self.asked.append(request)
        return Answer(self.answer(request)) if request.field == "price" else None


async def test_the_highest_tier_reached_prices_all_units(site):
    await site.load_prices(BULK_FILE.read_bytes())
    for quantity, total in ((999, "9.99"), (1000, "8.00"), (12_000_000, "27600.00")):
        quoted = await site.guest.quote(item("messages", "one_time", quantity))
        assert quoted["total"] == total
    quote = await site.guest.quote(EXAMPLE | {"quantity": 10})
    assert [line["unitPrice"] for line in quote["lines"]] == ["17.50", "4.00", "2.00", "2.00"]
    page = await site.guest.text("/order/business?quantity=10")
    assert "$17.50 Was $19.99" in page
    assert "From 1: $19.99 each From 10: $17.50 each" in page


async def test_a_blank_field_passes_on_and_a_blank_cell_is_never_sold(site):
    await site.load('price_lists.first = { name = "First", priority = 20 }')
    await site.load_prices(SHORT + "business,one_time,USD,800\nbusiness,quarterly,USD,50")
    await site.load_prices(
        "product,cycle,currency,price,setup_fee\nbusiness,one_time,USD,,0", "first"
    )
    quoted = await site.guest.quote(item(cycle="one_time"))
    assert quoted["total"] == "800.00"
    refused = await site.guest.quote(item(cycle="quarterly"))
    assert codes(refused) == ["CYCLE_NOT_OFFERED"]


async def test_a_list_starts_and_ends_on_time(site):
    await site.load("price_lists.bulk = { starts_at = 2027-03-01, ends_at = 2027-04-01 }")
    await site.load_prices(SHORT + "business,monthly,USD,10")
    for instant, total in (
        ("02-28T23:59:59", "19.99"),
        ("03-01T00:00:00", "10.00"),
        ("04-01T00:00:00", "19.99"),
    ):
        await site.set_clock(f"2027-{instant}Z")
        quoted = await site.guest.quote(item())
        assert quoted["total"] == total


async def test_a_store_is_chosen_by_host_or_argument(site):
    await site.load("""price_lists.bulk.stores = ["de"]
        [stores.de]
        name = "Laden"
        hosts = ["laden.test"]
        currencies = ["EUR"]
        locale = "de_DE" """)
    await site.load_prices(SHORT + "business,monthly,EUR,15")
    query = 'query($s: String) { product(slug: "business", store: $s) { prices(currency: "EUR") { price { formatted } } } }'
    german = site.client("laden.test")
    found = [await site.guest(query), await site.guest(query, s="de"), await german(query)]
    assert [p["prices"][0]["price"]["formatted"] for p in found] == [
        "€18.50",
        "15,00\xa0€",
        "15,00\xa0€",
    ]
    assert "15,00 €" in await german.text("/")
    assert "€15.00" in await german.text("/", headers={"accept-language": "xx, en-GB;q=0.8"})
    numbers = [(await client.order(item()))["invoice"]["number"] for client in (site.guest, german)]
    assert numbers == ["MAIN-000001", "DE-000001"]


async def test_formatting_choices_and_overrides_reach_the_api_and_pages(site):
    await site.load('formats.de = { decimal = ".", group = "\'", pattern = "¤ #,##0.00" }')
    product = await site.guest("""{ product(slug: "business") { prices(currency: "JPY") { price {
      a: formatted(locale: "de-DE") b: formatted(currencyDisplay: CODE, minFractionDigits: 2) c: formatted(plain: true)
    } } } }""")
    assert product["prices"][0]["price"] == {
        "a": "¥ 2'900",
        "b": "JPY\xa02,900.00",
        "c": "2900 JPY",
    }
    assert "$ 19.99" in await site.guest.text("/", headers={"accept-language": "de-AT"})


async def test_a_resolver_prices_options_too_and_is_named_on_the_order(site):
    plugin = Plugin(lambda request: request.cell.price * "0.5")
    site.shop.registry.add_resolver(plugin)
    order = await site.guest.order(quote={"extra": [{"key": "ref", "value": "abc"}]})
    assert [line["unitPrice"] for line in order["invoice"]["lines"]] == [
        "9.995",
        "2.50",
        "1.00",
        "2.00",
    ]
    assert (await OrderItem.get()).resolver == "mine"
    assert plugin.asked[0].context.extra == {"ref": "abc"}


@pytest.mark.parametrize(
    "answer",
    [lambda _: 1 / 0, lambda _: Price(1, "EUR"), lambda _: Price(-1, "USD"), lambda _: 1.5],
)
async def test_a_faulty_resolver_fails_the_quote_and_is_named_in_the_log(site, caplog, answer):
    site.shop.registry.add_resolver(Plugin(answer))
    refused = await site.guest.order()
    assert codes(refused) == ["PRICE_UNAVAILABLE"]
    assert "Resolver mine failed" in caplog.text
    assert "cannot be priced" in (await site.guest.http.get("/order/business")).text


@pytest.mark.postgres
async def test_a_resolver_that_raises_takes_only_its_own_product_off_sale(site, guest, admin):
    await site.load("""stores.main.notify_email = "boss@example.com"
        categories.all.name = "All"
        products.business.category = "all"
        products.other = { name = "Other", category = "all", prices.monthly.USD = 7 }
        registrars.test.kind = "sandbox"
        tlds.com = { registrar = "test", register.USD = 9, renew.USD = 9 }
        tlds.net = { registrar = "test", register.USD = 9, renew.USD = 9 }
        products.domain = { name = "Domain", type = "domain" }""")
    site.shop.registry.add_resolver(
        Plugin(
            lambda request: (
                1 / 0 if {request.product, request.value} & {"business", "net"} else None
            )
        )
    )
    for path in ("/", "/categories/all"):
        page = await guest.http.get(path)
        assert (page.status_code, "$7.00" in page.text, "/order/business" in page.text) == (
            200,
            True,
            False,
        )
    select = (
        "nodes { slug prices { price { amount } } optionGroups { options { prices { cycle } } } }"
    )
    prices = {
        each["slug"]: each["prices"] for each in (await guest.get("products", select))["nodes"]
    }
    assert (prices["business"], prices["other"]) == ([], [{"price": "7.00"}])
    assert await guest.get("domainSearch", "name", name="a") == [{"name": "a.com"}]
    assert (await guest.order(item("other")))["total"] == "7.00"

    assert "Products that a resolver failed to price 2" in await admin.text("/admin")
    listed = await admin.text("/admin/catalog/products?unpriced=1")
    assert ("Business" in listed, "Other" in listed) == (True, False)
    await site.bill()
    assert "a resolver failed to price" in body_of((await site.mails())[-1])


async def test_the_example_plugin_installs_and_prices_page_api_and_invoice(site, command, tmp_path):
    install = [sys.executable, "-m", "pip", "install", "-q", "--no-build-isolation", "--no-deps"]
    target = tmp_path / "plugins"
    await asyncio.to_thread(
        subprocess.run, [*install, "--target", target, ROOT / "examples/store_prices"], check=True
    )
    server = await command.serve(PYTHONPATH=str(target))
    await fetch(
        "INSERT INTO store_price (store, product, cycle, currency, minor_units) "
        "VALUES ('main', 'business', 'monthly', 'USD', 1234)"
    )
    async with http_client(base_url=server.url) as http:
        client = Client(http)
        assert "Due today $12.34" in await client.text("/order/business")
        quoted = await client.quote(item())
        assert quoted["total"] == "12.34"
        ordered = await client.order(item())
        assert ordered["invoice"]["total"] == "12.34"
