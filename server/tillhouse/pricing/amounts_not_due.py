"""The subscription processors: proration, postpaid billing, trials, and fees paid before."""

from collections.abc import Iterator, Sequence

from tillhouse.pricing.lines import Adjustment, Line, LineKind
from tillhouse.pricing.totals import Terms


class SubscriptionProcessor:
    """Takes off the part of a recurring line that is not due on this invoice."""

    type = "subscription"
    order = 100

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        """Gives each line that is only partly due its reduction."""
        for index, line in enumerate(lines):
            if line.period and line.due:
                not_due = line.total.portion(line.due.fraction) - line.total
                if not not_due.is_zero:
                    label = terms.context.catalog.words.translate(line.due.label)
                    yield index, Adjustment(self.type, label, not_due)


class SetupPaidProcessor:
    """Takes earlier setup fees off the product's. They were paid after coupons, so it runs then."""

    type = "subscription"
    order = 290

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        """Reduces the product's setup fee by what was already paid."""
        for index, line in enumerate(lines):
            if terms.setup_paid and line.kind is LineKind.SETUP_FEE and not line.option:
                paid = min(terms.setup_paid, line.adjusted_total)
                if paid.is_positive:
                    label = terms.context.catalog.words.translate("Setup fees already paid")
                    yield index, Adjustment(self.type, label, -paid)
