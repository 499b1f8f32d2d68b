"""The tax processor, which adds VAT or sales tax, or marks an exemption or reverse charge."""

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction

from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.core.wording.words import translatable
from tillhouse.money import Price, share
from tillhouse.pricing.lines import (
    EXEMPT,
    REVERSE_CHARGE,
    REVERSE_CHARGED,
    STANDARD,
    Adjustment,
    Line,
)
from tillhouse.pricing.tax.rates import rates_for, relief_of
from tillhouse.pricing.totals import Terms

_RELIEF_LABELS = {EXEMPT: translatable("Tax exempt"), REVERSE_CHARGED: REVERSE_CHARGE}


class TaxProcessor:
    """Adds the taxes of the buyer's place, or shows those that prices already include."""

    type = "tax"
    order = 300

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        """Gives each line its taxes, or its relief from included tax."""
        context, words = terms.context, terms.context.catalog.words
        usual = context.store.prices_include_tax
        included = [usual if line.includes_tax is None else line.includes_tax for line in lines]
        supplies = [(line.product, line.tax_date) for line in lines]
        by_supply = {supply: rates_for(context, *supply) for supply in set(supplies)}
        rates = [by_supply[supply] for supply in supplies]
        taxes = list(_compute_taxes(lines, rates, included)) if any(rates) else []
        relief = relief_of(context.customer, context.store.country)
        if relief is None:
            for index, rate, amount in taxes:
                label = words.translate(
                    "%(tax)s %(percent)s%%", tax=rate.name, percent=words.number(rate.percent)
                )
                tax = Adjustment(
                    self.type,
                    label,
                    amount,
                    included[index],
                    rate.percent,
                    country=rate.country,
                    category=STANDARD if len(rates[index]) == 1 else "",
                )
                yield index, tax
            return
        # The buyer pays the net price, and each line says why it carries no tax.
        label = words.translate(_RELIEF_LABELS[relief])
        for index in range(len(lines)):
            held = (amount for at, _, amount in taxes if at == index and included[at])
            amount = -Price.sum(held, terms.currency)
            yield index, Adjustment(self.type, label, amount, category=relief)


def _compute_taxes(
    lines: Sequence[Line], rates: Sequence[list[TaxRate]], included: Sequence[bool]
) -> Iterator[tuple[int, TaxRate, Price]]:
    left = [line.adjusted_total for line in lines]
    charged = {id(rate): rate for own in rates for rate in own}.values()
    for rate, inclusive in itertools.product(charged, sorted(set(included))):
        bases = {
            index: line.adjusted_total
            for index, line in enumerate(lines)
            if rate in rates[index] and included[index] == inclusive
        }
        exact = Fraction(0)
        for index, base in bases.items():
            gross = 100 + sum(each.percent for each in rates[index]) if inclusive else 100
            exact += Fraction(base.amount) * Fraction(rate.percent) / Fraction(gross)
        tax = Price(1, left[0].currency).portion(exact)
        for index, part in zip(bases, share(tax, list(bases.values())), strict=True):
            if inclusive:
                # Several rates, each rounded up, must not add up to more than a tiny line.
                part = min(part, left[index])
                left[index] -= part
            yield index, rate, part
