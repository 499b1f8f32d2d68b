import re

import pytest

from support.api import codes, item
from support.storefront import hosting
from tillhouse.catalog.editing.toml_file import export_catalog


async def slugs(guest, **arguments):
    return [
        each["slug"]
        for each in (await guest.get("products", "nodes { slug }", **arguments))["nodes"]
    ]


async def test_a_category_compares_its_plans_on_one_cycle(guest):
    monthly = await guest.text("/categories/web")
    yearly = await guest.text("/categories/web?cycle=annual")

    assert "$5.00 / month" in monthly
    assert "$9.00 / month" in monthly
    assert "VM" not in monthly
    assert "$50.00 / year $4.17 a month Save 16%" in yearly
    assert "Not offered with this billing" in yearly


async def test_search_ignores_case_and_accents(guest):
    assert await slugs(guest, search="SHOPS bucher") == ["m"]
    assert await slugs(guest, search="servers") == ["vm", "big"]
    assert "For Bücher shops" in await guest.text("/?search=bucher")
    assert "Nothing matches “<b>”" in await guest.text("/?search=<b>")


async def test_a_hidden_product_is_in_no_list_but_can_be_ordered(site, guest):
    key = await guest.subscribe(hosting())
    await site.load("products.m.hidden = true")

    categories = await guest.get("categories", "products { nodes { slug } }")
    order = await guest.order(hosting("m"))

    assert categories[0]["products"]["nodes"] == [{"slug": "s"}]
    assert "m" not in await slugs(guest)
    assert await slugs(guest, after="m", first=1) == ["vm"]
    assert await slugs(guest, search="bucher") == []
    assert "For Bücher shops" not in await guest.text("/")
    assert (await guest.subscription(key, "changesTo"))["changesTo"] == ["s"]
    assert "Add to cart" in await guest.text("/order/m")
    assert order["total"] == "9.00"


async def test_the_products_of_an_archived_category_stay_listed(site, guest):
    await site.load("categories.web.archived = true")

    assert "For Bücher shops" in await guest.text("/")
    assert await guest.get("product", "category { key }", slug="m") == {"category": None}


async def test_an_admin_orders_products_options_and_values(site, admin, guest):
    products, group = "/admin/catalog/products", "/admin/catalog/option_groups/machine"
    await admin.submit(products, {"section": "products", "key": "m", "to": "first"}, "/admin/move")
    await admin.submit(group, {"option": "os", "key": "linux", "to": "down"}, "/admin/move")
    await admin.submit(group, {"option": "", "key": "root", "to": "up"}, "/admin/move")
    await admin.call("reorderCatalog", section="categories", keys=["servers", "web"])

    options = site.shop.catalog.snapshot.option_groups["machine"].options
    assert await slugs(guest, first=2) == ["m", "business"]
    assert list(options)[:2] == ["root", "host"]
    assert list(options["os"].values) == ["windows", "linux"]
    assert await guest.get("categories", "key") == [{"key": "servers"}, {"key": "web"}]


async def test_a_description_cannot_carry_script(site, guest):
    text = "**Fast** <script>a()</script> [x](javascript:a()) ![y](https://t.example/p.png) <img src=x onerror=a()>"
    await site.load(f'products.m.description = "{text}"')

    rendered = (await guest.get("product", "descriptionHtml", slug="m"))["descriptionHtml"]

    assert re.findall(r"<(\w+[^>]*)>", rendered) == [
        "p",
        "strong",
        'a href="https://t.example/p.png"',
    ]
    assert rendered in (await guest.http.get("/order/m")).text


async def test_metadata_and_conditions_survive_an_export(site, guest):
    await site.load(
        'products.m.metadata = { price = 1.5, "a b" = [{ c = true }], on = 2027-01-01, empty = {} }'
    )
    await site.load("products.s.metadata = { price = { x = 1 } }\nproducts.s.changes_to = []")

    changes = await site.load(export_catalog(site.shop.catalog.snapshot), prune=True)

    found = await guest.get("product", "metadata", slug="m")
    assert changes == []
    assert found["metadata"] == {
        "price": 1.5,
        "a b": [{"c": True}],
        "on": "2027-01-01",
        "empty": {},
    }


@pytest.mark.parametrize(
    ("setting", "allowed"),
    [
        ('name = "S"', ["m"]),
        ('changes_to = ["business"]', ["business"]),
        ("changes_to = []", []),
        ('category = ""', ["m", "business"]),
    ],
)
async def test_a_customer_changes_only_to_what_is_allowed(site, admin, guest, setting, allowed):
    key = await guest.subscribe(hosting())
    await site.load(f"products.s.{setting}")

    previews = {slug: await guest.preview(key, item(slug)) for slug in ("m", "business")}
    offered = (await guest.subscription(key, "changesTo"))["changesTo"]
    by_admin = await admin.preview(key, item("business"))

    assert [slug for slug, preview in previews.items() if "problems" not in preview] == allowed
    assert {"m", "business"}.intersection(offered) == set(allowed)
    assert "problems" not in by_admin


async def test_a_schedule_can_forbid_cancelling_at_once(site, admin, guest):
    await site.load("schedules.monthly.cancel_at_once = false")
    key = await guest.subscribe(hosting())

    refused = await guest.cancel(key, immediately=True)
    page = await guest.text(f"/subscriptions/{key}")
    by_admin = await admin.cancel(key, immediately=True)

    assert codes(refused) == ["CANCEL_AT_ONCE_NOT_ALLOWED"]
    assert "Cancel at once" not in page
    assert by_admin["status"] == "CANCELED"


async def test_a_product_can_turn_its_quantity_off(site, admin, guest):
    key = await guest.subscribe(hosting(quantity=2))
    await site.load("products.s.ask_quantity = false")

    refused = await guest.quote(hosting(quantity=2))
    repriced = await admin.manage("repriceSubscription", subscription=key)

    assert codes(refused) == ["QUANTITY_OUT_OF_RANGE"]
    assert "Quantity" not in await guest.text("/order/s")
    assert repriced["status"] == "ACTIVE"


async def test_the_admin_page_tells_no_changes_from_the_usual_ones(site, admin):
    path, form = "/admin/catalog/products/s", {"name": "S", "subscription_type": "product"}

    await admin.submit(path, form | {"changes_to": "-"})
    none = site.shop.catalog.snapshot.products["s"].changes_to
    await admin.submit(path, form)
    usual = site.shop.catalog.snapshot.products["s"].changes_to

    assert none == ()
    assert usual is None


async def test_features_share_a_row_by_their_label_or_but_for_their_numbers(site, guest):
    await site.load("""categories.c.name = "C"
        products.a = { name = "A", category = "c", prices = { monthly.USD = 10, annual.USD = 90 }, features = ["Sites: One", "10 GB disk", "TLS"] }
        products.b = { name = "B", category = "c", prices.monthly.USD = 20, features = ["1,000 GB disk", "TLS", "24/7 help", "Sites: Many"] }""")

    page = await guest.text("/categories/c")

    assert "Yearly Save up to 25%" in page
    assert (
        "Sites One Many GB disk 10 GB disk 1,000 GB disk TLS ✓ Yes ✓ Yes 24/7 help – No ✓ Yes"
        in page
    )


async def test_looking_at_a_cycle_that_only_another_plan_has_changes_no_choice(site):
    await site.load("""categories.c.name = "C"
        products.a = { name = "A", category = "c", prices.monthly.USD = 10 }
        products.b = { name = "B", category = "c", prices = { monthly.USD = 20, annual.USD = 200 } }""")
    key = await site.guest.subscribe(item("a"))

    page = await site.guest.text(f"/subscriptions/{key}/change?cycle=annual")

    assert "$200.00" in page
    assert "This is your present plan." in page
