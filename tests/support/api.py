"""A plain HTTP client for the API and the pages."""

import html
import json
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

PAYMENT = "id status amount { amount } refunded { amount } message createdAt"
SUBSCRIPTION = """id status endsAt currentPeriod { start end } plan { name } nextPlan { name }
  forecast { issuedAt total { amount } }"""

GUEST = {"email": "ada@example.com", "name": "Ada Lovelace"}
EXAMPLE_LINES = [
    ("PRODUCT", "Business Hosting Plan", "19.99"),
    ("OPTION", "Disk Space: 50 GB", "5.00"),
    ("OPTION", "Daily Backups", "2.00"),
    ("SETUP_FEE", "Daily Backups, setup fee", "2.00"),
]


class Typed(str):
    """The answer to a text, domain or secret option."""


def item(product="business", cycle="monthly", quantity=1, **options):
    kinds = {str: "value", bool: "checked", int: "quantity", Typed: "text"}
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
    def __init__(self, http, check=lambda body: None):
        self.http, self.check, self.endpoint = http, check, "/graphql"

    async def raw(self, query, **variables):
        response = await self.http.post(
            self.endpoint, json={"query": query, "variables": variables}
        )
        assert response.status_code == 200, response.text
        self.check(body := response.json())
        return body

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

    async def call(self, name, select="__typename", /, *, on=None, kind="mutation", **arguments):
        """One field, with its arguments written inline. `on` is the union member to select from."""
        given = ", ".join(f"{key}: {literal(value)}" for key, value in arguments.items())
        fields = f"... on {on} {{ {select} }} {REFUSAL}" if on else select
        return await self(
            f"{kind} {{ {name}{given and f'({given})'} {fields and f'{{ {fields} }}'} }}"
        )

    async def get(self, name, select="", /, **arguments):
        return await self.call(name, select, kind="query", **arguments)

    async def pay(self, invoice, token="ok", gateway="sandbox", **more):
        select = f"... on Payment {{ {PAYMENT} }} ... on PaymentRedirect {{ url }} {REFUSAL}"
        asked = {"invoice": invoice["id"], "gateway": gateway, "token": token, **more}
        return await self.call("payInvoice", select, input=asked)

    async def pay_all(self, invoices, token="ok", gateway="sandbox", **more):
        select = f"... on Payment {{ {PAYMENT} }} ... on PaymentRedirect {{ url }} {REFUSAL}"
        asked = {"invoices": invoices, "gateway": gateway, "token": token, **more}
        return await self.call("payInvoices", select, input=asked)

    async def top_up(self, amount, token="ok", gateway="sandbox", currency="USD", **more):
        select = f"... on Payment {{ {PAYMENT} }} ... on PaymentRedirect {{ url }} {REFUSAL}"
        asked = {"amount": amount, "currency": currency, "gateway": gateway, "token": token, **more}
        return await self.call("topUpCredit", select, input=asked)

    async def renew_now(self, key):
        return await self.call("renewNow", INVOICE, on="Invoice", subscription=key)

    async def invoice(self, invoice):
        notes = "creditNotes { number total { amount } tax { amount } }"
        return await self.get(
            "invoice", f"{INVOICE} payments {{ {PAYMENT} }} {notes}", id=invoice["id"]
        )

    async def subscribe(self, chosen=EXAMPLE, token="ok", gateway="sandbox", **quote):
        """Orders and pays, and returns the subscription's id."""
        order = await self.order(chosen, quote=quote, select="invoice { id } subscriptions { id }")
        if token or gateway != "sandbox":
            assert "problems" not in await self.pay(order["invoice"], token, gateway)
        return order["subscriptions"][0]["id"]

    async def subscription(self, key, select=SUBSCRIPTION):
        return await self.get("subscription", select, id=key)

    async def status(self, key):
        return (await self.subscription(key, "status"))["status"]

    async def invoices_of(self, key):
        found = await self.subscription(key, f"invoices(first: 100) {{ nodes {{ {INVOICE} }} }}")
        return found["invoices"]["nodes"]

    async def totals_of(self, key):
        return [invoice["total"] for invoice in await self.invoices_of(key)]

    async def change(self, key, chosen, **more):
        return await self.manage(
            "changeSubscription", input={"subscription": key, "item": chosen, **more}
        )

    async def cancel(self, key, **more):
        return await self.manage("cancelSubscription", input={"subscription": key, **more})

    async def preview(self, key, chosen, select="immediate total { amount }"):
        return await self.get(
            "previewSubscriptionChange", select, on="ChangePreview", subscription=key, item=chosen
        )

    async def last_invoice(self, key):
        return await self.invoice((await self.invoices_of(key))[-1])

    async def plan_name(self, key):
        return (await self.subscription(key, "plan { name }"))["plan"]["name"]

    async def service(self, key, select="state changing details { label value }"):
        """A subscription's service, with its details by label."""
        found = (await self.subscription(key, f"service {{ {select} }}"))["service"]
        if found and "details" in found:
            found["details"] = {each["label"]: each["value"] for each in found["details"]}
        return found

    async def credit(self):
        return await self.get("credit", "amount")

    async def manage(self, name, **arguments):
        return await self.call(name, SUBSCRIPTION, on="CustomerSubscription", **arguments)


def literal(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {literal(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(literal, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def body_of(mail):
    return mail.get_body(("plain",)).get_content()


def link_in(mail):
    return re.search(r"http://[^/]+(/\S+)", body_of(mail))[1]


def domain(name="example.com", years=1, code=None):
    asked = {"name": name, "years": years} | ({} if code is None else {"transferCode": code})
    return item("domain", "annual") | {"domain": asked}
