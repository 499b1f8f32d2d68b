"""Administering services and servers."""

from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import newest_first
from tillhouse.provisioning import manage_service, staff_tasks
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.services import ServiceDetail
from tillhouse_graphql.account.subscriptions import (
    CustomerSubscription,
    SubscriptionResult,
    manage_subscription,
)
from tillhouse_graphql.common import Refusal
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, input_type, output, result_union


@output
class ConnectionTest:
    """What came of trying a server."""

    ok: bool = doc("Whether it answered as it should.")
    message: str = doc("What it said, or what went wrong.")


@input_type
class ServiceDetailInput:
    """Something to show the customer. A label such as Password makes it a secret."""

    label: str = doc("Such as IP address.")
    value: str = doc("Empty removes it.")


ConnectionTestResult = Annotated[ConnectionTest | Refusal, result_union("ConnectionTestResult")]


@output
class ServiceQueries:
    """This module's fields of Query."""

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def services(
        self,
        search: str | None = None,
        concern: ServiceConcern | None = None,
        server: str | None = None,
        first: int = 20,
        after: str | None = None,
    ) -> Connection[CustomerSubscription]:
        """Admin. The subscriptions that have a service, newest first."""
        rows = lists.services(search, concern, server).select_related("subscription")
        page = await newest_first(rows, first, after)
        return connection(page, lambda row: CustomerSubscription.of(row.subscription))

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def unlinked_subscriptions(
        self, info: Info, first: int = 20, after: str | None = None
    ) -> Connection[CustomerSubscription]:
        """Admin. Those whose product has a server, and that are left alone until linked."""
        rows = lists.unlinked_subscriptions(info.context.shop.catalog.snapshot)
        return connection(await newest_first(rows, first, after), CustomerSubscription.of)

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def server_secret(self, info: Info, key: str) -> str:
        """Admin. What an http server's requests are signed with. Reading it is audited."""
        shop, caller = info.context.shop, info.context.caller
        return await manage_service.reveal_server_secret(shop, caller, key)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def secret_answers(self, info: Info, subscription: strawberry.ID) -> list[ServiceDetail]:
        """Admin. What the buyer typed in secret, while a task needs it. Reading it is audited."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        answers = await staff_tasks.reveal_secret_answers(shop, caller, found)
        return [ServiceDetail(label=key, value=text, secret=True) for key, text in answers.items()]


@output
class ServiceAdminMutations:
    """This module's fields of Mutation."""

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def test_server(self, info: Info, key: str) -> ConnectionTestResult:
        """Admin. Tries a server's address, certificate and token, changing nothing."""
        outcome = await manage_service.try_connection(info.context.shop, key)
        return ConnectionTest(ok=outcome.ok, message=outcome.message)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def link_service(
        self, info: Info, subscription: strawberry.ID, account: str, server: str | None = None
    ) -> SubscriptionResult:
        """Admin. Has an existing account follow billing from now on, up to its removal."""
        return await manage_subscription(
            info, subscription, manage_service.link_service, account, server
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def create_service(
        self, info: Info, subscription: strawberry.ID, server: str | None = None
    ) -> SubscriptionResult:
        """Admin. Has a new account created for a subscription that has none."""
        return await manage_subscription(
            info, subscription, manage_service.link_service, None, server
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def unlink_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Leaves its account as it is, and manages it no longer."""
        return await manage_subscription(info, subscription, manage_service.unlink_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def retry_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Has the wanted state sent now: after a failure, or to put drift right."""
        return await manage_subscription(info, subscription, manage_service.retry_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def inspect_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Has the daily look for drift taken now."""
        return await manage_subscription(info, subscription, manage_service.inspect_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def complete_service_task(
        self,
        info: Info,
        subscription: strawberry.ID,
        revision: int,
        details: list[ServiceDetailInput] | None = None,
    ) -> SubscriptionResult:
        """Admin. Says that a manual server's task is done, with what to show the customer."""
        given = {each.label: each.value for each in details or ()}
        return await manage_subscription(
            info, subscription, staff_tasks.complete_task, revision, given
        )
