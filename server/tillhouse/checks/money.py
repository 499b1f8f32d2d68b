"""The rules that every sum has one source, and that each cached total matches the allocations."""

from tillhouse.invoicing.models import HELD, OWED
from tillhouse.invoicing.money_transaction import UNSPENT


def sum_of(column: str, table: str, where: str) -> str:
    """SQL for a sum over the rows `x` of a table."""
    return f"(SELECT COALESCE(SUM({column}), 0) FROM {table} x WHERE {where})"


def _moved(column: str, where: str) -> str:
    return sum_of(column, "allocation", where)


_NET = "x.on_invoice + x.in_credit"
_OF_INVOICE, _OF_PAYMENT = "x.invoice_id = i.id", "x.payment_id = p.id"
_PENDING_NOTES = _moved(
    "-x.on_invoice",
    f"{_OF_INVOICE} AND x.kind = 'refund' "
    "AND (SELECT status FROM refund WHERE id = x.refund_id) = 'pending'",
)
# A bank or the gateway's dashboard can take back money that has gone back already.
_TAKEN_BACK = " + ".join(
    (
        sum_of("amount", "dispute", f"{_OF_INVOICE} AND x.status <> 'won'"),
        sum_of("from_balance", "refund", f"{_OF_INVOICE} AND x.status <> 'failed'"),
    )
)

MONEY_RULES = {
    "allocation {name}: its sum has no source, or one in another currency": """
        SELECT a.id AS name FROM allocation a LEFT JOIN payment p ON p.id = a.payment_id
        LEFT JOIN credit_grant g ON g.id = a.grant_id
        WHERE (p.id IS NULL) = (g.id IS NULL) OR a.currency <> COALESCE(p.currency, g.currency)""",
    "allocation {name}: it makes or loses money between an invoice and credit": """
        SELECT id AS name FROM allocation
        WHERE (kind IN ('credit_applied', 'kept_as_credit') AND on_invoice + in_credit <> 0)
        OR (invoice_id IS NULL AND on_invoice <> 0)""",
    "invoice {name}: what it shows as paid is not the sum of its payments": f"""
        SELECT number AS name FROM invoice i
        WHERE paid <> {_moved(_NET, f"{_OF_INVOICE} AND x.kind = 'payment'")}""",
    "invoice {name}: what it shows of credit does not match its allocations": f"""
        SELECT number AS name FROM invoice i
        WHERE credit_applied <> {_moved("on_invoice", f"{_OF_INVOICE} AND kind = 'credit_applied'")}
        OR surplus <> {_moved("in_credit", f"{_OF_INVOICE} AND kind <> 'credit_applied'")}
        UNION SELECT number FROM invoice WHERE unspent <> {UNSPENT}""",
    "invoice {name}: its credit notes do not match what was credited, or exceed it": f"""
        SELECT number AS name FROM invoice i WHERE credited > total
        OR credited <> {sum_of("total", "credit_note", _OF_INVOICE)} + {_PENDING_NOTES}""",
    "invoice {name}: what it shows as refunded is not the sum of its refunds": f"""
        SELECT number AS name FROM invoice i
        WHERE -refunded <> {_moved(_NET, f"{_OF_INVOICE} AND x.kind = 'refund'")}""",
    "invoice {name}: its status does not match its balance": f"""
        SELECT number AS name FROM invoice i
        WHERE (status = 'open' AND {OWED} <= 0) OR (status = 'paid' AND {OWED} > 0)""",
    "invoice {name}: money paid beyond its total is neither credit nor refunded": f"""
        SELECT number AS name FROM invoice i
        WHERE (status = 'paid' AND {OWED} < 0) OR (status = 'void' AND {HELD} > 0)""",
    "invoice {name}: it gave credit beyond the money that it received": f"""
        SELECT number AS name FROM invoice i WHERE {HELD} + {_TAKEN_BACK} < 0""",
    "payment {name}: its allocations do not add up to what it brought in": f"""
        SELECT public_id AS name FROM payment p
        WHERE CASE WHEN status = 'succeeded' THEN amount ELSE 0 END <>
        {_moved(_NET, f"{_OF_PAYMENT} AND x.refund_id IS NULL AND x.dispute_id IS NULL")}""",
    "payment {name}: it is not for either an invoice or a top-up": """
        SELECT public_id AS name FROM payment
        WHERE amount > 0 AND (invoice_id IS NULL) = (top_up_store IS NULL)""",
    "payment {name}: its refunds do not add up, or exceed it": f"""
        SELECT public_id AS name FROM payment p WHERE refunded > amount
        OR refunded <> {sum_of("amount", "refund", f"{_OF_PAYMENT} AND x.status <> 'failed'")}
        OR -refunded <> {_moved(_NET, f"{_OF_PAYMENT} AND x.refund_id IS NOT NULL")}""",
    "payment {name}: its disputes do not add up": f"""
        SELECT public_id AS name FROM payment p
        WHERE disputed <> {sum_of("amount", "dispute", f"{_OF_PAYMENT} AND x.status <> 'won'")}
        OR -disputed <> {_moved(_NET, f"{_OF_PAYMENT} AND x.dispute_id IS NOT NULL")}""",
    "payment {name}: a grant or another payment's money went out as its refund": f"""
        SELECT DISTINCT p.public_id AS name FROM (
            SELECT payment_id, invoice_id FROM allocation
            GROUP BY payment_id, invoice_id HAVING SUM(on_invoice) < 0
        ) a JOIN payment p ON p.id = a.payment_id
        WHERE p.disputed = 0 AND a.invoice_id IN (SELECT id FROM invoice WHERE {HELD} >= 0)
        AND {sum_of("from_balance", "refund", f"{_OF_PAYMENT} AND x.status <> 'failed'")} = 0""",
    "customer {name}: a grant of theirs went out as cash, or does not add up": """
        SELECT DISTINCT c.email AS name FROM credit_grant g JOIN customer c ON c.id = g.customer_id
        LEFT JOIN (SELECT grant_id, SUM(on_invoice + in_credit) AS kept,
            SUM(CASE WHEN kind IN ('payment', 'refund') THEN 1 ELSE 0 END) AS as_cash
            FROM allocation WHERE grant_id IS NOT NULL GROUP BY grant_id) a ON a.grant_id = g.id
        WHERE COALESCE(a.kept, 0) <> g.amount OR a.as_cash > 0""",
    "customer {name}: their credit is below zero, from one source or in all": """
        SELECT DISTINCT c.email AS name FROM (
            SELECT customer_id FROM allocation WHERE in_credit <> 0
            GROUP BY customer_id, payment_id, grant_id HAVING SUM(in_credit) < 0
        ) a JOIN customer c ON c.id = a.customer_id""",
}
