"""A customer's credit, by currency and by source, and what they owe."""

from tillhouse.db.sql import fetch
from tillhouse.invoicing.allocations import Source, sums_by_source
from tillhouse.invoicing.models import OWED, Invoice
from tillhouse.money import Price

_THEIR_CREDIT = "customer_id = $1 AND in_credit <> 0"


def from_guest(guest_id: str) -> str:
    """An SQL condition for the allocations that came from a guest merged into an account."""
    return f"""(grant_id IN (
            SELECT id FROM credit_grant WHERE customer_id = $1 AND guest_id = {guest_id})
        OR payment_id IN (SELECT p.id FROM payment p JOIN invoice i ON i.id = p.invoice_id
            WHERE i.customer_id = $1 AND i.guest_id = {guest_id}))"""


async def credit_of(customer_id: int) -> dict[str, Price]:
    """A customer's credit by currency, leaving out the currencies with none."""
    sums = await fetch(
        f"SELECT currency, SUM(in_credit) AS total FROM allocation WHERE {_THEIR_CREDIT} "
        "GROUP BY currency HAVING SUM(in_credit) <> 0 ORDER BY currency",
        customer_id,
    )
    return {row["currency"]: Price.from_minor(int(row["total"]), row["currency"]) for row in sums}


async def available_credit(invoice: Invoice) -> dict[Source, int]:
    """The credit that may pay an invoice. A merged guest's invoice may use only the guest's."""
    condition = f"{_THEIR_CREDIT} AND currency = $2"
    values = [invoice.customer_id, invoice.currency]
    if invoice.guest_id:
        condition, values = f"{condition} AND {from_guest('$3')}", [*values, invoice.guest_id]
    return await sums_by_source("in_credit", condition, *values)


async def owed_by(customer_id: int) -> list[Price]:
    """What a customer's open invoices come to, in each currency."""
    rows = await fetch(
        f"SELECT currency, SUM({OWED}) AS owed FROM invoice "
        "WHERE customer_id = $1 AND status = 'open' GROUP BY currency ORDER BY currency",
        customer_id,
    )
    return [Price.from_minor(int(row["owed"]), row["currency"]) for row in rows]
