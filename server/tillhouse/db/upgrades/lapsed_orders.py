"""Marking the orders that can be reinstated."""

from tillhouse.db.sql import fetch


async def mark_lapsed_orders() -> None:
    """Marks each canceled order that no money ever came for, since it was never delivered."""
    await fetch(
        "UPDATE customer_order SET canceled_unpaid = TRUE WHERE invoice_id IN ("
        "SELECT id FROM invoice WHERE status = 'void' AND credit_applied = 0 AND NOT EXISTS ("
        "SELECT 1 FROM payment p WHERE p.invoice_id = invoice.id AND p.amount > 0 "
        "AND (p.status = 'succeeded' OR p.gateway = 'manual')))"
    )
