"""The promotion processor, which applies a coupon's discount."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from tillhouse.money import Price, share
from tillhouse.pricing.lines import Adjustment, Line
from tillhouse.pricing.totals import Terms


class PromotionProcessor:
    """Takes a coupon off the lines that it covers."""

    type = "promotion"
    order = 200

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        """Gives each covered line its share of the discount."""
        discount = terms.discount
        if discount is None:
            return
        # By product, so that who gets a spare cent, and so its tax, ignores the order of items.
        ordered = sorted(enumerate(lines), key=lambda pair: (pair[1].product, pair[1].total))
        covered = {i: line.adjusted_total for i, line in ordered if discount.covers(line)}
        whole = Price.sum(covered.values(), terms.currency)
        words = terms.context.catalog.words
        if discount.amount is None:
            off = whole.portion(Fraction(discount.percent or 0) / 100)
            label = words.translate(
                "Coupon %(code)s (%(percent)s%% off)",
                code=discount.code,
                percent=words.number(discount.percent),
            )
        else:
            off = min(discount.amount, whole)
            label = words.translate("Coupon %(code)s", code=discount.code)
        for index, part in zip(covered, share(-off, list(covered.values())), strict=True):
            if not part.is_zero:
                yield index, Adjustment(self.type, label, part, percent=discount.percent)
