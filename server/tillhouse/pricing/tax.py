"""The tax processor."""

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction

from stdnum.eu.vat import MEMBER_STATES

from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.core.wording.words import translatable
from tillhouse.money import Price, share
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Adjustment, Line
from tillhouse.pricing.totals import Terms

# Northern Ireland's XI is in the list for goods only.
_EU = {code.upper() for code in MEMBER_STATES} - {"XI"}
REVERSE_CHARGE = translatable("Reverse charge: VAT is due from the buyer")


class TaxProcessor:
    """Adds the taxes of the buyer's place, or shows those that prices already include."""

    type = "tax"
    order = 300

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        """Gives each line its taxes, or its relief from included tax."""
        usual = terms.context.store.prices_include_tax
        included = [usual if line.includes_tax is None else line.includes_tax for line in lines]
        relief, words = _reason_for_relief(terms.context), terms.context.catalog.words
        taxes = list(_compute_taxes(lines, terms, included))
        if relief is None:
            for index, rate, amount in taxes:
                label = words.translate(
                    "%(tax)s %(percent)s%%", tax=rate.name, percent=words.number(rate.percent)
                )
                yield index, Adjustment(self.type, label, amount, included[index], rate.percent)
            return
        # The buyer pays the net price, and each line says why it carries no tax.
        for index in range(len(lines)):
            held = (amount for at, _, amount in taxes if at == index and included[at])
            yield (
                index,
                Adjustment(self.type, words.translate(relief), -Price.sum(held, terms.currency)),
            )


def _compute_taxes(
    lines: Sequence[Line], terms: Terms, included: Sequence[bool]
) -> Iterator[tuple[int, TaxRate, Price]]:
    context = terms.context
    local = [
        rate
        for rate in context.catalog.tax_rates.get(
            context.customer.country or context.store.country, ()
        )
        if rate.region in ("", context.customer.region)
        and (not rate.stores or context.store.key in rate.stores)
    ]
    rates = [_most_specific(local, line.product) for line in lines] if local else []
    left = [line.adjusted_total for line in lines] if local else []
    for rate, inclusive in itertools.product(local, sorted(set(included))):
        bases = {
            index: line.adjusted_total
            for index, line in enumerate(lines)
            if rate in rates[index] and included[index] == inclusive
        }
        exact = Fraction(0)
        for index, base in bases.items():
            gross = 100 + sum(each.percent for each in rates[index]) if inclusive else 100
            exact += Fraction(base.amount) * Fraction(rate.percent) / Fraction(gross)
        tax = Price(1, terms.currency).portion(exact)
        for index, part in zip(bases, share(tax, list(bases.values())), strict=True):
            if inclusive:
                # Several rates, each rounded up, must not add up to more than a tiny line.
                part = min(part, left[index])
                left[index] -= part
            yield index, rate, part


def _most_specific(rates: list[TaxRate], product: str) -> list[TaxRate]:
    """A region's rates replace its country's, and a product's own replace the general ones."""
    fitting = [rate for rate in rates if not rate.products or product in rate.products]
    ranks = [(bool(rate.region), bool(rate.products)) for rate in fitting]
    return [rate for rate, rank in zip(fitting, ranks, strict=True) if rank == max(ranks)]


def _reason_for_relief(context: PriceContext) -> str | None:
    buyer, seller = context.customer, context.store.country
    if buyer.tax_exempt:
        return translatable("Tax exempt")
    registered_in = buyer.verified_vat_number[:2].replace("EL", "GR")
    if registered_in == buyer.country != seller and {seller, buyer.country} <= _EU:
        return REVERSE_CHARGE
    return None
