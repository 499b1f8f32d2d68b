"""Taking up billing again after a backup has been restored."""

from datetime import datetime

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.db.paging import newest_first
from tillhouse.payments import later_charges, models
from tillhouse_graphql.common import Done, DoneResult, Money, from_attributes, money
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output


@output
class LaterCharge:
    """A charge made after the backup. It will pay its payer's next renewal."""

    id: strawberry.ID = doc("The id that its payment had.")
    gateway: str = doc("Which gateway has it.")
    reference: str = doc("The gateway's own id.")
    amount: Money = doc("What was charged.")
    description: str = doc("It names the invoice that it was for.")
    charged_at: datetime = doc("In real time.")

    @classmethod
    def of(cls, row: models.LaterCharge) -> "LaterCharge":
        """Converts the shop's own charge to this type."""
        return from_attributes(cls, row, amount=money(row.price))


@output
class RestoreQueries:
    """This module's fields of Query."""

    @for_admins(staff_need=None)
    def billing_pause(self, info: Info) -> str | None:
        """Admin. Why nothing is billed, and what to do. Null while billing runs."""
        return info.context.shop.catalog.pause.advice or None

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def later_charges(
        self, first: int = 20, after: str | None = None
    ) -> Connection[LaterCharge]:
        """Admin. What compareCharges found, and no invoice has taken up yet."""
        return connection(
            await newest_first(models.LaterCharge.all(), first, after), LaterCharge.of
        )


@output
class RestoreMutations:
    """This module's fields of Mutation."""

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def compare_charges(self, info: Info) -> DoneResult:
        """Admin. Asks the gateways for the charges that a restored shop lacks."""
        await later_charges.compare_charges(info.context.shop, info.context.caller)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def resume_billing(self, info: Info) -> DoneResult:
        """Admin. Lets a restored shop bill again, once its charges have been compared."""
        await later_charges.resume_billing(info.context.shop, info.context.caller)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def dismiss_later_charge(self, info: Info, id: strawberry.ID) -> DoneResult:
        """Admin. Forgets one that has been dealt with by hand."""
        await later_charges.dismiss_later_charge(info.context.shop, info.context.caller, id)
        return Done()
