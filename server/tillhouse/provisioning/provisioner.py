"""What a provisioner is given, and what it answers. All of it is plain values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from tillhouse.core.http_client import http_client

if TYPE_CHECKING:
    import httpx


class ServiceState(StrEnum):
    """The state of a service's account on its server."""

    PENDING = "pending"
    ACTIVE = "active"
    SUSPENDED = "suspended"
    TERMINATED = "terminated"


@dataclass(frozen=True, slots=True, kw_only=True)
class ServerAccess:
    """How to reach a server."""

    key: str
    url: str
    token: str = field(repr=False)
    """From TILLHOUSE_SERVER_<KEY>_TOKEN. Empty if that is not set."""
    fingerprint: str = ""
    product_settings: Sequence[Mapping[str, Any]] = field(default=(), repr=False, compare=False)
    """Only in `test`: the settings that an order could have, for each product and its choices."""

    def http_client(self, **options: Any) -> httpx.AsyncClient:
        """An httpx client for its URL, whose TLS is verified, or pinned to its fingerprint."""
        return http_client(self.fingerprint, base_url=self.url, **options)


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceRequest:
    """The whole state that a service should be in."""

    server: ServerAccess
    id: str
    """The subscription's id."""
    revision: int
    """Higher for each newer state."""
    state: ServiceState
    """Never PENDING."""
    account: str
    """What `name_account` gave, or what an admin linked."""
    was_created: bool
    """The account has been active before. If it is missing now, do not create it again."""
    is_adopted: bool = False
    """An admin has just linked an account that bears no mark of ours. Take it as ours."""
    product: str
    cycle: str
    quantity: int
    options: Mapping[str, object]
    """The answer to each option that is not secret, by the option's key."""
    domain: str = ""
    """The first answer to a domain option, in ASCII."""
    settings: Mapping[str, Any]
    """The server's, the product's and the chosen options', merged in that order."""
    secrets: Mapping[str, str] = field(repr=False)
    """Answers to secret options that the server has not confirmed yet."""
    password: str = field(repr=False)
    """A random one for a new account, the same on each try. Empty once it was created."""
    customer: str
    """The id of its account or guest."""
    email: str
    name: str


@dataclass(frozen=True, slots=True)
class ServiceDetails:
    """What to show the customer, by label. They are merged into the earlier ones."""

    details: Mapping[str, str] = field(default_factory=dict)
    secrets: Mapping[str, str] = field(default_factory=dict, repr=False)
    """Stored encrypted, never mailed, and shown only to a verified account."""

    def __post_init__(self) -> None:
        # A port or an id is easily given as a number.
        for part in ("details", "secrets"):
            given = getattr(self, part).items()
            texts = {str(label): "" if text is None else str(text) for label, text in given}
            object.__setattr__(self, part, texts)


class ServerError(Exception):
    """A server would not do something. Admins are shown the message as it is."""


class AccountTaken(ServerError):
    """Someone else has the account's name. If it was never created, it is named again."""


class Provisioner(Protocol):
    """A kind of server. A call that raises is retried later.

    If it ignores a request's quantity, give it `makes_one_account = True`. Its products are then
    sold one at a time.
    """

    @property
    def name(self) -> str:
        """What a server names as its `kind`."""

    @property
    def url_schemes(self) -> tuple[str, ...]:
        """What a server's URL may start with. Empty if it needs none."""

    @property
    def settings(self) -> Mapping[str, type] | None:
        """The type of each setting that it knows. None accepts any."""

    async def test(self, server: ServerAccess) -> str:
        """Tests the connection and the token, changing nothing. Says what it found."""

    async def name_account(self, request: ServiceRequest) -> str:
        """A name that no account has, creating nothing. It is stored before `apply` gets it."""

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Looks at the account, and brings it to the wanted state. It may be called again.

        Only ACTIVE creates one. An account that is not ours is never touched.
        """

    async def inspect(self, request: ServiceRequest) -> str | None:
        """Says how the account differs from the wanted state, if it does, changing nothing."""


@runtime_checkable
class SignsIn(Protocol):
    """A provisioner that offers single sign-on."""

    async def sign_in_url(self, request: ServiceRequest) -> str:
        """Returns a one-time URL that signs the customer in to their account."""


@runtime_checkable
class Restarts(Protocol):
    """A provisioner whose changes may wait for a restart, which customers and staff are offered."""

    async def needs_restart(self, request: ServiceRequest) -> bool:
        """Whether a change waits for a restart, changing nothing."""

    async def restart(self, request: ServiceRequest) -> None:
        """Restarts it, and waits until that is done. It is called only if `needs_restart`."""
