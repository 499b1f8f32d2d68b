"""The shop's books in double entry, for Beancount."""

from collections import Counter
from collections.abc import AsyncIterator
from datetime import date
from typing import NamedTuple

from tillhouse.backoffice.books.beancount import BeancountWriter, account
from tillhouse.backoffice.books.days import Days
from tillhouse.backoffice.books.sales import Sale, sales_on
from tillhouse.db.snapshot import reading_snapshot
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import HELD, CreditEntry, CreditGrant, CreditNote, Invoice
from tillhouse.invoicing.parties import Party
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Dispute, Payment, Refund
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
_STANDING_NOTES = "credit_note n JOIN invoice i ON i.id = n.invoice_id WHERE i.status <> 'void'"
# From the running sums on invoices and payments, which the transactions are not made from.
_BALANCES = f"""
    SELECT name, part, currency, SUM(amount) AS amount FROM (
        SELECT '{_RECEIVABLE}' AS name, '' AS part, currency,
            CASE WHEN status = 'void' THEN 0 ELSE total - credited END - {HELD} AS amount
        FROM invoice
        UNION ALL SELECT '{_CREDIT}', '', currency, credit_applied - surplus FROM invoice
        UNION ALL SELECT '{_CREDIT}', '', currency, -amount FROM credit_grant
        UNION ALL SELECT '{_TAX}', '', currency, -tax FROM invoice WHERE status <> 'void'
        UNION ALL SELECT '{_TAX}', '', n.currency, n.tax FROM {_STANDING_NOTES}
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
    """Writes the journal in pieces, from one state of the books. Read it to its end in one task.

    The whole of it ends by asserting the balances. A span of days cannot, since the shop knows
    only today's.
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
    async for entry in _gateway_entries(days):
        yield entry
    moves = CreditEntry.all().select_related("invoice")
    async for day, move in days.rows(moves, "at", _zone_of_invoice):
        words = "Kept as credit from" if move.amount > 0 else "Credit used for"
        yield _transfer(day, move.invoice, words, move.amount, _RECEIVABLE, _CREDIT)
    zone = shop.catalog.snapshot.store_at(None).time_zone
    grants = CreditGrant.all().select_related("customer")
    async for day, grant in days.rows(grants, "at", lambda _: zone):
        postings = Counter({_GOODWILL: grant.amount, _CREDIT: -grant.amount})
        name = grant.customer.company or grant.customer.name
        yield _Entry(day, name, f"Goodwill: {grant.reason}", grant.currency, postings)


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


async def _gateway_entries(days: Days) -> AsyncIterator[_Entry]:
    payments = Payment.filter(status=PaymentStatus.SUCCEEDED, amount__gt=0).select_related(
        "invoice"
    )
    async for day, payment in days.rows(payments, "created_at", _zone_of_invoice):
        assert payment.invoice is not None, "money is only ever taken for an invoice"
        gateway = account(_GATEWAY, payment.gateway)
        yield _transfer(day, payment.invoice, "Payment of", payment.amount, gateway, _RECEIVABLE)
    refunds = Refund.exclude(status=PaymentStatus.FAILED).select_related("invoice")
    async for day, refund in days.rows(refunds, "created_at", _zone_of_invoice):
        amount, source = refund.amount, account(_GATEWAY, refund.gateway)
        if refund.status is PaymentStatus.PENDING:
            # Its credit note follows its success, but the rest is set aside at once.
            amount, source = amount - refund.to_note, _REFUNDS_UNDER_WAY
        yield _transfer(day, refund.invoice, "Refund of", amount, _RECEIVABLE, source)
    disputes = Dispute.all().select_related("invoice", "payment")
    for rows, column, words, sign in (
        (disputes, "opened_at", "Dispute of", -1),
        (disputes.filter(won_at__isnull=False), "won_at", "Dispute won of", 1),
    ):
        async for day, dispute in days.rows(rows, column, _zone_of_invoice):
            gateway = account(_GATEWAY, dispute.payment.gateway)
            yield _transfer(
                day, dispute.invoice, words, sign * dispute.amount, gateway, _RECEIVABLE
            )


def _transfer(
    day: date, invoice: Invoice, words: str, amount: int, debited: str, credited: str
) -> _Entry:
    postings = Counter({debited: amount, credited: -amount})
    return _Entry(
        day, _payee(invoice.buyer), f"{words} {invoice.number}", invoice.currency, postings
    )


def _payee(buyer: Party) -> str:
    return buyer.company or buyer.name


def _zone_of_invoice(row: Payment | Refund | Dispute | CreditEntry) -> str:
    return row.invoice.time_zone if row.invoice else "UTC"
