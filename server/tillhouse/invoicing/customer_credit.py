"""A customer's credit: its sum, and moving money into it."""

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import ALL_CREDIT, OWED, CreditEntry, CreditGrant, Invoice
from tillhouse.money import Price
from tillhouse.shop import Shop


async def credit_of(customer_id: int) -> dict[str, Price]:
    """A customer's credit by currency, leaving out the currencies with none."""
    sums = await fetch(
        f"SELECT currency, SUM(amount) AS total FROM {ALL_CREDIT} c WHERE customer_id = $1 "
        "GROUP BY currency HAVING SUM(amount) <> 0 ORDER BY currency",
        customer_id,
    )
    return {row["currency"]: Price.from_minor(int(row["total"]), row["currency"]) for row in sums}


async def available_credit(invoice: Invoice) -> int:
    """The credit that may go toward an invoice. A guest's order that joined has only its own."""
    credit = (await credit_of(invoice.customer_id)).get(invoice.currency)
    if credit is None or invoice.guest_id is None:
        return credit.minor if credit else 0
    theirs = {"customer_id": invoice.customer_id, "currency": invoice.currency}
    entries = await CreditEntry.filter(**theirs, invoice__guest_id=invoice.guest_id)
    grants = await CreditGrant.filter(**theirs, guest_id=invoice.guest_id)
    own = sum(each.amount for each in entries) + sum(each.amount for each in grants)
    return max(0, min(credit.minor, own))


async def add_credit_entry(shop: Shop, invoice: Invoice, amount: int) -> None:
    """Adds to a customer's credit, or takes from it, because of an invoice."""
    if amount:
        await CreditEntry.create(
            customer_id=invoice.customer_id,
            invoice_id=invoice.id,
            currency=invoice.currency,
            amount=amount,
            at=shop.clock.now(),
        )


async def move_to_credit(shop: Shop, invoice: Invoice, amount: int) -> None:
    """Moves money that an invoice does not need to the customer's credit.

    A negative amount takes it back, to refund it. The caller saves the invoice.
    """
    invoice.surplus += amount
    await add_credit_entry(shop, invoice, amount)


async def owed_by(customer_id: int) -> list[Price]:
    """What a customer's open invoices come to, in each currency."""
    rows = await fetch(
        f"SELECT currency, SUM({OWED}) AS owed FROM invoice "
        "WHERE customer_id = $1 AND status = 'open' GROUP BY currency ORDER BY currency",
        customer_id,
    )
    return [Price.from_minor(int(row["owed"]), row["currency"]) for row in rows]
