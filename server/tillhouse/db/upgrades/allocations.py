"""Building the allocations of a shop that kept only running sums, without changing any of those."""

import logging
from collections.abc import Iterable
from datetime import UTC, datetime

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.credit_sources import trace_credit
from tillhouse.money import Price

log = logging.getLogger(__name__)

_INSERT = """INSERT INTO allocation (customer_id, payment_id, invoice_id, currency, kind, at,
    on_invoice, in_credit, refund_id, dispute_id)
    SELECT p.customer_id, p.id, p.invoice_id, p.currency,"""
_NO_ID = "CAST(NULL AS BIGINT)"
_REFUNDS = "FROM refund r JOIN payment p ON p.id = r.payment_id WHERE r.status <> 'failed'"
_DISPUTES = "FROM dispute d JOIN payment p ON p.id = d.payment_id"

# Money that came in or went out names its payment already. Only credit has to be traced.
_CASH = (
    f"""{_INSERT} 'payment', p.created_at, p.amount, 0, {_NO_ID}, {_NO_ID} FROM payment p
        WHERE p.status = 'succeeded' AND p.amount > 0 ORDER BY p.id""",
    f"""{_INSERT} 'refund', r.created_at, r.from_credit + r.from_balance - r.amount, -r.from_credit,
        r.id, {_NO_ID} {_REFUNDS} AND r.amount > r.from_balance""",
    f"""{_INSERT} 'payment', r.created_at, -r.from_balance, 0, r.id, {_NO_ID}
        {_REFUNDS} AND r.from_balance > 0""",
    f"{_INSERT} 'payment', d.opened_at, -d.amount, 0, {_NO_ID}, d.id {_DISPUTES}",
    f"""{_INSERT} 'payment', d.won_at, d.amount, 0, {_NO_ID}, d.id {_DISPUTES}
        WHERE d.won_at IS NOT NULL""",
    """INSERT INTO allocation (customer_id, grant_id, currency, kind, at, on_invoice, in_credit)
        SELECT customer_id, id, currency, 'grant', at, 0, amount FROM credit_grant ORDER BY id""",
)

_SUM_UNSPENT = """UPDATE invoice SET unspent = (SELECT COALESCE(SUM(a.in_credit), 0) FROM payment p
    JOIN allocation a ON a.payment_id = p.id WHERE p.invoice_id = invoice.id)
    WHERE id IN (SELECT invoice_id FROM credit_entry)"""

_OVERPAID = "(paid + credit_applied - refunded - total)"
_HELD = "(paid + credit_applied - refunded - surplus)"
_LOST_YEARS = """FROM subscription_invoice l JOIN invoice i ON i.id = l.invoice_id
    JOIN subscription s ON s.id = l.subscription_id JOIN domain d ON d.subscription_id = s.id
    WHERE i.status = 'paid' AND s.ahead_digest IS NULL AND l.period_start >= s.period_end"""
# A period is invoiced once, so the name could otherwise never be renewed.
_FREE_LOST_YEARS = f"""UPDATE subscription_invoice SET period_start = NULL, period_end = NULL
    WHERE id IN (SELECT l.id {_LOST_YEARS})"""

# What was wrong, with its invoices and amounts, and whether the owner has something to decide.
_WRONG = (
    (
        "Its balance was below zero by {amount} that had been spent as credit. That is corrected.",
        f"""SELECT id, {_OVERPAID} - unspent AS amount FROM invoice
            WHERE status = 'paid' AND {_OVERPAID} > unspent""",
        False,
    ),
    (
        "{amount} was taken back after it had been spent as credit. Nobody has been charged.",
        f"SELECT id, -{_HELD} AS amount FROM invoice WHERE status = 'void' AND {_HELD} < 0",
        True,
    ),
    (
        "A refund of {amount} failed later, and the books still show it as sent.",
        """SELECT invoice_id AS id, amount FROM refund WHERE status = 'succeeded'
            AND message LIKE 'The gateway now says that this refund failed%'""",
        True,
    ),
)


async def build_allocations() -> None:
    """Gives every sum its source, and lists in the audit log the figures that were wrong."""
    for statement in _CASH:
        await fetch(statement)
    await _list_for_owner(await trace_credit(), needs_review=True)
    await fetch(_SUM_UNSPENT)
    for finding, query, needs_review in _WRONG:
        found = ((row["id"], int(row["amount"]), finding) for row in await fetch(query))
        await _list_for_owner(found, needs_review=needs_review)
    await list_lost_years()


async def list_lost_years() -> None:
    """Lists the paid renewals that were lost when an admin accepted a registry's earlier expiry."""
    finding = "{amount} paid for a domain's renewal that its registry does not show. Refund it."
    rows = await fetch(f"SELECT i.id, i.total - i.credited AS amount {_LOST_YEARS}")
    found = ((row["id"], int(row["amount"]), finding) for row in rows if row["amount"])
    await _list_for_owner(found, needs_review=True)
    await fetch(_FREE_LOST_YEARS)


async def _list_for_owner(findings: Iterable[tuple[int, int, str]], *, needs_review: bool) -> None:
    for invoice_id, minor, finding in findings:
        (invoice,) = await fetch("SELECT number, currency FROM invoice WHERE id = $1", invoice_id)
        text = finding.format(amount=Price.from_minor(minor, invoice["currency"]))
        log.warning("Upgrading invoice %s: %s", invoice["number"], text)
        await fetch(
            'INSERT INTO audit_entry (at, actor, action, subject, "after") '
            "VALUES ($1, 'upgrade', 'books.upgrade', $2, $3)",
            datetime.now(UTC),
            invoice["number"],
            orjson.dumps({"finding": text}).decode(),
        )
        if needs_review:
            await fetch(
                "UPDATE payment SET needs_review = TRUE "
                "WHERE invoice_id = $1 AND status = 'succeeded' AND amount > 0",
                invoice_id,
            )
