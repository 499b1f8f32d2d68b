"""Tracking a payment's money: allocating it, and reversing that for refunds and chargebacks.

Functions that write need the customer's lock.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tillhouse.customers.models import Customer
from tillhouse.db.sql import fetch
from tillhouse.invoicing.allocations import allocate, take
from tillhouse.invoicing.balances import (
    release_surplus,
    reopen_if_owed,
    save_balance,
    start_dunning,
)
from tillhouse.invoicing.models import Allocation, AllocationKind, Invoice
from tillhouse.payments.models import Dispute, DisputeStatus, Payment
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class Part:
    """Some of a payment's money, in minor units, and the invoice that it is on."""

    invoice: Invoice | None
    """None for what is in the customer's credit."""
    amount: int
    is_applied_credit: bool = False
    """Whether it reached that invoice through the customer's credit."""


async def allocate_payment(
    shop: Shop, customer: Customer, payment: Payment, invoices: Sequence[Invoice]
) -> int:
    """Pays these invoices in order. Returns what they did not need, which becomes credit."""
    left, kind, at = payment.amount, AllocationKind.PAYMENT, payment.created_at
    if not invoices:
        await allocate(payment.funds, kind, None, at, in_credit=left)
    for invoice in invoices:
        if invoice is not invoices[0]:
            # Paying one may have changed the next, as when an upgrade voids a renewal.
            await invoice.reload_amounts()
        needed = min(left, max(0, invoice.shortfall))
        left -= needed
        surplus = left if invoice is invoices[-1] else 0
        await allocate(payment.funds, kind, invoice, at, on_invoice=needed, in_credit=surplus)
        await save_balance(shop, customer, invoice)
    return left


async def parts_of(payment: Payment) -> list[Part]:
    """Where a payment's money is now, in the order in which it would go back.

    That is credit, then the invoice that it was made for, then the others, newest first.
    """
    rows = await fetch(
        "SELECT invoice_id, SUM(on_invoice) AS on_invoice, SUM(in_credit) AS in_credit, "
        "SUM(CASE WHEN kind = 'payment' THEN 1 ELSE 0 END) AS arrivals "
        "FROM allocation WHERE payment_id = $1 GROUP BY invoice_id",
        payment.id,
    )
    sums = {row["invoice_id"]: int(row["on_invoice"]) for row in rows if row["on_invoice"] > 0}
    by_credit = {row["invoice_id"] for row in rows if not row["arrivals"]}
    invoices = await Invoice.filter(id__in=list(sums)).order_by("-id")
    invoices.sort(key=lambda each: each.id != payment.invoice_id)
    parts = [
        Part(None, sum(int(row["in_credit"]) for row in rows)),
        *(Part(each, min(sums[each.id], each.held), each.id in by_credit) for each in invoices),
    ]
    return [part for part in parts if part.amount > 0]


def first_parts(parts: Sequence[Part], amount: int) -> list[Part]:
    """Takes `amount` from these parts, in their order."""
    taken = take(amount, {part: part.amount for part in parts})
    return [replace(part, amount=own) for part, own in taken.items()]


async def own_invoice(payment: Payment, parts: Sequence[Part] = ()) -> Invoice | None:
    """The invoice that a payment was made for. Reuses the instance in `parts`, if there is one."""
    for part in parts:
        if part.invoice and part.invoice.id == payment.invoice_id:
            return part.invoice
    return await Invoice.get_or_none(id=payment.invoice_id) if payment.invoice_id else None


async def most_to_take_back(payment: Payment, amount: int) -> int:
    """Limits what a gateway took of a top-up to what is left of it. The seller bears the rest."""
    if payment.invoice_id:
        return amount
    return min(amount, sum(part.amount for part in await parts_of(payment)))


async def take_back(
    shop: Shop,
    payment: Payment,
    amount: int,
    parts: Sequence[Part] | None = None,
    **cause: int,
) -> None:
    """Removes a payment's money from invoices and credit, so that the invoices are owed again.

    A chargeback may take more than is left, as after a refund. The excess is owed on the payment's
    own invoice. A top-up has none, so limit the amount with `most_to_take_back`.
    """
    parts = first_parts(await parts_of(payment) if parts is None else parts, amount)
    own, funds, now = await own_invoice(payment, parts), payment.funds, shop.clock.now()
    # Credit that was applied goes back to credit first, so each invoice undoes what it had shown.
    from_credit = sum(p.amount for p in parts if p.invoice is None or p.is_applied_credit)
    for part in parts:
        if part.invoice and part.invoice is not own:
            await allocate(
                funds,
                AllocationKind.CREDIT_APPLIED if part.is_applied_credit else AllocationKind.PAYMENT,
                part.invoice,
                now,
                on_invoice=-part.amount,
                in_credit=part.amount if part.is_applied_credit else 0,
                **cause,
            )
            await reopen_if_owed(part.invoice)
    from_own = amount - sum(p.amount for p in parts if p.invoice is not own) if own else 0
    kind = AllocationKind.PAYMENT
    await allocate(funds, kind, own, now, on_invoice=-from_own, in_credit=-from_credit, **cause)
    if own:
        await reopen_if_owed(own)


async def take_back_unbooked(shop: Shop, payment: Payment) -> None:
    """Gives a top-up's chargebacks the money that a failed refund has brought back."""
    short = Dispute.filter(payment_id=payment.id, unbooked__gt=0)
    for dispute in await short.exclude(status=DisputeStatus.WON):
        amount = await most_to_take_back(payment, dispute.unbooked)
        await take_back(shop, payment, amount, dispute_id=dispute.id)
        dispute.amount, dispute.unbooked = dispute.amount + amount, dispute.unbooked - amount
        payment.disputed += amount
        await dispute.save()
        await payment.save(update_fields=["disputed"])
        if dispute.status is DisputeStatus.LOST:
            for invoice in await invoices_touched(payment, dispute_id=dispute.id):
                await start_dunning(shop, invoice)


async def put_back(shop: Shop, payment: Payment, **cause: int) -> list[Invoice]:
    """Restores the money that a refund or chargeback removed. Call `rebalance` afterwards."""
    ((column, cause_id),) = cause.items()
    invoices = {each.id: each for each in await invoices_touched(payment, **cause)}
    for row in await fetch(
        "SELECT kind, invoice_id, line, SUM(on_invoice) AS on_invoice, SUM(in_credit) AS in_credit "
        f"FROM allocation WHERE payment_id = $1 AND {column} = $2 "
        "GROUP BY kind, invoice_id, line ORDER BY MAX(id) DESC",
        payment.id,
        cause_id,
    ):
        await allocate(
            payment.funds,
            AllocationKind(row["kind"]),
            invoices.get(row["invoice_id"]),
            shop.clock.now(),
            on_invoice=-int(row["on_invoice"]),
            in_credit=-int(row["in_credit"]),
            line=row["line"],
            **cause,
        )
    return list(invoices.values())


async def rebalance(
    shop: Shop, customer: Customer, payment: Payment, invoices: Sequence[Invoice]
) -> None:
    """Saves the invoices that `put_back` changed, and moves any overpayment to credit."""
    for invoice in invoices:
        await release_surplus(shop, invoice, payment.funds.source)
        await invoice.save_amounts()
    for invoice in invoices:
        # Paying one may have changed the next.
        await save_balance(shop, customer, await Invoice.get(id=invoice.id))


async def invoices_touched(payment: Payment, **cause: int) -> list[Invoice]:
    """The invoices that a payment's money has moved on or off, by any cause or by this one."""
    rows = await Allocation.filter(payment_id=payment.id, **cause)
    ids = {row.invoice_id for row in rows if row.invoice_id}
    return await Invoice.filter(id__in=ids).order_by("id")


async def was_disputed(invoice: Invoice) -> bool:
    """Whether an invoice has a chargeback (dispute) that has not been won."""
    disputed = "invoice_id = $1 AND dispute_id IS NOT NULL"
    (row,) = await fetch(
        f"SELECT SUM(on_invoice) AS sum FROM allocation WHERE {disputed}", invoice.id
    )
    return bool(row["sum"])
