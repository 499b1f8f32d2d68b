"""The subscription processor: proration, postpaid billing, trials and changes of plan."""

from collections.abc import Iterator, Sequence

from tillhouse.money import Price, share
from tillhouse.pricing.lines import Adjustment, Line
from tillhouse.pricing.totals import Terms


class SubscriptionProcessor:
    type = "subscription"
    order = 100

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        due: dict[int, Price] = {}
        for index, line in enumerate(lines):
            if line.period:
                due[index] = line.total.portion(line.due.fraction) if line.due else line.total
                if line.due and due[index] != line.total:
                    yield index, Adjustment(self.type, line.due.label, due[index] - line.total)
        if terms.unused:
            credit = min(terms.unused, Price.sum(due.values(), terms.currency))
            for index, part in zip(due, share(-credit, list(due.values())), strict=True):
                if not part.is_zero:
                    yield index, Adjustment(self.type, "Unused time on the previous plan", part)
