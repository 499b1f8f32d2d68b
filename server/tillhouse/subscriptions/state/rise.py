"""A subscription's coming price rise, of which its customer has been notified."""

from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from tillhouse.money import Price
from tillhouse.pricing.lines import Line
from tillhouse.subscriptions.state.plan import Plan


@dataclass(frozen=True, slots=True)
class UnitPriceChange:
    """One line's new unit price. It applies only while the line still has the old price."""

    thing: str
    old: str
    new: str
    resolver: str
    includes_tax: bool | None


@dataclass(frozen=True, slots=True)
class Rise:
    """A subscription's part in a price rise."""

    id: int
    starts_at: datetime
    """The start of the first period at the new prices. Recalculated when periods change."""
    prices: tuple[UnitPriceChange, ...]
    not_before: datetime | None = None
    """The end of the customer's notice. Release 0.2 did not keep it."""

    def applied_to(self, plan: Plan) -> Plan:
        """The plan at the new prices. What has been changed or re-priced since stays as it is."""
        lines = []
        for line in plan.lines:
            was = (_thing_of(plan, line), line.unit_price.amount)
            risen = next((p for p in self.prices if (p.thing, Decimal(p.old)) == was), None)
            if risen:
                new = line.at_price(Price(risen.new, plan.currency), risen.resolver)
                lines.append(replace(new, includes_tax=risen.includes_tax))
            else:
                lines.append(line)
        return replace(plan, lines=tuple(lines))


def _thing_of(plan: Plan, line: Line) -> str:
    value = next((each.value for each in plan.choices if each.option == line.option), "")
    return (
        f"{plan.cycle.key} {line.option} {value}"
        if line.option
        else f"{plan.cycle.key}:{plan.product}"
    )


def unit_price_changes(old: Plan, new: Plan) -> tuple[UnitPriceChange, ...]:
    """Lists the unit prices that differ in a re-priced plan. A free option stays free."""
    after = {line.option: line for line in new.lines}
    found = []
    for line in old.lines:
        now = after.get(line.option) or line.at_price(Price.zero(old.currency), line.resolver)
        if (now.unit_price, now.includes_tax) != (line.unit_price, line.includes_tax):
            was, to = (f"{each.unit_price.amount:f}" for each in (line, now))
            found.append(
                UnitPriceChange(_thing_of(old, line), was, to, now.resolver, now.includes_tax)
            )
    return tuple(found)
