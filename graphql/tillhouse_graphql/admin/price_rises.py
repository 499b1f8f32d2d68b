"""Price rises, and the preview of re-pricing one subscription."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_owned, require_owned
from tillhouse.db.paging import Paging
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.price_rises import models
from tillhouse.subscriptions.price_rises.draft_rise import draft_price_rise, summary_of
from tillhouse.subscriptions.price_rises.models import PriceRiseStatus
from tillhouse.subscriptions.price_rises.schedule_rise import (
    cancel_price_rise,
    schedule_price_rise,
)
from tillhouse.subscriptions.reprice import preview_reprice
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.common import Money, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, newest_rows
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

strawberry.enum(
    PriceRiseStatus,
    description="A price rise's status. It is PRICING until a background job has priced every "
    "subscription. CALLED_OFF is canceled.",
)


@output
class NewPrice:
    """A subscription's price for a period, with its options, and before coupons and added tax."""

    subscription: CustomerSubscription = doc("The subscription that is repriced.")
    old: Money = doc("The current price.")
    new: Money = doc("The new price.")
    monthly_change: Money = doc("The change in monthly recurring revenue (MRR).")
    skipped: str | None = doc("Why a price rise skips it, if it does.", default=None)
    starts_at: datetime | None = doc(
        "The first period at the new price, once the customer is notified.", default=None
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
    """The totals of a price rise."""

    changed: int = doc("How many subscriptions get a new price.")
    skipped: int = doc("How many stay as they are.")
    told: int = doc("How many customers have been notified, one for each subscription.")
    monthly_change: list[Money] = doc("The change in MRR, by currency.")


@output
class PriceRise:
    """A price change for many existing subscriptions, with notice to their customers."""

    row: strawberry.Private[models.PriceRise]
    id: strawberry.ID = doc("Its id.")
    status: PriceRiseStatus = doc("Only a DRAFT can be scheduled.")
    product: str | None = doc("The product that it is limited to. Null for all.")
    cycle: str | None = doc("The billing cycle that it is limited to. Null for all.")
    group: str | None = doc("The customer group that it is limited to. Null for all.")
    percent: Decimal | None = doc(
        "The change in percent. Null for the catalogue's prices when it was drafted."
    )
    starts_at: datetime | None = doc("The new prices apply to periods that begin from then on.")
    notice_days: int = doc("How many days before it starts customers are notified.")

    @classmethod
    def of(cls, row: models.PriceRise) -> "PriceRise":
        """Converts the price rise to its API type."""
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
        """The totals of the subscriptions that have been priced so far."""
        found = await summary_of(self.row)
        return from_attributes(
            PriceRiseSummary, found, monthly_change=list(map(money, found.monthly_change))
        )

    @resolver
    async def prices(self, paging: Paging) -> Connection[NewPrice]:
        """Each chosen subscription's old and new price."""
        items = models.PriceRiseItem.filter(rise_id=self.row.id).select_related("subscription")
        return await newest_rows(items, NewPrice.of, paging)


PriceRiseResult = Annotated[PriceRise | Refusal, result_union("PriceRiseResult")]
NewPriceResult = Annotated[NewPrice | Refusal, result_union("NewPriceResult")]


@input_type
class PriceRiseInput:
    """Which subscriptions to reprice, and by how much. An omitted filter matches all."""

    product: str | None = optional_input("A product's slug.")
    cycle: str | None = optional_input("The key of a billing cycle, such as monthly.")
    group: str | None = optional_input("The key of a customer group.")
    percent: Decimal | None = optional_input("Such as 5. By default, today's catalogue prices.")


async def _require_rise(info: Info, rise_id: str) -> models.PriceRise:
    return await require_owned(info.context.caller, models.PriceRise, rise_id, "id")


class Queries:
    @for_admins(staff_need=Permission.READ_BOOKS)
    async def price_rises(self, paging: Paging) -> Connection[PriceRise]:
        """Admin. Lists price rises, newest first."""
        return await newest_rows(models.PriceRise.all(), PriceRise.of, paging)

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def price_rise(self, info: Info, id: strawberry.ID) -> PriceRise | None:
        """Admin. Gets a price rise by its id."""
        row = await find_owned(info.context.caller, models.PriceRise, id)
        return PriceRise.of(row) if row else None

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def preview_reprice(
        self, info: Info, subscription: strawberry.ID, unit_price: Decimal | None = None
    ) -> NewPriceResult:
        """Admin. Previews repriceSubscription. Options are charged on top of a `unitPrice`."""
        row = await require_owned(info.context.caller, Subscription, subscription, "subscription")
        price = await preview_reprice(info.context.shop, row, unit_price)
        return NewPrice(
            subscription=CustomerSubscription.of(row),
            old=money(price.old.price),
            new=money(price.new.price),
            monthly_change=money(price.monthly_change),
        )


class Mutations:
    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def draft_price_rise(self, info: Info, input: PriceRiseInput) -> PriceRiseResult:
        """Admin. Drafts a price rise: calculates the new prices, and notifies nobody."""
        chosen = (input.product or "", input.cycle or "", input.group or "")
        return PriceRise.of(
            await draft_price_rise(info.context.shop, info.context.caller, *chosen, input.percent)
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def schedule_price_rise(
        self, info: Info, id: strawberry.ID, notice_days: int, starts_at: datetime | None = None
    ) -> PriceRiseResult:
        """Admin. Schedules a draft. Notice is sent `noticeDays` before `startsAt`, or else now."""
        shop, caller, rise = info.context.shop, info.context.caller, await _require_rise(info, id)
        await schedule_price_rise(shop, caller, rise, notice_days, starts_at)
        return PriceRise.of(await _require_rise(info, id))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def call_off_price_rise(self, info: Info, id: strawberry.ID) -> PriceRiseResult:
        """Admin. Cancels a price rise before it starts, and tells customers who had notice of
        it."""
        rise = await _require_rise(info, id)
        await cancel_price_rise(info.context.shop, info.context.caller, rise)
        return PriceRise.of(await _require_rise(info, id))
