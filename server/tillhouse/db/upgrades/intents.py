"""Writing down what release 0.2 left to be guessed, of subscriptions, refunds and cards."""

from tillhouse.db.sql import fetch

_STATEMENTS = (
    # One that was made without an order got a service at once, unless it was imported.
    """UPDATE subscription SET was_paid_elsewhere = TRUE WHERE status NOT IN ('pending', 'trial')
    AND id NOT IN (SELECT l.subscription_id FROM subscription_invoice l
        JOIN invoice i ON i.id = l.invoice_id WHERE i.for_order)
    AND (id NOT IN (SELECT subscription_id FROM service) OR import_key IS NOT NULL
        OR public_id IN (SELECT subject FROM audit_entry WHERE action = 'service.link'))""",
    """UPDATE refund SET stays_credited = TRUE WHERE invoice_id IN (
        SELECT l.invoice_id FROM subscription_invoice l
        JOIN subscription s ON s.id = l.subscription_id WHERE s.status = 'canceled')""",
    # A payment on a gateway's page did not keep its card. With only one there, it was that one.
    """UPDATE payment SET token = COALESCE((SELECT MIN(m.token) FROM payment_method m
        WHERE m.customer_id = payment.customer_id AND m.gateway = payment.gateway
        GROUP BY m.gateway HAVING COUNT(*) = 1), token)
    WHERE status = 'succeeded' AND amount > 0 AND NOT stored AND gateway <> 'manual'""",
    """UPDATE payment_method SET charged_back = TRUE WHERE id IN (
        SELECT m.id FROM dispute d JOIN payment p ON p.id = d.payment_id
        JOIN payment_method m ON m.customer_id = p.customer_id AND m.gateway = p.gateway
            AND m.token = p.token
        WHERE d.status = 'lost' AND NOT EXISTS (
            SELECT 1 FROM payment later WHERE later.customer_id = p.customer_id
            AND later.token = p.token AND later.status = 'succeeded' AND NOT later.automatic
            AND later.id > p.id AND later.created_at >= d.opened_at))""",
)


async def record_intents() -> None:
    """Marks what was imported, the refunds that ended something, and the cards charged back."""
    for statement in _STATEMENTS:
        await fetch(statement)
