"""Fields, routes and Strawberry's extensions that plugins add."""

import sys
from contextlib import AsyncExitStack
from datetime import datetime
from decimal import Decimal
from types import SimpleNamespace

import pytest
import strawberry
from graphql import GraphQLError
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import SimpleSpanProcessor
from opentelemetry.sdk.trace.export.in_memory_span_exporter import InMemorySpanExporter
from starlette.responses import JSONResponse
from strawberry.extensions import DisableIntrospection
from strawberry.extensions.tracing import OpenTelemetryExtension

from support.api import item
from support.site import CATALOG_FILE, running
from tillhouse.core.problems import SetupError
from tillhouse.identity.tokens import CUSTOMER_COOKIE
from tillhouse.plugins import ApiCaller, Registry


@pytest.fixture
async def with_plugin(settings, monkeypatch):
    async with AsyncExitStack() as stack:

        async def start(register):
            monkeypatch.setitem(sys.modules, "acme", SimpleNamespace(register=register))
            settings.plugins = ["acme"]
            site = await stack.enter_async_context(running(settings))
            await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
            return site

        yield start


PERMISSIONS = {
    None: set(),
    "public": {"guest", "customer", "catalog", "support"},
    "customer": {"customer"},
    "staff": {"catalog", "support"},
    "read_customers": {"support"},
}


def add_one_of_each(registry):
    async def route(request, caller):
        return JSONResponse([caller.customer, caller.staff, await request.json()])

    for permission in PERMISSIONS:

        async def field(caller: ApiCaller) -> str:
            return caller.staff or caller.customer or "guest"

        field.__name__ = f"as_{permission}".lower()
        for parent in ("Query", "Mutation", "Product"):
            registry.add_field(parent, field, permission=permission)
        registry.add_route(path_for(permission), route, methods=["POST"], permission=permission)


def path_for(permission):
    return f"{'/admin' * (permission in ('staff', 'read_customers'))}/plugins/{permission}"


async def test_each_admits_whom_its_permission_says_and_without_one_nobody(with_plugin):
    site = await with_plugin(add_one_of_each)
    callers = {"guest": site.guest, "customer": await site.as_customer()}
    callers |= {role: await site.as_admin(role) for role in ("catalog", "support")}
    for permission, admitted in PERMISSIONS.items():
        name = "as" + str(permission).title().replace("_", "")
        for who, client in callers.items():
            for query in ("{ %s }", "mutation { %s }", '{ product(slug: "business") { %s } }'):
                refused = "errors" in await client.raw(query % name)
                assert refused is (who not in admitted), (who, query, name)
            answer = await client.http.post(path_for(permission), json=1)
            assert answer.status_code == (200 if who in admitted else 403), (who, name)
    assert await callers["support"].get("asStaff") == "support"
    assert (
        await callers["customer"].get("asPublic")
        == (await callers["customer"].get("me", "id"))["id"]
    )

    fields = await site.guest.http.post(
        "/graphql/shop", json={"query": "{ __schema { queryType { fields { name } } } }"}
    )
    assert ("asCustomer" in fields.text, "asStaff" in fields.text) == (True, False)
    listed = await site.guest.http.get("/graphql", params={"query": "{ store { name } }"})
    assert listed.headers["cache-control"] == "private, no-cache"

    session = callers["customer"].http.headers["authorization"].split()[1]
    site.guest.http.cookies.set(CUSTOMER_COOKIE, session)
    for sent_from, status in (("same-origin", 200), ("same-site", 403)):
        headers = {"sec-fetch-site": sent_from}
        answer = await site.guest.http.post("/plugins/customer", json=1, headers=headers)
        assert answer.status_code == status


class Never(strawberry.BasePermission):
    message = "Never."

    def has_permission(self, source, info, **arguments):
        return False


@strawberry.input
class ReviewInput:
    star_count: int
    paid: Decimal


@strawberry.type
class Review:
    star_count: int
    at: datetime

    @strawberry.field
    def stars(self, drawn_as: str = "*") -> str:
        return drawn_as * self.star_count

    @strawberry.field(permission_classes=[Never])
    def author(self) -> str | None:
        return "secret"


async def test_a_plugins_own_types_work_as_strawberry_documents(with_plugin):
    def register(registry):
        async def add_review(review_input: ReviewInput) -> Review:
            if not review_input.paid > Decimal(0):
                raise GraphQLError("Buy it first.", extensions={"code": "NOT_BOUGHT"})
            return Review(star_count=review_input.star_count, at=registry.now())

        registry.add_field("Mutation", add_review, permission="public")

    site = await with_plugin(register)
    await site.set_clock("2030-01-01")
    query = """mutation ($paid: Decimal!) { addReview(reviewInput: { starCount: 3, paid: $paid }) {
        stars(drawnAs: "+") at author } }"""
    body = await site.guest.raw(query, paid="1.50")
    review = {"stars": "+++", "at": "2030-01-01T00:00:00Z", "author": None}
    assert (body["data"]["addReview"], body["errors"][0]["message"]) == (review, "Never.")
    assert await site.guest.error(query, paid="0") == "NOT_BOUGHT"


async def test_strawberrys_extensions_run_and_the_guards_still_do(with_plugin):
    spans, provider = InMemorySpanExporter(), TracerProvider()
    provider.add_span_processor(SimpleSpanProcessor(spans))

    def register(registry):
        registry.add_schema_extension(DisableIntrospection)
        registry.add_schema_extension(
            lambda: OpenTelemetryExtension(tracer_provider=provider, arg_filter=lambda *_: {})
        )

    site = await with_plugin(register)
    assert (await site.guest.order(item()))["total"] == "19.99"

    traced = {each.name: dict(each.attributes) for each in spans.get_finished_spans()}
    assert {"GraphQL Query", "GraphQL Validation", "GraphQL Resolving: placeOrder"} <= set(traced)
    assert "ada@example.com" not in str(traced)
    assert await site.guest.error("{ customers { totalCount } }") == "UNAUTHENTICATED"
    assert await site.guest.error("{ products(first: 101) { totalCount } }") == "LIMIT_EXCEEDED"
    assert list(await site.guest.raw("{ __schema { types { name } } }")) == ["errors"]


async def products() -> int: ...


async def untyped(): ...


async def unknown() -> dict: ...


async def informed(info: strawberry.Info) -> int: ...


@pytest.mark.parametrize(
    ("parent", "function", "said"),
    [
        ("Query", products, "Query already has a field products"),
        ("Money", products, "only to Query, Mutation"),
        ("Query", untyped, "untyped could not be added: It needs a return type"),
        ("Query", unknown, "unknown could not be added: Unexpected type"),
        ("Query", informed, "informed could not be added: Name its parameters"),
    ],
)
async def test_a_field_that_does_not_fit_stops_the_start(with_plugin, parent, function, said):
    with pytest.raises(SetupError, match=said):
        await with_plugin(lambda registry: registry.add_field(parent, function, permission="staff"))


def test_a_wrong_permission_or_path_is_named():
    with pytest.raises(SetupError, match="'admin' is not one of public, customer, staff, read_"):
        Registry().add_field("Query", products, permission="admin")
    with pytest.raises(SetupError, match="must start with /admin/plugins/"):
        Registry().add_route("/plugins/x", products, permission="move_money")
