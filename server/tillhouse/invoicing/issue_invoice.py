"""Issuing an invoice."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from tillhouse.catalog.entries.store import Store
from tillhouse.core.ids import new_id
from tillhouse.core.places import currency_of
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import refuse_if_erased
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


def draft_invoice(
    shop: Shop,
    store: Store,
    customer: Customer,
    totals: Totals,
    now: datetime,
    language: str,
    buyer: Party | None = None,
    **columns: Any,
) -> Invoice:
    """Creates a draft invoice without a number. It may be saved, for other rows to refer to.

    Call `issue_invoice` in the same transaction, as late as possible: from then until the commit,
    every other invoice of the store waits.
    """
    refuse_if_erased(customer)
    party = buyer or Party.of(customer)
    party = replace(party, language=language, reference=customer.invoice_reference)
    rate = store.exchange_rates.get(totals.currency)
    home_currency = currency_of(store.country, now.date()) if rate else None
    restates_tax = home_currency not in (None, totals.currency)
    usual: dict[str, Any] = {
        "status": InvoiceStatus.OPEN,
        "home_currency": home_currency if restates_tax else "",
        "exchange_rate": f"{rate:f}" if restates_tax else "",
    }
    return Invoice(
        public_id=new_id("inv"),
        # No other transaction can have this, while the customer is locked.
        sequence=-customer.id,
        number="",
        store=store.key,
        issued_at=now,
        time_zone=store.time_zone,
        seller_record=Party.of_store(store, language).as_record(),
        buyer_record=party.as_record(),
        footer=shop.catalog_in(language).store_of_record(store.key).invoice_footer,
        customer_id=customer.id,
        **amount_columns(totals),
        **usual | columns,
    )


async def issue_invoice(shop: Shop, store: Store, customer: Customer, invoice: Invoice) -> None:
    """Numbers and saves a draft. Call it in a transaction, so that a rollback frees the number.

    The caller links it to what it is for, and calls `spend_credit`.
    """
    invoice.sequence, invoice.number = await next_invoice_number(store, invoice.issued_at)
    await invoice.save(update_fields=["sequence", "number"] if invoice.pk else None)
    await publish_invoice(shop, "invoice.issued", customer, invoice)
