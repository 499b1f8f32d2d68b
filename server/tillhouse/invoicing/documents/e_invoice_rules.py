"""The e-invoice formats, and the checks that a document must pass for each."""

from dataclasses import replace
from decimal import Decimal
from enum import StrEnum

from tillhouse.invoicing.documents.peppol_addresses import peppol_address
from tillhouse.invoicing.models import NumberedDocument
from tillhouse.invoicing.parties import Party
from tillhouse.money import currency_digits
from tillhouse.pricing.lines import EXEMPT, REVERSE_CHARGED, STANDARD, Adjustment
from tillhouse.pricing.tax.taxed_parts import NOT_TAXED, base_of, taxed_parts

VatGroup = tuple[str, Decimal | None]
"""A category with its rate."""


class EInvoiceFormat(StrEnum):
    """An e-invoice format that follows the European standard EN 16931."""

    EN16931 = "en16931"
    XRECHNUNG = "xrechnung"
    PEPPOL = "peppol"


def vat_group(part: Adjustment, *, all_untaxed: bool) -> VatGroup:
    """The category and rate that the standard files a taxed part under.

    "Not subject to VAT" may stand beside nothing else, and a standard rate may not be zero.
    """
    if part.category == NOT_TAXED and all_untaxed:
        return NOT_TAXED, None
    if part.category == NOT_TAXED or (part.category == STANDARD and not part.percent):
        return EXEMPT, Decimal(0)
    return part.category, part.percent or Decimal(0)


def is_all_untaxed(document: NumberedDocument) -> bool:
    """Whether no rate and no relief applied to any of it."""
    return not any(each.type == "tax" for line in document.lines for each in line.adjustments)


def vat_breakdown(document: NumberedDocument) -> dict[VatGroup, Adjustment]:
    """The base and the tax of each category and rate."""
    all_untaxed, sums = is_all_untaxed(document), dict[VatGroup, Adjustment]()
    for part in (part for line in document.lines for part in taxed_parts(line)):
        group = vat_group(part, all_untaxed=all_untaxed)
        if earlier := sums.get(group):
            amount, base = earlier.amount + part.amount, base_of(earlier) + base_of(part)
            part = replace(part, label=earlier.label or part.label, amount=amount, base=base)
        sums[group] = part
    return sums


def why_no_xml(document: NumberedDocument, form: EInvoiceFormat) -> str | None:
    """Returns the reason that a document cannot be written in this format, or None."""
    if (digits := currency_digits(document.currency)) > 2:
        return f"EN 16931 allows two decimals, and {document.currency} has {digits}."
    for (category, percent), part in vat_breakdown(document).items():
        if not category:
            return "EN 16931 allows one VAT on a line, and this has stacked or other taxes."
        if category == REVERSE_CHARGED and not document.buyer.vat_number:
            return "It credits reverse charged time, and was issued without a buyer's VAT number."
        if abs(base_of(part).amount * (percent or 0) / 100 - part.amount.amount) >= Decimal("0.99"):
            return (
                f"Rounding has taken its {part.label} further from the rate than EN 16931 allows."
            )
    if not document.seller.vat_number:
        return "The store had no VAT number when this was issued."
    if form is EInvoiceFormat.EN16931:
        return None
    if missing := _missing_details(document.seller, document.buyer, form):
        return f"It was issued without {', '.join(missing)}."
    return None


def _missing_details(seller: Party, buyer: Party, form: EInvoiceFormat) -> list[str]:
    needed: dict[str, object] = {}
    # Peppol holds trade within Germany to XRechnung's rules.
    if form is EInvoiceFormat.XRECHNUNG or seller.country == buyer.country == "DE":
        needed |= {
            "the store's postal code": seller.postal_code,
            "the store's city": seller.city,
            "the store's phone": seller.phone,
            "the store's email": seller.email,
            "the buyer's postal code": buyer.postal_code,
            "the buyer's city": buyer.city,
        }
    if form is EInvoiceFormat.PEPPOL:
        needed |= {
            "a store's VAT number that Peppol can address": peppol_address(seller.vat_number),
            "a buyer's VAT number that Peppol can address": peppol_address(buyer.vat_number),
        }
    return [name for name, given in needed.items() if not given]
