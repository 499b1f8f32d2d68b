"""A subscription's domain."""

from dataclasses import asdict
from datetime import datetime

import strawberry

from tillhouse.customers.models import Customer
from tillhouse.domains import models
from tillhouse.domains.manage_domain import may_manage, shown_transfer_code
from tillhouse.domains.models import DomainState
from tillhouse.domains.staff_tasks import task_of
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.batches import load_by_id
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, resolver

strawberry.enum(DomainState, description="Where a domain stands at its registrar.")


@output
class Registrant:
    """Whose a domain is."""

    name: str = doc("A person's full name.")
    email: str = doc("Registries may write to it.")
    company: str = doc("May be empty.")
    address: str = doc("The street address.")
    postal_code: str = doc("May be empty.")
    city: str = doc("May be empty.")
    region: str = doc("May be empty.")
    country: str = doc("ISO 3166-1 alpha-2.")
    phone: str = doc("Like +49.30123456. May be empty.")


@output
class DomainWork:
    """How due work is getting on with a domain."""

    registrar: str = doc("Its registrar's key.")
    task: str | None = doc("What staff are to do. Pass it to completeDomainTask.")
    tries: int = doc("The failures in a row.")
    error: str | None = doc("The last failure, in the registrar's own words.")
    drift: str | None = doc("How the daily look found it to differ.")


@output
class Domain:
    """A domain name."""

    row: strawberry.Private[models.Domain]
    customer_id: strawberry.Private[int]
    name: str = doc("In Unicode.")
    state: DomainState = doc("After its expiry, the subscription's status says more.")
    expires_at: datetime | None = doc("As its registry says. Null until it is registered.")
    auto_renew: bool = doc("cancelSubscription turns this off, and undoCancellation on.")
    name_servers: list[str] = doc("As they were last set.")
    locked: bool = doc("It cannot be moved to another registrar.")
    changing: bool = doc("The registrar has yet to confirm a change, or to give the code.")

    @classmethod
    def of(cls, row: models.Domain, subscription: Subscription) -> "Domain":
        """Converts the shop's own domain to this type."""
        return cls(
            row=row,
            customer_id=subscription.customer_id,
            name=row.shown_name,
            state=row.state,
            expires_at=row.expires_at,
            auto_renew=not (subscription.cancel_at or subscription.ends_at or subscription.is_over),
            name_servers=list(row.settings.name_servers),
            locked=row.settings.locked,
            changing=row.is_behind or row.wants_code,
        )

    @resolver
    async def registrant(self, info: Info) -> Registrant | None:
        """Null unless the caller is its own, verified account, or an admin."""
        owner = await load_by_id(info, Customer, self.customer_id)
        is_shown = may_manage(info.context.caller, owner)
        return Registrant(**asdict(self.row.settings.registrant)) if is_shown else None

    @resolver
    async def transfer_code(self, info: Info) -> str | None:
        """After requestTransferCode, and only for its own, verified account."""
        owner = await load_by_id(info, Customer, self.customer_id)
        return shown_transfer_code(info.context.shop, info.context.caller, owner, self.row)

    @for_admins(staff_need=None)
    async def work(self, info: Info) -> DomainWork | None:
        """Admin. Its registrar, and what holds it up."""
        row = self.row
        return DomainWork(
            registrar=row.registrar,
            task=await task_of(info.context.shop, row),
            tries=row.tries,
            error=info.context.without_secrets(row.error) or None,
            drift=row.drift and info.context.without_secrets(row.drift),
        )
