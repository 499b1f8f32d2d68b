import pytest

from support.api import EXAMPLE, EXAMPLE_LINES, item, lines_of, problems
from tillhouse.invoicing.models import Invoice

PRICES = """query($slug: String!, $currency: String) { product(slug: $slug) { prices(currency: $currency) {
  cycle price { amount } setupFee { amount } listPrice { amount } perMonth { amount }
  bestValue savingPercent } } }"""


async def test_the_example_has_four_lines_and_renews_without_its_fee(guest):
    quote = await guest.quote(EXAMPLE)
    assert lines_of(quote) == EXAMPLE_LINES
    assert quote["total"] == "28.99"
    assert [bool(line["period"]) for line in quote["lines"]] == [True, True, True, False]
    future = await guest.quote(EXAMPLE, select="forecast { total { amount } }")
    assert future["forecast"] == [{"total": "26.99"}] * 3


async def test_quantities_multiply_prices_and_fees(guest):
    quoted = await guest.quote(item(ips=3))
    assert lines_of(quoted)[1:] == [("OPTION", "Extra IP Addresses", "3.00")]
    quote = await guest.quote(item(quantity=2, backups=True, ips=3))
    assert [(line["quantity"], line["total"]) for line in quote["lines"]] == [
        (2, "39.98"), (2, "4.00"), (6, "6.00"), (2, "4.00"),
    ]  # fmt: skip


async def test_prices_come_shortest_first_with_the_best_value(guest):
    assert [tuple(p.values()) for p in (await guest(PRICES, slug="business"))["prices"]] == [
        ("monthly", "19.99", None, None, "19.99", False, 0),
        ("annual", "199.00", None, "239.88", "16.58", True, 17),
        ("one_time", "899.00", "25.00", None, None, False, 0),
    ]
    (yen,) = (await guest(PRICES, slug="business", currency="JPY"))["prices"]
    assert yen["price"] == "2900"
    assert yen["bestValue"] is False


@pytest.mark.parametrize(("annual", "best"), [("120.00", "monthly"), ("119.99", "annual")])
async def test_best_value_is_exact_and_a_tie_goes_to_the_shorter(site, annual, best):
    await site.load(
        f'products.p = {{ name = "P", prices = {{ annual.USD = {annual}, monthly.USD = 10 }} }}'
    )
    prices = (await site.guest(PRICES, slug="p"))["prices"]
    assert [p["cycle"] for p in prices if p["bestValue"]] == [best]


async def test_zero_is_on_offer_and_makes_no_fee_line(site):
    await site.load("products.messages.prices.one_time.USD = { price = 0, setup_fee = 0 }")
    order = await site.guest.order(item("messages", "one_time"))
    assert order["status"] == "COMPLETED"
    assert lines_of(order["invoice"]) == [("PRODUCT", "Message Credits", "0.00")]


async def test_a_frontend_gets_the_whole_form(guest):
    product = await guest("""{ product(slug: "business") { optionGroups { options {
      key type defaultValue max prices { cycle setupFee { amount } } values { key free prices { price { amount } } }
    } } } }""")
    disk, backups, ips = product["optionGroups"][0]["options"]
    assert disk["values"] == [
        {"key": "10gb", "free": True, "prices": []},
        {"key": "50gb", "free": False, "prices": [{"price": "5.00"}, {"price": "50.00"}]},
    ]
    assert disk["defaultValue"] == "10gb"
    assert backups["prices"][0]["setupFee"] == "2.00"
    assert ips["max"] == 16


async def test_products_are_paged(guest):
    query = "query($a: String) { products(first: 1, after: $a) { nodes { slug } pageInfo { hasNextPage endCursor } } }"
    first = await guest(query)
    second = await guest(query, a=first["pageInfo"]["endCursor"])
    assert [(p["nodes"], p["pageInfo"]["hasNextPage"]) for p in (first, second)] == [
        ([{"slug": "business"}], True), ([{"slug": "messages"}], False),
    ]  # fmt: skip
    code = await guest.error(query, a="nonsense")
    assert code == "INVALID_CURSOR"


def raw(*options):
    return item() | {"options": options}


BAD = [
    ([], {}, "NO_ITEMS", "items"),
    ([item("no\x00pe")], {}, "UNKNOWN_PRODUCT", "items.0.product"),
    ([item(), item(cycle="quarterly")], {}, "CYCLE_NOT_OFFERED", "items.1.cycle"),
    ([item(cycle="")], {}, "CYCLE_NOT_OFFERED", "items.0.cycle"),
    ([item(cycle="annual")], {"currency": "EUR"}, "CYCLE_NOT_OFFERED", "items.0.cycle"),
    ([item()], {"currency": "GBP"}, "CURRENCY_NOT_OFFERED", "currency"),
    ([item(quantity=0)], {}, "QUANTITY_OUT_OF_RANGE", "items.0.quantity"),
    ([item(disk="10gb", ips=17)], {}, "QUANTITY_OUT_OF_RANGE", "items.0.options.1.quantity"),
    ([item(ips=-1)], {}, "QUANTITY_OUT_OF_RANGE", "items.0.options.0.quantity"),
    ([item(quantity=10**9, ips=16)], {}, "QUANTITY_OUT_OF_RANGE", "items.0.options.0.quantity"),
    ([item(disk="1tb")], {}, "UNKNOWN_VALUE", "items.0.options.0.value"),
    ([item(disk=True)], {}, "WRONG_OPTION_INPUT", "items.0.options.0.checked"),
    ([item("messages", "one_time", disk="10gb")], {}, "UNKNOWN_OPTION", "items.0.options.0.option"),
    (
        [raw({"option": "ips"}, {"option": "ips"})],
        {},
        "DUPLICATE_OPTION",
        "items.0.options.1.option",
    ),
    ([item(disk="50gb")], {"currency": "EUR"}, "OPTION_NOT_AVAILABLE", "items.0.options.0.value"),
    ([item(cycle="one_time", quantity=10**9)] * 2, {}, "TOTAL_TOO_LARGE", "items"),
    ([item()], {"country": "Narnia"}, "UNKNOWN_COUNTRY", "country"),
    ([item()], {"coupon": "\x00"}, "UNKNOWN_COUPON", "coupon"),
    ([item()] * 101, {}, "TOO_MANY_ITEMS", "items"),
]


async def test_bad_input_gets_a_code_and_a_field_and_stores_nothing(guest):
    for items, more, code, field in BAD:
        refused = await guest.quote(*items, **more)
        assert problems(refused) == [(code, field)]
        refused = await guest.order(quote={"items": items, **more})
        assert problems(refused) == [(code, f"quote.{field}")]
    assert not await Invoice.exists()


async def test_an_option_without_a_default_must_be_chosen(site):
    await site.load('option_groups.extras.options.disk.default = ""')
    refused = await site.guest.quote(item())
    assert problems(refused) == [("OPTION_REQUIRED", "items.0.options")]
