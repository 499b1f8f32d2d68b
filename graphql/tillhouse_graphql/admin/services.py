"""Administering services and servers."""

from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import Paging
from tillhouse.provisioning import manage_service, staff_tasks
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.services import ServiceDetail
from tillhouse_graphql.account.subscriptions import (
    CustomerSubscription,
    SubscriptionResult,
    manage_subscription,
)
from tillhouse_graphql.common import Refusal
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, input_type, output, result_union


@output
class ConnectionTest:
    """The result of testing the connection to a server."""

    ok: bool = doc("Whether the connection works.")
    message: str = doc("What it said, or what went wrong.")


@input_type
class ServiceDetailInput:
    """A detail to show the customer. A label such as Password makes it a secret."""

    label: str = doc("Its label, such as IP address.")
    value: str = doc("Its value. An empty one removes the detail.")


ConnectionTestResult = Annotated[ConnectionTest | Refusal, result_union("ConnectionTestResult")]


class Queries:
    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def services(
        self,
        paging: Paging,
        search: str | None = None,
        concern: ServiceConcern | None = None,
        server: str | None = None,
    ) -> Connection[CustomerSubscription]:
        """Admin. Lists the subscriptions that have a provisioned service, newest first."""
        rows = lists.services(search, concern, server).select_related("subscription")
        return await newest_rows(rows, lambda r: CustomerSubscription.of(r.subscription), paging)

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def unlinked_subscriptions(
        self, info: Info, paging: Paging
    ) -> Connection[CustomerSubscription]:
        """Admin. Lists subscriptions whose product has a server, but that have no linked
        account."""
        rows = lists.unlinked_subscriptions(info.context.shop.catalog.snapshot)
        return await newest_rows(rows, CustomerSubscription.of, paging)

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def server_secret(self, info: Info, key: str) -> str:
        """Admin. Gets the signing secret of an http server's requests. Reading it is audited."""
        shop, caller = info.context.shop, info.context.caller
        return await manage_service.reveal_server_secret(shop, caller, key)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def secret_answers(self, info: Info, subscription: strawberry.ID) -> list[ServiceDetail]:
        """Admin. Gets a buyer's secret options while a task needs them. Reading is audited."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        answers = await staff_tasks.reveal_secret_answers(shop, caller, found)
        return [ServiceDetail(label=key, value=text, secret=True) for key, text in answers.items()]


class Mutations:
    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def test_server(self, info: Info, key: str) -> ConnectionTestResult:
        """Admin. Tests a server's address, certificate and token, changing nothing."""
        outcome = await manage_service.try_connection(info.context.shop, key)
        return ConnectionTest(ok=outcome.ok, message=outcome.message)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def link_service(
        self, info: Info, subscription: strawberry.ID, account: str, server: str | None = None
    ) -> SubscriptionResult:
        """Admin. Links an existing server account, which billing then suspends and terminates."""
        return await manage_subscription(
            info, subscription, manage_service.link_service, account, server
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def create_service(
        self, info: Info, subscription: strawberry.ID, server: str | None = None
    ) -> SubscriptionResult:
        """Admin. Provisions a new account for a subscription that has none."""
        return await manage_subscription(
            info, subscription, manage_service.link_service, None, server
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def unlink_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Stops managing a subscription's server account, and leaves the account as it
        is."""
        return await manage_subscription(info, subscription, manage_service.unlink_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def retry_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Sends the desired state to the server now, after a failure or to correct drift."""
        return await manage_subscription(info, subscription, manage_service.retry_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def inspect_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Admin. Compares the service with its server now."""
        return await manage_subscription(info, subscription, manage_service.inspect_service)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def complete_service_task(
        self,
        info: Info,
        subscription: strawberry.ID,
        revision: int,
        details: list[ServiceDetailInput] | None = None,
    ) -> SubscriptionResult:
        """Admin. Completes a manual server's task, with the details to show the customer."""
        given = {each.label: each.value for each in details or ()}
        return await manage_subscription(
            info, subscription, staff_tasks.complete_task, revision, given
        )
