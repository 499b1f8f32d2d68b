"""Every list pages as Relay expects: forwards, backwards, and with a count."""

import logging

from graphql import get_named_type

from support.api import item, literal
from tillhouse_graphql.schema import schema

PAGE = """totalCount edges { cursor node { %s } } nodes { %s }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }"""


async def check_paging(ask, key, count):
    """`ask` takes a selection and the arguments of a list of `count` entries."""

    async def page(**arguments):
        found = await ask(PAGE % (key, key), **arguments)
        assert found["totalCount"] == count
        assert [edge["node"] for edge in found["edges"]] == found["nodes"]
        cursors, info = [edge["cursor"] for edge in found["edges"]] or [None], found["pageInfo"]
        assert (info["startCursor"], info["endCursor"]) == (cursors[0], cursors[-1])
        return found["edges"], info["hasPreviousPage"], info["hasNextPage"]

    edges, *around = await page(first=100)
    assert (len(edges), around) == (count, [False, False])
    at = [edge["cursor"] for edge in edges]
    assert await page(first=2) == (edges[:2], False, True)
    assert await page(first=2, after=at[0]) == (edges[1:3], True, True)
    assert await page(first=100, after=at[1]) == (edges[2:], True, False)
    assert await page(last=2) == (edges[-2:], True, False)
    assert await page(last=2, before=at[-1]) == (edges[-3:-1], True, True)
    assert await page(last=9, before=at[2]) == (edges[:2], False, True)
    assert await page(first=9, after=at[0], before=at[3]) == (edges[1:3], True, True)
    assert await page(last=9, after=at[0], before=at[3]) == (edges[1:3], True, True)
    assert await page(first=2, after="") == await page(first=2)
    assert (await page(first=0))[0] == []


async def test_each_kind_of_list_pages_both_ways(site, admin):
    await site.set_clock("2027-01-01")
    for number in range(3):
        await site.load(f'products.p{number} = {{ name = "P", prices.monthly.USD = 1 }}')
    cy = await site.as_customer()
    key = await cy.subscribe()
    await site.guest.subscribe()
    await site.bill("2027-05-01")

    def top(client, name, **fixed):
        return lambda select, **arguments: client.get(name, select, **fixed, **arguments)

    async def invoices(select, **arguments):
        given = " ".join(f"{name}: {literal(value)}" for name, value in arguments.items())
        return (await cy.subscription(key, f"invoices({given}) {{ {select} }}"))["invoices"]

    products = len(site.shop.catalog.snapshot.listed_products)
    timeline = top(admin, "customerTimeline", customer="cy@example.com")
    await check_paging(top(site.guest, "products"), "slug", products)
    await check_paging(top(admin, "productEntries"), "key", products)
    await check_paging(top(cy, "invoices"), "id", 5)
    await check_paging(top(admin, "invoices"), "id", 10)
    await check_paging(invoices, "id", 5)
    await check_paging(timeline, "title", len((await timeline("nodes { at }", first=100))["nodes"]))


async def test_the_count_follows_the_filters_and_is_made_only_when_asked_for(site, admin, caplog):
    await site.guest.subscribe()
    await site.guest.order(item(), customer={"email": "bo@example.com", "name": "Bo Diddley"})
    assert await admin.get("orders", "totalCount", search="diddley") == {"totalCount": 1}
    assert await (await site.as_customer()).get("orders", "totalCount") == {"totalCount": 0}
    for select, counts in (("edges { cursor }", 0), ("totalCount", 1)):
        caplog.clear()
        with caplog.at_level(logging.DEBUG, "tortoise.db_client"):
            await admin.get("orders", select)
        assert caplog.text.count('COUNT(*) FROM "customer_order"') == counts


async def test_a_wrong_argument_is_named(guest):
    for arguments, field in (("last: 101", "last"), ('before: "nope"', "before")):
        (error,) = (await guest.raw(f"{{ products({arguments}) {{ totalCount }} }}"))["errors"]
        assert error["extensions"]["field"] == field


def test_every_connection_takes_the_four_arguments():
    fields = [
        field
        for kind in schema._schema.type_map.values()
        for field in getattr(kind, "fields", {}).values()
        if get_named_type(field.type).name.endswith("Connection")
    ]
    assert len(fields) > 30
    assert all({"first", "after", "last", "before"} <= field.args.keys() for field in fields)
