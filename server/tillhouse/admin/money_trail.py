"""Sums allocations, to show staff where money came from and where it is now."""

from dataclasses import dataclass
from enum import StrEnum

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import CreditGrant, Invoice
from tillhouse.money import Price
from tillhouse.payments.models import Payment


class Place(StrEnum):
    """Where a sum is now."""

    INVOICE = "invoice"
    CREDIT = "credit"
    REFUNDED = "refunded"
    DISPUTED = "disputed"


@dataclass(frozen=True, slots=True)
class AllocatedSum:
    """The part of a payment or credit grant that is on an invoice, in credit, or returned."""

    amount: Price
    place: Place
    payment: Payment | None
    grant: CreditGrant | None = None
    invoice: Invoice | None = None
    """The one that it is on."""


async def sums_on_invoices(invoice_ids: list[int]) -> dict[int, list[AllocatedSum]]:
    """What each of these invoices is paid with."""
    return await _sums("invoice_id", invoice_ids, Place.INVOICE)


async def sums_in_credit(customer_id: int) -> list[AllocatedSum]:
    """Where a customer's credit came from."""
    return (await _sums("customer_id", [customer_id], Place.CREDIT))[customer_id]


async def sums_of_payments(payment_ids: list[int]) -> dict[int, list[AllocatedSum]]:
    """Where the money of each of these payments is."""
    sums = await _sums("payment_id", payment_ids, Place.INVOICE)
    in_credit = await _sums("payment_id", payment_ids, Place.CREDIT)
    for payment in await Payment.filter(id__in=payment_ids):
        gone = ((payment.refunded, Place.REFUNDED), (payment.disputed, Place.DISPUTED))
        sums[payment.id] += in_credit[payment.id] + [
            AllocatedSum(Price.from_minor(minor, payment.currency), place, payment)
            for minor, place in gone
            if minor
        ]
    return sums


async def _sums(key: str, ids: list[int], place: Place) -> dict[int, list[AllocatedSum]]:
    column, each = ("on_invoice", ", invoice_id") if place is Place.INVOICE else ("in_credit", "")
    groups, among = f"payment_id, grant_id, currency{each}", ", ".join(map(str, [0, *ids]))
    rows = await fetch(
        f"SELECT {key} AS owner, {groups}, SUM({column}) AS amount FROM allocation "
        f"WHERE {key} IN ({among}) GROUP BY {key}, {groups} HAVING SUM({column}) <> 0 "
        "ORDER BY MIN(id)"
    )

    def ids_in(name: str) -> set[int]:
        return {row[name] for row in rows if row.get(name)}

    payments = Payment.filter(id__in=ids_in("payment_id")).select_related("invoice")
    paid = {each.id: each for each in await payments}
    granted = {each.id: each for each in await CreditGrant.filter(id__in=ids_in("grant_id"))}
    invoices = {each.id: each for each in await Invoice.filter(id__in=ids_in("invoice_id"))}
    sums: dict[int, list[AllocatedSum]] = {owner: [] for owner in ids}
    for row in rows:
        amount = Price.from_minor(int(row["amount"]), row["currency"])
        source = paid.get(row["payment_id"]), granted.get(row["grant_id"])
        sums[row["owner"]].append(
            AllocatedSum(amount, place, *source, invoices.get(row.get("invoice_id", 0)))
        )
    return sums
