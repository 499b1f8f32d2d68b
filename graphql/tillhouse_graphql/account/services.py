"""What delivers a subscription: its account on a server."""

from datetime import datetime
from typing import Annotated

import strawberry

from tillhouse.admin.lists import ServiceConcern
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

strawberry.enum(ServiceState, description="Where a service stands on its server.")
strawberry.enum(ServiceConcern, description="Why a service or a domain needs an admin.")


@output
class ServiceDetail:
    """Something that a customer needs to use their service."""

    label: str = doc("To show to the customer.")
    value: str = doc("As the server gave it.")
    secret: bool = doc("It is a password or the like.")


@output
class ServiceWork:
    """How due work is getting on with a service."""

    server: str = doc("Its server's key.")
    account: str = doc("Its name there. Empty until it has one.")
    revision: int = doc("Of the wanted state. Pass it to completeServiceTask.")
    task: str | None = doc("What staff are to do, on a manual server.")
    tries: int = doc("The failures in a row.")
    error: str | None = doc("The last failure, in the server's own words.")
    next_try_at: datetime | None = doc("The next try, or the next daily look. In real time.")
    drift: str | None = doc("How the daily look found it to differ.")


@output
class Service:
    """A subscription's account on a server."""

    row: strawberry.Private[models.Service]
    customer_id: strawberry.Private[int]
    state: ServiceState = doc("What the server last confirmed.")
    wanted_state: ServiceState = doc("What billing says it should be.")
    changing: bool = doc("The server has yet to confirm the latest state or plan.")
    remove_at: datetime | None = doc("When it will be removed, now that it has ended.")
    has_secrets: bool = doc("Whether a verified account would see more details.")

    @classmethod
    def of(cls, row: models.Service, customer_id: int) -> "Service":
        """Converts the shop's own service to this type."""
        return cls(
            row=row,
            customer_id=customer_id,
            state=row.state,
            wanted_state=row.wanted,
            changing=row.is_behind,
            remove_at=row.remove_at,
            has_secrets=bool(row.encrypted_details),
        )

    @resolver
    async def details(self, info: Info) -> list[ServiceDetail]:
        """Passwords are among them only for its own account, signed in and verified."""
        owner = await load_by_id(info, Customer, self.customer_id)
        shown = shown_details(info.context.shop, info.context.caller, owner, self.row)
        return [ServiceDetail(label=d.label, value=d.value, secret=d.is_secret) for d in shown]

    @resolver
    def can_sign_in(self, info: Info) -> bool:
        """Whether signInToService would open a control panel for a verified account."""
        return sign_on_of(info.context.shop, self.row) is not None

    @for_admins(staff_need=None)
    def work(self, info: Info) -> ServiceWork | None:
        """Admin. Its server, its account, and what keeps it from its wanted state."""
        row = self.row
        return from_attributes(
            ServiceWork,
            row,
            task=task_of(row),
            error=info.context.without_secrets(row.error) or None,
            next_try_at=row.due_at,
            drift=row.drift and info.context.without_secrets(row.drift),
        )


@output
class SignOn:
    """A way in to a control panel."""

    url: str = doc("Send the customer there at once. It works once.")


SignOnResult = Annotated[SignOn | Refusal, result_union("SignOnResult")]


@output
class ServiceMutations:
    """This module's fields of Mutation."""

    @for_customers
    async def sign_in_to_service(self, info: Info, subscription: strawberry.ID) -> SignOnResult:
        """Single sign-on, for the subscription's own, verified account."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        return SignOn(url=await sign_in_to_service(shop, caller, found))
