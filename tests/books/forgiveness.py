"""What admins' refunds and voids take off something delivered is forgiven, until a refund fails."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from fractions import Fraction

from tillhouse.invoicing.models import CreditNote

_REASONS = ("Refund", "The refund failed")


@dataclass
class Forgiven:
    """Of one invoice, in cents by line."""

    noted: Counter = field(default_factory=Counter)
    pending: int = 0
    credited_otherwise: Counter = field(default_factory=Counter)
    times: list = field(default_factory=list)
    """Each time's cents by line, and the end of the period that was running."""

    def of_line(self, position):
        return sum(shares[position] for shares, _ in self.times)


class Forgiveness:
    def __init__(self, history):
        self.history, self.invoices = history, defaultdict(Forgiven)
        self.voided, self.withdrawn, self.of_goods = set(), set(), Fraction(0)

    async def follow(self, was_ahead):
        """A period that is invoiced ahead is not delivered, so its refunds count once it begins."""
        history, notes = self.history, defaultdict(list)
        for note in await CreditNote.all():
            notes[note.invoice_id].append(note)
        self.withdrawn |= {key for key in was_ahead if history.rows[key].status == "void"}
        passed_over = was_ahead | history.ahead | self.withdrawn | history.domain_invoices
        for key, row in history.rows.items():
            if (row.credited or key in self.invoices) and not (
                key in passed_over or row.replaced_by
            ):
                self._follow_invoice(key, row, notes[row.id])

    def _follow_invoice(self, key, row, notes):
        known, noted, credited = self.invoices[key], Counter(), Counter()
        for note, line in ((each, line) for each in notes for line in each.lines):
            credited[line.item] += line.adjusted_total.minor
            if note.reason in _REASONS or (key in self.voided and note.reason == "Invoice voided"):
                noted[line.item] += line.adjusted_total.minor
        pending = row.credited - credited.total()
        change = noted.total() + pending - known.noted.total() - known.pending
        if change > 0:
            shares = noted - known.noted
            if pending > known.pending:
                left = self._left_by_line(known, row) - shares
                for position, cents in left.items():
                    shares[position] += Fraction(cents * (pending - known.pending)) / left.total()
            self._forgive(key, shares)
        elif change < 0:
            self._take_back(key, -change)
        known.noted, known.pending, known.credited_otherwise = noted, pending, credited - noted

    def _left_by_line(self, known, row):
        prices = {
            n: line.adjusted_total.minor - known.of_line(n) for n, line in enumerate(row.lines)
        }
        return Counter(prices) - known.credited_otherwise

    def _forgive(self, key, shares):
        order = self.history.order_of(key)
        self.invoices[key].times.append((shares, order.model and order.model.end))
        self._count(key, shares, is_same_period=True)

    def _take_back(self, key, cents):
        times, model = self.invoices[key].times, self.history.order_of(key).model
        shares, period_end = min(times[::-1], key=lambda each: abs(each[0].total() - cents))
        undone = Counter(
            {n: -part * Fraction(cents) / shares.total() for n, part in shares.items()}
        )
        shares.update(undone)
        self._count(key, undone, is_same_period=period_end == (model and model.end))

    def _count(self, key, shares, is_same_period):
        order, lines = self.history.order_of(key), self.history.rows[key].lines
        for position, cents in shares.items():
            amount, model, period = Fraction(cents) / 100, order.model, lines[position].period
            if model is None:
                self.of_goods += amount
                continue
            model.forgiven += amount
            if period and is_same_period and is_running(order, key, period):
                model.given_back += amount

    def product_fees_that_stand(self, order):
        """Those on paid invoices that are not ahead, of which at least half is left."""
        history, net, gross = self.history, Fraction(0), Fraction(0)
        for key in set(history.invoices_of(order)) - history.ahead:
            row = history.rows[key]
            for position, line in enumerate(row.lines if row.status == "paid" else ()):
                if (
                    line.kind == "setup_fee"
                    and not line.option
                    and (price := line.adjusted_total.minor)
                ):
                    left = 1 - Fraction(self.invoices[key].of_line(position)) / price
                    tax = sum(
                        a.amount.minor for a in line.adjustments if a.percent and a.type == "tax"
                    )
                    if left >= Fraction(1, 2):
                        net, gross = net + (price - tax) * left / 100, gross + price * left / 100
        return net, gross


def is_running(order, invoice, period):
    """Whether a line is for the running period. An order that was paid late names an earlier one."""
    if invoice == order.invoice:
        return order.model.first_period
    return period.end.date() == order.model.end
