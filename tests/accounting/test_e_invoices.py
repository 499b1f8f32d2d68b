import io

import pytest
import zxingcpp
from PIL import Image, ImageDraw
from pypdf import PdfReader
from pypdf.generic import ContentStream

from support.api import item
from support.e_invoices import broken_rules, check_e_invoices, texts_at

pytestmark = pytest.mark.one_database

FORMS = ("EN16931", "XRECHNUNG", "PEPPOL")
GOODS = item("goods", "one_time")


async def xml_of(client, invoice):
    path = (await client.get("invoice", "xmlPath", id=invoice["id"]))["xmlPath"]
    return (await client.http.get(path)).content


async def pdf_of(client, invoice):
    return PdfReader(io.BytesIO((await client.http.get(f"/documents/{invoice['id']}.pdf")).content))


@pytest.mark.parametrize("inclusive", ["true", "false"])
async def test_a_year_of_everything_passes_all_three_sets_of_rules(site, cy, admin, inclusive):
    await site.load(f"""stores.main.prices_include_tax = {inclusive}
        tax_rates.low = {{ name = "VAT", country = "DE", percent = 7, products = ["m"] }}""")
    key = await cy.subscribe(item("s", ips=3), coupon="THIRD")
    await site.set_clock("2027-02-10T10:11:12")
    await cy.subscribe(item("s", "calendar"))
    for currency in ("USD", "JPY"):
        await cy.subscribe(item("s"), currency=currency)
    payment = (await cy.last_invoice(key))["payments"][0]["id"]
    await admin.call("refundPayment", payment=payment, amount="3.33")
    await admin.call("refundPayment", payment=payment, lines=[{"line": 1, "quantity": 2}])
    await cy.change(key, item("m", ips=3))
    lines = [
        {"description": "Calls \uffff & <more>", "quantity": 12_345_678, "unitPrice": "0.002347"},
        {"description": "Mails", "quantity": 100, "unitPrice": "9.99"},
        {"description": "Free", "unitPrice": "0"},
    ]
    one_off = await admin.call(
        "createInvoice", "id", on="Invoice", input={"customer": "cy@example.com", "lines": lines}
    )
    await admin.call("reissueInvoice", invoice=one_off["id"])
    abroad = {"country": "BE", "vatNumber": "BE0403170701", "vatVerified": True}
    await admin.call("saveCustomer", id="cy@example.com", input=abroad)
    await site.set_clock("2027-02-20")
    await cy.change(key, item("m", quantity=2, ips=3))
    await cy.cancel(key, immediately=True)
    await cy.subscribe(item("s", ips=1), coupon="THIRD")

    assert await check_e_invoices(admin, FORMS) == {}


async def test_exempt_untaxed_and_zero_rated_sales_pass(site, guest, admin):
    await site.load("""tax_rates.nl = { name = "Small business", country = "NL", percent = 0 }
        tax_rates.ch = { name = "MWST", country = "CH", percent = 8.1, products = ["goods"] }""")
    for country in ("US", "NL", "CH"):
        order = await guest.order(item("s"), GOODS, quote={"country": country})
        await admin.call("voidInvoice", invoice=order["invoice"]["id"])
    await (await site.as_customer(tax_exempt=True)).order(GOODS)

    assert await check_e_invoices(admin) == {}


async def test_the_rules_do_catch_a_wrong_total(cy):
    xml = await xml_of(cy, (await cy.order(GOODS))["invoice"])

    broken = broken_rules(xml.replace(b"GrandTotalAmount>11.89", b"GrandTotalAmount>11.90"))

    assert any("BR-CO-15" in rule for rule in broken)


async def test_inclusive_prices_are_given_net_on_the_page_in_the_pdf_and_in_the_xml(site, cy):
    await site.load("stores.main.prices_include_tax = true")

    three = (await cy.order(GOODS, GOODS, GOODS))["invoice"]
    hundred = (await cy.order(item("goods", "one_time", 100)))["invoice"]

    xml = await xml_of(cy, three)
    assert sorted(
        texts_at(xml, "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount")
    ) == ["8.39", "8.39", "8.40"]
    assert texts_at(xml, "TaxTotalAmount") == ["4.79"]
    assert texts_at(await xml_of(cy, hundred), "ChargeAmount") == ["8.395"]
    for text in (
        await cy.text(f"/invoices/{hundred['id']}"),
        (await pdf_of(cy, hundred)).pages[0].extract_text(),
    ):
        for required in ("€8.395", "Includes VAT 19% on €839.50", "Date of supply", "HRB 12345"):
            assert required in text


async def test_a_foreign_invoice_keeps_the_rate_that_its_vat_was_restated_at(site, cy, admin):
    invoice = (await cy.order(item("s"), quote={"currency": "USD"}))["invoice"]
    await site.load('stores.main.exchange_rates.USD = "2"')
    await admin.call("voidInvoice", invoice=invoice["id"])

    found = await cy.get(
        "invoice", "homeTax { amount } creditNotes { homeTax { amount } }", id=invoice["id"]
    )

    assert found == {"homeTax": "5.25", "creditNotes": [{"homeTax": "5.25"}]}
    assert texts_at(await xml_of(cy, invoice), "TaxTotalAmount") == ["5.70", "5.25"]
    assert "Tax in EUR, at 0.9213 for 1 USD €5.25" in await cy.text(f"/invoices/{invoice['id']}")


async def test_the_pdf_is_factur_x_and_goes_with_the_mail(site, cy):
    invoice = (await cy.order(GOODS))["invoice"]

    (mail,) = await site.mails()

    pdf = PdfReader(io.BytesIO(next(mail.iter_attachments()).get_content()))
    root = pdf.trailer["/Root"]
    assert pdf.attachments["factur-x.xml"] == [await xml_of(cy, invoice)]
    assert root["/AF"][0].get_object()["/AFRelationship"] == "/Alternative"
    assert root["/OutputIntents"][0].get_object()["/S"] == "/GTS_PDFA1"
    assert b"EN 16931" in root["/Metadata"].get_data()


async def test_what_is_paid_is_not_asked_for_again(cy):
    invoice = (await cy.order(GOODS))["invoice"]

    await cy.pay(invoice)

    xml = await xml_of(cy, invoice)
    assert (texts_at(xml, "TotalPrepaidAmount"), texts_at(xml, "DuePayableAmount")) == (
        ["11.89"],
        ["0.00"],
    )


@pytest.mark.parametrize(
    ("quote", "reason"), [({"currency": "KWD"}, "KWD has 3"), ({"country": "CA"}, "stacked")]
)
async def test_what_the_standard_cannot_express_gets_a_plain_pdf_and_a_reason(
    site, guest, admin, quote, reason
):
    await site.load("""tax_rates.gst = { name = "GST", country = "CA", percent = 5 }
        tax_rates.qst = { name = "QST", country = "CA", percent = 9.975 }""")
    invoice = (await guest.order(item("s"), quote=quote))["invoice"]
    await admin.call("voidInvoice", invoice=invoice["id"])

    reasons = await check_e_invoices(admin)

    assert [reason in each for each in reasons.values()] == [True, True]
    assert not (await pdf_of(guest, invoice)).attachments
    assert reason in await admin.text(f"/admin/invoices/{invoice['id']}")
    assert (await guest.http.get(f"/documents/{invoice['id']}.xml")).status_code == 422


async def test_a_national_format_says_which_details_it_lacks(guest, admin):
    await guest.order(GOODS)

    reasons = await check_e_invoices(admin, FORMS)

    assert "buyer's postal code" in reasons["RE-2027-000001", "XRECHNUNG"]
    assert "buyer's VAT number" in reasons["RE-2027-000001", "PEPPOL"]


async def test_a_store_without_e_invoices_shows_none(site, cy):
    await site.load("stores.main.e_invoices = false")

    invoice = (await cy.order(GOODS))["invoice"]

    assert await cy.get("invoice", "xmlPath", id=invoice["id"]) == {"xmlPath": None}
    assert (await cy.http.get(f"/documents/{invoice['id']}.xml")).status_code == 404
    assert "E-invoice" not in await cy.text(f"/invoices/{invoice['id']}")


async def test_the_qr_code_fills_in_a_transfer_of_what_is_still_owed(cy, admin):
    invoice = (await cy.order(GOODS))["invoice"]
    await admin.call("recordPayment", invoice=invoice["id"], amount="1.89")

    pdf = await pdf_of(cy, invoice)

    picture = Image.new("L", (2400, 3400), 255)
    for numbers, operator in ContentStream(pdf.pages[0].get_contents(), pdf).operations:
        if operator == b"re":
            x, y, width, height = (4 * float(each) for each in numbers)
            ImageDraw.Draw(picture).rectangle((x, 3400 - y, x + width, 3400 - y - height), 0)
    lines = zxingcpp.read_barcode(picture).text.split("\n")
    assert [lines[n] for n in (0, 5, 6, 7, 10)] == [
        "BCD",
        "Wolke Süd GmbH",
        "DE02120300000000202051",
        "EUR10",
        "RE-2027-000001",
    ]


async def test_a_long_invoice_has_every_line_and_numbered_pages(cy, admin):
    lines = [
        {"description": f"Line{n}x " + "word " * (n % 30), "unitPrice": "1"} for n in range(100)
    ]
    invoice = await admin.call(
        "createInvoice", "id", on="Invoice", input={"customer": "cy@example.com", "lines": lines}
    )

    pages = [page.extract_text() for page in (await pdf_of(cy, invoice)).pages]

    assert all(f"Line{n}x" in "".join(pages) for n in range(100))
    assert all(f"{n} / {len(pages)}" in text for n, text in enumerate(pages, 1))
