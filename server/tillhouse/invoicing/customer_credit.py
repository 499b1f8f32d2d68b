"""A customer's credit: its sum, and moving money into it."""

from tortoise.expressions import RawSQL

from tillhouse.invoicing.models import CreditEntry, Invoice
from tillhouse.money import Price
from tillhouse.shop import Shop


async def credit_of(customer_id: int) -> dict[str, Price]:
    """A customer's credit by currency, leaving out the currencies with none."""
    # PostgreSQL sums to a decimal, which `Sum` would pass to the money field to refuse.
    entries = CreditEntry.filter(customer_id=customer_id).annotate(total=RawSQL("SUM(amount)"))
    sums = await entries.group_by("currency").order_by("currency").values_list("currency", "total")
    return {currency: Price.from_minor(int(total), currency) for currency, total in sums if total}


async def available_credit(invoice: Invoice) -> int:
    """The credit that may go toward an invoice. A guest's order that joined has only its own."""
    credit = (await credit_of(invoice.customer_id)).get(invoice.currency)
    if credit is None or invoice.guest_id is None:
        return credit.minor if credit else 0
    own = await CreditEntry.filter(
        customer_id=invoice.customer_id,
        currency=invoice.currency,
        invoice__guest_id=invoice.guest_id,
    )
    return max(0, min(credit.minor, sum(entry.amount for entry in own)))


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
