"""Refunding chosen lines of an invoice, or some of their units."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tillhouse.core.problems import Refused
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import Price
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment, Refund, RefundedUnits
from tillhouse.pricing.lines import Line, unit_price_of

WantedUnits = tuple[int, int | None]
"""A line's position, and how many of its units. None is all that are left."""


@dataclass(frozen=True, slots=True)
class RefundableLine:
    """What is left to refund of one line."""

    position: int
    line: Line
    quantity: int
    amount: Price
    """With its coupon and its tax, less what has been credited of it."""

    @property
    def unit_price(self) -> Price:
        """What refunding one unit gives back, before rounding."""
        return unit_price_of(self.amount, self.quantity)


async def refundable_lines(invoice: Invoice) -> list[RefundableLine]:
    """Lists the lines of a paid invoice that can be refunded. Empty while a refund is pending."""
    refunds = await Refund.filter(invoice_id=invoice.id).exclude(status=PaymentStatus.FAILED)
    uncredited = await Uncredited.of(invoice)
    is_busy = uncredited.is_being_refunded or any(
        each.status is PaymentStatus.PENDING for each in refunds
    )
    if is_busy or invoice.status is not InvoiceStatus.PAID:
        return []
    if invoice.joint_payment_id and not await Payment.exists(
        invoice_id=invoice.id, status="succeeded"
    ):
        return []  # A refund's lines are those of the invoice that its payment names.
    refunded = Counter[int]()
    for units in (each for refund in refunds for each in refund.lines):
        refunded[units.position] += units.quantity
    return [
        RefundableLine(
            position, left.line, max(1, left.line.quantity - refunded[position]), left.amount
        )
        for position, left in enumerate(uncredited.lines)
        if left.amount.is_positive
    ]


async def value_units(invoice: Invoice, wanted: Sequence[WantedUnits]) -> list[RefundedUnits]:
    """Works out the refund for these units. Refuses any that are already refunded."""
    left = {each.position: each for each in await refundable_lines(invoice)}
    if not left:
        message = "Lines can be refunded only of a paid invoice, and while no refund is pending."
        raise Refused.because("NOT_REFUNDABLE", message, "lines")
    valued = []
    for index, (position, asked) in enumerate(wanted):
        if (line := left.pop(position, None)) is None:
            message = "This line has nothing left to refund, or is named twice."
            raise Refused.because("NOT_REFUNDABLE", message, f"lines.{index}.line")
        quantity = line.quantity if asked is None else asked
        if not 0 < quantity <= line.quantity:
            message = f"From 1 to {line.quantity:,} of {line.line.description} can be refunded."
            raise Refused.because("QUANTITY_OUT_OF_RANGE", message, f"lines.{index}.quantity")
        amount = line.amount.portion(Fraction(quantity, line.quantity))
        valued.append(RefundedUnits(position, quantity, amount.minor))
    if not any(each.amount for each in valued):
        raise Refused.because("INVALID_AMOUNT", "These units round to nothing.", "lines")
    return valued


def note_lines(
    left: Uncredited, chosen: Sequence[RefundedUnits], booked: Counter[int | None]
) -> list[Line]:
    """The lines of a refund's credit note: those that it is for, or else its share of each.

    `booked` is what it has taken of each line already. Chosen lines may come to more.
    """
    price, total = left.invoice.price, booked.total()
    if None in booked:
        # Release 0.2 did not write down a pending refund's lines.
        return left.credit_lines(left.positions, price(total))
    if not chosen:
        shares = [price(booked[each]) for each in left.positions]
        return left.credit_lines(left.positions, price(total), weights=shares)
    # While it was pending, unused time may have been credited from the same lines.
    parts = [min(price(each.amount), left.unclaimed([each.position])) for each in chosen]
    return [
        _in_units(line, each.quantity)
        for each, part in zip(chosen, parts, strict=True)
        for line in left.credit_lines([each.position], part)
    ]


def _in_units(line: Line, quantity: int) -> Line:
    """The line with its quantity, unless no unit price of six decimals would give its total."""
    unit_price = unit_price_of(line.total, quantity)
    if (unit_price * quantity).round() != line.total:
        return replace(line, description=f"{quantity} × {line.description}")
    return replace(line, quantity=quantity, unit_price=unit_price)
