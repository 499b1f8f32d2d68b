from dataclasses import asdict, dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Any

import idna
from tortoise import Model, fields

from tillhouse.core.records import with_version, without_version
from tillhouse.db.fields import Row, foreign_key, nullable_foreign_key
from tillhouse.domains.dns_records import DnsRecords
from tillhouse.domains.registrar import Registrant
from tillhouse.money import Price
from tillhouse.provisioning.models import SyncedRow
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice


class DomainState(StrEnum):
    """A domain's state at its registrar."""

    PENDING = "pending"
    TRANSFERRING = "transferring"
    REGISTERED = "registered"
    FAILED = "failed"


class TermStatus(StrEnum):
    """Whether years that were paid for have been bought."""

    WAITING = "waiting"
    BOUGHT = "bought"
    CREDITED = "credited"


class DomainSetting(StrEnum):
    """A setting of a domain that its registry can refuse."""

    NAME_SERVERS = "name_servers"
    REGISTRANT = "registrant"
    GLUE_RECORDS = "glue_records"
    DS_RECORDS = "ds_records"


@dataclass(frozen=True, slots=True)
class DomainSettings:
    """The settings that a domain's owner controls."""

    registrant: Registrant
    name_servers: tuple[str, ...]
    locked: bool = True
    records: DnsRecords = field(default_factory=DnsRecords)
    confirmed_records: DnsRecords = field(default_factory=DnsRecords)
    """Only the difference is sent, so a record that was added at the registry is never lost."""


class Domain(SyncedRow):
    """A subscription's name at its registrar."""

    subscription: fields.OneToOneRelation[Subscription] = fields.OneToOneField(
        "models.Subscription", related_name=False, on_delete=fields.RESTRICT
    )
    subscription_id: int
    # In ASCII.
    name = fields.CharField(253, db_index=True)
    # Its name again, from when we set out to buy it until it ends. So only one order gets it.
    held_name = fields.CharField(253, null=True, unique=True)
    registrar = fields.CharField(64)
    state = fields.CharEnumField(DomainState, max_length=16, description="DomainState")
    # What the registry said when years were last bought.
    expires_at = fields.DatetimeField(null=True)

    settings_record: Any = fields.JSONField(source_field="settings")
    revision = fields.IntField(default=0)
    confirmed_revision = fields.IntField(default=0)
    wants_code = fields.BooleanField(default=False)
    sealed_code: str | None = fields.TextField(null=True)

    # How the daily check found it to differ, and the expiry that it saw.
    drift = fields.CharField(500, null=True, db_index=True)
    seen_expiry = fields.DatetimeField(null=True)

    # When it was deleted at the registry, which a restore report must state.
    deleted_at = fields.DatetimeField(null=True)
    # The settings that the registrar last refused, separated by spaces, or why it refused the name.
    refused = fields.CharField(64, default="")
    # Its own words, which are only for owners.
    refusal_reason = fields.CharField(500, default="")
    # Its name servers have changed, and its DS records have not.
    dnssec_warning_until = fields.DatetimeField(null=True)
    # When another registrar gets it, unless its owner rejects that.
    transfer_away_at = fields.DatetimeField(null=True)
    rejects_transfer = fields.BooleanField(default=False)
    # A message about it, or a rejection, has come since the last call began.
    has_news = fields.BooleanField(default=False)

    class Meta:
        table = "domain"
        indexes = (("registrar", "due_at"), ("due_at", "id"))

    @property
    def shown_name(self) -> str:
        """Its name in Unicode."""
        return idna.decode(self.name)

    @property
    def is_behind(self) -> bool:
        """Whether its registrar has yet to confirm its settings."""
        return self.confirmed_revision != self.revision

    @property
    def settings(self) -> DomainSettings:
        """Its settings as they are wanted."""
        record = without_version(self.settings_record)
        registrant = Registrant(**record["registrant"])
        return DomainSettings(
            registrant,
            tuple(record["name_servers"]),
            record["locked"],
            DnsRecords.read(record.get("records", {})),
            DnsRecords.read(record.get("confirmed_records", {})),
        )

    def pending_transfer_at(self, now: datetime) -> datetime | None:
        """When another registrar gets it, while that can still be rejected."""
        return self.transfer_away_at if (self.transfer_away_at or now) > now else None

    def has_dnssec_warning(self, now: datetime) -> bool:
        """Whether its name servers have changed lately, and its DS records have not."""
        is_recent = self.dnssec_warning_until is not None and now < self.dnssec_warning_until
        return is_recent and bool(self.settings.records.ds)

    def put_settings(self, settings: DomainSettings) -> None:
        """Replaces its settings, without saving."""
        self.settings_record = with_version(asdict(settings))


class DomainTerm(Row):
    """Years that an invoice has paid for, to be bought exactly once."""

    domain = foreign_key(Domain, db_index=True)
    domain_id: int
    # The link, since that follows an invoice that is reissued.
    paid_by: fields.OneToOneRelation[SubscriptionInvoice] = fields.OneToOneField(
        "models.SubscriptionInvoice", related_name=False, on_delete=fields.RESTRICT
    )
    paid_by_id: int
    action = fields.CharField(16)
    years = fields.IntField()
    # Of those that were bought, the ones that the registry no longer shows, and that were credited.
    years_lost = fields.IntField(default=0)
    status = fields.CharEnumField(TermStatus, max_length=16, description="TermStatus")
    # Committed before the registrar is asked, so that reconciling knows the purchase as ours.
    was_sent = fields.BooleanField(default=False)
    restore_requested_at = fields.DatetimeField(null=True)
    restore_reported_at = fields.DatetimeField(null=True)
    # It costs more than its ceiling: this much a year, if the registry said, as in "9.00 USD".
    awaits_approval = fields.BooleanField(default=False)
    quoted_cost = fields.CharField(64, default="")

    class Meta:
        table = "domain_term"

    @property
    def is_first(self) -> bool:
        """Whether it registers or transfers the domain, rather than renews it."""
        return self.action in ("register", "transfer")

    @property
    def is_restore(self) -> bool:
        """Whether it brings the domain back from its redemption period."""
        return self.action == "restore" or self.restore_requested_at is not None

    @property
    def cost(self) -> Price | None:
        """What the registry asks for a year or a restore, if that is above the ceiling."""
        return Price(*self.quoted_cost.split()) if self.quoted_cost else None


class PollQueue(SyncedRow):
    """A registrar's queue of messages, and when it is next read."""

    registrar = fields.CharField(64, unique=True)

    class Meta:
        table = "poll_queue"
        indexes = (("due_at", "id"),)


class RegistrarMessage(Row):
    """A message from a registrar's poll queue."""

    registrar = fields.CharField(64)
    # A digest of it, since one whose acknowledgement is lost comes again.
    fingerprint = fields.CharField(64, unique=True)
    # The domain that it is about, in ASCII, and its row if the shop held it then.
    name = fields.CharField(253, default="")
    domain = nullable_foreign_key(Domain, db_index=True)
    domain_id: int | None
    text = fields.TextField()
    details = fields.TextField()
    queued_at = fields.DatetimeField()
    # In real time.
    stored_at = fields.DatetimeField(db_index=True)

    class Meta:
        table = "registrar_message"


class SandboxDomain(Model):
    """The sandbox registrar's own record."""

    name = fields.CharField(253, primary_key=True)
    expires_at = fields.DatetimeField()
    name_servers = fields.TextField(default="")
    dns_record: Any = fields.JSONField(null=True, source_field="dns_records")
    # Over all its owners, for `tillhouse check` to compare with what was paid.
    years_bought = fields.IntField(default=0)

    class Meta:
        table = "sandbox_domain"

    @property
    def records(self) -> DnsRecords:
        """Its glue records and DS records."""
        return DnsRecords.read(without_version(self.dns_record or {}))
