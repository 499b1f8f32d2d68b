"""Credit notes, voiding, numbers and transfers."""

import asyncio
import csv
import io
from decimal import Decimal

from support.api import body_of, codes, item
from tillhouse.outbox.models import Message


async def record(admin, invoice, amount):
    return await admin.call(
        "recordPayment", "id", on="Payment", invoice=invoice["id"], amount=amount
    )


async def test_sales_sum_the_same_with_and_without_void_rows(site, admin):
    await site.load("products.s.prices.monthly.USD = 31\ntax_rates.de.percent = 20")
    key = await site.guest.subscribe(item("s"), "ok_then_declined", country="DE")
    await admin.call("advanceClock", to="2027-03-20T00:00:00Z")

    await admin.call("voidInvoice", invoice=(await admin.last_invoice(key))["id"])

    rows = csv.DictReader(
        io.StringIO(await admin('{ booksCsv(books: INVOICES, since: "2027-03-01") }'))
    )
    assert [(row["status"], row["total"], row["tax"]) for row in rows] == [
        ("void", "37.20", "6.20"),
        ("void", "-26.40", "-4.40"),
        ("void", "-10.80", "-1.80"),
    ]


async def test_a_credit_note_lowers_what_is_owed_while_a_payment_is_pending(site, cy):
    key = await cy.subscribe(item("s"), "timeout")
    await site.bill()
    await site.bill("2027-03-01")

    await cy.cancel(key, immediately=True)
    assert await cy.credit() == []

    await site.bill()
    assert await cy.credit() == ["28.00"]


async def test_returning_a_second_transfer_leaves_no_balance(admin, cy):
    order = await cy.order(item("s"))
    await record(admin, order["invoice"], "28")
    second = await record(admin, order["invoice"], "28")

    await admin.call("refundPayment", payment=second["id"])

    found = await cy.find_order(order["reference"])
    assert found["totalPaid"] == "28.00"
    assert found["balance"] == "0.00"
    assert await cy.credit() == []


async def test_two_rates_with_one_name_are_credited_once(site, admin):
    await site.load("""products.goods.prices.one_time.USD = 100
        tax_rates.one = { name = "Levy", country = "US", percent = 2 }
        tax_rates.two = { name = "Levy", country = "US", percent = 2 }""")
    invoice = (await site.guest.order(item("goods", "one_time")))["invoice"]

    await admin.call("refundPayment", payment=(await site.guest.pay(invoice))["id"])

    (note,) = (await admin.invoice(invoice))["creditNotes"]
    assert note["total"] == "104.00"
    assert note["tax"] == "4.00"


async def test_stores_with_one_prefix_share_a_run_also_with_credit_notes(site, admin):
    await site.load("""stores.main.invoice_prefix = "INV-"
        stores.second = { name = "Second", currencies = ["USD"], invoice_prefix = "INV-" }
        stores.third = { name = "Third", currencies = ["USD"], invoice_prefix = "INV-CN-" }""")

    orders = await asyncio.gather(
        *(
            site.guest.order(item("s"), quote={"store": store})
            for store in ("main", "second") * 2 + ("third",)
        )
    )
    await admin.call("voidInvoice", invoice=orders[0]["invoice"]["id"])

    assert sorted(order["invoice"]["number"] for order in orders) == [
        *(f"INV-00000{n}" for n in (1, 2, 3, 4)),
        "INV-CN-000001",
    ]
    assert (await admin.invoice(orders[0]["invoice"]))["creditNotes"][0][
        "number"
    ] == "INV-CN-000002"


async def test_a_store_counts_on_under_a_new_prefix_and_joins_the_run_of_a_used_one(site, guest):
    numbers = []
    for prefix in ("A-", "B-", "B-", "A-"):
        await site.load(f'stores.main.invoice_prefix = "{prefix}"')
        numbers.append((await guest.order(item("s")))["invoice"]["number"])

    assert numbers == ["A-000001", "B-000002", "B-000003", "A-000002"]


async def test_an_undone_transfer_is_owed_told_and_chased(site, admin, cy):
    order = await cy.order(
        item("s"),
        item("m"),
        item("goods", "one_time"),
        select="reference invoice { id } subscriptions { id }",
    )
    payment = await record(admin, order["invoice"], "1084")
    await site.mails()

    await admin.call("undoRecordedPayment", payment=payment["id"])
    (told,) = await site.mails()
    assert "this payment has not arrived" in body_of(told)
    refused = await cy.call("cancelOrder", on="Order", reference=order["reference"])
    assert codes(refused) == ["ORDER_DELIVERED"]
    assert "Cancel this order" not in await cy.text(f"/orders/{order['reference']}")

    await admin.call("advanceClock", to="2027-02-20T00:00:00Z")
    sent = await site.mails()
    assert ["not received your payment" in body_of(mail) for mail in sent] == [True] * 4
    assert [await cy.status(each["id"]) for each in order["subscriptions"]] == ["CANCELED"] * 2
    assert Decimal((await cy.invoice(order["invoice"]))["balance"]) == 1000 + 16 * 3


async def test_an_order_is_completed_once(site, admin, cy):
    await site.load('webhooks.all.url = "https://example.com/hook"')
    invoice = (await cy.order(item("goods", "one_time")))["invoice"]
    await admin.call("undoRecordedPayment", payment=(await record(admin, invoice, "1000"))["id"])
    await site.mails()

    await site.bill("2027-02-08")
    sent = await site.mails()
    assert [mail["subject"] for mail in sent] == ["goods: payment overdue"]

    await record(admin, invoice, "1000")
    assert await Message.filter(topic="order.completed").count() == 1
