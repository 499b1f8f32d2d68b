"""A plain HTTP client for the API and the pages."""

import html
import re

LINES = """lines { kind description quantity unitPrice { amount } total { amount }
  adjustments { type label amount { amount } included } adjustedTotal { amount }
  period { start end } }"""
REFUSAL = "... on Refusal { problems { code field message } }"
QUOTE = f"{LINES} subtotal {{ amount }} tax {{ amount }} total {{ amount currency }} pricedAt"
INVOICE = (
    f"id number status issuedAt {LINES} tax {{ amount }} total {{ amount }} balance {{ amount }}"
)
ORDER = f"""reference status total {{ amount }} totalPaid {{ amount }} balance {{ amount }}
  invoice {{ {INVOICE} }}"""

GUEST = {"email": "ada@example.com", "name": "Ada Lovelace"}
EXAMPLE_LINES = [
    ("PRODUCT", "Business Hosting Plan", "19.99"),
    ("OPTION", "Disk Space: 50 GB", "5.00"),
    ("OPTION", "Daily Backups", "2.00"),
    ("SETUP_FEE", "Daily Backups, setup fee", "2.00"),
]


def item(product="business", cycle="monthly", quantity=1, **options):
    kinds = {str: "value", bool: "checked", int: "quantity"}
    chosen = [{"option": key, kinds[type(answer)]: answer} for key, answer in options.items()]
    return {"product": product, "cycle": cycle, "quantity": quantity, "options": chosen}


EXAMPLE = item(disk="50gb", backups=True)


def amounts_only(data):
    """Turns each `{"amount": "1.00"}` into "1.00", to keep assertions short."""
    if isinstance(data, list):
        return [amounts_only(each) for each in data]
    if isinstance(data, dict):
        if (
            "amount" in data
            and data.keys() <= {"amount", "currency"}
            and isinstance(data["amount"], str)
        ):
            return data["amount"]
        return {key: amounts_only(value) for key, value in data.items()}
    return data


def lines_of(document):
    return [(line["kind"], line["description"], line["total"]) for line in document["lines"]]


def problems(result):
    return [(problem["code"], problem["field"]) for problem in result["problems"]]


def codes(result):
    return [problem["code"] for problem in result["problems"]]


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def hidden_fields(response):
    found = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', response.text)
    return {name: html.unescape(value) for name, value in found}


class Client:
    def __init__(self, http):
        self.http = http

    async def raw(self, query, **variables):
        response = await self.http.post("/graphql", json={"query": query, "variables": variables})
        assert response.status_code == 200, response.text
        return response.json()

    async def __call__(self, query, **variables):
        """The value of the operation's only top-level field."""
        body = await self.raw(query, **variables)
        assert "errors" not in body, body["errors"]
        (value,) = body["data"].values()
        return amounts_only(value)

    async def error(self, query, **variables):
        return (await self.raw(query, **variables))["errors"][0]["extensions"]["code"]

    async def quote(self, *items, select=QUOTE, **more):
        query = f"query($i: QuoteInput!) {{ quote(input: $i) {{ ... on Quote {{ {select} }} {REFUSAL} }} }}"
        return await self(query, i={"items": items, **more})

    async def order(self, *items, customer=GUEST, quote=None, select=ORDER, **more):
        query = f"""mutation($i: PlaceOrderInput!) {{ placeOrder(input: $i) {{ __typename
          ... on Order {{ {select} }} ... on PriceChanged {{ quote {{ total {{ amount }} }} }}
          {REFUSAL} }} }}"""
        asked = {"items": items or [EXAMPLE], **(quote or {})}
        return await self(query, i={"quote": asked, "customer": customer, **more})

    async def find_order(self, reference, select=ORDER):
        return await self(f"query($r: ID!) {{ order(reference: $r) {{ {select} }} }}", r=reference)

    async def text(self, path, **options):
        response = await self.http.get(path, **options)
        assert response.status_code == 200, text_of(response)
        return text_of(response)

    async def submit(self, path, fields=None, to=None, files=None):
        """Opens a page and posts its form, hidden fields included."""
        page = await self.http.get(path)
        assert page.status_code == 200, text_of(page)
        data = hidden_fields(page) | (fields or {})
        return await self.http.post(to or page.url, data=data, files=files)
