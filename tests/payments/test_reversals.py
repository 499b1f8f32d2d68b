"""Success is not final: debits that take days, disputes, and refunds made in Stripe's dashboard."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest

from payments.stripe_steps import checkout, last_invoice
from support.api import codes, item
from tillhouse.integrations.stripe.gateway import StripeGateway


async def exported_sum(admin):
    rows = csv.DictReader(io.StringIO(await admin("{ booksCsv(books: PAYMENTS) }")))
    return sum(Decimal(row["amount"]) for row in rows if row["status"] == "succeeded")


async def test_a_dispute_reopens_and_flags_the_invoice_and_a_win_puts_it_back(
    site, admin, stripe, subscription
):
    (intent,) = stripe.all("payment_intent")
    stripe.dispute(intent, "needs_response")
    stripe.dispute(intent, "under_review")
    await stripe.send_events(admin.http)
    await admin.call("advanceClock", to="2027-01-30T00:00:00Z")

    invoice = await admin.last_invoice(subscription)
    assert invoice["status"] == "OPEN"
    assert invoice["balance"] == "28.99"
    assert "was disputed in a chargeback, and is withheld" in await admin.text(
        f"/admin/invoices/{invoice['id']}"
    )
    sent = await site.mails()
    assert [mail["subject"] for mail in sent] == ["Business Hosting Plan: payment taken back"]
    refused = await admin.call("refundPayment", on="Refund", payment=invoice["payments"][0]["id"])
    assert codes(refused) == ["REFUND_TOO_LARGE"]
    assert await exported_sum(admin) == 0

    stripe.dispute(intent, "won")
    await stripe.send_events(admin.http)
    assert (await admin.last_invoice(subscription))["status"] == "PAID"
    assert await exported_sum(admin) == Decimal("28.99")


async def test_a_lost_dispute_is_chased_without_charging_the_card_again(
    admin, stripe, subscription
):
    stripe.dispute(stripe.all("payment_intent")[0], "lost")
    await stripe.send_events(admin.http)

    await admin.call("advanceClock", to="2027-01-30T00:00:00Z")

    assert await admin.status(subscription) == "CANCELED"
    assert len(stripe.all("payment_intent")) == 1


async def test_an_inquiry_moves_no_money(admin, stripe, subscription):
    stripe.dispute(stripe.all("payment_intent")[0], "warning_needs_response")

    await stripe.send_events(admin.http)

    assert (await admin.last_invoice(subscription))["status"] == "PAID"


async def test_a_dispute_takes_back_the_credit_that_its_payment_made(site, admin, stripe):
    cy = await site.as_customer()
    key = await cy.subscribe(item(), None)
    stripe.complete(await checkout(cy, await cy.last_invoice(key)))
    await site.bill()
    await cy.cancel(key, immediately=True)

    stripe.dispute(stripe.all("payment_intent")[0], "lost")
    await stripe.send_events(admin.http)

    assert await cy.credit() == []


async def test_a_dispute_that_overtakes_the_success_is_booked_after_it(guest, stripe):
    invoice = (await guest.order())["invoice"]
    stripe.complete(await checkout(guest, invoice))
    stripe.events.clear()

    stripe.dispute(stripe.all("payment_intent")[0], "needs_response", amount=1000)
    await stripe.send_events(guest.http)

    assert (await guest.invoice(invoice))["balance"] == "10.00"


async def test_a_debit_can_be_reversed_even_after_a_refund(admin, stripe, subscription):
    await admin.call(
        "refundPayment", payment=(await admin.last_invoice(subscription))["payments"][0]["id"]
    )

    stripe.dispute(stripe.all("payment_intent")[0], "lost")
    await stripe.send_events(admin.http)

    assert (await admin.last_invoice(subscription))["balance"] == "28.99"


@pytest.mark.parametrize(("end", "notes"), [("succeeded", ["5.00"]), ("failed", [])])
async def test_a_refund_in_the_dashboard_is_booked_once_and_flagged(
    site, admin, stripe, subscription, end, notes
):
    refund = stripe.refund_in_dashboard(stripe.all("payment_intent")[0], 500, "pending")
    stripe.emit("refund.updated", refund)
    await stripe.send_events(admin.http)

    refund["status"] = end
    await site.bill()

    invoice = await admin.last_invoice(subscription)
    assert [note["total"] for note in invoice["creditNotes"]] == notes
    assert invoice["status"] == "PAID"
    assert "Payments to review 1" in await admin.text("/admin")


@pytest.mark.parametrize(
    ("kind", "label"),
    [("sepa_debit", "SEPA debit, account ending in 3000"), ("paypal", "PayPal ada@example.com")],
)
async def test_other_methods_are_saved_for_renewals(site, guest, stripe, kind, label):
    key = await guest.subscribe(item(), None, currency="EUR")
    stripe.complete(await checkout(guest, await guest.last_invoice(key)), kind)
    stripe.all("payment_intent")[0]["status"] = "succeeded"
    await site.bill()

    await site.bill("2027-02-01")

    assert (await guest.subscription(key, "paymentMethod { label }"))["paymentMethod"] == {
        "label": label
    }
    assert [each["amount"] for each in stripe.all("payment_intent")] == [1850, 1850]


async def test_nobody_is_dunned_and_no_order_lapses_while_a_debit_is_pending(
    site, admin, guest, stripe, monkeypatch
):
    monkeypatch.setattr(StripeGateway, "patience", timedelta(0))
    key = await guest.subscribe(item(), None, currency="EUR")
    order_invoice = await guest.last_invoice(key)
    stripe.complete(await checkout(guest, order_invoice), "sepa_debit")

    await admin.call("advanceClock", to="2027-01-10T00:00:00Z")
    assert "takes a few days" in await guest.text(f"/invoices/{order_invoice['id']}")
    refused = await guest.pay(order_invoice, None, "stripe")
    assert codes(refused) == ["PAYMENT_PENDING"]

    stripe.all("payment_intent")[0]["status"] = "succeeded"
    await site.bill()
    await site.mails()
    await admin.call("advanceClock", to="2027-02-12T00:00:00Z")
    assert await guest.status(key) == "ACTIVE"
    sent = await site.mails()
    assert sent == []

    error = {"type": "invalid_request_error", "code": "payment_intent_payment_attempt_failed"}
    stripe.all("payment_intent")[1].update(
        status="requires_payment_method", last_payment_error=error
    )
    await site.bill()
    assert (await last_invoice(guest, key))[1] == ["OPEN", "FAILED"]
    assert await guest.status(key) == "PAST_DUE"


@pytest.mark.parametrize(("moved", "status"), [([{"amount": -2899}], "OPEN"), ([], "PAID")])
async def test_a_prevented_dispute_is_booked_if_it_moved_money(
    admin, stripe, subscription, moved, status
):
    stripe.dispute(stripe.all("payment_intent")[0], "prevented", balance_transactions=moved)

    await stripe.send_events(admin.http)

    assert (await admin.last_invoice(subscription))["status"] == status


async def test_credit_from_ending_goes_toward_the_disputed_invoice(
    site, admin, stripe, subscription
):
    await site.bill("2027-02-01")
    stripe.dispute(stripe.all("payment_intent")[0], "lost")
    await stripe.send_events(admin.http)

    await admin.cancel(subscription, immediately=True)

    assert (await admin.invoices_of(subscription))[0]["balance"] == "2.00"
