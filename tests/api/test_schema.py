from graphql import GraphQLInputObjectType, GraphQLObjectType, is_specified_scalar_type

from support.site import ROOT
from tillhouse.demo.seed import seed_catalog
from tillhouse_graphql.schema import schema


def test_the_exported_schema_is_current():
    assert (ROOT / "graphql/schema.graphql").read_text() == schema.as_str() + "\n", (
        "Run make schema"
    )


def test_every_type_and_field_has_a_description():
    described = {}
    for name, kind in schema._schema.type_map.items():
        if not name.startswith("__") and not is_specified_scalar_type(kind):
            described[name] = kind.description
            if isinstance(kind, GraphQLObjectType | GraphQLInputObjectType):
                described |= {f"{name}.{key}": f.description for key, f in kind.fields.items()}
    assert [name for name, description in described.items() if not description] == []


async def test_the_example_operations_work_in_the_demo(empty_site):
    await seed_catalog(empty_site.shop)
    files = sorted((ROOT / "graphql/operations/shop").glob("*.graphql"))
    results = [await empty_site.guest(file.read_text()) for file in files]
    assert len(results) >= 4
    assert all(result and "problems" not in result for result in results)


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
