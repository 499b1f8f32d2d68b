import asyncio

import pytest
from playwright.async_api import expect

from support.api import (
    Typed,
    body_of,
    codes,
    hidden_fields,
    item,
    link_in,
    problems,
    text_of,
)
from support.storefront import BUYER, SECRET, hosting, server
from tillhouse.core.encryption import decrypt
from tillhouse.customers.models import Customer
from tillhouse.orders.models import Order
from tillhouse.payments.models import Payment
from tillhouse.subscriptions.models import SecretAnswer

LEGAL = """[stores.main]
require_address = true
terms_url = "/static/terms.html"
terms_version = "v1"
privacy_url = "https://seller.example/privacy"
legal_name = "Seller Ltd"
"""
ADDRESS = {"address": "1 Main St", "postalCode": "97201", "city": "Portland"}
CART = "id checkoutUrl items { options { text } } quote { ... on Quote { total { amount } } ... on Refusal { problems { code } } }"


@pytest.fixture
async def shopper(guest):
    await guest.submit("/order/s", {"o.domain": "example.com"})
    return guest


async def save_cart(client, *items, **more):
    key = {"id": more.pop("id")} if "id" in more else {}
    return await client.call("saveCart", CART, on="Cart", input={"items": items, **more}, **key)


async def test_one_button_orders_and_pays_once_however_often_it_is_pressed(site, shopper):
    form = hidden_fields(await shopper.http.get("/checkout")) | BUYER | {"way": "sandbox:ok:"}

    pages = await asyncio.gather(*(shopper.http.post("/checkout", data=form) for _ in range(4)))

    order = await Order.get()
    assert {page.url.path for page in pages} == {f"/orders/{order.reference}"}
    assert (await Payment.get()).status == "succeeded"
    assert await site.faults_in_books() == []


@pytest.mark.parametrize(
    ("way", "said"),
    [
        ("sandbox:declined:", "You can try again"),
        ("manual::", "Transfer $5.00"),
        ("nobody::", "Pay $5.00"),
    ],
)
async def test_an_order_that_is_not_yet_paid_says_what_to_do(site, shopper, way, said):
    await site.load('stores.main.bank_instructions = "IBAN 1"')

    page = await shopper.submit("/checkout", BUYER | {"way": way})

    assert said in text_of(page)


async def test_entries_survive_a_reload_but_a_password_does_not(shopper):
    typed = (
        BUYER
        | ADDRESS
        | {"country": "US", "region": "OR", "password": SECRET, "way": "sandbox:declined:"}
    )
    await shopper.submit("/checkout", typed | {"action": "update"})

    page = (await shopper.http.get("/checkout")).text

    assert 'value="Portland"' in page
    assert '<option value="OR" selected>Oregon' in page
    assert 'value="sandbox:declined:" checked' in page
    assert SECRET not in page


async def test_a_region_of_the_country_chosen_before_is_dropped(shopper):
    await shopper.submit("/checkout", BUYER | {"country": "AU", "region": "WA"})

    assert (await Customer.get()).region == ""


async def test_a_password_makes_an_account_with_the_order(site, shopper):
    page = await shopper.submit(
        "/checkout", BUYER | ADDRESS | {"password": SECRET, "way": "sandbox:ok:"}
    )

    account = await Customer.get()
    assert "Thank you for your order" in text_of(page)
    assert account.login == BUYER["email"]
    assert account.city == "Portland"
    assert "S (example.com)" in await shopper.text("/account/subscriptions")
    assert "/account/verify" in link_in((await site.mails())[0])


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"password": "short"}, "A password needs"),
        ({"password": SECRET, "email": "cy@example.com"}, "already an account"),
    ],
)
async def test_an_account_that_cannot_be_made_orders_nothing(site, shopper, typed, said):
    await site.as_customer()

    page = await shopper.submit("/checkout", BUYER | typed)

    assert said in text_of(page)
    assert "Type your password again, or you will order as a guest." in text_of(page)
    assert not await Order.exists()


async def test_a_phone_is_taken_to_the_field_that_was_refused(site, browse):
    page = await browse(site, viewport={"width": 360, "height": 640})
    await page.goto("/order/s?o.domain=example.com")
    await page.get_by_role("button", name="Add to cart").click()
    await page.get_by_label("Coupon").fill("NOPE")
    await page.get_by_role("button", name="Apply").click()
    await expect(page.locator("#coupon-problem")).to_be_in_viewport()

    await page.get_by_role("link", name="Check out").click()
    for kept_in_reach in (".place .amount", "#place"):
        await expect(page.locator(kept_in_reach)).to_be_in_viewport(ratio=1)
    await expect(page.get_by_label("Street address")).to_be_hidden()
    await page.get_by_text("Address, company and VAT number").click()
    await page.get_by_label("Country").select_option("DE")
    for label, text in {"Email": "a@example.com", "Full name": "A", "VAT number": "DE123"}.items():
        await page.get_by_label(label).fill(text)
    await page.get_by_role("button", name="Order with obligation to pay").click()
    await expect(page.locator("#vatNumber[autofocus]")).to_be_in_viewport()


async def test_a_subscription_says_that_tax_comes_on_top(site):
    await site.load('tax_rates.us = { name = "Sales tax", country = "US", percent = 5 }')
    cy = await site.as_customer()
    key = await cy.subscribe(hosting("m"))
    await cy.change(key, hosting("s"))

    assert "every month. Any tax is added." in await cy.text(f"/subscriptions/{key}")
    assert "Any tax is added." in await cy.text("/account/subscriptions")


@pytest.mark.parametrize(
    ("country", "missing"),
    [
        ("US", ["customer.address", "customer.postalCode", "customer.city", "quote.region"]),
        ("DE", ["customer.address", "customer.postalCode", "customer.city"]),
        ("IE", ["customer.address", "customer.city"]),
    ],
)
async def test_a_store_can_require_terms_and_the_address_that_a_country_uses(
    site, guest, country, missing
):
    await site.load(LEGAL)

    refused = await guest.order(hosting(), quote={"country": country})

    assert problems(refused) == [
        *(("REQUIRED", each) for each in missing),
        ("TERMS_NOT_ACCEPTED", "acceptTerms"),
    ]


async def test_an_order_records_its_terms_and_its_mail_has_the_choices_and_the_seller(site, guest):
    await site.load(LEGAL)
    select = "acceptedTerms { url version acceptedAt } invoice { buyer { postalCode city } }"

    order = await guest.order(
        server(), customer=BUYER | ADDRESS, quote={"region": "OR"}, acceptTerms=True, select=select
    )

    mail = body_of((await site.mails())[0]).replace("\r\n", "\n")
    assert order["acceptedTerms"] == {
        "url": "/static/terms.html",
        "version": "v1",
        "acceptedAt": "2027-04-01T00:00:00Z",
    }
    assert order["invoice"]["buyer"] == {"postalCode": "97201", "city": "Portland"}
    assert "  Hostname: web-1\n  Root password: Not shown\n  System: Linux\n" in mail
    assert "Your contract is with:\nSeller Ltd" in mail
    assert (
        "Terms: http://127.0.0.1:8000/static/terms.html\nPrivacy: https://seller.example/privacy"
        in mail
    )


async def test_a_tick_for_earlier_terms_does_not_count(site, shopper):
    await site.load(LEGAL)
    form = BUYER | ADDRESS | {"country": "DE", "acceptTerms": "/static/terms.html v1"}
    await site.load('stores.main.terms_version = "v2"')

    page = await shopper.submit("/checkout", form)

    assert "Accept the terms to order." in text_of(page)


async def test_an_account_gives_its_missing_address_at_checkout(site):
    await site.load("stores.main.require_address = true")
    cy = await site.as_customer()
    await cy.submit("/order/s", {"o.domain": "example.com"})

    page = await cy.submit("/checkout", ADDRESS | {"name": "Cy", "country": "US", "region": "OR"})

    assert "97201 Portland" in text_of(page)
    assert await cy.get("me", "city") == {"city": "Portland"}


async def test_gross_prices_say_so(site, shopper):
    assert "incl. VAT" not in await shopper.text("/")

    await site.load('stores.main = { prices_include_tax = true, country = "DE" }')

    for path in ("/", "/categories/web", "/order/s", "/cart", "/checkout"):
        assert "incl. VAT" in await shopper.text(path), path


async def test_a_frontends_cart_is_billed_as_it_was_quoted_and_then_gone(site, guest):
    cart = await save_cart(guest, server(), country="DE")
    cart = await save_cart(guest, item("vm", host=Typed("web-2")), country="DE", id=cart["id"])
    buyer = site.client()

    await buyer.submit(
        cart["checkoutUrl"], BUYER | {"country": "DE", "regionsOf": "DE", "way": "sandbox:ok:"}
    )

    assert cart["quote"]["total"] == "23.80"
    assert cart["items"] == [{"options": [{"text": "web-2"}, {"text": None}]}]
    assert (await Payment.get()).amount == 2380
    assert decrypt(site.shop.keys.encryption, (await SecretAnswer.get()).sealed) == SECRET
    assert await guest.get("cart", "id", id=cart["id"]) is None
    assert (await buyer.http.get(cart["checkoutUrl"])).status_code == 404


async def test_whoever_else_has_a_carts_link_learns_nothing_of_the_buyer(site, guest):
    cart = await save_cart(guest, hosting())
    await site.client().submit(cart["checkoutUrl"], BUYER | {"action": "update"})

    page = await site.client().http.get(cart["checkoutUrl"])

    assert "$5.00" in page.text
    assert BUYER["email"] not in page.text


async def test_a_cart_is_checked_out_in_its_own_store(site, guest):
    await site.load('stores.other = { name = "Other", currencies = ["EUR"] }')
    cart = await save_cart(guest, item(), store="other")

    page = await site.client().submit(cart["checkoutUrl"], BUYER)

    assert "OTHER-000001" in text_of(page)


async def test_a_cart_keeps_what_cannot_yet_be_ordered_but_not_what_cannot_be_stored(guest):
    unfinished = await save_cart(guest, item("s"))
    unstorable = await save_cart(guest, hosting(domain="a\x00"))
    unknown = await save_cart(guest, item(), id="cart_" + "0" * 32)

    assert codes(unfinished["quote"]) == ["OPTION_REQUIRED"]
    assert codes(unstorable) == ["INVALID_TEXT"]
    assert codes(unknown) == ["UNKNOWN_CART"]


@pytest.fixture
async def trying(site, guest):
    await site.load('schedules.monthly.trial = "14 days"')
    await guest.submit("/order/s", {"o.domain": "example.com"})
    return guest


async def test_a_trial_is_not_placed_at_another_renewal_price_than_was_shown(site, trying):
    form = hidden_fields(await trying.http.get("/checkout")) | BUYER
    shown = await trying.quote(hosting(), select="renewalTotal { amount }")
    await site.load("products.s.prices.monthly.USD = 50")

    page = await trying.http.post("/checkout", data=form)
    answer = await trying.order(hosting(), expectedRenewalTotal=shown["renewalTotal"])

    assert "The total has changed" in text_of(page)
    assert answer["__typename"] == "PriceChanged"
    assert not await Order.exists()


async def test_a_card_that_is_declined_for_a_trial_is_said_to_be_and_another_is_taken(trying):
    form = hidden_fields(await trying.http.get("/checkout")) | BUYER

    declined = await trying.http.post("/checkout", data=form | {"way": "sandbox:declined:"})
    accepted = await trying.http.post("/checkout", data=form | {"way": "sandbox:ok:"})

    assert "You can try again" in text_of(declined)
    assert "Choose how to pay later" not in text_of(accepted)


async def test_checkout_says_what_credit_leaves_to_pay(site):
    cy = await site.as_customer()
    await cy.cancel(await cy.subscribe(hosting()), immediately=True)
    await cy.submit("/order/m", {"o.domain": "example.com"})

    page = await cy.text("/checkout")

    assert "$5.00 of this comes from your credit, which leaves $4.00 to pay." in page


async def test_a_secret_that_is_left_out_stays_with_its_own_item(site, guest):
    cart = await save_cart(guest, server(), server(host=Typed("b"), root=Typed("password-of-b")))
    await save_cart(guest, item("vm", host=Typed("b")), id=cart["id"])

    await site.client().submit(cart["checkoutUrl"], BUYER)

    assert decrypt(site.shop.keys.encryption, (await SecretAnswer.get()).sealed) == "password-of-b"


async def test_a_cart_keeps_the_tax_place_of_the_account_that_saved_it(site):
    cart = await save_cart(await site.as_customer(country="DE"), hosting())

    page = await site.client().text(cart["checkoutUrl"])

    assert "Due today $5.95" in page
