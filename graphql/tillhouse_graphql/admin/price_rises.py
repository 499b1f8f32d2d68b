"""Price rises, and the preview of re-pricing one subscription."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import newest_first
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.price_rises import models
from tillhouse.subscriptions.price_rises.draft_rise import (
    draft_price_rise,
    find_price_rise,
    summary_of,
)
from tillhouse.subscriptions.price_rises.models import PriceRiseStatus
from tillhouse.subscriptions.price_rises.schedule_rise import (
    call_off_price_rise,
    schedule_price_rise,
)
from tillhouse.subscriptions.reprice import preview_reprice
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.common import Money, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    resolver,
    result_union,
)

strawberry.enum(PriceRiseStatus, description="It is PRICING until due work has priced them all.")


@output
class NewPrice:
    """A subscription's price for a period, with its options, and before coupons and added tax."""

    subscription: CustomerSubscription = doc("Whose price it is.")
    old: Money = doc("As it is.")
    new: Money = doc("As it would be.")
    monthly_change: Money = doc("What that adds to recurring revenue.")
    skipped: str | None = doc("Why a price rise leaves it as it is, if it does.", default=None)
    starts_at: datetime | None = doc(
        "In a rise, once its customer is told: the first period with the new price.", default=None
    )

    @classmethod
    def of(cls, item: models.PriceRiseItem) -> "NewPrice":
        """Converts a subscription's part in a rise to this type."""
        return cls(
            subscription=CustomerSubscription.of(item.subscription),
            old=money(item.price(item.old)),
            new=money(item.price(item.new)),
            monthly_change=money(item.price(item.monthly_change)),
            skipped=item.skipped or None,
            starts_at=item.starts_at,
        )


@output
class PriceRiseSummary:
    """A price rise in figures."""

    changed: int = doc("How many subscriptions get a new price.")
    skipped: int = doc("How many stay as they are.")
    told: int = doc("How many have been told.")
    monthly_change: list[Money] = doc("What it adds to recurring revenue, by currency.")


@output
class PriceRise:
    """New prices for chosen subscriptions."""

    row: strawberry.Private[models.PriceRise]
    id: strawberry.ID = doc("Its id.")
    status: PriceRiseStatus = doc("Only a DRAFT can be scheduled.")
    product: str | None = doc("Null for any.")
    cycle: str | None = doc("Null for any.")
    group: str | None = doc("Null for any.")
    percent: Decimal | None = doc("Null for the catalogue's prices on the day of the draft.")
    starts_at: datetime | None = doc("No period that begins earlier has the new prices.")
    notice_days: int = doc("Customers are told this long before it starts.")

    @classmethod
    def of(cls, row: models.PriceRise) -> "PriceRise":
        """Converts the shop's own price rise to this type."""
        return from_attributes(
            cls,
            row,
            row=row,
            product=row.product or None,
            cycle=row.cycle or None,
            group=row.group or None,
            percent=Decimal(row.percent) if row.percent else None,
        )

    @resolver
    async def summary(self) -> PriceRiseSummary:
        """Of the subscriptions that have been priced so far."""
        found = await summary_of(self.row)
        return from_attributes(
            PriceRiseSummary, found, monthly_change=list(map(money, found.monthly_change))
        )

    @resolver
    async def prices(self, first: int = 20, after: str | None = None) -> Connection[NewPrice]:
        """Each chosen subscription's old and new price."""
        items = models.PriceRiseItem.filter(rise_id=self.row.id).select_related("subscription")
        return connection(await newest_first(items, first, after), NewPrice.of)


PriceRiseResult = Annotated[PriceRise | Refusal, result_union("PriceRiseResult")]
NewPriceResult = Annotated[NewPrice | Refusal, result_union("NewPriceResult")]


@input_type
class PriceRiseInput:
    """Which subscriptions, and by how much. What is left out narrows nothing."""

    product: str | None = optional_input("A product's slug.")
    cycle: str | None = optional_input("The key of a schedule.")
    group: str | None = optional_input("The key of a customer group.")
    percent: Decimal | None = optional_input("Without it, today's catalogue prices.")


async def _require_rise(rise_id: str) -> models.PriceRise:
    if rise := await find_price_rise(rise_id):
        return rise
    raise Refused.because("UNKNOWN_PRICE_RISE", "There is no such price rise.", "id")


@output
class PriceRiseQueries:
    """This module's fields of Query."""

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def price_rises(self, first: int = 20, after: str | None = None) -> Connection[PriceRise]:
        """Admin. Newest first."""
        return connection(await newest_first(models.PriceRise.all(), first, after), PriceRise.of)

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def price_rise(self, id: strawberry.ID) -> PriceRise | None:
        """Admin. By its id."""
        return PriceRise.of(row) if (row := await find_price_rise(id)) else None

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def preview_reprice(
        self, info: Info, subscription: strawberry.ID, unit_price: Decimal | None = None
    ) -> NewPriceResult:
        """Admin. What repriceSubscription would do. Options come on top of a unit price."""
        row = await require_owned(info.context.caller, Subscription, subscription, "subscription")
        price = await preview_reprice(info.context.shop, row, unit_price)
        return NewPrice(
            subscription=CustomerSubscription.of(row),
            old=money(price.old.price),
            new=money(price.new.price),
            monthly_change=money(price.monthly_change),
        )


@output
class PriceRiseMutations:
    """This module's fields of Mutation."""

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def draft_price_rise(self, info: Info, input: PriceRiseInput) -> PriceRiseResult:
        """Admin. Works out the new prices, and tells nobody."""
        chosen = (input.product or "", input.cycle or "", input.group or "")
        return PriceRise.of(
            await draft_price_rise(info.context.shop, info.context.caller, *chosen, input.percent)
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def schedule_price_rise(
        self, info: Info, id: strawberry.ID, notice_days: int, starts_at: datetime | None = None
    ) -> PriceRiseResult:
        """Admin. Customers are told `noticeDays` before `startsAt`, or without that, now."""
        await schedule_price_rise(
            info.context.shop, info.context.caller, await _require_rise(id), notice_days, starts_at
        )
        return PriceRise.of(await _require_rise(id))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def call_off_price_rise(self, info: Info, id: strawberry.ID) -> PriceRiseResult:
        """Admin. Until it starts. Customers who were told of it are told of this."""
        await call_off_price_rise(info.context.shop, info.context.caller, await _require_rise(id))
        return PriceRise.of(await _require_rise(id))
