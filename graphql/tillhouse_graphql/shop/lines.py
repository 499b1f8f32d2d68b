"""The lines of quotes, invoices and forecasts."""

from datetime import datetime
from decimal import Decimal

import strawberry

from tillhouse.pricing import lines
from tillhouse.pricing.lines import LineKind, unit_price_of
from tillhouse.pricing.selection import Choice as SoldChoice
from tillhouse.pricing.tax.taxed_parts import net_unit_price
from tillhouse.pricing.totals import Totals
from tillhouse.schedules import period
from tillhouse.subscriptions.renewals.advance import DraftInvoice
from tillhouse_graphql.common import Money, from_attributes, money
from tillhouse_graphql.declare import doc, output, resolver

strawberry.enum(LineKind, description="What a line charges for.")


@output
class Period:
    """A period of time, such as a billing period."""

    start: datetime = doc("Its start, inclusive.")
    end: datetime = doc("Its end, exclusive.")

    @classmethod
    def of(cls, span: period.Period | None) -> "Period | None":
        """Converts the period to its API type."""
        return cls(start=span.start, end=span.end) if span else None


@output
class Adjustment:
    """A discount, tax or other amount that is added to or taken off a line."""

    type: str = doc("promotion, tax, subscription, or a plugin's own.")
    label: str = doc("The label to show to the buyer.")
    amount: Money = doc("The amount. Negative for a discount.")
    included: bool = doc("Already part of the price, as with VAT-inclusive prices.")
    percent: Decimal | None = doc("The rate, for a tax or a percentage coupon.")


@output
class Line:
    """A line item: the charge for a product, an option or a setup fee."""

    kind: LineKind = doc("What it charges for.")
    description: str = doc("The text to show to the buyer.")
    item: int = doc("The index of the item that it belongs to.")
    quantity: int = doc("The number of units. An option's is multiplied by its item's.")
    unit_price: Money = doc("The price of one unit, before adjustments.")
    total: Money = doc("Unit price times quantity, rounded, before adjustments.")
    adjustments: list[Adjustment] = doc("Its discounts and taxes, in the order applied.")
    adjusted_total: Money = doc("The total plus the adjustments that are not already included.")
    period: Period | None = doc(
        "The time that this line pays for. Null on setup fees and one-time items."
    )

    line: strawberry.Private[lines.Line]

    @resolver
    def net_unit_price(self) -> Money:
        """The unit price without any tax that it includes, to six decimals."""
        return money(net_unit_price(self.line))

    @resolver
    def adjusted_unit_price(self) -> Money:
        """What one unit came to, with its coupon, proration and tax, to six decimals."""
        return money(unit_price_of(self.line.adjusted_total, self.line.quantity))

    @classmethod
    def of(cls, line: lines.Line) -> "Line":
        """Converts the line to its API type."""
        return cls(
            line=line,
            kind=line.kind,
            description=line.description,
            item=line.item,
            quantity=line.quantity,
            unit_price=money(line.unit_price),
            total=money(line.total),
            adjustments=[from_attributes(Adjustment, each) for each in line.adjustments],
            adjusted_total=money(line.adjusted_total),
            period=Period.of(line.period),
        )


def lines_of(totals: Totals) -> list[Line]:
    """The lines of a quote or document, as the API's type."""
    return [Line.of(line) for line in totals.lines]


@output
class UpcomingInvoice:
    """An invoice that will be issued if nothing changes."""

    issued_at: datetime = doc("When it will be issued.")
    lines: list[Line] = doc("Its lines.")
    total: Money = doc("The total, with coupons and today's tax.")

    @classmethod
    def of(cls, draft: DraftInvoice) -> "UpcomingInvoice":
        """Converts the upcoming invoice to its API type."""
        return cls(
            issued_at=draft.at, lines=lines_of(draft.totals), total=money(draft.totals.total)
        )


@output
class Choice:
    """An option as it was sold, whether or not it cost anything."""

    option: str = doc("The option's key.")
    name: str = doc("The option's name at the time.")
    value: str | None = doc("The value's key, for dropdown and radio options.")
    checked: bool | None = doc("Whether a checkbox option is ticked.")
    quantity: int | None = doc("The number chosen for a quantity option.")
    text: str | None = doc("For text and domain options. Null for a secret.")
    answer: str = doc("The choice in words.")

    @classmethod
    def of(cls, choice: SoldChoice) -> "Choice":
        """Converts the choice to its API type."""
        return from_attributes(cls, choice.as_request(), name=choice.name, answer=choice.answer)
