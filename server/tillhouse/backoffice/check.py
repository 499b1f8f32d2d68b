"""Auditing the books. Each rule is one statement, so it holds on a shop that is running."""

from collections.abc import AsyncIterator

from tillhouse.db.rows import select
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import CreditNote, Invoice, Issued


def _sum(column: str, table: str, where: str) -> str:
    return f"(SELECT COALESCE(SUM({column}), 0) FROM {table} x WHERE {where})"


_OF_INVOICE = "x.invoice_id = i.id"
_NOT_FAILED = f"{_OF_INVOICE} AND x.status <> 'failed'"
_PENDING = f"{_OF_INVOICE} AND x.status = 'pending'"
_BALANCE = "i.total - i.paid - i.credit_applied"

_RULES = {
    "invoice {name}: what it shows as paid is not the sum of its payments": f"""
        SELECT number AS name FROM invoice i WHERE paid <>
        {_sum("amount", "payment", f"{_OF_INVOICE} AND x.status = 'succeeded'")}
        - {_sum("from_balance", "refund", _NOT_FAILED)}""",
    "invoice {name}: its credit does not match the customer's credit entries": f"""
        SELECT number AS name FROM invoice i
        WHERE surplus - credit_applied <> {_sum("amount", "credit_entry", _OF_INVOICE)}""",
    "invoice {name}: its credit notes do not match what was credited, or exceed it": f"""
        SELECT number AS name FROM invoice i WHERE credited > total OR credited <>
        {_sum("total", "credit_note", _OF_INVOICE)}
        + {_sum("amount - from_credit - from_balance", "refund", _PENDING)}""",
    "invoice {name}: its status does not match its balance": f"""
        SELECT number AS name FROM invoice i
        WHERE (status = 'open' AND {_BALANCE} <= 0) OR (status = 'paid' AND {_BALANCE} > 0)""",
    "invoice {name}: money paid beyond its total is neither credit nor refunded": f"""
        SELECT number AS name FROM invoice i WHERE status = 'paid' AND credited - ({_BALANCE}) <>
        surplus + {_sum("amount - from_balance", "refund", _NOT_FAILED)}""",
    "invoice {name}: two of its payments are pending at once": """
        SELECT number AS name FROM invoice WHERE id IN (
            SELECT invoice_id FROM payment WHERE status = 'pending' AND amount > 0
            GROUP BY invoice_id HAVING COUNT(*) > 1)""",
    "payment {name}: its refunds do not add up, or exceed it": f"""
        SELECT public_id AS name FROM payment p WHERE refunded > amount
        OR refunded <>
        {_sum("amount", "refund", "x.payment_id = p.id AND x.status <> 'failed'")}""",
    "customer {name}: their credit is below zero": """
        SELECT c.email AS name FROM credit_entry e JOIN customer c ON c.id = e.customer_id
        GROUP BY c.id, c.email, e.currency HAVING SUM(e.amount) < 0""",
    "subscription {name}: a period is billed twice": """
        SELECT DISTINCT s.public_id AS name FROM subscription s JOIN (
            SELECT subscription_id, period_start,
                LAG(period_end) OVER (PARTITION BY subscription_id ORDER BY period_start) AS prior
            FROM subscription_invoice WHERE period_start IS NOT NULL
        ) p ON p.subscription_id = s.id WHERE p.period_start < p.prior""",
    "sandbox charge {name}: the gateway's record and the shop's disagree": """
        SELECT g."key" AS name FROM sandbox_record g
        LEFT JOIN payment p ON p.public_id = g."key" LEFT JOIN refund r ON r.public_id = g."key"
        WHERE g.status = 'succeeded' AND (COALESCE(p.status, r.status, 'failed') = 'failed'
            OR COALESCE(p.amount, r.amount) <> g.amount)
        UNION SELECT p.public_id FROM payment p LEFT JOIN sandbox_record g ON g."key" = p.public_id
        WHERE p.gateway = 'sandbox' AND p.status = 'succeeded'
            AND COALESCE(g.status, '') <> 'succeeded'""",
    **{
        f"store {{name}}: its {table.replace('_', ' ')} numbers have a gap": f"""
            SELECT store AS name FROM {table} d GROUP BY store
            HAVING MIN(sequence) <> 1 OR MAX(sequence) <> COUNT(*)
            OR COUNT(*) <>
                COALESCE((SELECT value FROM counter WHERE name = '{table}:' || d.store), 0)"""
        for table in ("invoice", "credit_note")
    },
}


async def faults_in_books() -> AsyncIterator[str]:
    models: tuple[type[Issued], ...] = (Invoice, CreditNote)
    for model in models:
        last_id = 0
        while documents := await select(model, "id > $1 ORDER BY id LIMIT 500", last_id):
            last_id = documents[-1].id
            for document in documents:
                if fault := _line_fault(document):
                    yield f"{model._meta.db_table.replace('_', ' ')} {document.number}: {fault}"
    for message, query in _RULES.items():
        for row in await fetch(query):
            yield message.format(name=row["name"])


def _line_fault(document: Issued) -> str | None:
    try:
        totals = document.totals
    except (KeyError, TypeError, ValueError):
        return "its lines cannot be read"
    if any((line.unit_price * line.quantity).round() != line.total for line in totals.lines):
        return "a line is not its unit price times its quantity"
    if (totals.total.minor, totals.tax.minor) != (document.total, document.tax):
        return "its lines do not sum to its total and tax"
    return None
