import asyncio

import pytest

from support.api import body_of, codes, item, problems, text_of
from support.journal import account_balances

CY = "cy@example.com"
WORK = {"customer": CY, "lines": [{"description": "Consulting", "quantity": 2, "unitPrice": "50"}]}
SHOWN = (
    "id number status total { amount } balance { amount } replaces buyer { city } payments { id }"
)
ORDERED = "reference invoice { id } subscriptions { id }"


async def reissue(admin, invoice):
    return await admin.call("reissueInvoice", SHOWN, on="Invoice", invoice=invoice["id"])


async def test_a_one_off_invoice_is_chased_and_never_lapses(site, cy, admin):
    invoice = await admin.call("createInvoice", SHOWN, on="Invoice", input=WORK)
    await admin.call("advanceClock", to="2027-06-01T00:00:00Z")

    subjects = [mail["subject"] for mail in await site.mails()]
    assert subjects == ["Consulting: invoice RE-2027-000001"] + ["Consulting: payment overdue"] * 4
    assert await cy.get("invoice", "status overdue", id=invoice["id"]) == {
        "status": "OPEN",
        "overdue": True,
    }
    assert "Overdue Due Feb 15, 2027 €119.00 €119.00 owed" in await admin.text(
        "/admin/invoices?overdue=1"
    )
    await cy.pay(invoice)
    assert "RE-2027" not in await admin.text("/admin/invoices?overdue=1")


async def test_a_one_off_invoice_is_issued_once_and_names_each_bad_line(cy, admin):
    both = [
        admin.call("createInvoice", "number", on="Invoice", input=WORK | {"idempotencyKey": "k"})
        for _ in "ab"
    ]
    bad = [{"description": " ", "unitPrice": "1"}, {"description": "x", "unitPrice": "-1"}]

    assert await asyncio.gather(*both) == [{"number": "RE-2027-000001"}] * 2
    assert problems(
        await admin.call("createInvoice", on="Invoice", input=WORK | {"lines": bad})
    ) == [
        ("REQUIRED", "lines.0.description"),
        ("INVALID_AMOUNT", "lines.1.unitPrice"),
    ]


async def test_the_page_issues_only_the_total_that_was_previewed(cy, admin):
    form = {
        "customer": CY,
        "store": "main",
        "currency": "EUR",
        "lines.1.description": "Work",
        "lines.1.unitPrice": "100",
    }

    stale = await admin.submit("/admin/invoices/_new", form | {"issue": "1.19 EUR"})
    issued = await admin.submit("/admin/invoices/_new", form | {"issue": "119.00 EUR"})

    assert "Total €119.00" in text_of(stale)
    assert "Invoice RE-2027-000001" in text_of(issued)


async def test_goodwill_credit_pays_the_next_invoice_and_is_never_paid_out(cy, admin):
    for _ in range(2):
        await admin.call(
            "grantCredit",
            customer=CY,
            amount="10",
            currency="eur",
            reason="Outage",
            idempotencyKey="k",
        )
    page = f"/admin/customers/{(await cy.get('me', 'id'))['id']}"
    await admin.submit(
        page, {"action": "grant", "amount": "5", "currency": "EUR", "reason": "Sorry"}
    )

    order = await cy.order(item("s"))
    payment = await cy.pay(order["invoice"])

    assert payment["amount"] == "18.32"
    assert codes(
        await admin.call("refundPayment", on="Refund", payment=payment["id"], amount="18.33")
    ) == ["REFUND_TOO_LARGE"]
    assert (await account_balances(admin))["Expenses:Goodwill"] == "15.00"
    assert codes(
        await admin.call(
            "grantCredit", on="Done", customer=CY, amount="1", currency="CHF", reason="x"
        )
    ) == ["CURRENCY_NOT_OFFERED"]


async def test_reissuing_keeps_the_payment_the_notes_and_the_service(site, cy, admin):
    key = await cy.subscribe(item("s"))
    old = await cy.last_invoice(key)
    await admin.call("refundPayment", payment=old["payments"][0]["id"], amount="3.32")
    await admin.call("saveCustomer", id=CY, input={"city": "Potsdam"})
    books = await account_balances(admin)
    await site.mails()

    new = await reissue(admin, old)

    assert (new["status"], new["total"], new["buyer"]["city"]) == ("PAID", "33.32", "Potsdam")
    assert new["payments"] == [{"id": old["payments"][0]["id"]}]
    assert await cy.get("invoice", "status replacedBy buyer { city }", id=old["id"]) == {
        "status": "VOID",
        "replacedBy": new["id"],
        "buyer": {"city": "Berlin"},
    }
    assert await account_balances(admin) == books
    assert "It replaces invoice RE-2027-000001" in body_of((await site.mails())[-1])
    assert codes(await reissue(admin, old)) == ["INVOICE_VOID"]
    await site.set_clock("2027-02-14T23:00")
    await cy.cancel(key, immediately=True)
    assert await cy.credit() == ["13.34"]


async def test_a_reissued_unpaid_order_still_starts_when_paid_and_lapses_when_due(site, cy, admin):
    paid, unpaid = [await cy.order(item("s"), select=ORDERED) for _ in "ab"]
    await site.set_clock("2027-02-05")
    await reissue(admin, unpaid["invoice"])

    await cy.pay(await reissue(admin, paid["invoice"]))
    await site.bill("2027-02-08")

    assert [await cy.status(each["subscriptions"][0]["id"]) for each in (paid, unpaid)] == [
        "ACTIVE",
        "CANCELED",
    ]
    assert codes(
        await admin.call("recordPayment", on="Payment", invoice=paid["invoice"]["id"], amount="1")
    ) == ["INVOICE_REPLACED"]


async def test_another_country_is_taxed_anew_unless_something_builds_on_the_tax(site, cy, admin):
    plain, changed = [await cy.subscribe(item("s")) for _ in "ab"]
    first = await cy.last_invoice(changed)
    await cy.change(changed, item("m"))
    await admin.call("saveCustomer", id=CY, input={"country": "AT"})

    new = await reissue(admin, await cy.last_invoice(plain))

    assert (new["status"], new["total"], new["balance"]) == ("OPEN", "33.60", "0.28")
    assert codes(await reissue(admin, first)) == ["TAX_WOULD_CHANGE"]


async def test_a_rate_that_was_edited_since_does_not_change_a_reissue(site, cy, admin):
    order = await cy.order(item("s"))
    await site.load('tax_rates.de = { name = "VAT", country = "DE", percent = 25 }')

    assert (await reissue(admin, order["invoice"]))["total"] == "33.32"


async def test_units_are_refunded_at_their_adjusted_price_to_the_last_cent(cy, admin):
    order = await cy.order(item("s", ips=3), quote={"coupon": "THIRD"})
    payment = await cy.pay(order["invoice"])

    left = await admin.get(
        "invoice",
        "refundableLines { quantity unitPrice { amount } amount { amount } }",
        id=order["invoice"]["id"],
    )
    refunds = [
        await admin.call(
            "refundPayment",
            "amount { amount }",
            on="Refund",
            payment=payment["id"],
            lines=[{"line": 1, "quantity": n}],
        )
        for n in (1, 3, 2, 1)
    ]

    assert left["refundableLines"][1] == {"quantity": 3, "unitPrice": "8.323333", "amount": "24.97"}
    assert [refunds[0]["amount"], refunds[2]["amount"]] == ["8.32", "16.65"]
    assert [*codes(refunds[1]), *codes(refunds[3])] == ["QUANTITY_OUT_OF_RANGE", "NOT_REFUNDABLE"]
    notes = await admin.get(
        "invoice", "creditNotes { lines { description quantity } }", id=order["invoice"]["id"]
    )
    assert notes["creditNotes"][1]["lines"] == [{"description": "IPs", "quantity": 2}]


async def test_refunding_a_line_can_end_its_service_and_no_other(cy, admin):
    order = await cy.order(item("s"), item("m"), select=ORDERED)
    payment = await cy.pay(order["invoice"])
    form = {
        "action": "refund_lines",
        "payment": payment["id"],
        "units.0": "0",
        "units.1": "1",
        "endServices": "1",
    }

    page = await admin.submit(f"/admin/invoices/{order['invoice']['id']}", form)

    assert "Refund of €66.64" in text_of(page)
    assert [await cy.status(each["id"]) for each in order["subscriptions"]] == [
        "ACTIVE",
        "CANCELED",
    ]
    assert await cy.credit() == []


async def test_a_transfer_has_the_day_that_it_came(site, cy, admin):
    invoice = (await cy.order(item("s")))["invoice"]
    await site.set_clock("2027-02-05")

    early, late = [
        await admin.call(
            "recordPayment",
            "createdAt",
            on="Payment",
            invoice=invoice["id"],
            amount="1",
            receivedOn=day,
        )
        for day in ("2027-02-02", "2027-02-06")
    ]

    assert early == {"createdAt": "2027-02-02T11:00:00Z"}
    assert problems(late) == [("INVALID_TIME", "receivedOn")]


async def test_a_late_transfer_pays_for_the_reinstated_order(site, guest, admin):
    order = await guest.order(item("s"), quote={"coupon": "THIRD"}, select=ORDERED)
    await site.bill("2027-02-10")
    await site.load("products.s.prices.monthly.EUR = 99")
    await admin.call("recordPayment", invoice=order["invoice"]["id"], amount="23.32")

    page = await admin.submit(f"/admin/invoices/{order['invoice']['id']}", {"action": "reinstate"})

    key = order["subscriptions"][0]["id"]
    assert "Order RE-2027-000002" in text_of(page)
    assert (await guest.find_order(order["reference"]))["status"] == "COMPLETED"
    assert await guest.subscription(key, "status paymentMethod { gateway }") == {
        "status": "ACTIVE",
        "paymentMethod": {"gateway": "manual"},
    }
    assert "Payments to review" not in await admin.text("/admin")
    (invoice,) = await guest.invoices_of(key)
    assert invoice["lines"][0]["period"]["start"].startswith("2027-02-10")
    assert (await site.bill("2027-03-09"), await site.bill("2027-03-10")) == (0, 1)
    assert await guest.totals_of(key) == ["23.32", "23.32"]


@pytest.mark.parametrize(
    ("limit", "code"),
    [
        ("products.s.stock = 1", "OUT_OF_STOCK"),
        ("coupons.THIRD.max_redemptions = 1", "COUPON_EXHAUSTED"),
    ],
)
async def test_reinstating_needs_the_stock_and_the_coupon_again(site, guest, admin, limit, code):
    await site.load(limit)
    order = await guest.order(item("s"), quote={"coupon": "THIRD"})
    await site.bill("2027-02-10")
    await guest.subscribe(item("s"), coupon="THIRD")

    assert codes(await admin.call("reinstateOrder", on="Order", reference=order["reference"])) == [
        code
    ]


async def test_an_order_that_was_delivered_is_not_reinstated(cy, admin):
    order = await cy.order(item("s"))
    payment = await admin.call(
        "recordPayment", "id", on="Payment", invoice=order["invoice"]["id"], amount="33.32"
    )
    await admin.call("undoRecordedPayment", payment=payment["id"])
    await admin.call("voidInvoice", invoice=order["invoice"]["id"])

    assert codes(await admin.call("reinstateOrder", on="Order", reference=order["reference"])) == [
        "NOT_REINSTATABLE"
    ]
