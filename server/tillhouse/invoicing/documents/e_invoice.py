"""Writing an invoice or a credit note as EN 16931 XML: Factur-X (ZUGFeRD), XRechnung or Peppol."""

import re
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from tillhouse.core.places import country_of_vat_number, is_country
from tillhouse.core.wording.words import translate
from tillhouse.invoicing.documents.e_invoice_lines import (
    BusinessTerms,
    decimal_text,
    first_and_last_day,
    line_terms,
    single_amount,
)
from tillhouse.invoicing.documents.e_invoice_rules import (
    EInvoiceFormat,
    VatGroup,
    is_all_untaxed,
    vat_breakdown,
)
from tillhouse.invoicing.documents.peppol_addresses import compact, peppol_address
from tillhouse.invoicing.models import CreditNote, Invoice, NumberedDocument
from tillhouse.invoicing.parties import Party
from tillhouse.money import Price
from tillhouse.pricing.lines import REVERSE_CHARGED, STANDARD, Adjustment
from tillhouse.pricing.tax.taxed_parts import NOT_TAXED, base_of
from tillhouse.schedules.period import Period

_EN_16931 = "urn:cen.eu:en16931:2017"
_PROFILES = {
    EInvoiceFormat.EN16931: _EN_16931,
    EInvoiceFormat.XRECHNUNG: f"{_EN_16931}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0",
    EInvoiceFormat.PEPPOL: f"{_EN_16931}#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0",
}
_BILLING_PROCESS = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
_INVOICE, _CREDIT_NOTE = "380", "381"
_ANY_MEANS, _TRANSFER, _SEPA_TRANSFER = "1", "30", "58"
_EXEMPTION_CODES = {REVERSE_CHARGED: "VATEX-EU-AE", NOT_TAXED: "VATEX-EU-O"}


def write_xml(document: NumberedDocument, corrects: Invoice | None, form: EInvoiceFormat) -> bytes:
    """Writes the XML of a document that passed `why_no_xml`: UBL for Peppol, otherwise CII."""
    # Imported here, because it is large and many shops never need it.
    from facturx import generate_xml

    terms = _fit_for_xml(_business_terms(document, corrects, form))
    flavor = "ubl-2.1" if form is EInvoiceFormat.PEPPOL else "factur-x"
    # The library's own Schematron check would post the invoice to a server.
    xml: bytes = generate_xml(terms, flavor, "en16931", check_xsd=False, check_schematron=False)
    # It also insists on the plain profile. The first such element is the one that names it.
    return xml.replace(f">{_EN_16931}<".encode(), f">{_PROFILES[form]}<".encode(), 1)


def _fit_for_xml(value: Any) -> Any:
    """Drops what is empty, and the two characters that text may hold and XML may not."""
    if isinstance(value, dict):
        return {key: _fit_for_xml(each) for key, each in value.items() if each}
    if isinstance(value, list):
        return [_fit_for_xml(each) for each in value]
    return re.sub("[\ufffe\uffff]", "\ufffd", value) if isinstance(value, str) else value


def _business_terms(
    document: NumberedDocument, corrects: Invoice | None, form: EInvoiceFormat
) -> BusinessTerms:
    zero, untaxed = Price.zero(document.currency), is_all_untaxed(document)
    net, total = document.price(document.total - document.tax), document.price(document.total)
    reason = document.reason if isinstance(document, CreditNote) else ""
    # Voiding an invoice that has nothing left gives a note without lines, and one is required.
    lines = list(line_terms(document)) or [single_amount(reason, zero, (NOT_TAXED, None))]
    breakdown = vat_breakdown(document) or {
        (NOT_TAXED, None): Adjustment("tax", "", zero, base=zero)
    }
    note = "\n".join(filter(None, (reason, document.footer)))
    terms = {
        "BT-1": document.number,
        "BT-2": _day(document, document.issued_at),
        "BT-5": document.currency,
        "BT-10": document.buyer.reference or (corrects or document).number,
        "BT-23": None if form is EInvoiceFormat.EN16931 else _BILLING_PROCESS,
        "BT-24": _EN_16931,
        "BG-1": [{"BT-22": note}] if note else None,
        "BG-4": _seller_terms(document.seller, form, untaxed),
        "BG-7": _party_terms(document.buyer, document.seller.country, form, untaxed),
        "BG-23": [_breakdown_terms(group, part) for group, part in breakdown.items()],
        "BG-25": [line | {"BT-126": str(number)} for number, line in enumerate(lines, 1)],
        "BT-106": decimal_text(net),
        "BT-109": decimal_text(net),
        "BT-110": decimal_text(total - net),
        "BT-112": decimal_text(total),
        "BT-115": decimal_text(total),
        "BT-81": _ANY_MEANS,
    }
    if document.tax and (home_tax := document.home_tax):
        terms |= {"BT-6": home_tax.currency, "BT-111": decimal_text(home_tax)}
    invoice = corrects or document
    assert isinstance(invoice, Invoice), "a credit note comes with the invoice that it corrects"
    own = _credit_note_terms(invoice) if corrects else _invoice_terms(invoice)
    return terms | _supply_terms(document, invoice) | own


def _day(document: NumberedDocument, instant: datetime) -> date:
    return instant.astimezone(ZoneInfo(document.time_zone)).date()


def _invoice_terms(invoice: Invoice) -> BusinessTerms:
    paid = max(0, min(invoice.total, invoice.total_paid))
    terms: BusinessTerms = {
        "BT-3": _INVOICE,
        "BT-9": _day(invoice, invoice.due_at or invoice.issued_at),
        "BT-83": invoice.number,
        "BT-113": decimal_text(invoice.price(paid)) if paid else None,
        "BT-115": decimal_text(invoice.price(invoice.total - paid)),
        "BG-3": [{"BT-25": invoice.replaces}] if invoice.replaces else None,
    }
    if iban := invoice.seller.iban:
        means = _SEPA_TRANSFER if invoice.currency == "EUR" else _TRANSFER
        terms |= {"BT-81": means, "BT-84": iban, "BT-85": invoice.seller.name}
    return terms


def _credit_note_terms(corrects: Invoice) -> BusinessTerms:
    return {
        "BT-3": _CREDIT_NOTE,
        "BT-20": translate("Corrects invoice %(number)s.", number=corrects.number),
        "BG-3": [{"BT-25": corrects.number, "BT-26": _day(corrects, corrects.issued_at)}],
    }


def _supply_terms(document: NumberedDocument, invoice: Invoice) -> BusinessTerms:
    """When it was supplied: the span of its periods, or else the day."""
    periods = [line.period for line in document.lines if line.period]
    if not periods or len(periods) < len(document.lines):
        return {"BT-72": _day(invoice, invoice.supplied_at or invoice.issued_at)}
    span = Period(min(each.start for each in periods), max(each.end for each in periods))
    first, last = first_and_last_day(span, ZoneInfo(document.time_zone))
    # The library writes an invalid element if it knows nothing of the delivery.
    recipient = {"name": document.buyer.company or document.buyer.name}
    return {"BT-73": first, "BT-74": last, "BG-13": recipient}


def _breakdown_terms(group: VatGroup, part: Adjustment) -> BusinessTerms:
    category, percent = group
    return {
        "BT-116": decimal_text(base_of(part)),
        "BT-117": decimal_text(part.amount),
        "BT-118": category,
        "BT-119": f"{percent or Decimal(0):f}",
        "BT-120": None if category == STANDARD else part.label or translate("No VAT is charged"),
        "BT-121": _EXEMPTION_CODES.get(category),
    }


def _party_terms(
    party: Party, usual_country: str, form: EInvoiceFormat, untaxed: bool
) -> BusinessTerms:
    first, second, *rest = (*filter(None, map(str.strip, party.address.splitlines())), "", "")
    scheme, address = "EM", party.email
    if form is EInvoiceFormat.PEPPOL:
        scheme, address = peppol_address(party.vat_number) or (scheme, address)
    number = compact(party.vat_number)
    return {
        "name": party.company or party.name,
        "addr_l1": first,
        "addr_l2": second,
        "addr_l3": ", ".join(filter(None, rest)),
        "postcode": party.postal_code,
        "city": party.city,
        "country_subdivision": party.region,
        "country_code": party.country or usual_country,
        # What is outside the scope of VAT may name no VAT number.
        "vat_identifier": number if _has_country(number) and not untaxed else None,
        "einvoicing_addr": address,
        "einvoicing_addr_schemeid": scheme,
        "contacts": [{"name": party.name, "phone": party.phone, "email": party.email}],
    }


def _seller_terms(seller: Party, form: EInvoiceFormat, untaxed: bool) -> BusinessTerms:
    terms = _party_terms(seller, seller.country, form, untaxed)
    if terms["vat_identifier"]:
        return terms
    # The seller must still be identified. One without a country is a national tax number.
    national = None if _has_country(compact(seller.vat_number)) else seller.vat_number
    return terms | {"identifiers": {None: seller.vat_number}, "tax_identifier": national}


def _has_country(vat_number: str) -> bool:
    return is_country(country_of_vat_number(vat_number))
