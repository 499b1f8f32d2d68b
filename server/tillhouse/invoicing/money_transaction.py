"""The transaction that money moves in, and its last step, which updates what depends on it."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

from tortoise.transactions import in_transaction

from tillhouse.customers.ownership import lock_customer
from tillhouse.db.rows import row_with_id
from tillhouse.db.sql import fetch
from tillhouse.invoicing.allocations import Movements, movements
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import Invoice
from tillhouse.shop import Shop

UNSPENT = """(SELECT COALESCE(SUM(a.in_credit), 0) FROM payment p
    JOIN allocation a ON a.payment_id = p.id WHERE p.invoice_id = invoice.id)"""
"""`Invoice.unspent` in SQL."""

NO_PAYMENT_PENDING = """NOT EXISTS (SELECT 1 FROM payment p
    WHERE p.invoice_id = invoice.id AND p.status = 'pending' AND p.amount > 0)
    AND NOT EXISTS (SELECT 1 FROM payment p
    WHERE p.id = invoice.joint_payment_id AND p.status = 'pending')"""


@dataclass(frozen=True, slots=True)
class BalanceChanged:
    """Event: an invoice was paid, credited or had money taken off. Its customer is locked."""

    invoice_id: int


@asynccontextmanager
async def money_transaction(shop: Shop) -> AsyncIterator[None]:
    """Opens a transaction for moving money. The outermost one ends with `follow_movements`."""
    if movements.get(None) is not None:
        async with in_transaction():
            yield
        return
    token = movements.set(Movements())
    try:
        async with in_transaction():
            yield
            await follow_movements(shop)
    finally:
        movements.reset(token)


async def follow_movements(shop: Shop) -> None:
    """Updates all that depends on the money that has moved, then pays debts from credit.

    It repeats until nothing changes. Subscriptions are updated first, so that credit never pays an
    invoice that is then voided. Invoices and subscriptions read before this are stale after it.
    """
    moved = movements.get()
    while moved.invoices or moved.customers:
        if moved.invoices:
            moved.invoices.remove(invoice_id := min(moved.invoices))
            await shop.events.emit(shop, BalanceChanged(invoice_id))
        else:
            await _pay_debts_from_credit(shop, moved.customers.pop())
    while moved.payments:
        await fetch(
            f"UPDATE invoice SET unspent = {UNSPENT} "
            "WHERE id = (SELECT invoice_id FROM payment WHERE id = $1)",
            moved.payments.pop(),
        )


def offer_credit_to_debts(customer_id: int) -> None:
    """Makes this transaction pay a customer's debts from credit, even if no money moved."""
    movements.get().customers.add(customer_id)


async def _pay_debts_from_credit(shop: Shop, customer_id: int) -> None:
    """Applies credit to open invoices, except those that can expire or have a pending payment."""
    for currency in await credit_of(customer_id):
        for debt in await fetch(
            "SELECT id FROM invoice WHERE customer_id = $1 AND currency = $2 AND status = 'open' "
            f"AND lapse_at IS NULL AND {NO_PAYMENT_PENDING} "
            "ORDER BY COALESCE(supplied_at, issued_at), id",
            customer_id,
            currency,
        ):
            customer = await lock_customer(customer_id)
            await spend_credit(shop, customer, await row_with_id(Invoice, debt["id"]))
