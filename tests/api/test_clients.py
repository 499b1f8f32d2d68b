"""The API with real clients and tools: Apollo, Relay's compiler, graphql-eslint and the audits."""

import asyncio
import json
import os
import re
import shutil
import subprocess

import pytest
from playwright.async_api import expect
from starlette.responses import HTMLResponse, Response

from support.api import item
from support.databases import free_port
from support.site import ROOT, serving

pytestmark = [pytest.mark.clients, pytest.mark.one_database]

EXAMPLE = ROOT / "examples/typescript"
TOOLS = ROOT / "tests/api/tools"
STOREFRONT_PORT = free_port()


def run(folder, *command, **env):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, env=os.environ | env)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module", autouse=True)
def installed(cannot_run):
    if not shutil.which("npm"):
        cannot_run("The clients need Node 20 and npm.")
    for folder in (EXAMPLE, TOOLS):
        run(
            folder,
            *[
                "npm",
                "install",
                "--ignore-scripts",
                "--no-package-lock",
                "--no-audit",
                "--prefer-offline",
            ],
        )


@pytest.fixture
def settings(settings):
    return settings.model_copy(update={"cors_origins": [f"http://127.0.0.1:{STOREFRONT_PORT}"]})


async def test_apollos_default_cache_follows_an_order_without_a_refetch(site, browse):
    await asyncio.to_thread(run, EXAMPLE, "npm", "run", "build")
    account = {"email": "ada@example.com", "password": "a long password"}
    await site.guest.call("register", name="Ada", **account)

    async def storefront(scope, receive, send):
        page = (EXAMPLE / "index.html").read_text().replace("http://127.0.0.1:8000", shop)
        script = Response((EXAMPLE / "dist/main.js").read_bytes(), media_type="text/javascript")
        await (HTMLResponse(page) if scope["path"] == "/" else script)(scope, receive, send)

    async with serving(site.asgi) as shop, serving(storefront, STOREFRONT_PORT) as url:
        page, sent, warnings = await browse(url), [], []
        page.on("request", lambda each: each.post_data and sent.append(each.post_data_json))
        page.on(
            "console", lambda said: said.type in ("warning", "error") and warnings.append(said.text)
        )
        await page.goto("/")
        for name, text in account.items():
            await page.get_by_label(name).fill(text)
        await page.get_by_role("button", name="Sign in").click()

        await page.get_by_role("button", name="Business Hosting Plan").click()
        await page.get_by_role("button", name="Add to cart").click()
        await expect(page.get_by_role("button", name="Order for $19.99")).to_be_visible()
        await page.get_by_label("Disk Space").select_option("50gb")
        await expect(page.get_by_text("Due today: $24.99")).to_be_visible()
        await page.get_by_role("button", name="Add to cart").click()
        await expect(page.get_by_role("button", name="Order for $44.98")).to_be_visible()
        await page.get_by_role("button", name="Remove").first.click()
        await expect(page.get_by_role("button", name="Order for $24.99")).to_be_visible()
        await page.get_by_role("button", name="One more").click()
        await page.get_by_role("button", name="Order for $49.98").click()

        shown = page.get_by_role("region", name="Account").get_by_role("listitem")
        await expect(shown).to_have_text(
            ["Business Hosting Plan: PENDING", "MAIN-000001: OPEN Pay $49.98"]
        )
        await page.get_by_role("button", name="Pay $49.98").click()
        await expect(shown).to_have_text(["Business Hosting Plan: ACTIVE", "MAIN-000001: PAID"])

    names = [each["operationName"] for each in sent]
    assert [names.count(query) for query in ("Products", "Cart", "Account")] == [1, 1, 1]
    assert warnings == []


async def test_relay_compiles_fragments_whose_queries_page_and_refetch(site):
    (TOOLS / "dist").mkdir(exist_ok=True)
    await asyncio.to_thread(run, TOOLS, "npx", "relay-compiler", "--noWatchman")

    def compiled(name):
        artifact = (TOOLS / f"dist/Account{name}Query.graphql.js").read_text()
        return json.loads(re.search(r'"text": (".*")', artifact)[1])

    cy = await site.as_customer()
    cy.endpoint = "/graphql/shop"
    orders = [await cy.order(item()) for _ in range(3)]
    me = (await cy.get("me", "id"))["id"]
    first = (await cy(compiled("Invoices"), id=me))["invoices"]
    rest = (await cy(compiled("Invoices"), id=me, cursor=first["pageInfo"]["endCursor"]))[
        "invoices"
    ]

    numbers = [edge["node"]["number"][-1] for edge in (*first["edges"], *rest["edges"])]
    assert (numbers, rest["pageInfo"]["hasNextPage"]) == (["3", "2", "1"], False)
    assert (await cy(compiled("Products")))["pageInfo"]["hasPreviousPage"]
    assert (await cy(compiled("Order"), id=orders[0]["reference"]))["status"] == "AWAITING_PAYMENT"


def lint(schema):
    eslint = TOOLS / "node_modules/.bin/eslint"
    run(
        schema.parent,
        eslint,
        "--config",
        TOOLS / "eslint.config.js",
        schema.name,
        SCHEMA=str(schema),
    )


@pytest.mark.parametrize("name", ["schema", "shop"])
def test_graphql_eslints_relay_rules_pass(name):
    lint(ROOT / f"graphql/{name}.graphql")


def test_those_rules_fail_on_the_schema_of_release_0_2():
    with pytest.raises(AssertionError, match="relay-connection-types"):
        lint(ROOT / "tests/promises/releases/0.2/schema.graphql")


async def test_both_endpoints_pass_the_audits_of_graphql_over_http(site):
    async with serving(site.asgi) as url:
        for path in ("/graphql", "/graphql/shop"):
            said = await asyncio.to_thread(run, TOOLS, "node", "audit.js", url + path)
            assert "61 of 61 audits pass" in said
