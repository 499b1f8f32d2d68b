"""What is shared between requests, here and in caches outside."""

import hashlib
import json
import logging
import re
import subprocess
import sys

from support.api import Client, Typed, domain, item, literal
from support.processes import http_client
from support.site import serving
from tillhouse.plugins import Answer
from tillhouse_graphql.http.caching import NO_STORE

PRICES = '{ product(slug: "business") { prices { price { amount } } } }'


async def monthly(client, quantity=1):
    prices = f"prices(quantity: {quantity}) {{ price {{ amount }} }}"
    return (await client.get("product", prices, slug="business"))["prices"][0]["price"]


def get(client, query=PRICES, **headers):
    return client.http.get("/graphql", params={"query": query}, headers=headers)


async def test_a_guests_query_answers_304_until_its_answer_changes(site, guest):
    first = await get(guest)
    assert first.headers["cache-control"] == "public, max-age=0, s-maxage=0"
    assert {"authorization", "cookie", "accept-language"} <= set(first.headers["vary"].split(", "))
    held = {"if-none-match": f'"other", W/{first.headers["etag"]}'}
    again = await get(guest, **held)
    assert (again.status_code, again.content, again.headers["etag"]) == (
        304,
        b"",
        first.headers["etag"],
    )
    await site.load("products.business.prices.monthly.USD = 21")
    assert "21.00" in (await get(guest, **held)).text


async def test_nothing_personal_may_be_kept_by_a_cdn(site, guest, admin):
    order = await guest.order(item())
    mine = await get(guest, f'{{ order(reference: "{order["reference"]}") {{ status }} }}')
    assert mine.headers["cache-control"] == "private, no-cache"
    for answer in (
        await get(admin),
        await get(await site.as_customer()),
        await get(guest, "{ products(first: 9999) { nodes { slug } } }"),
        await guest.http.post("/graphql", json={"query": PRICES}),
    ):
        assert (answer.headers["cache-control"], "etag" in answer.headers) == (
            "private, no-store",
            False,
        )


async def test_a_secret_in_an_address_works_but_is_not_kept_and_is_warned_of(site, guest):
    await site.load("""products.business.option_groups = ["g"]
        [option_groups.g]
        name = "G"
        options = { root = { name = "Root", type = "secret" }, host = { name = "H", type = "text" } }""")

    def quoting(chosen):
        return f"{{ quote(input: {{ items: [{literal(chosen)}] }}) {{ __typename }} }}"

    secret = quoting(item(root=Typed("hunter2")))
    assert (await get(guest, secret)).json()["data"] == {"quote": {"__typename": "Quote"}}
    for query in (
        secret,
        secret.replace("items:", 'store: "none", items:'),
        quoting(domain(code="a")),
        '{ cancellableSubscriptions(token: "x") { id } }',
    ):
        answer = await get(guest, query)
        assert (answer.headers["cache-control"], "etag" in answer.headers) == (NO_STORE, False)
        assert answer.json()["extensions"]["warnings"][0]["code"] == "SECRET_IN_URL"
    assert "extensions" not in await guest.raw(secret)
    assert list((await get(guest, quoting(item(host=Typed("web"))))).json()) == ["data"]


async def test_no_log_gets_a_query_from_an_address(site, caplog):
    async def logging_server(scope, receive, send):
        """Uvicorn's access log reads the scope that it gave to the application."""
        scope["state"] = {"shop": site.shop}
        await site.app(scope, receive, send)

    with (
        caplog.at_level(logging.INFO, "uvicorn.access"),
        caplog.at_level(logging.INFO, "tillhouse.requests"),
    ):
        async with serving(logging_server) as url, http_client(base_url=url) as http:
            await get(Client(http), '{ cancellableSubscriptions(token: "hunter2") { id } }')
    assert '"GET /graphql HTTP/1.1" 200' in caplog.text
    assert "hunter2" not in caplog.text


async def test_a_persisted_query_is_asked_for_once_and_only_under_its_own_hash(guest):
    query = f"query Persisted {PRICES}"

    async def ask(hashed, **more):
        named = {"version": 1, "sha256Hash": hashlib.sha256(hashed.encode()).hexdigest()}
        params = {"extensions": json.dumps({"persistedQuery": named}), **more}
        return await guest.http.get("/graphql", params=params)

    assert (await ask(query, query="{ __typename }")).status_code == 400
    missing = await ask(query)
    assert missing.json()["errors"][0]["message"] == "PersistedQueryNotFound"
    assert "no-store" in missing.headers["cache-control"]
    assert (await ask(query, query=query)).json() == (await ask(query)).json()
    assert "19.99" in (await ask(query)).text

    mutation = "mutation { signOut { __typename } }"
    await ask(mutation, query=mutation)
    assert (await ask(mutation)).status_code == 405


async def test_kept_prices_follow_the_time_the_quantity_and_the_buyer(site, guest):
    await site.set_clock("2027-01-01")
    await site.load("""price_lists.bulk.starts_at = 2027-01-02T00:00:00Z
        price_lists.own = { name = "Own", priority = 20, customers = ["cy@example.com"] }""")
    header = "product,cycle,currency,min_quantity,price\n"
    await site.load_prices(f"{header}business,monthly,USD,1,15\nbusiness,monthly,USD,5,12")
    await site.load_prices(f"{header}business,monthly,USD,1,3", "own")
    cy = await site.as_customer()
    assert [await monthly(each) for each in (guest, cy, guest)] == ["19.99", "3.00", "19.99"]
    await site.set_clock("2027-01-02")
    assert [await monthly(guest, each) for each in (1, 5, 1)] == ["15.00", "12.00", "15.00"]


async def test_a_plugins_prices_are_never_shared(site, guest):
    class Rising:
        name, priority, asked = "rising", 200, 0

        async def resolve(self, request):
            if (request.field, request.cycle) == ("price", "monthly"):
                self.asked += 1
                return Answer(request.cell.price * self.asked)
            return None

    assert await monthly(guest) == "19.99"
    site.shop.registry.add_resolver(Rising())
    assert [await monthly(guest) for _ in range(2)] == ["19.99", "39.98"]
    assert (await get(guest)).headers["cache-control"] == "private, no-cache"


async def test_static_files_are_compressed_and_immutable_under_their_mark(guest):
    path = re.search(r'/static/[^"]+\.css\?v=\w+', (await guest.http.get("/")).text)[0]
    marked = await guest.http.get(path, headers={"accept-encoding": "gzip"})
    assert marked.headers["content-encoding"] == "gzip"
    assert "immutable" in marked.headers["cache-control"]
    stale = await guest.http.get(f"{path}0", headers={"accept-encoding": "identity"})
    assert (stale.headers["cache-control"], stale.text) == ("public, no-cache", marked.text)


def test_help_does_not_load_the_shop():
    command = [sys.executable, "-X", "importtime", "-m", "tillhouse", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "Audit the books" in done.stdout
    assert not re.search("tortoise|pydantic|jinja2", done.stderr)
