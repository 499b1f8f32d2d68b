"""Invoices and credit notes as PDF."""

import asyncio
from datetime import datetime
from zoneinfo import ZoneInfo

from babel.dates import format_date, format_datetime
from babel.numbers import format_decimal

from tillhouse.catalog.models import Image
from tillhouse.core.wording.words import speaking, translate
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.invoicing.pdf_page import PdfPage
from tillhouse.money import Price, format_price
from tillhouse.pricing.lines import LineKind, adjustment_text
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop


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
    with speaking(shop.words(document.language)):
        return await asyncio.to_thread(lambda: _PdfWriter(shop, document).write(corrects, logo))


class _PdfWriter:
    def __init__(self, shop: Shop, document: NumberedDocument) -> None:
        catalog = shop.catalog_in(document.language)
        self._document, self._zone = document, ZoneInfo(document.time_zone)
        self._store = catalog.store_of_record(document.store)
        self._locale = self._store.locale_for(document.language)
        self._override = catalog.locale_format(self._locale)
        self._title = translate("Invoice %(number)s", number=document.number)
        if isinstance(document, CreditNote):
            self._title = translate("Credit note %(number)s", number=document.number)
        self._page = PdfPage(
            self._title,
            self._store,
            document.language,
            right_to_left=catalog.words.right_to_left,
            fallback_font=shop.settings.pdf_font,
        )

    def write(self, corrects: Invoice | None, logo: Image | None) -> bytes:
        document, page = self._document, self._page
        page.letterhead(logo)
        page.row(self._title, size=17, bold=True, accented=True)
        page.row(translate("Issued %(date)s", date=self._day(document.issued_at)), grey=True)
        if isinstance(document, CreditNote) and corrects:
            correction = translate("Corrects invoice %(number)s.", number=corrects.number)
            page.row(f"{correction} {document.reason}", grey=True)
        page.space(8)
        seller = "\n".join((translate("From"), document.seller.as_text()))
        page.side_by_side(seller, "\n".join((translate("To"), document.buyer.as_text())))
        page.space(8)
        self._lines()
        self._totals()
        if isinstance(document, Invoice):
            self._standing(document)
        return page.finish()

    def _money(self, price: Price) -> str:
        return format_price(price, self._locale, override=self._override)

    def _day(self, instant: datetime) -> str:
        return format_date(instant.astimezone(self._zone), "medium", self._locale)

    def _span(self, period: Period) -> str:
        ends = (period.start, period.end)
        if period.seconds < 2 * 86400:
            return " – ".join(
                format_datetime(end, "short", self._zone, self._locale) for end in ends
            )
        return " – ".join(map(self._day, ends))

    def _lines(self) -> None:
        page = self._page
        page.row(translate("Description"), grey=True)
        page.rule()
        for line in self._document.totals.lines:
            main = line.kind is LineKind.PRODUCT
            indent = 0 if main else 6
            page.row(line.description, self._money(line.total), indent=indent, bold=main)
            if line.quantity != 1:
                count = format_decimal(line.quantity, locale=self._locale)
                page.row(
                    f"{count} × {self._money(line.unit_price)}", indent=indent, size=8, grey=True
                )
            if line.period and main:
                page.row(self._span(line.period), size=8, grey=True)
        page.rule()

    def _totals(self) -> None:
        totals, page = self._document.totals, self._page
        if totals.adjustments:
            page.row(translate("Subtotal"), self._money(totals.subtotal))
        for each in totals.adjustments:
            base = totals.base_of(each)
            page.row(
                adjustment_text(each, self._money(base) if base else None), self._money(each.amount)
            )
        page.space(1)
        page.row(translate("Total"), self._money(totals.total), size=11, bold=True)

    def _standing(self, invoice: Invoice) -> None:
        page = self._page
        if invoice.status is InvoiceStatus.VOID:
            page.row(translate("Void. Nothing is due."), bold=True)
            return
        for label, amount in invoice.movements():
            page.row(translate(label), self._money(amount))
        if invoice.status is InvoiceStatus.OPEN:
            due = translate("Amount due")
            if invoice.due_at:
                due = translate("Amount due by %(date)s", date=self._day(invoice.due_at))
            page.row(due, self._money(invoice.balance), bold=True)
            if self._store.bank_instructions:
                page.space(8)
                page.row(
                    translate("To pay by bank transfer, quote %(number)s:", number=invoice.number),
                    grey=True,
                )
                page.row(self._store.bank_instructions)
