"""Laying out an invoice or a credit note as a PDF."""

from datetime import datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

from babel.dates import format_date, format_datetime
from babel.numbers import format_decimal, format_percent

from tillhouse.catalog.models import Image
from tillhouse.core.wording.words import translate
from tillhouse.invoicing.bank_transfer import bank_transfer_of
from tillhouse.invoicing.documents.pdf_page import PdfPage, Text
from tillhouse.invoicing.documents.shown import shown_net_price, shows_supply_date
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.money import Price, format_price
from tillhouse.pricing.lines import Line, LineKind, adjustment_text, is_tax
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop

# Where the columns of the lines end, and where the sums start.
_DESCRIPTION, _QUANTITY, _UNIT_PRICE, _TAX = 0.44, 0.58, 0.745, 0.84
_SUMS = 0.4


class PdfWriter:
    """Draws one invoice or credit note, in the current language."""

    def __init__(
        self, shop: Shop, document: NumberedDocument, *, archival: bool, with_link: bool
    ) -> None:
        catalog = shop.catalog_in(document.language)
        self._document, self._zone = document, ZoneInfo(document.time_zone)
        self._store = catalog.store_of_record(document.store)
        self._site, self._with_link = shop.settings.site_url(self._store.hosts), with_link
        self._locale = self._store.locale_for(document.language)
        self._override = catalog.locale_format(self._locale)
        self.title = translate("Invoice %(number)s", number=document.number)
        if isinstance(document, CreditNote):
            self.title = translate("Credit note %(number)s", number=document.number)
        self._page = PdfPage(
            self.title,
            self._store,
            document.language,
            right_to_left=catalog.words.right_to_left,
            fallback_font=shop.settings.pdf_font,
            archival=archival,
        )

    def write(self, corrects: Invoice | None, logo: Image | None) -> bytes:
        """Draws the document, and returns the PDF."""
        document, page = self._document, self._page
        page.letterhead(translate("Credit note") if corrects else translate("Invoice"), logo)
        page.space(4)
        for label, fact in self._facts():
            page.row(Text(label, end=0.25, grey=True), Text(fact, 0.26))
        page.space(7)
        page.row(
            Text(translate("From"), end=0.48, bold=True), Text(translate("To"), 0.5, bold=True)
        )
        page.row(Text(document.seller.as_text(), end=0.48), Text(document.buyer.as_text(), 0.5))
        page.space(8)
        if isinstance(document, Invoice):
            self._headline(document)
        elif isinstance(document, CreditNote) and corrects:
            correction = translate("Corrects invoice %(number)s.", number=corrects.number)
            page.row(Text(correction, size=12, bold=True))
            page.row(Text(document.reason, grey=True))
        page.space(7)
        self._lines()
        self._totals()
        if isinstance(document, Invoice):
            self._balance(document)
        if document.footer:
            page.space(9)
            page.row(Text(document.footer, size=7.5, grey=True))
        return page.finish(f"{self.title} · {self._money(document.price(document.total))}")

    @property
    def has_missing_letters(self) -> bool:
        """Whether what was drawn has letters that the fonts lack."""
        return self._page.has_missing_letters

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
        # Its last day, as the XML has it, and not the first of the next period.
        return f"{self._day(period.start)} – {self._day(period.end - timedelta(seconds=1))}"

    def _facts(self) -> list[tuple[str, str]]:
        document = self._document
        facts = {
            translate("Number"): document.number,
            translate("Date of issue"): self._day(document.issued_at),
            translate("Your reference"): document.buyer.reference,
        }
        if isinstance(document, Invoice):
            if shows_supply_date(document):
                supplied_at = document.supplied_at or document.issued_at
                facts[translate("Date of supply")] = self._day(supplied_at)
            facts[translate("Replaces invoice")] = document.replaces or ""
        return [(label, fact) for label, fact in facts.items() if fact]

    def _headline(self, invoice: Invoice) -> None:
        amount = self._money(invoice.price(invoice.owed))
        if invoice.status is InvoiceStatus.VOID:
            headline = translate("Void. Nothing is due.")
        elif invoice.status is InvoiceStatus.PAID:
            headline = translate("Nothing is left to pay.")
        elif invoice.due_at:
            date = self._day(invoice.due_at)
            headline = translate("%(amount)s is due by %(date)s.", amount=amount, date=date)
        else:
            headline = translate("%(amount)s is due.", amount=amount)
        self._page.row(Text(headline, size=12, bold=True))
        if invoice.status is InvoiceStatus.OPEN and self._with_link:
            link = f"{self._site}/invoices/{invoice.public_id}"
            self._page.row(Text(translate("Pay now"), end=0.3, bold=True, link=link))

    def _columns(self, first: Text, *others: str) -> list[Text]:
        ends = (_DESCRIPTION, _QUANTITY, _UNIT_PRICE, _TAX, 1)
        return [
            first._replace(end=_DESCRIPTION),
            *(
                first._replace(words=words, start=start, end=end, at_end=True, bold=False)
                for words, start, end in zip(others, ends, ends[1:], strict=False)
            ),
        ]

    def _lines(self) -> None:
        page, lines = self._page, self._document.lines
        is_taxed = any(is_tax(each) for line in lines for each in line.adjustments)
        headings = (
            translate("Quantity"),
            translate("Unit price"),
            translate("Tax") if is_taxed else "",
            translate("Amount"),
        )
        page.row(
            *self._columns(Text(translate("Description"), size=7.5, grey=True), *headings), keep=15
        )
        page.rule(strong=True)
        for position, line in enumerate(lines):
            if position and line.kind is LineKind.PRODUCT:
                page.rule()
            self._line(line)
        page.space(3)

    def _line(self, line: Line) -> None:
        page, is_main = self._page, line.kind is LineKind.PRODUCT
        indent = 0 if is_main else 0.02
        percents = (each.percent for each in line.adjustments if is_tax(each))
        rates = [self._percent(each) for each in dict.fromkeys(percents) if each is not None]
        figures = (
            format_decimal(line.quantity, locale=self._locale),
            self._money(line.unit_price),
            "\n".join(rates),
            self._money(line.total),
        )
        page.space(0.8)
        page.row(*self._columns(Text(line.description, indent), *figures), keep=5)
        period = self._span(line.period) if line.period and is_main else ""
        net = shown_net_price(line)
        without_tax = translate("%(price)s without tax", price=self._money(net)) if net else ""
        page.row(
            Text(period, indent, _DESCRIPTION, size=7.5, grey=True),
            Text(without_tax, _DESCRIPTION, _UNIT_PRICE, at_end=True, size=7.5, grey=True),
        )

    def _percent(self, percent: Decimal) -> str:
        return format_percent(percent / 100, locale=self._locale, decimal_quantization=False)

    def _sum(self, label: str, amount: Price, *, bold: bool = False) -> None:
        self._page.rule(_SUMS)
        self._page.row(
            Text(label, _SUMS, 0.82, bold=bold),
            Text(self._money(amount), 0.82, at_end=True, bold=bold),
            keep=3,
        )

    def _totals(self) -> None:
        document, totals = self._document, self._document.totals
        if totals.adjustments:
            self._sum(translate("Subtotal"), totals.subtotal)
        for each in totals.adjustments:
            base = totals.base_of(each)
            self._sum(adjustment_text(each, self._money(base) if base else None), each.amount)
        self._sum(translate("Total"), totals.total, bold=True)
        if not totals.tax.is_zero:
            self._sum(translate("Total without tax"), totals.total - totals.tax)
        if document.tax and (home_tax := document.home_tax):
            label = translate(
                "Tax in %(home)s, at %(rate)s for 1 %(currency)s",
                home=home_tax.currency,
                rate=format_decimal(document.exchange_rate, "0.########", self._locale),
                currency=document.currency,
            )
            self._sum(label, home_tax)

    def _balance(self, invoice: Invoice) -> None:
        if invoice.status is InvoiceStatus.VOID:
            return
        for label, amount in invoice.movements():
            self._sum(translate(label), amount)
        if invoice.status is not InvoiceStatus.OPEN:
            return
        self._sum(translate("Amount due"), invoice.balance, bold=True)
        if (transfer := bank_transfer_of(self._store, invoice)) is None:
            return
        self._page.space(9)
        heading = translate("To pay by bank transfer, quote %(number)s:", number=invoice.number)
        texts = [Text(heading, end=0.78, bold=True), Text(transfer.instructions, end=0.78)]
        if transfer.qr_code:
            hint = Text(translate("Or scan the code with your banking app."), end=0.78, grey=True)
            self._page.code_beside(transfer.qr_code.matrix, *texts, hint)
        else:
            for text in texts:
                self._page.row(text, keep=5)
