from enum import StrEnum
from typing import Any

from tortoise import fields

from tillhouse.core.records import without_version
from tillhouse.db.fields import MinorUnits, PublicRow, Row, foreign_key
from tillhouse.money import Price
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.state.rise import UnitPriceChange


class PriceRiseStatus(StrEnum):
    """The status of a price rise."""

    PRICING = "pricing"
    DRAFT = "draft"
    SCHEDULED = "scheduled"
    CALLED_OFF = "called_off"


class PriceRise(PublicRow):
    """New prices for the subscriptions that were chosen. They may be lower, too."""

    status = fields.CharEnumField(PriceRiseStatus, max_length=16, description="PriceRiseStatus")
    created_at = fields.DatetimeField()
    # Each of these that is not empty narrows the choice.
    product = fields.CharField(64, default="")
    cycle = fields.CharField(64, default="")
    group = fields.CharField(64, default="", source_field="group_key")
    # Empty for the catalogue's prices.
    percent = fields.CharField(20, default="")
    # While it is being priced: when to go on, and after which subscription.
    due_at = fields.DatetimeField(null=True)
    priced_until = fields.BigIntField(default=0)
    # Once it is scheduled. No period that begins earlier has the new prices.
    starts_at = fields.DatetimeField(null=True)
    notice_days = fields.IntField(default=0)

    class Meta:
        table = "price_rise"


class PriceRiseItem(Row):
    """One subscription's old and new price, as the admin saw them."""

    rise = foreign_key(PriceRise)
    rise_id: int
    subscription = foreign_key(Subscription)
    subscription_id: int
    currency = fields.CharField(3)
    old = MinorUnits()
    new = MinorUnits()
    monthly_change = MinorUnits()
    price_record: Any = fields.JSONField(source_field="prices")
    # Why it is left as it is. Empty if it is not.
    skipped = fields.CharField(200, default="")
    # When its customer is to be notified, of the rise or of its cancellation.
    due_at = fields.DatetimeField(null=True)
    # Set once they are notified: the start of the first period at the new prices.
    starts_at = fields.DatetimeField(null=True)

    class Meta:
        table = "price_rise_item"
        unique_together = (("rise", "subscription"),)
        indexes = (("due_at", "id"),)

    def price(self, minor: int) -> Price:
        """Converts minor units to a price in its currency."""
        return Price.from_minor(minor, self.currency)

    @property
    def prices(self) -> tuple[UnitPriceChange, ...]:
        """The unit prices that change."""
        return tuple(
            UnitPriceChange(**each) for each in without_version(self.price_record)["prices"]
        )
