import csv
import io
from contextlib import suppress

from pypdf import PdfReader
from tortoise.transactions import in_transaction

from support.api import item
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice

CORRUPTIONS = {
    "UPDATE invoice SET total = total + 1, paid = paid + 1 WHERE sequence = 1": "lines do not sum",
    "UPDATE invoice SET tax = 0": "lines do not sum",
    "UPDATE invoice SET lines = '[{}]'": "cannot be read",
    "UPDATE invoice SET paid = paid + 1": "not the sum of its payments",
    "UPDATE invoice SET status = 'open'": "status does not match",
    "UPDATE invoice SET surplus = 7": "neither credit nor refunded",
    "UPDATE allocation SET in_credit = -1 WHERE in_credit > 0": "credit is below zero",
    "DELETE FROM allocation WHERE in_credit > 0": "credit does not match its allocations",
    "UPDATE invoice SET unspent = 0": "credit does not match its allocations",
    "UPDATE invoice SET credit_applied = 1": "credit does not match its allocations",
    "UPDATE allocation SET payment_id = NULL": "its sum has no source",
    "UPDATE allocation SET currency = 'EUR'": "or one in another currency",
    "UPDATE allocation SET kind = 'credit_applied'": "makes or loses money",
    "DELETE FROM allocation WHERE kind = 'payment'": "allocations do not add up to what it brought",
    "DELETE FROM allocation WHERE kind = 'refund'": "refunds do not add up",
    "UPDATE allocation SET payment_id = NULL, grant_id = 1 WHERE kind = 'refund'": "grant of theirs went out as cash",
    "UPDATE credit_grant SET amount = 1": "grant of theirs went out as cash, or does not add up",
    "UPDATE allocation SET payment_id = 2 WHERE kind = 'refund'": "another payment's money went out",
    "UPDATE invoice SET status = 'void'": "neither credit nor refunded",
    "UPDATE subscription SET billing_state = '{}'": "its billing record cannot be read: KeyError",
    "UPDATE invoice SET buyer = '{\"record_version\": 9}'": "its buyer record cannot be read",
    "UPDATE order_item SET choices = '[1]'": "its choices record cannot be read",
    "UPDATE subscription SET cancel_at = '2031-01-01 00:00:00+00:00'": "run on in time that does not stand",
    "UPDATE subscription_invoice SET period_end = '2031-01-01 00:00:00+00:00' WHERE id = 3": "would bill time twice",
    "DELETE FROM subscription_invoice WHERE id = 3": "no invoice bills it",
    "DELETE FROM credit_note": "credit notes do not match",
    "UPDATE invoice SET refunded = 0": "not the sum of its refunds",
    "UPDATE invoice SET surplus = surplus + paid + 1": "credit beyond the money",
    "UPDATE credit_note SET number = 'MAIN-000002'": "number MAIN-000002: it was issued twice",
    "UPDATE coupon_use SET max_redemptions = 0": "beyond its total limit",
    "UPDATE coupon_use SET max_per_customer = 0": "beyond its limit for one customer",
    "UPDATE coupon_use SET max_periods = 1": "but was used in 2",
    "INSERT INTO bank_entry (public_id, booked_on, currency, amount, payer, payer_account, text, bank_reference, status, note, due_at) VALUES ('b', '2027-01-01', 'USD', 1, '', '', '', '', 'ignored', '', '2031-01-01 00:00:00+00:00')": "would still be matched",
    "UPDATE payment SET disputed = 1": "disputes do not add up",
    "UPDATE payment SET refunded = 0": "refunds do not add up",
    "UPDATE payment SET status = 'pending'": "pending at once",
    "UPDATE invoice SET sequence = 9 WHERE sequence = 2": "invoice numbers have a gap",
    "UPDATE counter SET value = value + 1": "credit note numbers have a gap",
    "UPDATE subscription_invoice SET period_end = (SELECT MAX(period_end) FROM subscription_invoice)": "billed twice",
    "UPDATE sandbox_record SET status = 'declined'": "gateway's record and the shop's disagree",
    "UPDATE sandbox_record SET amount = 1": "gateway's record and the shop's disagree",
}


async def test_each_kind_of_corruption_is_reported(site, admin, command):
    await site.set_clock("2027-01-01")
    await site.load("coupons.SPRING25.invoices = 2")
    key = await site.guest.subscribe(country="DE", coupon="SPRING25")
    await site.bill("2027-03-01")
    first = await site.guest.invoice((await site.guest.invoices_of(key))[0])
    await admin.call("refundPayment", payment=first["payments"][0]["id"], amount="1")
    await admin.call("recordPayment", invoice=first["id"], amount="2")
    await site.as_customer()
    await admin.call(
        "grantCredit", customer="cy@example.com", amount="5", currency="USD", reason="x"
    )
    assert await admin.get("checkBooks") == []
    for statement, report in CORRUPTIONS.items():
        with suppress(InterruptedError):
            async with in_transaction():
                await fetch(statement)
                assert report in "\n".join(await site.faults_in_books()), statement
                raise InterruptedError
    await Invoice.all().update(paid=0)
    output = await command.run("check", succeeds=False)
    assert "MAIN-000002: what it shows as paid" in output


async def test_the_pdf_prints_names_tax_periods_and_many_pages(site, admin):
    await site.set_clock("2027-01-31")
    name = "Łukasz Żółć, Ελένη, Иванова <b>"
    buyer = {"email": "a@example.com", "name": name, "address": "x\n" * 200 + "山田"}
    invoice = (
        await site.guest.order(*[item(backups=True)] * 20, customer=buyer, quote={"country": "DE"})
    )["invoice"]
    await admin.call(
        "refundPayment",
        payment=(await site.guest.pay(invoice))["id"],
        amount="11.90",
        reason="Goodwill",
    )
    paths = await site.guest.get("invoice", "pdfPath creditNotes { pdfPath }", id=invoice["id"])

    async def pages(document):
        return [
            p.extract_text()
            for p in PdfReader(
                io.BytesIO((await site.guest.http.get(document["pdfPath"])).content)
            ).pages
        ]

    printed = await pages(paths)
    assert len(printed) > 1
    for text in (
        name,
        "Invoice MAIN-000001",
        "Jan 31, 2027 – Feb 27, 2027",
        "VAT 19% on $479.80",
        "$570.96",
    ):
        assert text in "\n".join(printed)
    assert "Corrects invoice MAIN-000001.\nGoodwill" in (await pages(paths["creditNotes"][0]))[0]


async def test_the_accountants_exports(site, admin, command):
    await site.set_clock("2027-01-31T23:00")
    invoice = (
        await site.guest.order(
            customer={"email": "a@example.com", "name": "=cmd()"}, quote={"country": "DE"}
        )
    )["invoice"]
    payment = await site.guest.pay(invoice)
    await site.set_clock("2027-02-01")
    await admin.call("refundPayment", payment=payment["id"])

    def columns(text, *names):
        return [
            tuple(row[name] for name in names)
            for row in csv.DictReader(io.StringIO(text.lstrip("\ufeff")))
        ]

    documents = (await admin.http.get("/admin/export/invoices.csv")).text
    assert await admin('{ booksCsv(books: INVOICES, since: "2027-01-31") }') == documents[1:]
    assert columns(documents, "type", "name", "net", "tax", "total") == [
        ("invoice", "'=cmd()", "28.99", "5.51", "34.50"),
        ("credit_note", "'=cmd()", "-28.99", "-5.51", "-34.50"),
    ]
    output = await command.run("export", "payments", "--until", "2027-01-31")
    assert columns(output, "type", "amount") == [("payment", "34.50")]
