import asyncio
from datetime import timedelta

import pytest
from playwright.async_api import expect
from pydantic import SecretStr

from payments.stripe_steps import checkout, last_invoice
from support.api import body_of, codes, item
from support.databases import free_port
from support.site import running
from support.stripe_simulator import signed
from tillhouse.core.problems import SetupError
from tillhouse.integrations.stripe.amounts import UnchargeableAmount, chargeable_units
from tillhouse.integrations.stripe.gateway import StripeGateway
from tillhouse.money import Price


@pytest.mark.parametrize(
    ("price", "units"),
    [
        ("80 JPY", 80),
        ("9.99 USD", 999),
        ("500 ISK", 50000),
        ("500 UGX", 50000),
        ("200 HUF", 20000),
        ("1.250 KWD", 1250),
    ],
)
def test_amounts_are_in_stripes_units(price, units):
    assert chargeable_units(Price(*price.split())) == units


@pytest.mark.parametrize("price", ["0.49 USD", "49 JPY", "1.251 KWD"])
def test_what_stripe_cannot_charge_is_never_rounded(price):
    with pytest.raises(UnchargeableAmount):
        chargeable_units(Price(*price.split()))


async def test_webhooks_are_harmless_repeated_late_or_out_of_order(guest, stripe):
    invoice = (await guest.order(item(), quote={"currency": "JPY"}))["invoice"]
    url = await checkout(guest, invoice)
    assert await checkout(guest, invoice) == url
    stripe.complete(url)
    for forged in (
        signed(stripe.events[1], "whsec_other"),
        signed(stripe.events[1], age=600),
        {"content": b"\xff"},
    ):
        response = await guest.http.post("/webhooks/stripe", **forged)
        assert response.status_code == 400
    assert (await guest.invoice(invoice))["status"] == "OPEN"

    events = [
        *stripe.events[::-1],
        *stripe.events,
        {"object": "event", "data": {"object": {"object": "payout"}}},
    ]
    answers = await asyncio.gather(
        *(guest.http.post("/webhooks/stripe", **signed(event)) for event in events)
    )
    assert {answer.status_code for answer in answers} == {200}
    after = await guest.invoice(invoice)
    assert after["balance"] == "0"
    assert len(after["payments"]) == 1
    assert stripe.charged == [(2900, "jpy")]


async def test_paying_another_way_closes_the_hosted_page_first(guest, stripe):
    left, finished = [(await guest.order())["invoice"] for _ in range(2)]
    await checkout(guest, left)
    stripe.complete(await checkout(guest, finished))
    paid = await guest.pay(left)
    assert paid["status"] == "SUCCEEDED"
    refused = await guest.pay(finished)
    assert codes(refused) == ["ALREADY_PAID"]
    assert [session["status"] for session in stripe.all("checkout.session")] == [
        "expired",
        "complete",
    ]


async def test_a_trial_saves_a_card_that_renewals_charge_off_session(site, guest, stripe):
    await site.load("products.business.prices.monthly_with_trial.USD = 10")
    key = await guest.subscribe(item(cycle="monthly_with_trial"), token=None)
    stripe.complete(await checkout(guest, (await guest.invoices_of(key))[0]))
    await site.bill("2027-01-15")
    invoice, outcome = await last_invoice(guest, key)
    assert outcome == ["PAID", "SUCCEEDED"]
    assert stripe.charged == [(1000, "usd")]
    assert stripe.requests[-1] == ("payment_intents", invoice["payments"][0]["id"])
    card = (await guest.subscription(key, "paymentMethod { label expiresAt }"))["paymentMethod"]
    assert (card["label"], card["expiresAt"][:10]) == ("Visa ending in 4242", "2035-01-01")


async def test_a_lost_answer_is_looked_up_and_never_charged_again(
    site, guest, stripe, subscription
):
    stripe.next_post = "lose"
    await site.bill("2027-02-01")
    assert (await last_invoice(guest, subscription))[1] == ["OPEN", "PENDING"]
    posts = len(stripe.requests)
    await site.bill("2027-02-05")
    assert (await last_invoice(guest, subscription))[1] == ["PAID", "SUCCEEDED"]
    assert len(stripe.requests) == posts
    assert len(stripe.charged) == 2


async def test_a_request_that_never_arrived_is_retried_without_dunning(
    site, guest, stripe, subscription, monkeypatch
):
    stripe.next_post = "drop"
    await site.bill("2027-02-01")
    await site.bill()
    assert (await last_invoice(guest, subscription))[1] == ["OPEN", "PENDING"]
    monkeypatch.setattr(StripeGateway, "patience", timedelta(0))
    await site.bill()
    assert (await last_invoice(guest, subscription))[1] == ["PAID", "FAILED", "SUCCEEDED"]
    sent = await site.mails()
    assert [": receipt" in mail["subject"] for mail in sent] == [True]


async def test_the_shops_own_wrong_key_does_not_dun_the_customer(site, guest, stripe, subscription):
    stripe.next_post = 401
    await site.bill("2027-02-01")
    assert await guest.status(subscription) == "ACTIVE"
    sent = await site.mails()
    assert sent == []
    await site.bill("2027-02-01T01:00")
    assert (await last_invoice(guest, subscription))[1] == ["PAID", "FAILED", "SUCCEEDED"]


async def test_when_the_bank_wants_authentication_the_customer_gets_a_link(
    site, guest, stripe, subscription
):
    stripe.error = 402, {"type": "card_error", "code": "authentication_required"}
    await site.bill("2027-02-01")
    invoice, _ = await last_invoice(guest, subscription)
    mail = body_of((await site.mails())[0])
    assert "bank wants you to confirm" in mail
    assert f"/invoices/{invoice['id']}" in mail
    stripe.error = None
    await guest.http.get(stripe.complete(await checkout(guest, invoice)))
    assert await guest.status(subscription) == "ACTIVE"
    assert len(stripe.all("customer")) == 1


@pytest.mark.parametrize(
    ("end", "refunded", "notes"), [("succeeded", "5.00", 1), ("failed", "0.00", 0)]
)
async def test_a_pending_refund_is_followed_to_its_end(
    site, admin, stripe, subscription, end, refunded, notes
):
    invoice, _ = await last_invoice(admin, subscription)
    stripe.refund_status = "pending"
    await admin.call("refundPayment", payment=invoice["payments"][0]["id"], amount="5")
    (refund,) = stripe.all("refund", amount=500)
    refund["status"] = end
    await admin.http.post(
        "/webhooks/stripe", **signed({"object": "event", "data": {"object": refund}})
    )
    invoice, _ = await last_invoice(admin, subscription)
    assert invoice["payments"][0]["refunded"] == refunded
    assert len(invoice["creditNotes"]) == notes


async def test_a_refund_that_bounces_later_is_shown_to_the_admin(admin, stripe, subscription):
    invoice, _ = await last_invoice(admin, subscription)
    await admin.call("refundPayment", payment=invoice["payments"][0]["id"])
    (refund,) = stripe.all("refund")
    refund.update(status="failed", failure_reason="expired_or_canceled_card")
    await admin.http.post("/webhooks/stripe", **signed({"data": {"object": refund}}))
    assert "now says that this refund failed" in await admin.text(
        f"/admin/invoices/{invoice['id']}"
    )


async def test_money_that_arrives_after_giving_up_becomes_credit(
    site, admin, stripe, subscription, monkeypatch
):
    stripe.next_post = "drop"
    await site.bill("2027-02-01")
    monkeypatch.setattr(StripeGateway, "patience", timedelta(0))
    await site.bill()
    given_up = (await last_invoice(admin, subscription))[0]["payments"][0]
    late = stripe.add(
        "pi", "payment_intent", status="succeeded", metadata={"tillhouse_id": given_up["id"]}
    )
    for stripe.down, status in ((True, 503), (False, 200)):
        response = await admin.http.post("/webhooks/stripe", **signed({"data": {"object": late}}))
        assert response.status_code == status
    assert (await admin.get("payments", "nodes { surplus { amount } }", needsReview=True))[
        "nodes"
    ] == [{"surplus": "26.99"}]


async def test_when_stripe_cannot_be_reached_the_customer_can_try_again_at_once(site, guest):
    site.shop.registry.add_gateway(
        StripeGateway("sk_test_1", None, f"http://127.0.0.1:{free_port()}")
    )
    invoice = (await guest.order())["invoice"]
    paid = await guest.pay(invoice, "pm_1", "stripe")
    assert paid["status"] == "FAILED"
    paid = await guest.pay(invoice)
    assert paid["status"] == "SUCCEEDED"


async def test_too_small_an_amount_or_a_foreign_return_address_never_reaches_stripe(guest, stripe):
    invoice = (await guest.order(item("messages", "one_time")))["invoice"]
    paid = await guest.pay(invoice, None, "stripe")
    assert "less than 0.50 USD" in paid["message"]
    refused = await guest.pay(invoice, None, "stripe", returnUrl="https://elsewhere.test/")
    assert codes(refused) == ["INVALID_RETURN_URL"]
    assert stripe.requests == []


async def test_a_browser_goes_to_the_hosted_page_and_comes_back_paid(site, stripe, browse):
    order, page = await site.guest.order(), await browse(site)
    await page.goto(f"/orders/{order['reference']}")
    site.shop.settings.public_url = page.url.partition("/orders")[0]
    await page.get_by_role("button", name="Card or PayPal").click()
    await page.get_by_role("button", name="Pay now").click()
    await expect(page.locator("h1")).to_have_text("Thank you for your order")


@pytest.mark.parametrize(
    ("currency", "label"), [("EUR", "Card, SEPA debit or PayPal"), ("USD", "Card or PayPal")]
)
async def test_a_sepa_debit_is_offered_only_for_euros(guest, stripe, currency, label):
    order = await guest.order(item(), quote={"currency": currency})
    page = await guest.http.get(f"/orders/{order['reference']}", follow_redirects=True)
    assert f">{label}</button>" in page.text


async def test_a_live_key_is_refused_in_a_test_shop(settings):
    with pytest.raises(SetupError, match="must be a test key"):
        async with running(
            settings.model_copy(update={"stripe_secret_key": SecretStr("sk_live_1")})
        ):
            pass
