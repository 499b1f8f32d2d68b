import json
import re

import pytest
from graphql import (
    GraphQLInputObjectType,
    GraphQLObjectType,
    build_schema,
    find_breaking_changes,
    is_specified_scalar_type,
    parse,
    validate,
)

from api.access_rules import ADMIN_ARGUMENTS, ADMIN_FIELDS, ROOT_FIELDS, TYPES
from support.api import text_of
from support.site import ROOT
from tillhouse.core.roles import Role
from tillhouse.demo.seed import seed_catalog
from tillhouse.registry import Registry
from tillhouse_graphql.refusal_codes import BY_ARGUMENT, BY_FIELD
from tillhouse_graphql.schema import schema, schema_of

SHOP = schema_of(Registry(), for_shop=True)


@pytest.mark.parametrize(("name", "served"), [("schema", schema), ("shop", SHOP)])
def test_the_exported_schemas_are_current_and_sorted(name, served):
    exported = (ROOT / f"graphql/{name}.graphql").read_text()
    assert exported == served.as_str() + "\n", "Run make schema"
    built = build_schema(exported)
    for root in (built.query_type, built.mutation_type):
        assert list(root.fields) == sorted(root.fields)
        for field in root.fields.values():
            assert re.search(r"Who may call it: \w.*\n- Refusal codes: \w", field.description)


def test_the_shops_schema_has_all_that_a_customer_can_use_and_no_more():
    graph = SHOP._schema
    offered = {*graph.query_type.fields, *graph.mutation_type.fields}
    assert offered == {name for name, rule in ROOT_FIELDS.items() if rule != "admin"}
    assert "admin" not in {TYPES.get(name) for name in graph.type_map}
    for query in (*ADMIN_FIELDS.values(), *ADMIN_ARGUMENTS):
        assert validate(graph, parse(query)), query
        assert not validate(schema._schema, parse(query)), query
    assert find_breaking_changes(build_schema(SHOP.as_str()), build_schema(schema.as_str())) == []


async def test_the_shops_endpoint_orders_and_pays_and_knows_no_admins_field(site, guest, admin):
    guest.endpoint = admin.endpoint = "/graphql/shop"
    assert await guest.status(await guest.subscribe()) == "ACTIVE"
    (error,) = (await admin.raw("{ customers { totalCount } }"))["errors"]
    assert "Cannot query field 'customers'" in error["message"]


def test_the_listed_refusal_codes_are_those_of_the_source():
    """Tests also check each refusal that they get, in support/refusal_codes.py."""
    files = (*(ROOT / "server").rglob("*.py"), *(ROOT / "graphql").rglob("*.py"))
    source = "".join(
        each.read_text() for each in files if not re.search("/web/|refusal_codes", str(each))
    )
    raised = set(re.findall(r'(?:because|Problem)\(\s*"([A-Z_]+)"', source))
    listed = set(" ".join([*BY_FIELD.values(), *BY_ARGUMENT.values()]).split())
    not_top_level = {"INVALID_FORMAT", "UNKNOWN_ADJUSTMENT_TYPE", "INVALID_WEBHOOK", "NO_E_INVOICE"}
    assert raised - listed == not_top_level
    named_after_tables = {"UNKNOWN_PAYMENT", "UNKNOWN_PRICE_RISE"}
    assert {code for code in listed if f'"{code}"' not in source} == named_after_tables
    assert BY_FIELD.keys() <= ROOT_FIELDS.keys()


def test_every_type_and_field_has_a_description():
    described = {}
    for name, kind in schema._schema.type_map.items():
        if not name.startswith("__") and not is_specified_scalar_type(kind):
            described[name] = kind.description
            if isinstance(kind, GraphQLObjectType | GraphQLInputObjectType):
                described |= {f"{name}.{key}": f.description for key, f in kind.fields.items()}
    assert [name for name, description in described.items() if not description] == []


@pytest.mark.parametrize("who", ["guest", "customer", *Role])
async def test_each_callers_examples_work_in_the_demo(empty_site, who):
    await seed_catalog(empty_site.shop)
    client = empty_site.guest
    if who != "guest":
        client = await (empty_site.as_customer() if who == "customer" else empty_site.as_admin(who))
    page = await client.http.get("/graphql", headers={"accept": "text/html"})
    examples = json.loads(re.search("data-examples='([^']*)'", page.text)[1])
    assert len(examples) >= 3
    assert {"guest": "not signed in", "customer": "cy@example.com"}.get(
        who, f"role {who}"
    ) in text_of(page)
    for example in examples:
        assert "problems" not in await client(example), example


async def test_a_decimal_is_never_a_float(guest):
    query = "mutation($t: Decimal) { placeOrder(input: { quote: { items: [] }, expectedTotal: $t }) { __typename } }"
    for total in (28.99, "NaN", "1e9"):
        body = await guest.raw(query, t=total)
        assert "sent as a string" in body["errors"][0]["message"]


async def test_malformed_requests_get_a_clear_status(guest):
    json = {"content-type": "application/json"}
    attempts = [
        (guest.http.post("/graphql", content=b'{"query": "\\ud800"}', headers=json), 400),
        (guest.http.post("/graphql", json=[{"query": "{ __typename }"}]), 400),
        (guest.http.post("/graphql", json={"query": "{ __typename }", "variables": 1}), 400),
        (guest.http.post("/graphql", json={"query": "{ __typename }", "operationName": "X"}), 400),
        (guest.http.post("/graphql", data={"query": "{ __typename }"}), 415),
        (guest.http.get("/graphql", params={"query": "mutation { __typename }"}), 405),
        (guest.http.post("/graphql", content=b" " * 1_000_001, headers=json), 413),
    ]
    for attempt, status in attempts:
        response = await attempt
        assert response.status_code == status
        assert list(response.json()) == ["errors"]
