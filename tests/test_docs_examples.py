"""The guides' examples: each operation against the schema, and each file against a shop."""

import re

import pytest
from graphql import build_schema, parse, validate

from support.site import ROOT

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
    (example,) = blocks(DOCS / "dunning.md", "toml")
    before = site.shop.catalog.snapshot.cycles["monthly"].schedule

    await site.load(example)

    assert (await site.shop.catalog.fresh()).cycles["monthly"].schedule == before
