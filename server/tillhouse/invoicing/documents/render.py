"""Rendering an invoice or a credit note as a PDF or an e-invoice."""

import asyncio

from tillhouse.catalog.models import Image
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import use_language
from tillhouse.invoicing.documents.e_invoice import write_xml
from tillhouse.invoicing.documents.e_invoice_rules import EInvoiceFormat, why_no_xml
from tillhouse.invoicing.documents.missing_letters import note_missing_letters
from tillhouse.invoicing.documents.pdf import PdfWriter
from tillhouse.invoicing.models import CreditNote, Invoice, NumberedDocument
from tillhouse.shop import Shop


async def find_document(public_id: str) -> NumberedDocument | None:
    """The invoice or credit note with this public id."""
    model: type[NumberedDocument] = CreditNote if public_id.startswith("crn_") else Invoice
    return await model.get_or_none(public_id=public_id)


def issues_e_invoices(shop: Shop, document: NumberedDocument) -> bool:
    """Whether a document's store has e-invoices on."""
    return shop.catalog.snapshot.store_of_record(document.store).e_invoices


def xml_path(shop: Shop, document: NumberedDocument, form: EInvoiceFormat) -> str | None:
    """Where a document can be downloaded in this form. None if it cannot."""
    if not issues_e_invoices(shop, document) or why_no_xml(document, form):
        return None
    query = "" if form is EInvoiceFormat.EN16931 else f"?format={form}"
    return f"/documents/{document.public_id}.xml{query}"


async def render_xml(shop: Shop, document: NumberedDocument, form: EInvoiceFormat) -> bytes:
    """Writes an invoice or credit note as an e-invoice, or refuses with the reason."""
    if reason := why_no_xml(document, form):
        raise Refused.because("NO_E_INVOICE", reason)
    corrects = await _corrected_by(document)
    with use_language(shop.words(document.language)):
        return await asyncio.to_thread(write_xml, document, corrects, form)


async def render_pdf(shop: Shop, document: NumberedDocument, *, with_link: bool = True) -> bytes:
    """Draws an invoice or credit note as a PDF. An e-invoice's is Factur-X, with its XML inside."""
    corrects = await _corrected_by(document)
    name = shop.catalog.snapshot.store_of_record(document.store).logo
    logo = await Image.get_or_none(name=name) if name else None
    is_electronic = xml_path(shop, document, EInvoiceFormat.EN16931) is not None

    def draw() -> tuple[bytes, bool]:
        writer = PdfWriter(shop, document, archival=is_electronic, with_link=with_link)
        pdf = writer.write(corrects, logo)
        if not is_electronic:
            return pdf, writer.has_missing_letters
        from facturx import generate_from_binary

        names = {"title": writer.title, "subject": writer.title, "author": document.seller.name}
        combined: bytes = generate_from_binary(
            pdf,
            write_xml(document, corrects, EInvoiceFormat.EN16931),
            flavor="factur-x",
            level="en16931",
            check_xsd=False,
            pdf_metadata=names | {"keywords": "Factur-X"},
            lang=document.language.replace("_", "-"),
            afrelationship="alternative",
        )
        return combined, writer.has_missing_letters

    with use_language(shop.words(document.language)):
        content, has_missing_letters = await asyncio.to_thread(draw)
    if has_missing_letters:
        await note_missing_letters(shop, (corrects or document).id)
    return content


async def _corrected_by(document: NumberedDocument) -> Invoice | None:
    return await Invoice.get(id=document.invoice_id) if isinstance(document, CreditNote) else None
