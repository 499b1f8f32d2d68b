"""A frontend's cart: changed a line at a time, and ordered once."""

import asyncio

import pytest

from support.api import GUEST, Typed, codes, domain, hidden_fields, item, problems, text_of
from support.storefront import BUYER, SECRET, hosting, server
from tillhouse.core.encryption import decrypt
from tillhouse.orders.cart import editing_cart
from tillhouse.orders.models import Order
from tillhouse.orders.stored_carts import stored_cart_row
from tillhouse.subscriptions.models import SecretAnswer

CART = """id checkoutUrl coupon currency country items { id product quantity domain { transfer } }
    quote { ... on Quote { total { amount } } ... on Refusal { problems { code } } }"""


async def edit(client, name, **arguments):
    return await client.call(name, CART, on="Cart", **arguments)


async def order(client, cart, **more):
    given = {"cart": cart["id"], "customer": GUEST} | more
    select = """... on Order { id total { amount } } ... on Refusal { problems { code field } }
        ... on PriceChanged { quote { total { amount } } }"""
    return await client.call("placeOrder", select, input=given)


async def test_lines_are_added_changed_and_removed_with_their_secrets_kept(site, guest):
    cart = await edit(guest, "addCartItem", item=server(root=Typed("another-password")))
    for each in (server(), hosting()):
        cart = await edit(guest, "addCartItem", cart=cart["id"], item=each)
    first, twin, last = (each["id"] for each in cart["items"])
    assert cart["quote"]["total"] == "45.00"

    await edit(guest, "removeCartItem", cart=cart["id"], id=first)
    bigger = item("big", host=Typed("web-9"))
    cart = await edit(guest, "updateCartItem", cart=cart["id"], id=twin, item=bigger)

    assert [(each["id"], each["product"]) for each in cart["items"]] == [(twin, "big"), (last, "s")]
    assert (await order(guest, cart, expectedTotal="45.00"))["total"] == "45.00"
    assert decrypt(site.shop.keys.encryption, (await SecretAnswer.get()).sealed) == SECRET
    assert await guest.get("cart", "id", id=cart["id"]) is None


async def test_an_empty_secret_or_auth_code_removes_the_stored_one(guest):
    cart = await edit(guest, "addCartItem", item=server())
    line = {"cart": cart["id"], "id": cart["items"][0]["id"]}
    cart = await edit(guest, "updateCartItem", **line, item=server(root=Typed("")))
    assert codes(cart["quote"]) == ["OPTION_REQUIRED"]
    changes = (
        domain(code="abc"),
        domain("Example.com"),
        domain(code=""),
        domain(code="abc"),
        domain("b.com"),
    )
    carts = [await edit(guest, "updateCartItem", **line, item=each) for each in changes]
    transfers = [each["items"][0]["domain"]["transfer"] for each in carts]
    assert transfers == [True, True, False, True, False]


async def test_the_coupon_and_the_place_change_without_the_items(guest):
    cart = await edit(guest, "addCartItem", item=item(), currency="EUR")
    key, items = cart["id"], cart["items"]
    await edit(guest, "updateCart", cart=key, currency="", coupon="SPRING25")
    cart = await edit(guest, "updateCart", cart=key, country="de")
    assert (cart["items"], cart["currency"], cart["country"]) == (items, "USD", "DE")
    assert cart["quote"]["total"] == "17.84"
    assert problems(await edit(guest, "updateCart", cart=key, country="XX"))[0][1] == "country"
    assert (await edit(guest, "updateCart", cart=key, coupon=""))["quote"]["total"] == "23.79"
    assert await order(guest, cart, expectedTotal="17.84") == {"quote": {"total": "23.79"}}
    assert (await order(guest, cart))["total"] == "23.79"


async def test_without_a_country_a_cart_follows_its_account(site):
    cy = await site.as_customer(country="US")
    cart = await edit(cy, "addCartItem", item=item())
    await cy.call("updateDetails", input={"country": "DE"})

    cart = await cy.get("cart", CART, id=cart["id"])
    assert (cart["country"], cart["quote"]["total"]) == (None, "23.79")
    assert (await order(cy, cart))["total"] == "23.79"
    assert await cy.get("me", "country") == {"country": "DE"}


async def test_what_is_wrong_is_named_and_the_cart_stays(guest):
    cart = await edit(guest, "addCartItem", item=item("vm"))
    key = cart["id"]
    assert problems(await order(guest, cart))[0] == ("OPTION_REQUIRED", "cart.items.0.options")
    for refused, wanted in (
        (await edit(guest, "removeCartItem", cart=key, id="0"), ("UNKNOWN_CART_ITEM", "id")),
        (await edit(guest, "addCartItem", cart="x", item=item()), ("UNKNOWN_CART", "cart")),
        (await edit(guest, "addCartItem", cart=key, item=item("a b")), ("INVALID_KEY", "item")),
        (await order(guest, {"id": ""}), ("UNKNOWN_CART", "cart")),
        (await order(guest, {"id": None}), ("QUOTE_OR_CART", "quote")),
        (await order(guest, cart, quote={"items": [item()]}), ("QUOTE_OR_CART", "quote")),
    ):
        assert problems(refused) == [wanted]
    await edit(guest, "removeCartItem", cart=key, id=cart["items"][0]["id"])
    assert problems(await order(guest, cart)) == [("NO_ITEMS", "cart.items")]


@pytest.mark.parametrize("key", [None, "one key"])
async def test_a_cart_is_ordered_once_however_many_requests_arrive_together(guest, key):
    cart = await edit(guest, "addCartItem", item=hosting())
    answers = await asyncio.gather(*(order(guest, cart, idempotencyKey=key) for _ in range(8)))
    answers.append(await order(guest, cart, idempotencyKey=key))

    placed = await Order.get()
    # Without the key, whoever has the cart's link must not get the order.
    assert [each.get("id") for each in answers].count(placed.reference) == (9 if key else 1)
    assert {codes(each)[0] for each in answers if "id" not in each} <= {"UNKNOWN_CART"}


async def test_lines_that_arrive_together_are_all_kept_or_refused_with_the_order(guest):
    cart = await edit(guest, "addCartItem", item=item())

    def adding():
        return [edit(guest, "addCartItem", cart=cart["id"], item=item()) for _ in range(4)]

    await asyncio.gather(*adding())
    placed, *added = await asyncio.gather(order(guest, cart), *adding())
    if "problems" in placed:
        assert codes(placed) == ["CART_CHANGED"]
        placed = await order(guest, cart)
    lines = (await guest.find_order(placed["id"], "items { name }"))["items"]
    assert len(lines) == 5 + sum("id" in each for each in added)


async def test_the_checkout_warns_of_a_cart_that_was_ordered_through_the_api(site, guest):
    cart, browser = await edit(guest, "addCartItem", item=hosting()), site.client()
    page = await browser.http.get(cart["checkoutUrl"])
    await order(guest, cart)

    warned = await browser.http.post(page.url, data=hidden_fields(page) | BUYER)
    assert "may have been ordered already" in text_of(warned)
    assert await Order.all().count() == 1
    await browser.http.post(page.url, data=hidden_fields(warned) | BUYER)
    assert await Order.all().count() == 2


async def test_a_cart_is_ordered_in_its_own_store(site, guest):
    await site.load('stores.other = { name = "Other", currencies = ["EUR"] }')
    cart = await edit(guest, "addCartItem", item=item(), store="other")
    await edit(guest, "updateCart", cart=cart["id"], country="US")
    placed = await guest.find_order((await order(guest, cart))["id"])
    assert placed["invoice"]["number"] == "OTHER-000001"


async def test_lines_that_were_stored_by_their_index_have_ids_of_their_own(site, guest):
    carts = [await edit(guest, "addCartItem", item=item()) for _ in range(2)]
    for cart in carts:
        async with editing_cart(site.shop, stored_cart_row(cart["id"])) as stored:
            stored.items = {"0": stored.items[cart["items"][0]["id"]]}
    one, other = [await guest.get("cart", "id items { id }", id=each["id"]) for each in carts]
    assert one["items"] != other["items"]
    emptied = await edit(guest, "removeCartItem", cart=one["id"], id=one["items"][0]["id"])
    assert emptied["items"] == []
