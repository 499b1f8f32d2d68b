"""The shortcut executor must answer exactly as graphql-core's own does."""

import orjson
import pytest

from support.api import ORDER, QUOTE
from support.site import ROOT
from tillhouse.demo.seed import seed_catalog
from tillhouse.identity.tokens import Identity
from tillhouse_graphql.context import Context
from tillhouse_graphql.schema import schema
from tillhouse_graphql.shop import catalog

CONDITIONAL = """query($on: Boolean!) { products(first: 2) { nodes {
  a: name __typename slug @include(if: $on) ... on Product @skip(if: $on) { features }
  prices { cycle } ...more prices { price { amount } setupFee { currency } } } } }
  fragment more on Product { a: name prices { price { currency formatted } } }"""


async def assert_alike(site, query, **variables):
    context = Context(site.shop, Identity.guest(None), None)
    stock = await schema.execute(query, variables, context)
    for _ in range(2):
        ours = await site.guest.raw(query, **variables)
        assert orjson.dumps(ours["data"]) == orjson.dumps(stock.data)
        assert [error["path"] for error in ours.get("errors", ())] == [
            error.path for error in stock.errors or ()
        ]
    return stock


@pytest.mark.one_database
async def test_answers_and_their_order_are_the_same(empty_site):
    site = empty_site
    await seed_catalog(site.shop)
    await site.set_clock("2027-01-01")
    order = await site.guest.order()
    queries = [
        *(file.read_text() for file in sorted((ROOT / "graphql/operations/shop").glob("[123]*"))),
        f'{{ order(reference: "{order["reference"]}") {{ {ORDER} customer {{ id }} }} }}',
        f'{{ quote(input: {{ country: "DE", items: [{{ product: "care", cycle: "calendar_month" }}] }}) {{ ... on Quote {{ {QUOTE} }} }} }}',
        '{ __type(name: "Money") { name fields { name } } }',
    ]
    for query in queries:
        assert (await assert_alike(site, query)).data
    for on in (True, False):
        await assert_alike(site, CONDITIONAL, on=on)


@pytest.mark.one_database
async def test_a_null_where_none_may_be_is_the_same_error(site, monkeypatch):
    make = catalog._product

    def without_a_name(*arguments):
        product = make(*arguments)
        product.name = None
        return product

    monkeypatch.setattr(catalog, "_product", without_a_name)
    assert (await assert_alike(site, '{ product(slug: "business") { slug name } }')).errors
