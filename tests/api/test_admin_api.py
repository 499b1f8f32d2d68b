import logging
from typing import Annotated

import pytest
from pydantic import Field

from support.api import INVOICE, body_of, codes, item, problems
from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import Keys, Whole
from tillhouse.catalog.fields import fields_of

# Sorting, filtering and summing can differ between the databases.
pytestmark = pytest.mark.postgres


async def save(admin, name, key, **arguments):
    return await admin.call(name, "changes", on="CatalogChange", key=key, **arguments)


def test_a_field_is_described_from_its_model_alone():
    class Rack(Entry):
        units: Whole | None = Field(default=None, description="Its height.")
        stores: Annotated[Keys, OneOf("stores")] = Field(title="Sold in", description="Where.")

    described = [(each.label, each.kind, each.choices) for each in fields_of(Rack)]
    references = list(Rack(key="r", stores=("eu",)).references())

    assert described == [
        ("Units", "whole", ()),
        ("Sold in", "texts", "stores"),
        ("Archived", "flag", ()),
    ]
    assert references == [("stores", "stores", "eu")]


async def test_a_shop_is_set_up_through_the_api(empty_site):
    admin = await empty_site.as_admin()
    cell = {"cycle": "fortnight", "currency": "EUR"}
    size = {
        "key": "size",
        "name": "Size",
        "type": "radio",
        "default": "10",
        "values": [{"key": "10", "name": "Ten", "prices": [cell | {"price": "1"}]}],
    }
    seats = {"key": "seats", "name": "Seats", "type": "quantity", "default": "2", "max": 5}
    for name, key, fields in (
        ("saveStore", "shop", {"name": "Shop", "currencies": ["EUR"], "country": "DE"}),
        (
            "saveSchedule",
            "fortnight",
            {"name": "Fortnightly", "every": "2 weeks", "retryDays": [2]},
        ),
        ("saveOptionGroup", "g", {"name": "G", "options": [size, seats]}),
        (
            "saveProduct",
            "p",
            {"name": "P", "optionGroups": ["g"], "prices": [cell | {"price": "10"}]},
        ),
        ("saveCoupon", "OFF", {"amount": [{"currency": "EUR", "amount": "1"}], "invoices": "all"}),
        ("saveTaxRate", "de", {"name": "VAT", "country": "DE", "percent": "10"}),
        ("saveCustomerGroup", "vip", {"name": "VIP"}),
        (
            "savePriceList",
            "vip",
            {"name": "VIP", "customerGroups": ["vip"], "endsAt": "2999-01-01T00:00:00Z"},
        ),
        ("saveFormat", "en", {"group": " "}),
        ("saveWebhook", "w", {"url": "https://example.com/hook", "events": ["invoice.paid"]}),
    ):
        assert (await save(admin, name, key, input=fields))["changes"], name
        assert (await save(admin, name, key, input=fields))["changes"] == [], name
        plain = {
            field: value
            for field, value in fields.items()
            if field not in ("options", "prices", "amount")
        }
        assert (
            await admin.get(
                f"{name[4].lower()}{name[5:]}Entries", f"nodes {{ {' '.join(plain)} }}", key=key
            )
        )["nodes"] == [plain]
    await save(admin, "savePriceListRows", "vip", rows=[cell | {"product": "p", "price": "5"}])
    assert (await admin.get("priceListRows", "nodes { price { amount } }", key="vip"))["nodes"] == [
        {"price": "5.00"}
    ]
    vip = await empty_site.as_customer(group="vip")
    assert [
        (await c.quote(item("p", "fortnight"), coupon="off"))["total"]
        for c in (empty_site.guest, vip)
    ] == ["11.00", "5.50"]
    await save(admin, "saveProduct", "p", input={"prices": [cell | {"price": None}]})
    refused = await vip.quote(item("p", "fortnight"))
    assert codes(refused) == ["CYCLE_NOT_OFFERED"]


async def test_a_stale_revision_or_a_bad_value_is_refused(admin):
    (entry,) = (await admin.get("productEntries", "nodes { revision }", search="HOSTING"))["nodes"]
    assert "changes" in await save(admin, "saveProduct", "business", input={"name": "A"}, **entry)
    assert codes(await save(admin, "saveProduct", "business", input={"name": "B"}, **entry)) == [
        "CONFLICT"
    ]
    assert problems(await save(admin, "saveProduct", "business", input={"name": None})) == [
        ("INVALID_CATALOG", "products.business.name")
    ]


async def test_an_admin_orders_for_a_customer_at_their_own_price_and_it_is_audited(site, admin):
    cy = await site.as_customer()
    order = await admin.order(
        item() | {"unitPrice": "12.5"},
        quote={"customer": "cy@example.com"},
        select="items { resolver }",
    )
    assert order["items"] == [{"resolver": "override"}]
    await save(
        admin,
        "saveProduct",
        "business",
        input={"prices": [{"cycle": "monthly", "currency": "USD", "price": "25"}]},
    )
    await admin.call("saveCustomer", id="cy@example.com", input={"name": "Cyrus"})
    assert (await cy.get("orders", "nodes { total { amount } invoice { buyer { name } } }"))[
        "nodes"
    ] == [{"total": "12.50", "invoice": {"buyer": {"name": "Cy"}}}]
    customer, price, placed = (
        await admin.get("auditLog", "nodes { actor action before after }", first=3)
    )["nodes"]
    assert customer["before"] == {"name": "Cy"}
    assert customer["after"] == {"name": "Cyrus"}
    path = "products.business.prices.monthly.USD.price"
    assert price == {
        "actor": "boss",
        "action": "catalog.change",
        "before": {path: "19.99"},
        "after": {path: "25.00"},
    }
    assert placed["after"]["items"] == ["1 x business at 12.50 (override)"]


async def test_lists_are_searched_filtered_and_paged(site, admin):
    for name in ("100% Cotton", "Bob", "Bobby"):
        order = await site.guest.order(customer={"email": "x@example.com", "name": name})
    await site.guest.pay(order["invoice"])

    async def names(arguments):
        page = await admin(
            f"{{ orders({arguments}) {{ nodes {{ customer {{ name }} }} pageInfo {{ endCursor }} }} }}"
        )
        return [node["customer"]["name"] for node in page["nodes"]], page["pageInfo"]["endCursor"]

    assert (await names('search: "bob"'))[0] == ["Bobby", "Bob"]
    assert (await names('search: "%\\u0000"'))[0] == ["100% Cotton"]
    assert (await names('search: "bob", status: AWAITING_PAYMENT'))[0] == ["Bob"]
    _, cursor = await names("first: 2")
    assert (await names(f'after: "{cursor}"'))[0] == ["100% Cotton"]


async def test_fifty_rows_cost_as_many_statements_as_one(site, admin, caplog):
    invoice = f"{INVOICE} creditNotes {{ id }} payments {{ invoiceId refunds {{ id }} }}"
    subscription = f"customer {{ name }} paymentMethod {{ label }} forecast {{ issuedAt }} invoices(first: 2) {{ totalCount nodes {{ {INVOICE} }} }}"
    lists = {
        "orders": f"customer {{ name }} items {{ name }} invoice {{ {invoice} }} subscriptions {{ {subscription} }}",
        "invoices": invoice,
        "subscriptions": subscription,
        "payments": "invoiceId refunds { id }",
        "customers": "name",
        "deliveries": "attempts { at }",
        "products": "prices { price { amount } }",
    }

    async def statements():
        counts = {}
        for name, select in lists.items():
            for key, ask in (
                (name, admin.get(name, f"nodes {{ {select} }}", first=50)),
                (f"/{name}", admin.http.get(f"/admin/{name}")),
            ):
                caplog.clear()
                with caplog.at_level(logging.DEBUG, "tortoise.db_client"):
                    await ask
                counts[key] = sum(
                    "shop_state" not in record.getMessage() for record in caplog.records
                )
        return counts

    await site.guest.subscribe()
    with_one = await statements()
    for number in range(49):
        await site.load(f'products.p{number} = {{ name = "P", prices.monthly.USD = 1 }}')
        await site.guest.subscribe()
    assert await statements() == with_one
    assert with_one["orders"] > 5


@pytest.mark.parametrize("words", ["MÜLLER", "müller", "özge m"])
async def test_search_ignores_case_beyond_ascii(site, admin, words):
    await site.as_customer(name="Özge Müller")

    found = await admin.get("customers", "nodes { name }", search=words)

    assert found["nodes"] == [{"name": "Özge Müller"}]


async def test_included_tax_is_no_revenue_and_is_called_included(site, admin):
    await site.load(
        "stores.main.prices_include_tax = true\nproducts.business.prices.monthly.USD = 119"
    )

    key = await site.guest.subscribe(item(), country="DE")

    assert await admin.get("recurringRevenue", "amount") == ["100.00"]
    assert "$119.00, including tax" in await site.guest.text(f"/subscriptions/{key}")
    sent = await site.mails()
    assert "including tax" in body_of(sent[0])
