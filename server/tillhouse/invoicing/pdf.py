"""Invoices and credit notes as PDF."""

import asyncio
import io
import logging
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from babel.dates import format_date, format_datetime
from babel.numbers import format_decimal

from tillhouse.catalog.models import Image
from tillhouse.core.colors import WHITE, read_color, readable_on
from tillhouse.core.resources import STATIC
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.money import Price, format_price
from tillhouse.pricing.lines import LineKind
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop

_FONTS = STATIC / "vendor" / "dejavu-2.37"
_GREY, _BLACK, _RULE = 100, 20, 210
_LOGO_WIDTH, _LOGO_HEIGHT = 60, 13

# Subsetting a font logs each of its tables.
logging.getLogger("fontTools").setLevel(logging.ERROR)


async def find_document(public_id: str) -> NumberedDocument | None:
    """The invoice or credit note with this public id."""
    model: type[NumberedDocument] = CreditNote if public_id.startswith("crn_") else Invoice
    return await model.get_or_none(public_id=public_id)


async def render_pdf(shop: Shop, document: NumberedDocument) -> bytes:
    """Draws an invoice or credit note as a PDF."""
    corrects = (
        await Invoice.get(id=document.invoice_id) if isinstance(document, CreditNote) else None
    )
    name = shop.catalog.snapshot.store_of_record(document.store).logo
    logo = await Image.get_or_none(name=name) if name else None
    return await asyncio.to_thread(lambda: _PdfWriter(shop, document).write(corrects, logo))


class _PdfWriter:
    def __init__(self, shop: Shop, document: NumberedDocument) -> None:
        # Imported here, because it is large and many processes never write a PDF.
        from fpdf import FPDF

        self._document, self._zone = document, ZoneInfo(document.time_zone)
        self._store = shop.catalog.snapshot.store_of_record(document.store)
        self._override = shop.catalog.snapshot.locale_format(self._store.locale)
        self._pdf = FPDF(format="letter" if self._store.country in ("US", "CA") else "a4")
        self._pdf.set_margin(20)
        self._add_fonts(shop.settings.pdf_font)

    def _add_fonts(self, fallback: Path | None) -> None:
        self._pdf.add_font("text", "", _FONTS / "DejaVuSans.ttf")
        self._pdf.add_font("text", "B", _FONTS / "DejaVuSans-Bold.ttf")
        if fallback:
            self._pdf.add_font("fallback", "", fallback)
            self._pdf.set_fallback_fonts(["fallback"], exact_match=False)

    def write(self, corrects: Invoice | None, logo: Image | None) -> bytes:
        document, pdf = self._document, self._pdf
        title = f"{'Credit note' if corrects else 'Invoice'} {document.number}"
        pdf.set_title(title)
        pdf.add_page()
        self._letterhead(logo)
        pdf.set_draw_color(_RULE)
        self._row(title, size=17, bold=True, accented=True)
        self._row(f"Issued {self._day(document.issued_at)}", grey=True)
        if isinstance(document, CreditNote) and corrects:
            self._row(f"Corrects invoice {corrects.number}. {document.reason}", grey=True)
        self._parties()
        self._lines()
        self._totals()
        if isinstance(document, Invoice):
            self._standing(document)
        return bytes(pdf.output())

    def _letterhead(self, logo: Image | None) -> None:
        pdf = self._pdf
        if self._store.accent:
            with pdf.local_context(fill_color=read_color(self._store.accent)):
                pdf.rect(0, 0, pdf.w, 4, "F")
        if logo:
            from PIL.Image import open as open_image

            picture = open_image(io.BytesIO(logo.content))
            height = min(_LOGO_HEIGHT, _LOGO_WIDTH * picture.height / picture.width)
            width = height * picture.width / picture.height
            if "-light" in logo.name:
                with pdf.local_context(fill_color=_BLACK):
                    pdf.rect(pdf.x - 2, pdf.y - 2, width + 4, height + 4, "F")
            pdf.image(picture, w=width, h=height, alt_text=self._store.name)
            pdf.ln(8)

    def _money(self, price: Price) -> str:
        return format_price(price, self._store.locale, override=self._override)

    def _day(self, instant: datetime) -> str:
        return format_date(instant.astimezone(self._zone), "medium", self._store.locale)

    def _span(self, period: Period) -> str:
        ends = (period.start, period.end)
        if period.seconds < 2 * 86400:
            return " – ".join(
                format_datetime(end, "short", self._zone, self._store.locale) for end in ends
            )
        return " – ".join(map(self._day, ends))

    def _row(
        self,
        text: str,
        amount: Price | None = None,
        *,
        indent: int = 0,
        size: int = 9,
        bold: bool = False,
        grey: bool = False,
        accented: bool = False,
    ) -> None:
        pdf, height = self._pdf, size * 0.6
        pdf.set_font("text", "B" if bold else "", size)
        pdf.set_text_color(_GREY if grey else _BLACK)
        if accented and self._store.accent:
            pdf.set_text_color(readable_on(read_color(self._store.accent), WHITE))
        if amount is not None:
            pdf.cell(pdf.epw, height, self._money(amount), align="R", new_x="LMARGIN")
        pdf.set_x(pdf.l_margin + indent)
        width = pdf.epw - indent - (0 if amount is None else 42)
        pdf.multi_cell(width, height, text, align="L", new_x="LMARGIN", new_y="NEXT")

    def _rule(self) -> None:
        pdf = self._pdf
        pdf.ln(1.5)
        pdf.line(pdf.l_margin, pdf.y, pdf.l_margin + pdf.epw, pdf.y)
        pdf.ln(1.5)

    def _parties(self) -> None:
        pdf = self._pdf
        pdf.ln(8)
        pdf.set_font("text", "", 9)
        pdf.set_text_color(_BLACK)
        with pdf.table(
            borders_layout="NONE", text_align="LEFT", v_align="TOP", line_height=5
        ) as table:
            table.row(["From", "To"])
            table.row([self._document.seller.as_text(), self._document.buyer.as_text()])
        pdf.ln(8)

    def _lines(self) -> None:
        self._row("Description", grey=True)
        self._rule()
        for line in self._document.totals.lines:
            main = line.kind is LineKind.PRODUCT
            indent = 0 if main else 6
            self._row(line.description, line.total, indent=indent, bold=main)
            if line.quantity != 1:
                count = format_decimal(line.quantity, locale=self._store.locale)
                self._row(
                    f"{count} × {self._money(line.unit_price)}", indent=indent, size=8, grey=True
                )
            if line.period and main:
                self._row(self._span(line.period), size=8, grey=True)
        self._rule()

    def _totals(self) -> None:
        totals = self._document.totals
        if totals.adjustments:
            self._row("Subtotal", totals.subtotal)
        for each in totals.adjustments:
            base = totals.base_of(each)
            label = f"{'Includes ' if each.included else ''}{each.label}"
            self._row(f"{label} on {self._money(base)}" if base else label, each.amount)
        self._pdf.ln(1)
        self._row("Total", totals.total, size=11, bold=True)

    def _standing(self, invoice: Invoice) -> None:
        if invoice.status is InvoiceStatus.VOID:
            self._row("Void. Nothing is due.", bold=True)
            return
        for label, amount in invoice.movements():
            self._row(label, amount)
        if invoice.status is InvoiceStatus.OPEN:
            due = f" by {self._day(invoice.due_at)}" if invoice.due_at else ""
            self._row(f"Amount due{due}", invoice.balance, bold=True)
            if self._store.bank_instructions:
                self._pdf.ln(8)
                self._row(f"To pay by bank transfer, quote {invoice.number}:", grey=True)
                self._row(self._store.bank_instructions)
