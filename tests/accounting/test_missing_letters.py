"""Letters that the PDF's fonts lack."""

import io

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from support.api import item
from tillhouse.core.resources import STATIC

ALERT = "Invoices with letters that the PDF font lacks"


async def pdf_text(client, document):
    pdf = await client.http.get(f"/documents/{document['id']}.pdf")
    return PdfReader(io.BytesIO(pdf.content)).pages[0].extract_text()


async def invoice_to(site, company):
    buyer = await site.as_customer("other@example.com", company=company, country="DE")
    return (await buyer.order(item("s"), select="invoice { id number }"))["invoice"]


@pytest.mark.parametrize("name", ["山田 太郎", "राम"])
async def test_a_name_that_cannot_be_drawn_needs_attention(site, cy, admin, name):
    usual = (await cy.order(item("s"), select="invoice { number }"))["invoice"]
    invoice = await invoice_to(site, name)

    await site.mails()

    assert f"{ALERT} 1" in await admin.text("/admin")
    listed = await admin.text("/admin/invoices?missing_letters=1")
    assert [
        each in listed for each in ("TILLHOUSE_PDF_FONT", invoice["number"], usual["number"])
    ] == [True, True, False]
    found = await admin.get("invoices", "nodes { id }", missingLetters=True)
    assert found["nodes"] == [{"id": invoice["id"]}]
    assert "\ufffd\ufffd" in await pdf_text(admin, invoice)


async def test_marks_that_are_never_drawn_are_not_missed(site, admin):
    await pdf_text(admin, await invoice_to(site, "Zoë\u2066 ليلى\u2069 a\U000e0100"))

    assert ALERT not in await admin.text("/admin")


async def test_a_font_that_has_the_letters_ends_the_alert(site, admin, tmp_path, monkeypatch):
    invoice = await invoice_to(site, "山")
    await pdf_text(admin, invoice)
    font = TTFont(next(STATIC.glob("vendor/*/DejaVuSans.ttf")))
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap = {ord("山"): "W"}
    font.save(tmp_path / "font.ttf")

    monkeypatch.setitem(vars(site.shop.settings), "pdf_font", tmp_path / "font.ttf")

    assert "山" in await pdf_text(admin, invoice)
    assert ALERT not in await admin.text("/admin")
