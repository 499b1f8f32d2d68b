"""Stripe as it really answers: faults of the seller's, deleted things, and hard declines."""

import pytest
import stripe.params as sdk

from payments.stripe_steps import checkout, last_invoice
from support.api import body_of, item
from support.stripe_types import fits
from tillhouse.jobs import move_clock
from tillhouse.payments.models import CardRemoval


@pytest.mark.parametrize(
    "error",
    [
        (400, {"type": "invalid_request_error", "code": "testmode_charges_only"}),
        (402, {"type": "card_error", "code": "testmode_charges_only"}),
        (403, {"type": "invalid_request_error", "code": "account_invalid"}),
        (400, {"type": "invalid_request_error", "code": "account_invalid"}),
        (400, {"type": "invalid_request_error"}),
    ],
)
async def test_a_fault_of_the_sellers_duns_nobody_and_needs_attention(
    site, admin, stripe, subscription, error
):
    stripe.error = error

    await admin.call("advanceClock", to="2027-02-20T00:00:00Z")
    assert await admin.status(subscription) == "ACTIVE"
    sent = await site.mails()
    assert sent == []
    assert "Payments that the gateway would not take 1" in await admin.text("/admin")
    assert "Simulated." in await admin.text("/admin/payments?gateway_faults=1")

    stripe.error = None
    await site.bill("2027-02-21")
    assert (await admin.last_invoice(subscription))["status"] == "PAID"
    assert "would not take" not in await admin.text("/admin")


async def test_a_renewal_that_no_card_can_pay_is_the_sellers_to_mend(
    site, admin, stripe, subscription
):
    await admin.manage(
        "changeSubscription",
        input={"subscription": subscription, "item": item() | {"unitPrice": "0.30"}},
    )

    await site.bill("2027-02-01")

    assert await admin.status(subscription) == "ACTIVE"
    assert "less than 0.50 USD" in await admin.text("/admin/payments?gateway_faults=1")


@pytest.mark.parametrize(
    ("details", "attempts"),
    [
        ({"advice_code": "do_not_try_again"}, 1),
        ({"decline_code": "do_not_try_again"}, 1),
        ({"decline_code": "insufficient_funds"}, 4),
    ],
)
async def test_a_card_is_tried_again_only_if_its_bank_allows(
    site, admin, stripe, subscription, details, attempts
):
    stripe.error = 402, {"type": "card_error", "code": "card_declined", **details}

    await admin.call("advanceClock", to="2027-02-20T00:00:00Z")

    assert len((await admin.last_invoice(subscription))["payments"]) == attempts
    sent = await site.mails()
    assert sum("We will try again" in body_of(mail) for mail in sent) == attempts - 1
    assert await admin.status(subscription) == "CANCELED"


async def test_a_customer_who_was_deleted_at_stripe_can_pay_again(
    site, guest, stripe, subscription
):
    del stripe.things[stripe.all("customer")[0]["id"]]
    await site.bill("2027-02-01")
    assert await guest.status(subscription) == "PAST_DUE"

    await guest.http.get(
        stripe.complete(await checkout(guest, await guest.last_invoice(subscription)))
    )
    await site.bill("2027-03-01")

    assert (await last_invoice(guest, subscription))[1] == ["PAID", "SUCCEEDED"]


async def test_a_checkout_session_that_is_gone_does_not_block_its_invoice(guest, stripe):
    invoice = (await guest.order())["invoice"]
    lost = await checkout(guest, invoice)
    del stripe.things[lost.rpartition("/")[2]]

    await guest.http.get(stripe.complete(await checkout(guest, invoice)))

    assert (await guest.invoice(invoice))["status"] == "PAID"


async def test_a_customer_who_is_there_is_not_off_session_and_can_authenticate(site, stripe):
    cy = await site.as_customer()
    await cy.http.get(stripe.complete(await checkout(cy, (await cy.order())["invoice"])))
    (card,) = await cy.get("paymentMethods", "id")
    invoice, stripe.needs_authentication = (await cy.order())["invoice"], True

    sent_on = await cy.pay(invoice, None, "stripe", paymentMethod=card["id"])
    first, second = stripe.all("payment_intent")
    second["status"] = "succeeded"
    await cy.http.get(second["return_url"])

    assert "/authenticate/" in sent_on["url"]
    assert "off_session" not in second
    assert [first["description"], second["description"]] == [
        "Invoice MAIN-000001",
        "Invoice MAIN-000002",
    ]
    assert (await cy.invoice(invoice))["status"] == "PAID"


async def test_removing_a_card_detaches_it_once_stripe_answers(site, stripe):
    cy = await site.as_customer()
    await cy.http.get(stripe.complete(await checkout(cy, (await cy.order())["invoice"])))
    stripe.down = True

    await cy.call("removePaymentMethod", id=(await cy.get("paymentMethods", "id"))[0]["id"])
    assert await cy.get("paymentMethods", "id") == []

    stripe.down = False
    await site.bill()
    assert stripe.all("payment_method")[0]["customer"] is None
    assert not await CardRemoval.exists()


async def test_an_open_payment_page_does_not_slow_the_test_clock(site, admin, stripe, monkeypatch):
    await checkout(site.guest, (await site.guest.order())["invoice"])
    run_billing, stops = move_clock.run_billing, []
    monkeypatch.setattr(
        move_clock,
        "run_billing",
        lambda shop, **more: stops.append(shop.clock.now().day) or run_billing(shop, **more),
    )

    await admin.call("advanceClock", to="2027-01-31T00:00:00Z")

    assert len(stops) == 3, "it stops now, when the order would lapse, and at the end"


async def test_requests_are_checked_against_the_sdks_types(site, stripe, subscription):
    await site.bill("2027-02-01")

    assert {
        "SessionCreateParams",
        "PaymentIntentCreateParams",
        "CustomerCreateParams",
    } <= stripe.sdk.checked
    intent = {"amount": 1, "currency": "usd"}
    assert fits(intent, sdk.PaymentIntentCreateParams)
    for wrong in ({"amount": "1"}, {"descripton": "x"}, {"allowed_payment_method_types": ["sepa"]}):
        assert not fits(intent | wrong, sdk.PaymentIntentCreateParams)


async def test_a_refused_card_is_not_tried_in_later_months_either(site, admin, stripe):
    await site.load('schedules.monthly.after_retries = "keep_active"')
    key = await site.guest.subscribe(token=None)
    stripe.complete(await checkout(site.guest, await admin.last_invoice(key)))
    stripe.error = 402, {"type": "card_error", "decline_code": "stolen_card"}

    await admin.call("advanceClock", to="2027-04-02T00:00:00Z")

    assert [path for path, _ in stripe.requests].count("payment_intents") == 1


@pytest.mark.parametrize(
    ("kind", "answer"), [("paypal", "/pay/cs_"), ("sepa_debit", "only pay in euros")]
)
async def test_a_saved_method_that_stripe_would_refuse_is_not_sent(site, stripe, kind, answer):
    cy = await site.as_customer()
    page = (
        await cy.call("addPaymentMethod", "url", on="PaymentRedirect", input={"gateway": "stripe"})
    )["url"]
    await cy.http.get(stripe.complete(page, kind))
    (saved,) = await cy.get("paymentMethods", "id")

    result = await cy.pay((await cy.order())["invoice"], None, "stripe", paymentMethod=saved["id"])

    assert answer in str(result)
    assert stripe.all("payment_intent") == []


async def test_a_method_is_saved_in_its_subscriptions_currency(guest, stripe):
    key = await guest.subscribe(item(), currency="EUR")

    await guest.call("addPaymentMethod", input={"gateway": "stripe", "subscription": key})

    assert stripe.all("checkout.session")[0]["currency"] == "eur"
