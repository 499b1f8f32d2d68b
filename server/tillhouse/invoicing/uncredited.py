"""What is left of an invoice after its credit notes, and building the lines of another note."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tillhouse.invoicing.models import Allocation, CreditNote, Invoice, InvoiceStatus
from tillhouse.money import Price, share
from tillhouse.pricing.lines import Adjustment, Line, relief_on, sum_by_label, taxes_of


@dataclass(frozen=True, slots=True)
class LineLeft:
    """The part of an invoice line that has not been credited."""

    line: Line
    amount: Price
    taxes: list[Adjustment]

    def credit(self, position: int, amount: Price, fraction: Fraction) -> Line:
        """A credit note's line for `amount`, which is this `fraction` of what is left."""
        # After a change of plan, taxes may be below zero or above the line's amount.
        is_change = any(each.base for each in self.line.adjustments)
        net, untaxed, taxes = amount, amount, []
        for left in self.taxes:
            tax = left.amount.portion(fraction)
            tax = tax if is_change else max(min(tax, untaxed), Price.zero(tax.currency))
            untaxed -= tax
            net = net if left.included else net - tax
            base = left.base.portion(fraction) if left.base and is_change else None
            taxes.append(replace(left, amount=tax, base=base))
        if relief := relief_on(self.line):
            taxes.append(replace(relief, amount=Price.zero(amount.currency)))
        # On a credit note, `item` is the position of the invoice's line.
        return replace(
            self.line,
            item=position,
            quantity=1,
            unit_price=net,
            total=net,
            adjustments=tuple(taxes),
        )


@dataclass(frozen=True, slots=True)
class Uncredited:
    """The part of an invoice that has not been credited, line by line."""

    invoice: Invoice
    lines: list[LineLeft]
    being_refunded: Counter[int] = field(default_factory=Counter)
    """What pending refunds will take, by position."""

    @classmethod
    def after(cls, invoice: Invoice, notes: Sequence[CreditNote]) -> "Uncredited":
        """What is left of an invoice after these notes."""
        credited = [line for note in notes for line in note.totals.lines]
        left = []
        for position, line in enumerate(invoice.totals.lines):
            own = [each for each in credited if each.item == position]
            amount = Price.sum((each.adjusted_total for each in own), invoice.currency)
            taken_back = (negated(tax) for each in own for tax in taxes_of(each))
            taxes = sum_by_label([*taxes_of(line), *taken_back])
            left.append(LineLeft(line, line.adjusted_total - amount, taxes))
        return cls(invoice, left)

    @classmethod
    async def of(cls, invoice: Invoice) -> "Uncredited":
        """What is left of an invoice after all its notes."""
        has_notes = invoice.credited or invoice.status is InvoiceStatus.VOID
        notes = await CreditNote.filter(invoice_id=invoice.id) if has_notes else []
        left = cls.after(invoice, notes)
        if left.is_being_refunded:
            pending = Allocation.filter(invoice_id=invoice.id, refund__status="pending")
            for row in await pending.filter(line__isnull=False):
                left.being_refunded[row.line or 0] -= row.on_invoice
        return left

    @property
    def is_being_refunded(self) -> bool:
        """Whether a refund is pending. Its credit note is issued only once it succeeds."""
        return self.unnoted(self.positions).minor > self.invoice.total - self.invoice.credited

    @property
    def positions(self) -> range:
        """The index of each of its lines."""
        return range(len(self.lines))

    def positions_of(self, item: int) -> list[int]:
        """The indexes of the lines of one item of an order."""
        return [position for position, left in enumerate(self.lines) if left.line.item == item]

    def invoiced(self, positions: Sequence[int]) -> Price:
        """What these lines came to when they were issued."""
        amounts = (self.lines[each].line.adjusted_total for each in positions)
        return Price.sum(amounts, self.invoice.currency)

    def unnoted(self, positions: Sequence[int]) -> Price:
        """The amount of these lines that no credit note covers."""
        return Price.sum((self.lines[each].amount for each in positions), self.invoice.currency)

    def left(self, positions: Sequence[int]) -> Price:
        """What can still be credited of these lines.

        A refund that release 0.2 left pending names no lines, and takes a share of each.
        """
        own, whole = self.unclaimed(positions), self.unclaimed(self.positions).minor
        free = self.invoice.total - self.invoice.credited
        return own.portion(Fraction(free, whole)) if whole else own

    def unclaimed(self, positions: Sequence[int]) -> Price:
        """The amount of these lines that neither a credit note nor a pending refund covers."""
        claimed = sum(self.being_refunded[each] for each in positions)
        return self.unnoted(positions) - self.invoice.price(claimed)

    def credit_the_rest(self) -> list[Line]:
        """Returns the credit note lines that cancel all that is left of the invoice."""
        return self.credit_lines(self.positions, self.left(self.positions))

    def credit_lines(
        self,
        positions: Sequence[int],
        amount: Price,
        if_free: Fraction = Fraction(1),
        weights: Sequence[Price] = (),
    ) -> list[Line]:
        """Shares `amount` among these lines, with the same share of the tax that is left.

        Lines that come to nothing may still move tax between rates: `if_free` of that is credited.
        """
        whole = self.unnoted(positions).minor
        overall = Fraction(amount.minor, whole) if whole else if_free
        parts = share(amount, weights or [self.unclaimed([each]) for each in positions])
        lines = []
        for position, part in zip(positions, parts, strict=True):
            left = self.lines[position]
            fraction = Fraction(part.minor, left.amount.minor) if left.amount.minor else overall
            line = left.credit(position, part, fraction)
            if part.is_positive or any(not each.amount.is_zero for each in line.adjustments):
                lines.append(line)
        return lines


def negated(tax: Adjustment) -> Adjustment:
    """Returns the adjustment that reverses this tax."""
    return replace(tax, amount=-tax.amount, base=tax.base and -tax.base)
