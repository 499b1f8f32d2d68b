"""Tillhouse's side of the benchmarks: its catalogue, and each piece of work with its check."""

import re
import uuid
from urllib.parse import urlencode

CYCLES = ["monthly", "quarterly", "semi_annual", "annual", "biennial", "one_time"]
PRICES = "slug name prices { cycle price { amount currency } }"
QUOTE = """query($i: QuoteInput!) { quote(input: $i) { ... on Quote {
  lines { description quantity total { amount } } subtotal { amount } total { amount } } } }"""
ORDER = """mutation($i: PlaceOrderInput!) { placeOrder(input: $i) {
  ... on Order { reference total { amount } invoice { id } } } }"""
PAY = "mutation($i: PayInvoiceInput!) { payInvoice(input: $i) { ... on Payment { status } } }"


def cents(product, cycle):
    return 500 + product * 7 + cycle * 1000


def amount(minor):
    return f"{minor // 100}.{minor % 100:02}"


def catalog(products):
    return (
        '[stores.main]\nname = "Bench"\ncurrencies = ["USD"]\n[price_lists.bulk]\nname = "Bulk"\n'
        + "".join(
            f'[products.p{n}]\nname = "Product {n}"\n'
            + "".join(
                f'prices.{cycle}.USD = "{amount(cents(n, c))}"\n' for c, cycle in enumerate(CYCLES)
            )
            for n in range(products)
        )
    )


async def serve(command, *arguments, **env):
    server = await command.serve(*arguments, **env)
    server.port = int(server.url.rpartition(":")[2])
    return server


class Tillhouse:
    def __init__(self, products):
        self.products = products

    def _pick(self, connection):
        random = connection.random
        product, cycle, quantity = (
            random.randrange(self.products),
            random.randrange(6),
            random.randint(1, 9),
        )
        item = {"product": f"p{product}", "cycle": CYCLES[cycle], "quantity": quantity}
        return item, cents(product, cycle) * quantity

    @staticmethod
    def _check(node, number):
        assert [each["price"]["amount"] for each in node["prices"]] == [
            amount(cents(number, c)) for c in range(6)
        ]

    async def listing(self, connection):
        after = connection.random.randrange(self.products - 20)
        query = f"query($after: String) {{ products(first: 20, after: $after) {{ nodes {{ {PRICES} }} }} }}"
        nodes = (await connection.graphql("/graphql", query, after=f"p{after}"))["products"][
            "nodes"
        ]
        for number, node in zip(range(after + 1, after + 21), nodes, strict=True):
            self._check(node, number)

    async def product(self, connection):
        number = connection.random.randrange(self.products)
        query = f"query($slug: String!) {{ product(slug: $slug) {{ {PRICES} }} }}"
        self._check(
            (await connection.graphql("/graphql", query, slug=f"p{number}"))["product"], number
        )

    async def total(self, connection):
        item, total = self._pick(connection)
        assert (await connection.graphql("/graphql", QUOTE, i={"items": [item]}))["quote"]["total"][
            "amount"
        ] == amount(total)

    async def fragment(self, connection):
        if connection.state is None:
            connection.state = re.search(
                rb'name="csrf" value="(\w+)"', await connection.send("GET", "/order/p0")
            )[1]
            connection.headers["cookie"] = "; ".join(
                v.partition(";")[0] for n, v in connection.answer if n == "set-cookie"
            )
        item, total = self._pick(connection)
        form = urlencode(
            {
                "csrf": connection.state,
                "nonce": "1",
                "cycle": item["cycle"],
                "quantity": item["quantity"],
            }
        )
        page = await connection.send(
            "POST",
            f"/order/{item['product']}",
            form.encode(),
            content_type="application/x-www-form-urlencoded",
            hx_request="true",
        )
        assert f'id="total" class="amount">${total // 100:,}.{total % 100:02}<'.encode() in page

    async def order(self, connection):
        item, total = self._pick(connection)
        key = uuid.uuid4().hex
        asked = {
            "quote": {"items": [item]},
            "customer": {"email": f"{key}@example.com", "name": "Guest"},
            "expectedTotal": amount(total),
            "idempotencyKey": key,
        }
        order = (await connection.graphql("/graphql", ORDER, i=asked))["placeOrder"]
        paying = {"invoice": order["invoice"]["id"], "gateway": "sandbox", "token": "ok"}
        assert (await connection.graphql("/graphql", PAY, i=paying))["payInvoice"][
            "status"
        ] == "SUCCEEDED"
