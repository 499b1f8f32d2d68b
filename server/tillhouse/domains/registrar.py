"""The interface for registrars, and the plain values that it takes and returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Any, Literal, Protocol, runtime_checkable

from tillhouse.money import Price
from tillhouse.provisioning.provisioner import ServerError


class Availability(StrEnum):
    """Whether a domain can be registered at its TLD's ordinary price."""

    AVAILABLE = "available"
    TAKEN = "taken"
    PREMIUM = "premium"


@dataclass(frozen=True, slots=True, kw_only=True)
class RegistrarAccess:
    """How to reach a registrar, and how much it may charge."""

    key: str
    url: str
    token: str = field(repr=False)
    """From TILLHOUSE_REGISTRAR_<KEY>_TOKEN. Empty if that is not set."""
    settings: Mapping[str, Any]
    max_cost: Mapping[str, Price] = field(default_factory=dict)
    """By currency, the most that one year of this domain may cost the seller, if that is set."""
    max_restore_cost: Mapping[str, Price] = field(default_factory=dict)
    """By currency, the most that restoring it may cost, besides one year."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Registrant:
    """A domain's owner. Any part but the name and the email address may be empty."""

    name: str
    email: str
    company: str = ""
    address: str = ""
    postal_code: str = ""
    city: str = ""
    region: str = ""
    country: str = ""
    phone: str = ""
    """Like +49.30123456."""


@dataclass(frozen=True, slots=True, kw_only=True)
class DomainOrder:
    """The desired state of a domain."""

    registrar: RegistrarAccess
    name: str
    """In ASCII."""
    registrant: Registrant
    name_servers: tuple[str, ...]
    locked: bool
    deleted_at: datetime | None = None
    restore_requested_at: datetime | None = None
    """These two are given when a restore report is due."""


@dataclass(frozen=True, slots=True, order=True)
class GlueRecord:
    """A name server under the domain itself, with the addresses that the registry publishes."""

    host: str
    """In ASCII and lower case."""
    addresses: tuple[str, ...]
    """IPv4 and IPv6 addresses, in their shortest form and sorted as text."""


@dataclass(frozen=True, slots=True, order=True)
class DsRecord:
    """A DNSSEC delegation signer record (RFC 4034)."""

    key_tag: int
    algorithm: int
    digest_type: int
    digest: str
    """In upper-case hexadecimal."""

    def __str__(self) -> str:
        return f"{self.key_tag} {self.algorithm} {self.digest_type} {self.digest}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Registration:
    """A domain that the seller's account at the registrar holds, or is getting."""

    expires_at: datetime | None
    """None while a transfer or a registration is pending."""
    name_servers: tuple[str, ...] = ()
    needs_restoring: bool = False
    """It is deleted, and no restore has been completed."""
    is_restore_pending: bool = False
    """A restore was requested. `renew` is then called once more, to file its report."""
    deleted_at: datetime | None = None
    glue_records: tuple[GlueRecord, ...] = ()
    ds_records: tuple[DsRecord, ...] = ()

    def __post_init__(self) -> None:
        if self.expires_at and self.expires_at.tzinfo is None:
            raise ValueError("A Registration's expires_at needs a time zone, such as UTC.")


@dataclass(frozen=True, slots=True, kw_only=True)
class PollMessage:
    """A message in a registrar's queue."""

    id: str
    text: str
    queued_at: datetime | None = None
    name: str = ""
    """The domain that it is about, in ASCII. The shop then looks that up."""
    details: str = ""
    """All of it as it came, without any auth code, for staff."""
    transfer_away: Literal["pending", "approved", "canceled"] | None = None
    """What has become of another registrar's request for the domain."""
    transfer_at: datetime | None = None
    """When that request is or was decided."""


class DomainRefused(ServerError):
    """A domain is permanently unavailable. The customer's line is credited."""

    def __init__(self, *args: object, reason: str = "") -> None:
        """The message is for owners. The customer is told the `reason`, in their language.

        That is `wrong_code`, `locked`, `not_eligible`, `not_registered` or `not_authorized`.
        """
        super().__init__(*args)
        self.reason = reason


class CostTooHigh(ServerError):
    """Nothing was bought, since it may cost more than its ceiling. Staff are told at once."""

    def __init__(self, *args: object, cost: Price | None = None) -> None:
        """With the `cost` of one year, or of a restore, staff can approve this one purchase."""
        super().__init__(*args)
        self.cost = cost


class SettingsRefused(ServerError):
    """The registry will never take a value that the customer gave. They are asked to correct it."""

    def __init__(self, reason: str, *settings: str) -> None:
        """`update` names `name_servers`, `registrant` or both, after it has applied the rest."""
        super().__init__(reason)
        self.settings = settings


class Registrar(Protocol):
    """A kind of registrar. The shop calls `look_up` around each purchase, so none is repeated.

    Raise `ServerError` for a temporary refusal. Any other error counts as a lost answer.
    """

    @property
    def name(self) -> str:
        """What a registrar names as its `kind`."""

    @property
    def url_schemes(self) -> tuple[str, ...]:
        """What a registrar's URL may start with. Empty if it needs none."""

    @property
    def settings(self) -> Mapping[str, type] | None:
        """The type of each setting that it knows. None takes any."""

    @property
    def needs_address(self) -> bool:
        """Whether buyers must give a postal address."""

    async def check(self, registrar: RegistrarAccess, name: str) -> Availability:
        """Checks whether a domain is available. Raises rather than guess."""

    async def look_up(self, order: DomainOrder) -> Registration | None:
        """The domain as the registry has it. None if it does not exist, or is not the seller's."""

    async def register(self, order: DomainOrder, years: int) -> None:
        """Registers a new domain."""

    async def transfer(self, order: DomainOrder, code: str) -> None:
        """Requests a domain's transfer to this registrar, with its auth code and one more year."""

    async def renew(self, order: DomainOrder, years: int, current: Registration) -> None:
        """Adds years to what `look_up` has just found, restoring it first if it needs that."""

    async def update(self, order: DomainOrder) -> None:
        """Sets the name servers, the registrant and the lock. It may be called again."""

    async def transfer_code(self, order: DomainOrder) -> str:
        """Fetches the auth code, with which its owner can transfer it away."""

    async def release(self, order: DomainOrder) -> None:
        """Deletes an expired domain that the registry has auto-renewed."""


@runtime_checkable
class KeepsGlueRecords(Protocol):
    """A registrar that offers glue records, and gives them in `look_up`. A call may be repeated."""

    async def set_glue_record(self, order: DomainOrder, record: GlueRecord) -> None:
        """Creates a host or replaces its addresses, before `update` makes it a name server."""

    async def remove_glue_record(self, order: DomainOrder, host: str) -> None:
        """Deletes a host, after `update` has taken it out of the name servers."""


@runtime_checkable
class KeepsDsRecords(Protocol):
    """A registrar that offers DNSSEC, and gives the DS records in `look_up`."""

    async def change_ds_records(
        self, order: DomainOrder, add: Sequence[DsRecord], remove: Sequence[DsRecord]
    ) -> None:
        """Adds and removes DS records, and leaves any others. It may be called again."""


@runtime_checkable
class ReadsPollQueue(Protocol):
    """A registrar that queues messages, such as of a request to transfer a domain away."""

    async def next_message(
        self, registrar: RegistrarAccess, acknowledge: str | None
    ) -> PollMessage | None:
        """Acknowledges the message with this id, which is stored, and gives the oldest one left."""

    async def reject_transfer(self, order: DomainOrder) -> None:
        """Rejects another registrar's request for a domain, if one is pending."""
