"""A subscription's domain."""

from dataclasses import asdict
from datetime import datetime

import strawberry

from tillhouse.catalog.access import shown_error
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.domains import models
from tillhouse.domains.follow_billing import waiting_term
from tillhouse.domains.manage_domain import may_manage, shown_transfer_code
from tillhouse.domains.models import DomainSetting, DomainState
from tillhouse.domains.refusals import explain_refusals
from tillhouse.domains.registrar import KeepsDsRecords, KeepsGlueRecords
from tillhouse.domains.staff_tasks import last_restore, task_of
from tillhouse.domains.sync.requests import registrar_offers
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.customers import Contact
from tillhouse_graphql.batches import load_by_id
from tillhouse_graphql.common import Money, money_or_null
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, resolver

strawberry.enum(DomainState, description="A domain's status at its registrar.")
strawberry.enum(DomainSetting, description="A setting of a domain that its registry can refuse.")


@output
class Registrant(Contact):
    """The contact details of a domain's legal owner."""

    phone: str = doc("The phone number, such as +49.30123456. May be empty.")


@output
class GlueRecord:
    """A name server under the domain itself, with the addresses that its registry publishes."""

    host: str = doc("Its name in ASCII, such as ns1.example.com.")
    addresses: list[str] = doc("Its IPv4 and IPv6 addresses.")


@output
class DsRecord:
    """A DNSSEC delegation signer (DS) record."""

    key_tag: int = doc("The key's tag, from 0 to 65535.")
    algorithm: int = doc("The key's algorithm, such as 13 for ECDSA P-256.")
    digest_type: int = doc("The digest's type, such as 2 for SHA-256.")
    digest: str = doc("The key's digest, in hexadecimal.")


@output
class DomainRefusal:
    """What a registry refused. Refused name servers and records stay as they were."""

    settings: list[DomainSetting] = doc("What to correct. Empty if the domain itself was refused.")
    reason: str = doc("What happened and what to do, in the request's language.")


@output
class DomainWork:
    """The status of a domain's background jobs at its registrar."""

    registrar: str = doc("Its registrar's key.")
    task: str | None = doc("The manual task for staff, if any. Pass it to completeDomainTask.")
    tries: int = doc("The number of consecutive failed attempts.")
    error: str | None = doc(
        "The last failure, in the registrar's own words. Only owners see those."
    )
    refusal: str | None = doc("Its own words for a refused setting. Only owners see those.")
    drift: str | None = doc("How it differed from the registry at the daily check.")
    awaits_approval: bool = doc("Whether a purchase waits for approveDomainCost or declineDomain.")
    quoted_cost: Money | None = doc("What the registry asks for it: for each year, or to restore.")
    restore_requested_at: datetime | None = doc("When its last restore was requested, if ever.")
    restore_reported_at: datetime | None = doc("When that restore's report was filed, if it was.")


@output
class Domain:
    """A domain name."""

    row: strawberry.Private[models.Domain]
    customer_id: strawberry.Private[int]
    name: str = doc("The domain name in Unicode, such as bücher.example.")
    state: DomainState = doc("Its status at the registrar. After expiry, see the subscription's.")
    expires_at: datetime | None = doc("The expiry date at the registry. Null until registered.")
    auto_renew: bool = doc("cancelSubscription turns this off, and undoCancellation on.")
    name_servers: list[str] = doc("Its name servers, as they were last set.")
    locked: bool = doc("Whether the transfer lock is on, so it cannot move to another registrar.")
    changing: bool = doc("Whether a change or an auth code request is waiting for the registrar.")
    refusal: DomainRefusal | None = doc("What the registry refused, until the next change.")

    @classmethod
    def of(cls, row: models.Domain, subscription: Subscription) -> "Domain":
        """Converts the domain to its API type."""
        refusal = DomainRefusal(
            settings=[each for each in DomainSetting if each in row.refused.split()],
            reason=" ".join(map(translate, explain_refusals(row.refused))),
        )
        return cls(
            row=row,
            customer_id=subscription.customer_id,
            name=row.shown_name,
            state=row.state,
            expires_at=row.expires_at,
            auto_renew=not (subscription.cancel_at or subscription.ends_at or subscription.is_over),
            name_servers=list(row.settings.name_servers),
            locked=row.settings.locked,
            changing=row.is_behind or row.wants_code or row.rejects_transfer,
            refusal=refusal if refusal.reason else None,
        )

    @resolver
    async def registrant(self, info: Info) -> Registrant | None:
        """Its legal owner. Null except for its owner's verified account, or an admin."""
        owner = await load_by_id(info, Customer, self.customer_id)
        is_shown = may_manage(info.context.caller, owner)
        return Registrant(**asdict(self.row.settings.registrant)) if is_shown else None

    @resolver
    async def transfer_code(self, info: Info) -> str | None:
        """The auth code, after requestTransferCode. Only for its owner's verified account."""
        owner = await load_by_id(info, Customer, self.customer_id)
        return shown_transfer_code(info.context.shop, info.context.caller, owner, self.row)

    @resolver
    async def glue_records(self, info: Info) -> list[GlueRecord] | None:
        """Its glue records, as they were last set. Null if its registrar offers none."""
        if not registrar_offers(info.context.shop, self.row.registrar, KeepsGlueRecords):
            return None
        glue = self.row.settings.records.glue
        return [GlueRecord(host=each.host, addresses=list(each.addresses)) for each in glue]

    @resolver
    async def ds_records(self, info: Info) -> list[DsRecord] | None:
        """Its DNSSEC DS records, as they were last set. Null if its registrar offers none."""
        if not registrar_offers(info.context.shop, self.row.registrar, KeepsDsRecords):
            return None
        return [DsRecord(**asdict(each)) for each in self.row.settings.records.ds]

    @resolver
    async def dnssec_warning(self, info: Info) -> bool:
        """Whether its name servers changed in the last 14 days and its DS records did not. It stops
        resolving unless the new servers sign with the same key."""
        return self.row.has_dnssec_warning(info.context.shop.clock.now())

    @resolver
    async def transfer_away_at(self, info: Info) -> datetime | None:
        """When it moves to another registrar that has asked for it, unless rejectDomainTransfer
        stops that. Null if no such request is pending."""
        return self.row.pending_transfer_at(info.context.shop.clock.now())

    @resolver
    async def restoring(self) -> bool:
        """Whether its restore is paid for, and the registry has yet to complete it."""
        term = await waiting_term(self.row)
        return term is not None and term.is_restore

    @for_admins(staff_need=None)
    async def work(self, info: Info) -> DomainWork | None:
        """Admin. Its registrar, and any error, drift or manual task."""
        row, restore, term = self.row, await last_restore(self.row), await waiting_term(self.row)
        return DomainWork(
            registrar=row.registrar,
            task=await task_of(info.context.shop, row),
            tries=row.tries,
            error=shown_error(info.context.caller, row.error) or None,
            refusal=shown_error(info.context.caller, row.refusal_reason) or None,
            drift=row.drift,
            awaits_approval=bool(term and term.awaits_approval),
            quoted_cost=money_or_null(term.cost if term else None),
            restore_requested_at=restore.restore_requested_at if restore else None,
            restore_reported_at=restore.restore_reported_at if restore else None,
        )
