"""A subscription's plan: its own copy of what was sold, with its net price and its MRR."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.product import STANDARD_KIND
from tillhouse.core.records import Record
from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.lines import Line, LineKind
from tillhouse.pricing.selection import Choice, ItemRequest
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.schedules.schedule import Schedule


@dataclass(frozen=True, slots=True)
class Plan:
    """A copy of what was sold, so that editing the catalogue never changes it."""

    type: str
    product: str
    name: str
    cycle: Cycle
    quantity: int
    choices: tuple[Choice, ...]
    lines: tuple[Line, ...]
    kind: str = STANDARD_KIND
    """The name of its kind of product."""
    details: Record = field(default_factory=dict, hash=False)
    """What that kind keeps about it, as JSON. Only the kind reads it."""

    @classmethod
    def of(cls, item: PricedItem) -> Plan:
        """The plan of a priced item, without its setup fees."""
        lines = tuple(
            replace(line, item=0, period=None, due=None)
            for line in item.renewal_lines or item.lines
            if line.kind is not LineKind.SETUP_FEE
        )
        product = item.product
        return cls(
            product.subscription_type,
            product.key,
            item.name,
            item.cycle,
            item.quantity,
            item.choices,
            lines,
            item.kind,
            item.details,
        )

    def as_request(self) -> ItemRequest:
        """The item that would choose this plan again, without asking for its secrets anew."""
        options = tuple(choice.as_request() for choice in self.choices)
        answered = tuple(c.option for c in self.choices if c.quantity and not c.text and c.is_typed)
        return ItemRequest(self.product, self.cycle.key, self.quantity, options, answered=answered)

    @property
    def schedule(self) -> Schedule:
        """The terms on which it is billed."""
        assert self.cycle.schedule is not None, "only recurring items become subscriptions"
        return self.cycle.schedule

    @property
    def currency(self) -> str:
        """The currency that it is billed in."""
        return self.lines[0].total.currency

    @property
    def includes_tax(self) -> bool:
        """Whether its prices were sold with tax in them."""
        return any(line.includes_tax for line in self.lines)

    @property
    def price(self) -> Price:
        """The price of one whole period, before coupons and tax."""
        return Price.sum((line.total for line in self.lines), self.currency)


def net_price(context: PriceContext, plan: Plan) -> Price:
    """A plan's price for one period, before coupons, and without any tax."""
    if not plan.includes_tax:
        return plan.price
    totals = total_up(plan.lines, Terms(context, plan.currency), only=["tax"])
    return totals.total - totals.tax


def monthly_revenue(context: PriceContext, plan: Plan) -> Price:
    """A plan's MRR: its net price for one month."""
    return net_price(context, plan).portion(1 / plan.schedule.every.months)
