"""The double-entry journal, in Beancount's format."""

from collections import Counter
from collections.abc import AsyncIterator
from datetime import date
from typing import NamedTuple

from tillhouse.accounting.beancount import BeancountWriter, account
from tillhouse.accounting.days import Days
from tillhouse.accounting.sales import Sale, sales_on
from tillhouse.db.snapshot import reading_snapshot
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import HELD, Allocation, AllocationKind, CreditNote
from tillhouse.invoicing.parties import Party
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.pricing.lines import is_tax, net_of
from tillhouse.shop import Shop

_RECEIVABLE = "Assets:Receivable"
_GATEWAY = "Assets:Gateway"
_CREDIT = "Liabilities:CustomerCredit"
_REFUNDS_UNDER_WAY = "Liabilities:RefundsUnderWay"
_TAX = "Liabilities:Tax"
_SALES = "Income:Sales"
_GOODWILL = "Expenses:Goodwill"

_PIECE = 50_000
# An invoice that release 0.1 voided has no credit note, and is left out.
_COUNTS = "(i.status <> 'void' OR i.credited = i.total)"
_COUNTED_NOTES = f"credit_note n JOIN invoice i ON i.id = n.invoice_id WHERE {_COUNTS}"
# From the running sums on invoices and payments, which the transactions are not made from.
_BALANCES = f"""
    SELECT name, part, currency, SUM(amount) AS amount FROM (
        SELECT '{_RECEIVABLE}' AS name, '' AS part, currency,
            CASE WHEN status = 'void' THEN 0 ELSE total - credited END - {HELD} AS amount
        FROM invoice
        UNION ALL SELECT '{_CREDIT}', '', currency, credit_applied - surplus FROM invoice
        UNION ALL SELECT '{_CREDIT}', '', currency, -amount FROM credit_grant
        UNION ALL SELECT '{_CREDIT}', '', currency, -in_credit FROM allocation
        WHERE invoice_id IS NULL AND grant_id IS NULL
        UNION ALL SELECT '{_TAX}', '', currency, -tax FROM invoice i WHERE {_COUNTS}
        UNION ALL SELECT '{_TAX}', '', n.currency, n.tax FROM {_COUNTED_NOTES}
        UNION ALL SELECT '{_GATEWAY}', gateway, currency, amount - refunded - disputed
        FROM payment WHERE status = 'succeeded' AND amount > 0
        UNION ALL SELECT '{_GATEWAY}', gateway, currency, amount
        FROM refund WHERE status = 'pending'
    ) balances GROUP BY name, part, currency"""


class _Entry(NamedTuple):
    day: date
    payee: str
    narration: str
    currency: str
    postings: Counter[str]


async def journal(shop: Shop, days: Days) -> AsyncIterator[str]:
    """Yields the journal in pieces, from one database snapshot. Read it to its end in one task.

    The full journal ends with balance assertions. One for a date range cannot, since the shop knows
    only today's balances.
    """
    writer, text = BeancountWriter(shop.clock.now().date()), ""
    async with reading_snapshot(shop.settings):
        async for entry in _entries(shop, days):
            text += writer.transaction(*entry)
            if len(text) > _PIECE:
                yield text
                text = ""
        balances = Counter[tuple[str, str]]()
        for row in await fetch(_BALANCES) if days == Days() else ():
            name = account(row["name"], row["part"]) if row["part"] else row["name"]
            balances[name, row["currency"]] += int(row["amount"])
    yield text + writer.closing(balances)


async def _entries(shop: Shop, days: Days) -> AsyncIterator[_Entry]:
    async for sale in sales_on(days):
        yield _sale_entry(sale)
    zone = shop.catalog.snapshot.store_at(None).time_zone
    moves = Allocation.all().select_related("invoice", "payment", "grant", "refund", "customer")
    async for day, move in days.rows(
        moves, "at", lambda m: m.invoice.time_zone if m.invoice else zone
    ):
        if not (move.refund and move.refund.status == PaymentStatus.FAILED):
            yield _allocation_entry(day, move)


def _sale_entry(sale: Sale) -> _Entry:
    document, postings = sale.document, Counter[str]()
    for line in sale.lines:
        postings[_RECEIVABLE] += sale.sign * line.adjusted_total.minor
        postings[account(_SALES, line.product)] -= sale.sign * net_of(line).minor
        for tax in filter(is_tax, line.adjustments):
            rate = "" if tax.percent is None else f"{tax.percent:f}"
            postings[account(_TAX, tax.country, rate)] -= sale.sign * tax.amount.minor
    narration = f"{'Invoice' if sale.sign > 0 else 'Voided invoice'} {document.number}"
    if isinstance(document, CreditNote):
        narration = f"Credit note {document.number}: {document.reason}"
    return _Entry(sale.day, _payee(document.buyer), narration, document.currency, postings)


def _allocation_entry(day: date, move: Allocation) -> _Entry:
    on_invoice, in_credit, invoice = move.on_invoice, move.in_credit, move.invoice
    outside = account(_GATEWAY, move.payment.gateway) if move.payment else _GOODWILL
    if move.refund and move.refund.status == PaymentStatus.PENDING:
        # The credit note is issued only on success, but the rest is reserved at once.
        outside = _REFUNDS_UNDER_WAY
        on_invoice = 0 if move.kind is AllocationKind.REFUND else on_invoice
    postings = Counter(
        {outside: on_invoice + in_credit, _RECEIVABLE: -on_invoice, _CREDIT: -in_credit}
    )
    if (
        move.kind is AllocationKind.PAYMENT
        and move.payment
        and move.payment.status == PaymentStatus.FAILED
    ):
        # A transfer that was undone never came, but the credit that it made may have been spent.
        postings = Counter({_RECEIVABLE: in_credit, _CREDIT: -in_credit})
    if invoice is None:
        payee = move.customer.company or move.customer.name
        narration = f"Goodwill: {move.grant.reason}" if move.grant else f"{_words(move)} credit"
        return _Entry(day, payee, narration, move.currency, postings)
    narration = f"{_words(move)} {invoice.number}"
    return _Entry(day, _payee(invoice.buyer), narration, move.currency, postings)


def _words(move: Allocation) -> str:
    if move.kind in (AllocationKind.CREDIT_APPLIED, AllocationKind.KEPT_AS_CREDIT):
        return "Kept as credit from" if move.in_credit > 0 else "Credit used for"
    if move.dispute_id:
        return "Dispute of" if move.on_invoice + move.in_credit < 0 else "Dispute won of"
    return "Refund of" if move.refund_id else "Payment of"


def _payee(buyer: Party) -> str:
    return buyer.company or buyer.name
