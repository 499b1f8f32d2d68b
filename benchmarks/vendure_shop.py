"""Vendure's side: the same products, with a variant for each price, and the same work."""

import asyncio
import os
import subprocess
import uuid
from pathlib import Path

from support.databases import free_port
from support.processes import until
from tillhouse_shop import CYCLES, amount, cents

FOLDER = Path(__file__).with_name("vendure")
API = "/shop-api"
PRICES = "slug name variants { name price currencyCode }"
HEADER = "name,slug,description,assets,facets,optionGroups,optionValues,sku,price,taxCategory,stockOnHand,trackInventory,variantAssets,variantFacets\n"
ADD = "mutation($v: ID!, $q: Int!) { addItemToOrder(productVariantId: $v, quantity: $q) { ... on Order { total lines { id } } } }"
ADJUST = """mutation($l: ID!, $q: Int!) { adjustOrderLine(orderLineId: $l, quantity: $q) {
  ... on Order { lines { quantity linePrice } subTotal total } } }"""
CHECK_OUT = """mutation($c: CreateCustomerInput!) {
  setCustomerForOrder(input: $c) { __typename }
  transitionOrderToState(state: "ArrangingPayment") { __typename }
  addPaymentToOrder(input: { method: "dummy", metadata: {} }) { ... on Order { code state total } } }"""


def _node(database_url, port, *arguments):
    env = {
        "DATABASE_URL": database_url,
        "PORT": str(port),
        "NODE_ENV": "production",
        "VENDURE_DISABLE_TELEMETRY": "true",
    }
    return subprocess.Popen(["node", "server.js", *arguments], cwd=FOLDER, env=os.environ | env)


def populate(database_url, products, folder):
    rows = (
        f"{f'Product {n},p{n}' if c == 0 else ','},,,,{'cycle' if c == 0 else ''},{cycle},p{n}-{c},{amount(cents(n, c))},Standard,0,false,,\n"
        for n in range(products)
        for c, cycle in enumerate(CYCLES)
    )
    (folder / "products.csv").write_text(HEADER + "".join(rows))
    assert _node(database_url, free_port(), "populate", folder / "products.csv").wait() == 0


async def serve(database_url):
    port = free_port()
    server = _node(database_url, port)
    server.port = port

    async def listening():
        assert server.poll() is None
        try:
            (await asyncio.open_connection("127.0.0.1", port))[1].close()
        except OSError:
            return False
        return True

    await until(listening)
    return server


class Vendure:
    def __init__(self, products):
        self.products = products

    @staticmethod
    def _check(node):
        number = int(node["slug"][1:])
        assert sorted(each["price"] for each in node["variants"]) == [
            cents(number, c) for c in range(6)
        ]

    async def listing(self, connection):
        query = f"query($skip: Int) {{ products(options: {{ take: 20, skip: $skip }}) {{ items {{ {PRICES} }} }} }}"
        items = (
            await connection.graphql(
                API, query, skip=connection.random.randrange(self.products - 20)
            )
        )["products"]["items"]
        assert len(items) == 20
        for node in items:
            self._check(node)

    async def search(self, connection):
        query = """query($skip: Int) { search(input: { groupByProduct: true, take: 20, skip: $skip }) {
          items { slug productName currencyCode price { ... on PriceRange { min max } } } } }"""
        items = (
            await connection.graphql(
                API, query, skip=connection.random.randrange(self.products - 20)
            )
        )["search"]["items"]
        assert len(items) == 20 and all(
            each["price"]["min"] == cents(int(each["slug"][1:]), 0) for each in items
        )

    async def product(self, connection):
        query = f"query($slug: String) {{ product(slug: $slug) {{ {PRICES} }} }}"
        self._check(
            (
                await connection.graphql(
                    API, query, slug=f"p{connection.random.randrange(self.products)}"
                )
            )["product"]
        )

    async def _new_cart(self, connection):
        """In a session of its own."""
        product, cycle, quantity = (
            connection.random.randrange(self.products),
            connection.random.randrange(6),
            connection.random.randint(1, 9),
        )
        connection.headers.clear()
        order = (await connection.graphql(API, ADD, v=product * 6 + cycle + 1, q=quantity))[
            "addItemToOrder"
        ]
        connection.headers["authorization"] = (
            f"Bearer {dict(connection.answer)['vendure-auth-token']}"
        )
        assert order["total"] == cents(product, cycle) * quantity
        return order["lines"][0]["id"], cents(product, cycle)

    async def total(self, connection):
        connection.state = connection.state or await self._new_cart(connection)
        (line, price), quantity = connection.state, connection.random.randint(1, 9)
        assert (await connection.graphql(API, ADJUST, l=line, q=quantity))["adjustOrderLine"][
            "total"
        ] == price * quantity

    async def order(self, connection):
        await self._new_cart(connection)
        guest = {
            "emailAddress": f"{uuid.uuid4().hex}@example.com",
            "firstName": "Guest",
            "lastName": "Guest",
        }
        assert (await connection.graphql(API, CHECK_OUT, c=guest))["addPaymentToOrder"][
            "state"
        ] == "PaymentSettled"
