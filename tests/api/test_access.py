"""Every field and route has a stated rule here, and is tried as each kind of caller."""

import base64
import html
import re

import pytest
from graphql import (
    GraphQLEnumType,
    GraphQLInputObjectType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    get_named_type,
    is_leaf_type,
)

from api.access_rules import (
    ADMIN_ARGUMENTS,
    ADMIN_FIELDS,
    ADMITTED,
    ROLE_FIELDS,
    ROLE_ROUTES,
    ROLES,
    ROOT_FIELDS,
    ROUTES,
    TYPES,
)
from support.api import EXAMPLE, domain, hidden_fields, literal
from support.storefront import picture
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.db.models import AuditEntry
from tillhouse.web.routing import Pages
from tillhouse_graphql.guards import access_of
from tillhouse_graphql.schema import schema

GRAPH = schema._schema
NEED_TYPING = ("note", "grant", "record", "refund_lines")


@pytest.fixture
async def world(site, admin):
    await site.load('stores.main = { e_invoices = true, vat_number = "DE136695976" }')
    await site.load('stores.main.support_email = "help@example.com"')
    await site.load('stores.main.embed_origins = ["https://www.example.com"]')
    await site.load('servers.business.kind = "manual"\nproducts.business.server = "business"')
    await site.load("""registrars.test.kind = "sandbox"
        tlds.com = { registrar = "test", register.USD = 1, renew.USD = 1 }
        products.domain = { name = "Domain", type = "domain" }""")
    owner = await site.as_customer()
    order = await owner.order(select="reference invoice { id } subscriptions { id }")
    payment = await owner.pay(order["invoice"])
    await admin.call("refundPayment", payment=payment["id"], amount="1")
    statement = base64.b64encode(b"Date,Amount,Currency,Text\n2026-01-01,1,USD,x").decode()
    await admin.call("importBankStatement", input={"base64": statement})
    icon = base64.b64encode(picture()).decode()
    await site.load(f'categories.business.name = "B"\nstores.main.icon = "data:;base64,{icon}"')
    ids = {
        "IMAGE": site.shop.catalog.snapshot.stores["main"].icon,
        "BANK": (await admin.get("bankEntries", "nodes { id }"))["nodes"][0]["id"],
        "CART": (await owner.call("saveCart", "id", on="Cart", input={"items": [EXAMPLE]}))["id"],
        "ORDER": order["reference"],
        "INVOICE": order["invoice"]["id"],
        "SUBSCRIPTION": order["subscriptions"][0]["id"],
        "PAYMENT": payment["id"],
        "TOP-UP": (await owner.top_up("5"))["id"],
        "DOMAIN": await owner.subscribe(domain()),
        "PRICE-RISE": (await admin.call("draftPriceRise", "id", on="PriceRise", input={}))["id"],
        "CUSTOMER": (await owner.get("me", "id"))["id"],
    }
    callers = {
        "guest": site.guest,
        "other": await site.as_customer("b@example.com"),
        "owner": owner,
        "admin": admin,
    }
    return callers, ids


def test_every_field_has_a_stated_rule():
    roots = (GRAPH.query_type, GRAPH.mutation_type)
    assert {name for root in roots for name in root.fields} == ROOT_FIELDS.keys()
    objects = {
        n: t
        for n, t in GRAPH.type_map.items()
        if isinstance(t, GraphQLObjectType) and t not in roots and n[0] != "_"
    }
    assert objects.keys() == TYPES.keys()
    fields = {
        f"{name}.{key}": field
        for name, kind in objects.items()
        for key, field in kind.fields.items()
    }
    assert {name for name, field in fields.items() if access_of(field)} == ADMIN_FIELDS.keys()

    # Nothing open leads to an admin's type, and nothing public to an owner's.
    ranks = {"anyone": 0, "owner": 1, "admin": 2}
    for name, field in fields.items():
        if name not in ADMIN_FIELDS:
            assert (
                ranks[TYPES.get(get_named_type(field.type).name, "anyone")]
                <= ranks[TYPES[name.split(".")[0]]]
            ), name
    for name, field in (pair for root in roots for pair in root.fields.items()):
        result = get_named_type(field.type)
        if any(TYPES.get(member.name) == "admin" for member in getattr(result, "types", [result])):
            assert access_of(field) is Access.ADMIN, name


def sample(name, kind, ids):
    """A literal for a required argument, naming the owner's things wherever it takes an id."""
    kind = kind.of_type if isinstance(kind, GraphQLNonNull) else kind
    if isinstance(kind, GraphQLList):
        return literal([ids["INVOICE"]]) if name == "invoices" else "[]"
    if isinstance(kind, GraphQLInputObjectType):
        return literal(EXAMPLE) if name == "item" else f"{{ {arguments(kind.fields, ids)} }}"
    if isinstance(kind, GraphQLEnumType):
        return next(iter(kind.values))
    plain = {"Int": 1, "Decimal": "1", "DateTime": "2020-01-01T00:00:00Z", "Boolean": False}
    return literal(ids.get(name.upper()) or plain.get(kind.name, "x"))


def arguments(declared, ids):
    wanted = (
        n for n, a in declared.items() if isinstance(a.type, GraphQLNonNull) or n == "subscription"
    )
    return ", ".join(f"{name}: {sample(name, declared[name].type, ids)}" for name in wanted)


def is_refused(name, body):
    errors = {error.get("extensions", {}).get("code") for error in body.get("errors", ())}
    assert not errors & {None, "INTERNAL_ERROR"}, body
    if errors & {"UNAUTHENTICATED", "FORBIDDEN"}:
        return True
    hidden = re.search("UNKNOWN_(ORDER|INVOICE|SUBSCRIPTION|CUSTOMER)", str(body)) or body.get(
        "data"
    ) == {name: None}
    return bool(hidden) and "owner" in ROOT_FIELDS[name]


def every_operation(ids):
    """Each top-level field's name, with a query that uses it."""
    fields = [
        (k, n, f)
        for k in ("query", "mutation")
        for n, f in getattr(GRAPH, f"{k}_type").fields.items()
    ]
    for kind, name, field in sorted(fields, key=lambda each: each[1] == "signOut"):
        named = ids | {"REFERENCE": ids["ORDER"], "ID": ids.get(name.upper()), "GATEWAY": "sandbox"}
        named |= {"ID": ids["CUSTOMER"]} if name in ("exportCustomer", "node") else {}
        given, result = arguments(field.args, named), get_named_type(field.type)
        select = "" if is_leaf_type(result) else "{ __typename }"
        if "Refusal" in [member.name for member in getattr(result, "types", ())]:
            select = "{ ... on Refusal { problems { code } } }"
        yield name, f"{kind} {{ {name}{given and f'({given})'} {select} }}"


async def admitted_to(name, query, callers):
    return {who for who, each in callers.items() if not is_refused(name, await each.raw(query))}


async def test_every_top_level_field_as_each_caller(world):
    callers, ids = world
    for name, query in every_operation(ids):
        assert await admitted_to(name, query, callers) == ADMITTED[ROOT_FIELDS[name]], query


async def test_every_top_level_field_as_each_role(site, world):
    staff = {role: await site.as_admin(role) for role in ROLES}
    for name, query in every_operation(world[1]):
        unlisted = "_".join(ROLES) if ROOT_FIELDS[name] == "anyone" else ""
        wanted = set(ROLE_FIELDS.get(name, unlisted).split("_")) - {""}
        assert await admitted_to(name, query, staff) == wanted, query


async def test_admin_fields_and_arguments_are_refused_even_to_the_owner(world):
    callers, ids = world
    for query in (*ADMIN_FIELDS.values(), *ADMIN_ARGUMENTS):
        query = re.sub("|".join(ids), lambda found: ids[found[0]], query)
        code = await callers["owner"].error(query)
        assert code == "FORBIDDEN", query
        body = await callers["admin"].raw(query)
        assert "errors" not in body, query


def path_of(route, ids):
    noun = next(
        (n for n in ids if f"{n.lower()}s/{{" in route.path or f"/{n.lower()}/" in route.path),
        "INVOICE",
    )
    key = {"option_groups": "extras", "price_lists": "bulk"}.get(
        route.path.partition("catalog/")[2].split("/")[0], "business"
    )
    return route.path.format(
        id=ids[{"/carts/{id}": "CART", "/admin/payments/{id}": "TOP-UP"}.get(route.path, noun)],
        ids=ids["INVOICE"],
        reference=ids["ORDER"],
        slug="business",
        section="products",
        key=key,
        option="disk",
        value="50gb",
        kind="invoices",
        report="vat",
        gateway="sandbox",
        color="0a7d55",
        name=ids["IMAGE"],
    )


def query_for(path, ids):
    if path == "/help":
        return {"subscription": ids["SUBSCRIPTION"]}
    if "option_groups" in path:
        return {"option": "disk", "value": "50gb"}
    return {"query": "{ __typename }", "name": "a.com"}


async def test_every_route_as_each_caller(site, world):
    callers, ids = world
    assert {route.path for route in site.app.routes} == ROUTES.keys()
    for route in site.app.routes:
        rule = ROUTES[route.path]
        path = path_of(route, ids)
        if rule == "admin" and "GET" not in route.methods:
            for who, client in callers.items():
                moved = {"section": "products", "key": "business", "to": "up"}
                submitted = await client.submit("/account/login", moved, to=path)
                assert (submitted.status_code == 200) == (who == "admin"), who
            continue
        if path == "/static" or "GET" not in route.methods:
            assert rule == "anyone"
            continue
        for who, client in callers.items():
            response = await client.http.get(
                path, params=query_for(path, world[1]), follow_redirects=False
            )
            to_sign_in = "/login" in response.headers.get("location", "")
            to_sign_in &= "second-step" not in path
            assert response.status_code < 500
            assert (response.status_code < 400 and not to_sign_in) == (who in ADMITTED[rule]), (
                who,
                path,
            )
            if who not in ADMITTED[rule] and "POST" in route.methods:
                submitted = await client.submit("/order/business", to=str(response.url))
                assert submitted.status_code == (404 if rule == "owner" else 403), (who, path)


@pytest.mark.parametrize("role", ROLES)
async def test_every_route_as_each_role_and_pages_offer_nothing_forbidden(site, world, role):
    client, links, buttons = await site.as_admin(role), set(), []
    for route in site.app.routes:
        if ROUTES[route.path] not in ("admin", "owner"):
            continue
        path, may = path_of(route, world[1]), role in ROLE_ROUTES.get(route.path, "").split("_")
        if "GET" not in route.methods:
            moved = {"section": "products", "key": "business", "to": "up"}
            response = await client.submit("/admin/security", moved, to=path)
        else:
            response = await client.http.get(path, params=query_for(path, world[1]))
        assert response.status_code == (200 if may else 403), path
        if may and path.startswith("/admin") and "html" in response.headers["content-type"]:
            links |= set(re.findall(r'href="(/admin[^"#]*)', response.text))
            actions = re.findall(r'name="action" value="([^"]+)"', response.text)
            buttons += [(path, hidden_fields(response) | {"action": each}) for each in actions]
    assert len(links) > 10
    for link in links:
        assert (await client.http.get(html.unescape(link))).status_code == 200, link
    # A task is done first, since a refund would change it.
    for path, fields in sorted(buttons, key=lambda each: each[1]["action"] != "complete_task"):
        wanted = 422 if fields["action"] in NEED_TYPING else 200
        assert (await client.http.post(path, data=fields)).status_code == wanted, (path, fields)


async def test_a_viewer_changes_nothing_by_posting_an_owners_forms(site, admin, world):
    viewer = await site.as_admin("viewer")
    own = {"csrf": hidden_fields(await viewer.http.get("/admin/security"))["csrf"]}
    before, refused = await AuditEntry.all().count(), 0
    for route in site.app.routes:
        if ROUTES[route.path] in ("admin", "owner") and {"GET", "POST"} <= set(route.methods):
            page = await admin.http.get(
                path_of(route, world[1]), params=query_for(route.path, world[1])
            )
            for action in {"", *re.findall(r'name="action" value="([^"]+)"', page.text)}:
                fields = hidden_fields(page) | own | {"action": action, "amount": "1", "text": "x"}
                refused += (await viewer.http.post(page.url, data=fields)).status_code == 403
    assert refused > 20
    assert await AuditEntry.all().count() == before


def test_an_admin_page_that_states_no_permission_is_for_owners():
    pages = Pages(Access.ADMIN)
    pages.get("/admin/mailing-list")(path_of)
    assert pages.routes[0].permission_for({}) is Permission.MANAGE_SHOP
