"""What delivers a subscription: its account on a server."""

from datetime import datetime
from typing import Annotated

import strawberry

from tillhouse.admin.lists import ServiceConcern
from tillhouse.catalog.access import shown_error
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_owned
from tillhouse.provisioning import models
from tillhouse.provisioning.customer_access import shown_details, sign_in_to_service, sign_on_of
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.provisioning.staff_tasks import task_of
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.batches import load_by_id
from tillhouse_graphql.common import Refusal, from_attributes
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, for_customers, output, resolver, result_union

strawberry.enum(ServiceState, description="The status of a service's account on its server.")
strawberry.enum(
    ServiceConcern,
    description="Why a service or domain needs an admin: FAILING calls, drift, or a manual TASK.",
)


@output
class ServiceDetail:
    """A detail that a customer needs to use their service, such as an IP address."""

    label: str = doc("The label to show to the customer.")
    value: str = doc("The value, as the server gave it.")
    secret: bool = doc("Whether it is a secret, such as a password.")


@output
class ServiceWork:
    """The status of a service's provisioning jobs."""

    server: str = doc("Its server's key.")
    account: str = doc("The account's name on the server. Empty until it has one.")
    revision: int = doc("The version of the desired state. Pass it to completeServiceTask.")
    task: str | None = doc("The task for staff, on a manual server.")
    tries: int = doc("The number of consecutive failed attempts.")
    error: str | None = doc("The last failure, in the server's own words. Only owners see those.")
    next_try_at: datetime | None = doc("The next retry or daily check, in real time.")
    drift: str | None = doc("How it differed from the server at the daily check.")


@output
class Service:
    """The account that is provisioned on a server for a subscription."""

    row: strawberry.Private[models.Service]
    customer_id: strawberry.Private[int]
    state: ServiceState = doc("The status that the server last confirmed.")
    wanted_state: ServiceState = doc("The desired status, according to billing.")
    changing: bool = doc("Whether the server has yet to confirm the latest status or plan.")
    needs_restart: bool = doc("Whether a change waits for a restart. See restartService.")
    restarting: bool = doc("Whether that restart has been asked for, and is not done yet.")
    remove_at: datetime | None = doc("When the account will be terminated, after it has ended.")
    has_secrets: bool = doc("Whether a verified account would see more details.")

    @classmethod
    def of(cls, row: models.Service, customer_id: int) -> "Service":
        """Converts the service to its API type."""
        return cls(
            row=row,
            customer_id=customer_id,
            state=row.state,
            wanted_state=row.wanted,
            changing=row.is_behind,
            needs_restart=row.offers_restart,
            restarting=row.offers_restart and row.restart_requested,
            remove_at=row.remove_at,
            has_secrets=bool(row.encrypted_details),
        )

    @resolver
    async def details(self, info: Info) -> list[ServiceDetail]:
        """Its login details. Only its owner's verified account sees the passwords."""
        owner = await load_by_id(info, Customer, self.customer_id)
        shown = shown_details(info.context.shop, info.context.caller, owner, self.row)
        return [ServiceDetail(label=d.label, value=d.value, secret=d.is_secret) for d in shown]

    @resolver
    def can_sign_in(self, info: Info) -> bool:
        """Whether signInToService would open a control panel for a verified account."""
        return sign_on_of(info.context.shop, self.row) is not None

    @for_admins(staff_need=None)
    def work(self, info: Info) -> ServiceWork | None:
        """Admin. Its server, its account name, and any error, drift or manual task."""
        row = self.row
        return from_attributes(
            ServiceWork,
            row,
            task=task_of(row),
            error=shown_error(info.context.caller, row.error) or None,
            next_try_at=row.due_at,
            drift=row.drift and shown_error(info.context.caller, row.drift),
        )


@output
class SignOn:
    """A single sign-on link to a control panel."""

    url: str = doc("A single-use URL. Redirect the customer to it at once.")


SignOnResult = Annotated[SignOn | Refusal, result_union("SignOnResult")]


class Mutations:
    @for_customers
    async def sign_in_to_service(self, info: Info, subscription: strawberry.ID) -> SignOnResult:
        """Creates a single sign-on link to a control panel, for its owner's verified account."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        return SignOn(url=await sign_in_to_service(shop, caller, found))
