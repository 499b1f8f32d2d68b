"""Filling in what the books and the limits on coupons and trials count."""

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.stored import catalog_documents, each_row


async def sum_refunds() -> None:
    """Gives each invoice the sum of its refunds."""
    await fetch(
        "UPDATE invoice SET refunded = (SELECT COALESCE(SUM(amount - from_balance), 0) FROM refund "
        "WHERE invoice_id = invoice.id AND status <> 'failed') "
        "WHERE id IN (SELECT invoice_id FROM refund)"
    )


async def record_coupon_and_trial_uses() -> None:
    """Gives each use its mailbox and customer. A coupon's limits are taken as they are today."""
    coupons = {key.upper(): each for key, each in (await catalog_documents("coupons")).items()}
    async for use in each_row("coupon_use"):
        coupon = coupons.get(use["code"], {})
        periods = coupon.get("invoices", 1)
        await fetch(
            "UPDATE coupon_use SET email_key = $2, max_redemptions = $3, max_per_customer = $4, "
            "max_periods = $5, customer_id = (SELECT customer_id FROM customer_order "
            "WHERE reference = coupon_use.order_reference) WHERE id = $1",
            use["id"],
            _mailbox(use["email_key"]),
            coupon.get("max_redemptions"),
            coupon.get("max_per_customer"),
            None if periods == "all" else periods,
        )
    async for subscription in each_row("subscription"):
        plan = orjson.loads(subscription["billing_state"])["plan"]
        if plan["product"] and plan["cycle"].get("trial") and not await _lapsed(subscription["id"]):
            customer_id = subscription["customer_id"]
            (customer,) = await fetch("SELECT email_key FROM customer WHERE id = $1", customer_id)
            await fetch(
                "INSERT INTO trial_use (product, email_key, customer_id, subscription) "
                "VALUES ($1, $2, $3, $4)",
                plan["product"],
                _mailbox(customer["email_key"]),
                customer_id,
                subscription["public_id"],
            )


async def _lapsed(subscription_id: int) -> bool:
    return bool(
        await fetch(
            "SELECT 1 FROM subscription_invoice l JOIN invoice i ON i.id = l.invoice_id "
            "WHERE l.subscription_id = $1 AND i.for_order AND i.status = 'void'",
            subscription_id,
        )
    )


def _mailbox(email: str) -> str:
    name, _, domain = email.rpartition("@")
    return f"{name.partition('+')[0] or name}@{domain}"
