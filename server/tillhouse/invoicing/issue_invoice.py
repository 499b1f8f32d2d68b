"""Issuing an invoice."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from tillhouse.catalog.entries.store import Store
from tillhouse.core.ids import new_id
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import publish_invoice
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.numbering import next_invoice_number
from tillhouse.invoicing.parties import Party
from tillhouse.pricing.line_records import line_record
from tillhouse.pricing.totals import Totals
from tillhouse.shop import Shop


def amount_columns(totals: Totals) -> dict[str, Any]:
    """The columns in which a numbered document keeps its lines and sums."""
    return {
        "currency": totals.currency,
        "line_records": [line_record(line) for line in totals.lines],
        "tax": totals.tax.minor,
        "total": totals.total.minor,
    }


async def issue_invoice(
    shop: Shop,
    store: Store,
    customer: Customer,
    totals: Totals,
    now: datetime,
    language: str,
    buyer: CustomerDetails | None = None,
    **columns: Any,
) -> Invoice:
    """Issues a numbered invoice. Call it in a transaction, so that a rollback frees the number.

    Then link it to what it is for, and call `spend_credit`.
    """
    seller = Party(
        email=store.email,
        name=store.legal_name or store.name,
        address=store.address,
        country=store.country,
        vat_number=store.vat_number,
        language=language,
    )
    invoice = Invoice(
        public_id=new_id("inv"),
        store=store.key,
        issued_at=now,
        time_zone=store.time_zone,
        seller_record=seller.as_record(),
        buyer_record=replace(
            Party.of(buyer or CustomerDetails.of(customer)), language=language
        ).as_record(),
        customer_id=customer.id,
        status=InvoiceStatus.OPEN,
        **amount_columns(totals),
        **columns,
    )
    invoice.sequence, invoice.number = await next_invoice_number(store)
    await invoice.save()
    await publish_invoice(shop, "invoice.issued", customer, invoice)
    return invoice
