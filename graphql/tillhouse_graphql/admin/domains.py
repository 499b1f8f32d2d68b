"""Administering domains."""

from datetime import datetime

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.catalog.access import shown_error
from tillhouse.catalog.price_sheets.tld_sheet import import_tlds
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import Paging
from tillhouse.domains import models, staff_tasks
from tillhouse.domains.search import tlds_without_rdap
from tillhouse.domains.sync.read_messages import fetch_messages
from tillhouse.sheets.reader import SheetOptions
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.subscriptions import (
    CustomerSubscription,
    SubscriptionResult,
    manage_subscription,
)
from tillhouse_graphql.admin.catalog import CatalogChange, CatalogResult
from tillhouse_graphql.common import Done, DoneResult
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output


@output
class RegistrarMessage:
    """A message from a registrar's poll queue."""

    registrar: str = doc("Its registrar's key.")
    domain: str | None = doc("The domain that it is about, in ASCII.")
    subscription: strawberry.ID | None = doc("That domain's subscription, if the shop held it.")
    text: str = doc("The registrar's own words. Only owners see those.")
    details: str = doc("All of it as it came, without auth codes: for EPP, XML. Only for owners.")
    queued_at: datetime = doc("When the registrar queued it.")


def _message(info: Info, row: models.RegistrarMessage) -> RegistrarMessage:
    return RegistrarMessage(
        registrar=row.registrar,
        domain=row.name or None,
        subscription=strawberry.ID(row.domain.subscription.public_id) if row.domain else None,
        text=shown_error(info.context.caller, row.text),
        details=shown_error(info.context.caller, row.details),
        queued_at=row.queued_at,
    )


class Queries:
    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def registrar_messages(
        self, info: Info, paging: Paging, search: str | None = None
    ) -> Connection[RegistrarMessage]:
        """Admin. Lists the last 90 days' messages from registrars' poll queues, newest first. The
        search is for a domain."""
        rows = lists.registrar_messages(search)
        return await newest_rows(rows, lambda row: _message(info, row), paging)

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def domains(
        self, paging: Paging, search: str | None = None, concern: ServiceConcern | None = None
    ) -> Connection[CustomerSubscription]:
        """Admin. Lists the subscriptions of domains that have been paid for, newest first."""
        rows = lists.domains(search, concern).select_related("subscription")
        return await newest_rows(rows, lambda r: CustomerSubscription.of(r.subscription), paging)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def incoming_transfer_code(self, info: Info, subscription: strawberry.ID) -> str | None:
        """Admin. Gets the auth code of a manual transfer in, while it is due. Reading is
        audited."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        return await staff_tasks.reveal_incoming_code(shop, caller, found) or None

    @for_admins(staff_need=None)
    async def tlds_without_rdap(self, info: Info) -> list[str] | None:
        """Admin. Lists the keys of manual registrars' TLDs whose domains cannot be checked, for
        want of an RDAP service. Null if IANA's list or a service does not answer."""
        tlds = await tlds_without_rdap(info.context.shop)
        return None if tlds is None else [each.key for each in tlds]


class Mutations:
    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def fetch_registrar_messages(self, info: Info) -> DoneResult:
        """Admin. Has the registrars' poll queues read now, in the background."""
        await fetch_messages(info.context.shop, info.context.caller)
        return Done()

    @for_admins(staff_need=Permission.EDIT_CATALOG)
    async def import_tlds(self, info: Info, csv: str, dry_run: bool = False) -> CatalogResult:
        """Admin. Imports TLDs and their prices from CSV, like `tillhouse tlds import`."""
        shop, caller, data = info.context.shop, info.context.caller, csv.encode(errors="replace")
        return CatalogChange.of(
            await import_tlds(shop, caller, data, SheetOptions(), dry_run=dry_run)
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def complete_domain_task(
        self,
        info: Info,
        subscription: strawberry.ID,
        task: str,
        expires_at: datetime | None = None,
        code: str = "",
    ) -> SubscriptionResult:
        """Admin. Completes a manual registrar's task, with the new expiry date or the auth code."""
        return await manage_subscription(
            info, subscription, staff_tasks.complete_domain_task, task, expires_at, code
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def approve_domain_cost(
        self, info: Info, subscription: strawberry.ID, amount: str = ""
    ) -> SubscriptionResult:
        """Admin. Approves one purchase that is above its cost ceiling, or a second restore fee. The
        amount is that of DomainWork.quotedCost, if it has one."""
        return await manage_subscription(
            info, subscription, staff_tasks.approve_domain_cost, amount
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def decline_domain(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Credits paid years that cannot be registered, and notifies the customer."""
        return await manage_subscription(info, subscription, staff_tasks.decline_domain)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def retry_domain(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Retries a domain's failed registrar call, or runs its daily check, now."""
        return await manage_subscription(info, subscription, staff_tasks.retry_domain)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def accept_domain_expiry(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Accepts the registry's differing expiry date, and renews the domain from it."""
        return await manage_subscription(info, subscription, staff_tasks.accept_registrys_expiry)
