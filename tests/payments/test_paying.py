import asyncio
import contextvars

import httpx
import pytest

from support.api import Client, body_of, codes, item, text_of
from support.processes import http_client
from support.site import CATALOG_FILE, ROOT, running
from tillhouse.db.sql import fetch
from tillhouse.payments import pay_invoice
from tillhouse.payments.gateways.sandbox import SandboxGateway
from tillhouse.payments.models import Payment, SandboxRecord
from tillhouse.plugins import Card, Outcome


@pytest.fixture
async def invoice(guest):
    return (await guest.order())["invoice"]


async def charges():
    return await SandboxRecord.filter(status="succeeded").count()


def statuses(invoice):
    return [invoice["status"], *(payment["status"] for payment in invoice["payments"])]


async def test_a_decline_then_a_payment(site, guest, invoice):
    paid = await guest.pay(invoice, "declined")
    assert paid["status"] == "FAILED"
    paid = await guest.pay(invoice)
    assert paid["amount"] == "28.99"
    refused = await guest.pay(invoice)
    assert codes(refused) == ["ALREADY_PAID"]
    assert statuses(await guest.invoice(invoice)) == ["PAID", "FAILED", "SUCCEEDED"]
    sent = await site.mails()
    assert [mail["subject"] for mail in sent] == [
        "Business Hosting Plan: order MAIN-000001",
        "Business Hosting Plan: payment failed",
        "Business Hosting Plan: receipt for invoice MAIN-000001",
    ]


async def test_ten_parallel_payments_charge_once(guest, invoice):
    results = await asyncio.gather(*(guest.pay(invoice) for _ in range(10)))
    assert sum("status" in result for result in results) == await charges() == 1


async def test_without_the_check_for_a_pending_payment_they_would_not(guest, invoice, monkeypatch):
    async def none_pending(_):
        return None

    monkeypatch.setattr(pay_invoice, "pending_payment", none_pending)
    await asyncio.gather(*(guest.pay(invoice) for _ in range(10)))
    assert await charges() > 1


async def test_a_key_returns_the_first_payment(guest, invoice):
    results = await asyncio.gather(*(guest.pay(invoice, idempotencyKey="k") for _ in range(5)))
    assert len({result["id"] for result in results}) == 1
    refused = await guest.pay(invoice, "declined", idempotencyKey="k")
    assert codes(refused) == ["IDEMPOTENCY_KEY_REUSED"]


async def test_a_lost_answer_is_settled_by_asking(site, admin, guest, invoice):
    paid = await guest.pay(invoice, "timeout")
    assert paid["status"] == "PENDING"
    refused = await guest.pay(invoice)
    assert codes(refused) == ["PAYMENT_PENDING"]
    assert "confirming your payment" in await guest.text(f"/invoices/{invoice['id']}")
    await admin.call("setClock", "", to="2030-01-01T00:00:00Z")
    await admin.call("runBilling")
    assert statuses(await guest.invoice(invoice)) == ["PAID", "SUCCEEDED"]
    assert await SandboxRecord.filter(status="succeeded", amount=2899).count() == 1


@pytest.mark.parametrize(
    ("when", "outcome"), [("after", ["PAID", "SUCCEEDED"]), ("before", ["OPEN", "FAILED"])]
)
async def test_a_process_killed_around_the_charge_loses_nothing(
    site, invoice, command, when, outcome
):
    plugin = {"TILLHOUSE_PLUGINS": "support.faulty_sandbox", "PYTHONPATH": str(ROOT / "tests")}
    server = await command.serve("--no-jobs", FAULT=f"die {when}", **plugin)
    async with http_client(base_url=server.url) as http:
        with pytest.raises(httpx.TransportError):
            await Client(http).pay(invoice)
    assert server.wait() == -9
    assert (await Payment.get()).status == "pending"
    await command.run("billing", "run")
    assert statuses(await site.guest.invoice(invoice)) == outcome
    assert await charges() == (when == "after")
    output = await command.run("check")
    assert output == "The books are in order.\n"


async def test_transfers_may_be_partial_or_too_much_and_credit_goes_to_the_next_invoice(
    site, admin
):
    cy = await site.as_customer()
    invoice = (await cy.order())["invoice"]
    assert "Account 12345" in await cy.text(
        (await cy.pay(invoice, None, "manual"))["url"].partition(":8000")[2]
    )
    await admin.call("recordPayment", invoice=invoice["id"], amount="10")
    assert (await cy.invoice(invoice))["balance"] == "18.99"
    page = await admin.submit(
        f"/admin/invoices/{invoice['id']}", {"action": "record", "amount": "23.99"}
    )
    assert "$5.00 arrived that this invoice did not need" in text_of(page)
    assert await cy.get("credit", "amount") == ["5.00"]

    ordered = await cy.order(item(), quote={"currency": "EUR"})
    assert ordered["balance"] == "18.50"
    order = await cy.order(item())
    assert order["total"] == "19.99"
    assert order["balance"] == "14.99"
    assert await cy.get("credit", "amount") == []
    await cy.call("cancelOrder", reference=order["reference"])
    assert await cy.get("credit", "amount") == ["5.00"]
    ordered = await cy.order(item("messages", "one_time", 500))
    assert ordered["status"] == "COMPLETED"
    assert await site.faults_in_books() == []


async def test_an_unpaid_order_lapses_and_late_money_is_shown_to_the_admin(site, admin, guest):
    await site.load("coupons.SPRING25.max_redemptions = 1")
    await site.set_clock("2027-03-01")
    order = await guest.order(quote={"coupon": "SPRING25"})
    for now, status in (
        ("2027-03-07T23:59:59", ("AWAITING_PAYMENT", "PENDING")),
        ("2027-03-08", ("CANCELED", "CANCELED")),
    ):
        await site.bill(now)
        found = await guest.find_order(order["reference"], "status subscriptions { status }")
        assert (found["status"], found["subscriptions"][0]["status"]) == status
    quoted = await guest.quote(item(), coupon="SPRING25")
    assert "total" in quoted
    placed, canceled = await site.mails()
    assert "$26.99 every month from April 1, 2027" in body_of(placed)
    assert "canceled" in canceled["subject"]
    refused = await guest.pay(order["invoice"])
    assert codes(refused) == ["INVOICE_VOID"]

    late = await admin.call(
        "recordPayment",
        "id surplus { amount }",
        on="Payment",
        invoice=order["invoice"]["id"],
        amount="21.74",
    )
    assert late["surplus"] == "21.74"
    assert "Payments to review 1" in await admin.text("/admin")
    await admin.call("refundPayment", payment=late["id"])
    assert "Payments to review" not in await admin.text("/admin")
    (voiding,) = (await guest.invoice(order["invoice"]))["creditNotes"]
    assert voiding["total"] == "21.74"
    assert await site.faults_in_books() == []


async def test_refunds_never_exceed_the_payment_and_their_notes_add_up(site, admin, guest):
    invoice = (await guest.order(quote={"country": "DE", "coupon": "SPRING25"}))["invoice"]
    payment = await guest.pay(invoice)
    await site.mails()

    def refund(**more):
        return admin.call("refundPayment", "status", on="Refund", payment=payment["id"], **more)

    results = await asyncio.gather(*(refund(amount="7.77") for _ in range(6)))
    assert sum(result.get("status") == "SUCCEEDED" for result in results) == 3
    submitted = await admin.submit(
        f"/admin/invoices/{invoice['id']}", {"action": "refund", "payment": payment["id"]}
    )
    assert "Refund of" in text_of(submitted)
    assert [codes(await refund()), codes(await refund(amount="0"))] == [
        ["REFUND_TOO_LARGE"],
        ["INVALID_AMOUNT"],
    ]

    after = await guest.invoice(invoice)
    assert after["lines"] == invoice["lines"]
    assert after["payments"][0]["refunded"] == "25.87"
    assert [note["number"] for note in after["creditNotes"]] == [
        f"MAIN-CN-00000{n}" for n in (1, 2, 3, 4)
    ]
    for part in ("total", "tax"):
        assert sum(int(note[part].replace(".", "")) for note in after["creditNotes"]) == int(
            invoice[part].replace(".", "")
        )
    sent = await site.mails()
    assert "We have refunded $7.77" in body_of(sent[0])
    assert await site.faults_in_books() == []


@pytest.mark.postgres
async def test_a_refund_whose_answer_is_lost_is_settled_and_not_repeated(
    site, admin, guest, invoice, monkeypatch
):
    payment, sandbox = await guest.pay(invoice), site.shop.registry.gateways["sandbox"]
    refund = sandbox.refund

    async def lose_the_answer(request):
        await refund(request)
        raise TimeoutError

    monkeypatch.setattr(sandbox, "refund", lose_the_answer)
    asked = {"on": "Refund", "payment": payment["id"]}
    answered = await admin.call("refundPayment", "status", **asked)
    assert answered == {"status": "PENDING"}
    refused = await admin.call("refundPayment", **asked)
    assert codes(refused) == ["REFUND_TOO_LARGE"]
    assert await site.faults_in_books() == []
    await site.bill()
    assert [note["total"] for note in (await guest.invoice(invoice))["creditNotes"]] == ["28.99"]


async def test_no_transaction_is_open_while_the_gateway_is_called(
    site, guest, invoice, monkeypatch
):
    sandbox, seen = site.shop.registry.gateways["sandbox"], []
    charge = sandbox.charge

    async def look_from_outside(request):
        elsewhere = asyncio.create_task(
            fetch("SELECT status FROM payment"), context=contextvars.Context()
        )
        seen.extend(await asyncio.wait_for(elsewhere, 20))
        return await charge(request)

    monkeypatch.setattr(sandbox, "charge", look_from_outside)
    await guest.pay(invoice)
    assert seen == [{"status": "pending"}]


async def test_a_live_shop_has_no_sandbox_and_no_test_clock(settings):
    async with running(settings.model_copy(update={"mode": "live"})) as site:
        await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
        refused = await site.guest.pay((await site.guest.order())["invoice"])
        assert codes(refused) == ["UNKNOWN_GATEWAY"]
        admin = await site.as_admin()
        code = await admin.error('mutation { setClock(to: "2030-01-01T00:00:00Z") }')
        assert code == "LIVE_SHOP"
        assert "Test clock" not in await admin.text("/admin")


async def test_an_order_cannot_be_paid_late_just_because_no_worker_ran(site, guest, invoice):
    await site.set_clock("2999-01-01")
    refused = await guest.pay(invoice)
    assert codes(refused) == ["INVOICE_VOID"]


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        (Outcome("succeeded", "r" * 600, card=Card("t" * 600, "Card")), ["PAID", "SUCCEEDED"]),
        (None, ["OPEN", "PENDING"]),
    ],
)
async def test_a_careless_gateway_cannot_unbalance_the_books(site, guest, invoice, answer, outcome):
    class Careless(SandboxGateway):
        name = "careless"

        async def charge(self, request):
            return answer

    site.shop.registry.add_gateway(Careless())
    await guest.pay(invoice, gateway="careless")
    assert statuses(await guest.invoice(invoice)) == outcome
    assert await site.faults_in_books() == []


async def test_a_mistyped_transfer_can_be_undone_until_its_credit_is_spent(site, admin):
    cy = await site.as_customer()
    invoice = (await cy.order())["invoice"]

    async def record():
        return (
            await admin.call(
                "recordPayment", "id", on="Payment", invoice=invoice["id"], amount="2899"
            )
        )["id"]

    await admin.submit(
        f"/admin/invoices/{invoice['id']}", {"action": "undo", "payment": await record()}
    )
    assert statuses(await cy.invoice(invoice)) == ["OPEN", "FAILED"]
    assert await cy.get("credit", "amount") == []
    again = await record()
    await cy.order()
    refused = await admin.call("undoRecordedPayment", on="Payment", payment=again)
    assert codes(refused) == ["NOT_UNDOABLE"]
    assert await site.faults_in_books() == []
