"""Allocations: the ledger of where the money of each payment or credit grant is.

Call these functions in a `money_transaction`, with the customer locked.
"""

from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, TypeVar

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import AllocationKind, Invoice

_Key = TypeVar("_Key")


class Source(NamedTuple):
    """Where money came from: a payment or a credit grant."""

    payment_id: int | None = None
    grant_id: int | None = None


class Funds(NamedTuple):
    """A source of money, with the customer and currency that all its allocations share."""

    source: Source
    customer_id: int
    currency: str


@dataclass
class Movements:
    """What the current transaction has changed, for `follow_movements` to process."""

    invoices: set[int] = field(default_factory=set)
    customers: set[int] = field(default_factory=set)
    """The customers who may now have both credit and an unpaid invoice."""
    payments: set[int] = field(default_factory=set)
    """The payments whose money went into credit or out of it."""


movements: ContextVar[Movements] = ContextVar("movements of the running money_transaction")


async def allocate(
    funds: Funds,
    kind: AllocationKind,
    invoice: Invoice | None,
    at: datetime,
    *,
    on_invoice: int = 0,
    in_credit: int = 0,
    refund_id: int | None = None,
    dispute_id: int | None = None,
    line: int | None = None,
) -> None:
    """Records an allocation, and adds it to the invoice's sums. The caller saves the invoice."""
    if not (on_invoice or in_credit):
        return
    moved = movements.get()
    await fetch(
        "INSERT INTO allocation (payment_id, grant_id, customer_id, currency, kind, invoice_id, "
        "at, on_invoice, in_credit, refund_id, dispute_id, line) "
        "VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
        *(*funds.source, funds.customer_id, funds.currency, kind.value, invoice and invoice.id),
        *(at, on_invoice, in_credit, refund_id, dispute_id, line),
    )
    if in_credit > 0 or on_invoice < 0:
        moved.customers.add(funds.customer_id)
    if in_credit and funds.source.payment_id:
        moved.payments.add(funds.source.payment_id)
    if invoice:
        moved.invoices.add(invoice.id)
        _add_to_sums(invoice, kind, on_invoice, in_credit)


def _add_to_sums(invoice: Invoice, kind: AllocationKind, on_invoice: int, in_credit: int) -> None:
    if kind is AllocationKind.CREDIT_APPLIED:
        invoice.credit_applied += on_invoice
        return
    invoice.surplus += in_credit
    if kind is AllocationKind.PAYMENT:
        invoice.paid += on_invoice + in_credit
        invoice.unspent += in_credit
    elif kind is AllocationKind.REFUND:
        invoice.refunded -= on_invoice + in_credit


def funds_for(source: Source, invoice: Invoice) -> Funds:
    """A source's money, as it moves on or off an invoice."""
    return Funds(source, invoice.customer_id, invoice.currency)


async def sums_by_source(column: str, condition: str, *values: object) -> dict[Source, int]:
    """Sums a column over the allocations that meet an SQL condition, for each source that has any.

    Grants come first, and then payments, the oldest first. That is the order of spending.
    """
    rows = await fetch(
        f"SELECT payment_id, grant_id, SUM({column}) AS amount FROM allocation WHERE {condition} "
        f"GROUP BY payment_id, grant_id HAVING SUM({column}) > 0 "
        "ORDER BY COALESCE(payment_id, 0), grant_id",
        *values,
    )
    return {Source(row["payment_id"], row["grant_id"]): int(row["amount"]) for row in rows}


async def money_on(invoice: Invoice) -> dict[Source, int]:
    """The money that is on an invoice now, by source."""
    return await sums_by_source("on_invoice", "invoice_id = $1", invoice.id)


def take(amount: int, sums: dict[_Key, int]) -> dict[_Key, int]:
    """Takes up to `amount` from these sums, in their order."""
    taken = {}
    for key, available in sums.items():
        if (part := min(amount, available)) > 0:
            taken[key], amount = part, amount - part
    return taken
