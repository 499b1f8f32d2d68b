"""Credit notes, which correct an invoice without changing it."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from tillhouse.db.sql import next_number
from tillhouse.ids import new_id
from tillhouse.invoicing.issue import amounts_of
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.invoicing.settle import move_to_credit
from tillhouse.money import Price, share
from tillhouse.pricing.lines import Line
from tillhouse.pricing.totals import Totals
from tillhouse.shop import Shop


async def _uncredited(invoice: Invoice) -> Counter[tuple[int, str]]:
    """Minor units left of each line (under "") and of each of its taxes (under their labels)."""
    left: Counter[tuple[int, str]] = Counter()
    signed = [(index, line, 1) for index, line in enumerate(invoice.totals.lines)]
    for note in await CreditNote.filter(invoice_id=invoice.id):
        signed += ((line.item, line, -1) for line in note.totals.lines)
    for index, line, sign in signed:
        left[index, ""] += sign * line.adjusted_total.minor
        for tax in line.adjustments:
            if tax.type == "tax" and tax.amount.is_positive:
                left[index, tax.label] += sign * tax.amount.minor
    return left


def _credited(line: Line, index: int, part: Price, left: Counter[tuple[int, str]]) -> Line:
    """Tax is taken from what is left of it, so that partial notes add up to the invoice's."""
    fraction, net, untaxed = Fraction(part.minor, left[index, ""]), part, part
    taxes = []
    for tax in (each for each in line.adjustments if each.type == "tax"):
        amount = min(
            untaxed, Price.from_minor(left[index, tax.label], part.currency).portion(fraction)
        )
        untaxed -= amount
        net = net if tax.included else net - amount
        taxes.append(replace(tax, amount=amount))
    # On a credit note, `item` is the position of the invoice's line.
    return replace(
        line, item=index, quantity=1, unit_price=net, total=net, adjustments=tuple(taxes)
    )


async def issue_credit_note(
    shop: Shop, invoice: Invoice, amount: Price, reason: str, lines: Collection[int] | None = None
) -> CreditNote:
    """Shares `amount` among the lines at these positions, or all. The caller updates `credited`."""
    left, originals = await _uncredited(invoice), invoice.totals.lines
    chosen = [i for i in (range(len(originals)) if lines is None else lines) if left[i, ""]]
    parts = share(amount, [invoice.price(left[index, ""]) for index in chosen])
    credited = (
        _credited(originals[index], index, part, left)
        for index, part in zip(chosen, parts, strict=True)
        if part.is_positive
    )
    prefix = shop.catalog.snapshot.store_of_record(invoice.store).number_prefix
    sequence = await next_number(f"credit_note:{invoice.store}")
    return await CreditNote.create(
        public_id=new_id("crn"),
        store=invoice.store,
        sequence=sequence,
        number=f"{prefix}CN-{sequence:06}",
        issued_at=shop.clock.now(),
        time_zone=invoice.time_zone,
        seller=invoice.seller,
        buyer=invoice.buyer,
        invoice_id=invoice.id,
        reason=reason,
        **amounts_of(Totals(invoice.currency, tuple(credited))),
    )


async def creditable(invoice: Invoice, lines: Collection[int], fraction: Fraction) -> Price:
    """A share of the lines at these positions, less what was refunded of them already."""
    left, originals = await _uncredited(invoice), invoice.totals.lines
    whole = Price.sum((originals[index].adjusted_total for index in lines), invoice.currency)
    already = whole.minor - sum(left[index, ""] for index in lines)
    return invoice.price(
        min(whole.portion(fraction).minor - already, invoice.total - invoice.credited)
    )


async def credit_lines(
    shop: Shop, invoice: Invoice, lines: Collection[int], amount: Price, reason: str
) -> None:
    """Issues a credit note whose amount becomes the customer's credit."""
    await issue_credit_note(shop, invoice, amount, reason, lines)
    invoice.credited += amount.minor
    await move_to_credit(shop, invoice, amount.minor)
    await invoice.save_standing()
