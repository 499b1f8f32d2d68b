"""The guides' examples: each operation against the schema, and each file against a shop."""

import json
import re

import pytest
from graphql import build_schema, parse, validate

from support.site import ROOT
from tillhouse.demo.seed import seed_catalog

DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)


def test_every_graphql_example_is_valid():
    schema = build_schema((ROOT / "graphql/schema.graphql").read_text())
    examples = [(page, each) for page in DOCS.rglob("*.md") for each in blocks(page, "graphql")]

    errors = [
        f"{page.name}: {error.message}"
        for page, example in examples
        for error in validate(schema, parse(example))
    ]

    assert examples
    assert errors == []


@pytest.mark.one_database
async def test_each_request_of_the_apis_walk_gets_the_answer_that_is_shown(empty_site):
    await seed_catalog(empty_site.shop)
    await empty_site.set_clock("2027-03-01T09:00")
    page, client = DOCS / "api.md", empty_site.guest
    client.endpoint, variables = "/graphql/shop", {"pricedAt": "2027-03-01T09:00:00Z"}
    steps = list(zip(blocks(page, "graphql"), blocks(page, "json"), strict=False))

    def without_ids(text):
        return json.loads(re.sub(r"_[0-9a-f]{4}(…|[0-9a-f]{28})", "", text))

    assert len(steps) == 6
    for request, shown in steps:
        answer = json.dumps(await client.raw(request, **variables))
        assert without_ids(answer) == without_ids(shown)
        for name, prefix in (("cart", "cart"), ("order", "ord"), ("invoice", "inv")):
            if found := re.search(f"{prefix}_[0-9a-f]+", answer):
                variables[name] = found[0]


@pytest.mark.one_database
async def test_the_free_domain_example_imports(site):
    domains, ceilings, free_domain, rdap = blocks(DOCS / "domains.md", "toml")
    await site.load(domains)

    await site.load(free_domain)
    await site.load(ceilings)
    await site.load(rdap)

    product = await site.guest.get("product", "freeDomainCycles", slug="business")
    assert product == {"freeDomainCycles": ["annual"]}


@pytest.mark.one_database
async def test_the_dunning_example_shows_the_defaults(site):
    example = blocks(DOCS / "dunning.md", "toml")[0]
    before = site.shop.catalog.snapshot.cycles["monthly"].schedule

    await site.load(example)

    assert (await site.shop.catalog.fresh()).cycles["monthly"].schedule == before
