"""Resuming billing after a backup has been restored."""

from datetime import datetime

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.db.paging import Paging
from tillhouse.payments import later_charges, models
from tillhouse_graphql.common import Done, DoneResult, Money, from_attributes, money
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output


@output
class LaterCharge:
    """A gateway charge that a restored backup lacks. It will pay its payer's next renewal."""

    id: strawberry.ID = doc("The id that its payment had.")
    gateway: str = doc("The gateway that made the charge.")
    reference: str = doc("The gateway's transaction id.")
    amount: Money = doc("The amount charged.")
    description: str = doc("Its description, which names its original invoice.")
    charged_at: datetime = doc("When it was charged, in real time.")

    @classmethod
    def of(cls, row: models.LaterCharge) -> "LaterCharge":
        """Converts the charge to its API type."""
        return from_attributes(cls, row, amount=money(row.price))


class Queries:
    @for_admins(staff_need=None)
    def billing_pause(self, info: Info) -> str | None:
        """Admin. Says why billing is paused, and what to do. Null while billing runs."""
        return info.context.shop.catalog.pause.advice or None

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def later_charges(self, paging: Paging) -> Connection[LaterCharge]:
        """Admin. Lists the charges that compareCharges found, and no invoice has used yet."""
        return await newest_rows(models.LaterCharge.all(), LaterCharge.of, paging)


class Mutations:
    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def compare_charges(self, info: Info) -> DoneResult:
        """Admin. Reconciles a restored shop with its gateways, to find the charges that it
        lacks."""
        await later_charges.compare_charges(info.context.shop, info.context.caller)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def resume_billing(self, info: Info) -> DoneResult:
        """Admin. Resumes billing in a restored shop, after compareCharges."""
        await later_charges.resume_billing(info.context.shop, info.context.caller)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def dismiss_later_charge(self, info: Info, id: strawberry.ID) -> DoneResult:
        """Admin. Dismisses one of `laterCharges` that has been handled manually."""
        await later_charges.dismiss_later_charge(info.context.shop, info.context.caller, id)
        return Done()
