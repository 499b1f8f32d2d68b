"""What a client's cache relies on: global ids, and mutations that lead to what they changed."""

import pytest
from graphql import GraphQLObjectType, get_named_type

from support.api import EXAMPLE, item
from tillhouse_graphql.schema import schema

GRAPH = schema._schema


async def things_of(client):
    """The ids of one order's things, by their type."""
    order = await client.order(select="id reference invoice { id } subscriptions { id }")
    assert order["id"] == order["reference"]
    cart = await client.call("saveCart", "id", on="Cart", input={"items": [EXAMPLE]})
    return {
        "Order": order["id"],
        "Invoice": order["invoice"]["id"],
        "CustomerSubscription": order["subscriptions"][0]["id"],
        "Payment": (await client.pay(order["invoice"]))["id"],
        "Cart": cart["id"],
    }


async def seen_by(client, things):
    found = [await client.get("node", "__typename id", id=key) for key in things.values()]
    return {each["__typename"] for each in found if each}


async def test_a_node_is_found_by_whoever_may_see_it(site, guest, admin):
    cy, other = await site.as_customer(), await site.as_customer("other@example.com")
    things = await things_of(cy) | {"Customer": (await cy.get("me", "id"))["id"]}
    assert {each.name for each in GRAPH.get_possible_types(GRAPH.type_map["Node"])} == set(things)
    for client in (cy, admin, await site.as_admin("viewer")):
        assert await seen_by(client, things) == set(things)
    for client in (guest, other, await site.as_admin("catalog")):
        assert await seen_by(client, things) == {"Cart"}
    assert await cy.get("payment", "status", id=things["Payment"]) == {"status": "SUCCEEDED"}
    assert await cy.get("payment", "status", id=things["Invoice"]) is None
    for key in ("", "business", "cy@example.com", "ord_" + "0" * 32, "cus_\0"):
        assert await admin.get("node", "id", id=key) is None


async def test_a_guests_ids_open_their_things_but_not_their_details(guest, admin):
    things = await things_of(guest)
    owner = (await admin.get("order", "customer { id }", reference=things["Order"]))["customer"]
    assert await seen_by(guest, things | {"Customer": owner["id"]}) == set(things)
    for kind in ("Order", "Invoice", "CustomerSubscription", "Payment"):
        found = await guest.get("node", f"... on {kind} {{ customer {{ id }} }}", id=things[kind])
        assert found == {"customer": None}


async def test_a_guests_invoice_leads_to_their_order_only_with_its_reference(site, guest):
    things, others = await things_of(guest), await things_of(guest)

    async def reached(client, reference):
        given = f'(reference: "{reference}")' if reference else ""
        select = f"invoice {{ order{given} {{ id }} subscriptions{given} {{ id }} }}"
        return (await client.get("payment", select, id=things["Payment"]))["invoice"]

    nothing = {"order": None, "subscriptions": []}
    assert await reached(guest, None) == await reached(guest, others["Order"]) == nothing
    assert await reached(await site.as_customer(), None) == nothing
    assert await reached(guest, things["Order"]) == {
        "order": {"id": things["Order"]},
        "subscriptions": [{"id": things["CustomerSubscription"]}],
    }
    masked = await reached(await site.as_admin("support"), None)
    assert masked["order"]["id"].startswith("ord_00000000")


async def test_paying_and_refunding_lead_to_all_that_they_changed(site, admin):
    cy = await site.as_customer()
    order = await cy.order(item())
    lists = " ".join(f"{each} {{ totalCount }}" for each in ("orders", "invoices", "subscriptions"))
    paid = await cy.call(
        "payInvoice",
        f"""id invoice {{ status order {{ status }} subscriptions {{ status }}
            customer {{ credit {{ amount }} paymentMethods {{ gateway }} {lists} }} }}""",
        on="Payment",
        input={"invoice": order["invoice"]["id"], "gateway": "sandbox", "token": "ok"},
    )
    assert paid["invoice"] == {
        "status": "PAID",
        "order": {"status": "COMPLETED"},
        "subscriptions": [{"status": "ACTIVE"}],
        "customer": {"credit": [], "paymentMethods": [{"gateway": "sandbox"}]}
        | {each: {"totalCount": 1} for each in ("orders", "invoices", "subscriptions")},
    }
    select = "payment { refunded { amount } invoice { creditNotes { total { amount } } } }"
    refund = await admin.call("refundPayment", select, on="Refund", payment=paid["id"], amount="2")
    assert refund["payment"] == {
        "refunded": "2.00",
        "invoice": {"creditNotes": [{"total": "2.00"}]},
    }


async def test_a_result_without_an_object_leads_to_the_whole_query(site, admin):
    cy = await site.as_customer()
    select = 'query { customer(id: "cy@example.com") { credit { amount } } }'
    gift = {"customer": "cy@example.com", "amount": "5", "currency": "USD", "reason": "Sorry"}
    granted = await admin.call("grantCredit", select, on="Done", **gift)
    assert granted["query"]["customer"]["credit"] == ["5.00"]
    assert await cy.call("signOut", "query { me { id } }", on="Done") == {"query": {"me": None}}
    unguarded = """mutation { requestPasswordReset(email: "a@example.com") {
        ... on Done { query { customers { totalCount } } } } }"""
    assert await site.guest.error(unguarded) == "UNAUTHENTICATED"


def test_every_mutation_returns_or_leads_to_what_it_changed():
    def leads_on(kind):
        children = (get_named_type(field.type) for field in kind.fields.values())
        return "query" in kind.fields or any(
            "id" in getattr(each, "fields", ()) for each in (kind, *children)
        )

    results = (get_named_type(field.type) for field in GRAPH.mutation_type.fields.values())
    members = {each for result in results for each in getattr(result, "types", [result])}
    objects = (each for each in members if isinstance(each, GraphQLObjectType))
    change_nothing = (
        "Refusal PriceChanged AuthenticatorSetup PasskeyChallenge SignOn ConnectionTest"
    )
    assert {each.name for each in objects if not leads_on(each)} == set(change_nothing.split())


@pytest.mark.parametrize("circle", ["payments { invoice {", "refunds { payment {"])
async def test_going_round_in_circles_costs_as_it_could_grow(guest, circle):
    start = 'invoice(id: "x")' if circle.startswith("payments") else 'payment(id: "x")'
    assert await guest(f"{{ {start} {{ {circle * 2} id {'} }' * 2} }} }}") is None
    query = f"{{ {start} {{ {circle * 4} id {'} }' * 4} }} }}"
    assert await guest.error(query) == "LIMIT_EXCEEDED"
