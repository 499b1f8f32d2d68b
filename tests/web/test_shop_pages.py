import asyncio

import pytest

from support.api import GUEST, hidden_fields, text_of
from tillhouse.orders.models import CartRow, Order

EXAMPLE_URL = "/order/business?cycle=monthly&o.disk=50gb&o.backups=1"
EXAMPLE = {"cycle": "monthly", "o.disk": "50gb", "o.backups": "1"}


async def test_a_link_fills_the_form_in(guest):
    page = await guest.text(EXAMPLE_URL)
    assert "Due today $28.99 Then $26.99 every month" in page
    assert "Yearly Best value $199.00 Was $239.88 $16.58 a month Save 17%" in page


@pytest.mark.parametrize(
    ("entries", "control", "kept"),
    [
        ({"o.ips": "17"}, "option-ips", 'value="17"'),
        ({"quantity": "1.5"}, "quantity", 'value="1.5"'),
        ({"quantity": "9" * 5000}, "quantity", 'value="999'),
        ({"cycle": "quarterly"}, "cycle", 'value="quarterly" checked'),
        ({"currency": "EUR"}, "option-disk", 'value="50gb" selected'),
        ({"o.disk": "<b>"}, "option-disk", 'value="&lt;b&gt;" selected'),
    ],
)
async def test_a_problem_stands_beside_its_field_with_the_entries_kept(
    guest, entries, control, kept
):
    response = await guest.submit("/order/business", EXAMPLE | entries)
    assert response.status_code == 422
    assert f'id="{control}-problem"' in response.text
    assert kept in response.text
    assert not await CartRow.exists()


async def test_odd_addresses_never_answer_500(guest):
    for path, status in {
        "/order/nope": 404,
        "/order/%00": 404,
        "/orders/%00": 404,
        "/?after=%00": 404,
        "/order/business?o.nope=1&cycle=%00&currency=%ff&o.=&item=%00": 200,
        "/static/nope.css": 404,
        "/static/%00": 404,
        "/checkout": 200,
    }.items():
        assert (await guest.http.get(path)).status_code == status, path


async def test_forms_need_the_token_and_the_same_site(site):
    fields = hidden_fields(await site.guest.http.get("/order/business"))
    attempts = [
        site.guest.http.post("/order/business", data=fields | {"csrf": "é"}),
        site.client().http.post("/order/business", data=fields),
        site.guest.http.post(
            "/order/business", data=fields, headers={"sec-fetch-site": "cross-site"}
        ),
    ]
    assert [(await attempt).status_code for attempt in attempts] == [403] * 3


async def test_double_clicks_add_one_item_and_place_one_order(guest):
    for path, entries in (("/order/business", EXAMPLE), ("/checkout", GUEST)):
        fields = hidden_fields(await guest.http.get(path)) | entries
        clicks = await asyncio.gather(*(guest.http.post(path, data=fields) for _ in range(4)))
    clicks.append(await guest.http.post("/checkout", data=fields | {"name": "Reloaded"}))
    order = await Order.get()
    assert {click.url.path for click in clicks} == {f"/orders/{order.reference}"}
    assert "Total $28.99" in text_of(clicks[0])
    assert "Your cart is empty" in await guest.text("/cart")


async def test_a_changed_price_or_cart_is_shown_before_anything_is_ordered(site):
    guest = site.guest
    await guest.submit("/order/business", EXAMPLE)
    fields = hidden_fields(await guest.http.get("/checkout")) | GUEST
    await site.load("products.business.prices.monthly.USD = 20")
    again = await guest.http.post("/checkout", data=fields)
    assert "total has changed" in text_of(again)
    assert "Due today $29.00" in text_of(again)
    assert 'value="Ada Lovelace"' in again.text
    await guest.submit("/order/messages")
    response = await guest.http.post("/checkout", data=hidden_fields(again) | GUEST)
    assert "cart has changed" in text_of(response)
    assert not await Order.exists()


async def test_the_cart_takes_a_coupon_and_points_out_what_is_no_longer_offered(guest):
    await guest.submit("/order/business", EXAMPLE)
    submitted = await guest.submit("/cart", {"coupon": "nope"})
    assert "There is no coupon" in text_of(submitted)
    submitted = await guest.submit("/cart", {"coupon": "spring25"})
    assert "Due today $21.74" in text_of(submitted)
    page = await guest.text("/cart?currency=EUR")
    assert "50 GB is not available" in page
    assert "Check out" not in page


async def test_users_text_stays_text(site):
    await site.load('products.business.name = "<script>alert(1)</script>"')
    await site.guest.submit("/order/business")
    refused = await site.guest.submit("/checkout", {"email": '"><i>', "name": "A\x00"})
    assert 'id="email-problem"' in refused.text
    assert 'id="name-problem"' in refused.text
    done = await site.guest.submit("/checkout", GUEST | {"name": "<i>{{ 7*7 }}'; --"})
    assert "<i>{{ 7*7 }}'; --" in text_of(done)
    assert all("<i>" not in page.text and "<script>" not in page.text for page in (refused, done))
    assert done.headers["content-security-policy"].startswith("default-src 'self'")
