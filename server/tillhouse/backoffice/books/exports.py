"""Invoices and payments as CSV, for the accountant."""

from collections.abc import AsyncIterator, Sequence
from datetime import UTC, date, datetime, time
from enum import StrEnum
from typing import TypeVar

from tortoise import Model

from tillhouse.db.paging import in_order_of
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.payments.models import Dispute, Payment, Refund
from tillhouse.sheets.writer import Value, to_csv

_Row = TypeVar("_Row", bound=Model)

_DOCUMENT_COLUMNS = (
    "type", "number", "corrects", "store", "issued_at", "status", "name", "company", "email",
    "country", "vat_number", "currency", "net", "tax", "total", "balance", "tax_by_rate",
)  # fmt: skip
_PAYMENT_COLUMNS = (
    "type", "id", "invoice", "created_at", "status", "gateway", "reference", "name", "currency",
    "amount",
)  # fmt: skip


def _rows_between(
    model: type[_Row], column: str, since: date | None, until: date | None, **where: object
) -> AsyncIterator[list[_Row]]:
    """Both days are included, and are days in UTC."""
    rows = model.filter(**where)
    if since:
        rows = rows.filter(**{f"{column}__gte": datetime.combine(since, time(), UTC)})
    if until:
        rows = rows.filter(**{f"{column}__lte": datetime.combine(until, time.max, UTC)})
    if model is not Invoice:
        rows = rows.select_related("invoice")
    return in_order_of(rows, column)


def _status(document: NumberedDocument) -> str | None:
    """A void invoice's notes are void too, so that sales sum the same with or without void rows."""
    if isinstance(document, CreditNote):
        return "void" if document.invoice.status is InvoiceStatus.VOID else None
    return document.status.value if isinstance(document, Invoice) else None


def _document_row(document: NumberedDocument) -> Sequence[Value]:
    """A credit note's amounts are negative, so that a column adds up."""
    note, invoice = (document, None) if isinstance(document, CreditNote) else (None, document)
    sign, totals = -1 if note else 1, document.totals
    rates = (
        f"{each.label}: {each.amount * sign}" for each in totals.adjustments if each.type == "tax"
    )
    return (
        "credit_note" if note else "invoice",
        document.number,
        note.invoice.number if note else None,
        document.store,
        document.issued_at.isoformat(),
        _status(document),
        *(
            getattr(document.buyer, name)
            for name in ("name", "company", "email", "country", "vat_number")
        ),
        document.currency,
        *(
            document.price(sign * minor).amount
            for minor in (document.total - document.tax, document.tax, document.total)
        ),
        invoice.balance.amount if isinstance(invoice, Invoice) else None,
        " | ".join(rates),
    )


def _payment_row(transfer: Payment | Refund) -> Sequence[Value]:
    assert transfer.invoice is not None
    refund = isinstance(transfer, Refund)
    return (
        "refund" if refund else "payment",
        transfer.public_id,
        transfer.invoice.number,
        transfer.created_at.isoformat(),
        transfer.status.value,
        transfer.gateway,
        transfer.reference,
        transfer.invoice.buyer.name,
        transfer.currency,
        (-transfer.price if refund else transfer.price).amount,
    )


async def _dispute_row(
    dispute: Dispute, kind: str, at: datetime | None, sign: int
) -> Sequence[Value]:
    payment, invoice = await dispute.payment, dispute.invoice
    return (
        kind,
        payment.public_id,
        invoice.number,
        at.isoformat() if at else None,
        "succeeded",
        payment.gateway,
        dispute.reference,
        invoice.buyer.name,
        payment.currency,
        invoice.price(sign * dispute.amount).amount,
    )


async def invoices_csv(since: date | None, until: date | None) -> AsyncIterator[str]:
    """Writes the invoices and credit notes of a span of time as CSV, in pieces."""
    yield to_csv([_DOCUMENT_COLUMNS])
    async for invoices in _rows_between(Invoice, "issued_at", since, until):
        yield to_csv(map(_document_row, invoices))
    async for notes in _rows_between(CreditNote, "issued_at", since, until):
        yield to_csv(map(_document_row, notes))


async def payments_csv(since: date | None, until: date | None) -> AsyncIterator[str]:
    """Writes the payments and refunds of a span of time as CSV, in pieces."""
    yield to_csv([_PAYMENT_COLUMNS])
    async for payments in _rows_between(Payment, "created_at", since, until, amount__gt=0):
        yield to_csv(map(_payment_row, payments))
    async for refunds in _rows_between(Refund, "created_at", since, until):
        yield to_csv(map(_payment_row, refunds))
    async for disputes in _rows_between(Dispute, "opened_at", since, until):
        yield to_csv([await _dispute_row(each, "dispute", each.opened_at, -1) for each in disputes])
    async for won in _rows_between(Dispute, "won_at", since, until, won_at__isnull=False):
        yield to_csv([await _dispute_row(each, "dispute_won", each.won_at, 1) for each in won])


class Books(StrEnum):
    """What can be exported for an accountant."""

    INVOICES = "invoices"
    PAYMENTS = "payments"


EXPORTS = {Books.INVOICES.value: invoices_csv, Books.PAYMENTS.value: payments_csv}
