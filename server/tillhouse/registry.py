"""The registry, where plugins and the built-in parts register what they add."""

from __future__ import annotations

import logging
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from inspect import iscoroutinefunction
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar, get_args

from tillhouse.core.callers import Access
from tillhouse.core.clock import Clock
from tillhouse.core.problems import SetupError
from tillhouse.core.public_events import PublicEvent
from tillhouse.core.roles import Permission
from tillhouse.schedules.anchors import BillingSchedule
from tillhouse.schedules.proraters import Prorater

if TYPE_CHECKING:
    from starlette.requests import Request
    from starlette.responses import Response

    from tillhouse.domains.registrar import Registrar
    from tillhouse.jobs.due_work import DueWork
    from tillhouse.payments.gateway import Gateway
    from tillhouse.pricing.resolvers import Resolver
    from tillhouse.pricing.totals import Processor
    from tillhouse.provisioning.provisioner import Provisioner
    from tillhouse.subscriptions.product_kind import ProductKind
    from tillhouse.subscriptions.types import SubscriptionType

log = logging.getLogger(__name__)


class _Named(Protocol):
    @property
    def name(self) -> str: ...


_Part = TypeVar("_Part", bound=_Named)
_Event = TypeVar("_Event", bound=PublicEvent)


def _add(parts: dict[str, _Part], part: _Part) -> None:
    if part.name in parts:
        raise SetupError(f"Two plugins register the name {part.name!r}.")
    parts[part.name] = part


def _require_async(function: object) -> None:
    if not iscoroutinefunction(function):
        raise SetupError(f"{getattr(function, '__name__', function)} must be an async function.")


@dataclass(frozen=True, slots=True, kw_only=True)
class ApiCaller:
    """Who is calling a plugin's field or route. For a guest, both are None."""

    customer: str | None = None
    """The id of the account that is signed in."""
    staff: str | None = None
    """The name of the member of staff who is signed in."""


class PluginField(NamedTuple):
    """A field that a plugin adds to a type of the GraphQL schema."""

    type_name: str
    resolve: Callable[..., Any]
    access: Access | None
    permission: Permission | None


class PluginRoute(NamedTuple):
    """An address that a plugin serves."""

    path: str
    handler: Callable[[Request, ApiCaller], Awaitable[Response]]
    methods: list[str]
    access: Access | None
    permission: Permission | None


def _read_permission(
    function: Callable[..., Any], stated: str | None
) -> tuple[Access | None, Permission | None]:
    """Who a plugin's `permission` admits, and what staff need. Without one, it admits nobody."""
    _require_async(function)
    audiences = {"public": Access.PUBLIC, "customer": Access.CUSTOMER, "staff": Access.ADMIN}
    if stated is None:
        log.warning("%s states no permission, so nobody may call it.", function.__name__)
        return None, None
    if stated in audiences:
        return audiences[stated], None
    if stated not in tuple(Permission):
        raise SetupError(f"{stated!r} is not one of {', '.join([*audiences, *Permission])}.")
    return Access.ADMIN, Permission(stated)


@dataclass(repr=False)
class Registry:
    """What a plugin adds its parts to. Its `register` function gets this once, at start."""

    resolvers: list[Resolver] = field(default_factory=list)
    processors: list[Processor] = field(default_factory=list)
    schedules: dict[str, BillingSchedule] = field(default_factory=dict)
    proraters: dict[str, Prorater] = field(default_factory=dict)
    subscription_types: dict[str, SubscriptionType] = field(default_factory=dict)
    gateways: dict[str, Gateway] = field(default_factory=dict)
    model_modules: list[str] = field(default_factory=list)
    listeners: list[tuple[type, Callable[[Any], Awaitable[None]]]] = field(default_factory=list)
    due_work: dict[str, DueWork] = field(default_factory=dict)
    template_folders: list[Path] = field(default_factory=list)
    provisioners: dict[str, Provisioner] = field(default_factory=dict)
    registrars: dict[str, Registrar] = field(default_factory=dict)
    # By a product's `type`. Not public API: `startup.py` fills it.
    product_kinds: dict[str, ProductKind] = field(default_factory=dict, init=False)
    api_fields: list[PluginField] = field(default_factory=list, init=False)
    routes: list[PluginRoute] = field(default_factory=list, init=False)
    schema_extensions: list[Callable[[], Any]] = field(default_factory=list, init=False)
    _clock: Clock = field(default_factory=Clock, kw_only=True)

    def now(self) -> datetime:
        """The shop's time, in UTC. It follows the test clock in a test shop."""
        return self._clock.now()

    def add_resolver(self, resolver: Resolver) -> None:
        """Adds a source of prices. Resolvers are asked in order of priority, highest first."""
        _add({known.name: known for known in self.resolvers}, resolver)
        self.resolvers = sorted([*self.resolvers, resolver], key=lambda each: -each.priority)

    def add_processor(self, processor: Processor) -> None:
        """Adds a step that adjusts every quote's and invoice's lines. Steps run by `order`."""
        self.processors = sorted([*self.processors, processor], key=lambda each: each.order)

    def add_schedule(self, schedule: BillingSchedule) -> None:
        """Adds a way to lay out periods, which a schedule can name as its `anchor`."""
        _add(self.schedules, schedule)

    def add_prorater(self, prorater: Prorater) -> None:
        """Adds a way to price part of a period, which a schedule can name as its `prorater`."""
        _add(self.proraters, prorater)

    def add_subscription_type(self, subscription_type: SubscriptionType) -> None:
        """Adds a way to bill periods, which a product can name as its `subscription_type`."""
        _add(self.subscription_types, subscription_type)

    def add_gateway(self, gateway: Gateway) -> None:
        """Adds a way to pay, which customers can choose."""
        _add(self.gateways, gateway)

    def add_provisioner(self, provisioner: Provisioner) -> None:
        """Adds a kind of server, which a server can name as its `kind`."""
        _add(self.provisioners, provisioner)

    def add_registrar(self, registrar: Registrar) -> None:
        """Adds a kind of registrar, which a registrar can name as its `kind`."""
        _add(self.registrars, registrar)

    def add_models(self, module: str) -> None:
        """Adds a module of Tortoise models. Their tables are created at start if missing."""
        self.model_modules.append(module)

    def add_listener(
        self, kind: type[_Event], listener: Callable[[_Event], Awaitable[None]]
    ) -> None:
        """Has `listener` called for each event of this type, inside the event's transaction."""
        if kind not in get_args(PublicEvent):
            raise SetupError(f"{kind!r} is not one of the events in tillhouse.plugins.")
        _require_async(listener)
        self.listeners.append((kind, listener))

    def add_due_work(self, work: DueWork) -> None:
        """Adds a background job, which handles each row of a plugin's table when it is due."""
        _require_async(work.handle)
        _add(self.due_work, work)

    def add_templates(self, folder: str | Path) -> None:
        """Adds a folder of page and mail templates, which is searched before the built-in one."""
        if not Path(folder).is_dir():
            raise SetupError(f"{folder} is not a folder.")
        self.template_folders.append(Path(folder).resolve())

    def add_field(
        self, type_name: str, resolve: Callable[..., Any], *, permission: str | None = None
    ) -> None:
        """Adds a GraphQL field to `Query`, `Mutation` or another type, named after `resolve`."""
        self.api_fields.append(
            PluginField(type_name, resolve, *_read_permission(resolve, permission))
        )

    def add_route(
        self,
        path: str,
        handler: Callable[[Request, ApiCaller], Awaitable[Response]],
        *,
        methods: Sequence[str] = ("GET",),
        permission: str | None = None,
    ) -> None:
        """Serves a path under `/plugins/`, or for staff under `/admin/plugins/`."""
        access, needed = _read_permission(handler, permission)
        # Staff are signed in only under /admin, and no release will have a page under either.
        prefix = "/admin/plugins/" if access is Access.ADMIN else "/plugins/"
        if access and not path.startswith(prefix):
            raise SetupError(f"With this permission, the path {path} must start with {prefix}.")
        self.routes.append(PluginRoute(path, handler, list(methods), access, needed))

    def add_schema_extension(self, extension: Callable[[], Any]) -> None:
        """Runs a Strawberry schema extension around each operation. Give its class or a factory."""
        if not callable(extension):
            raise SetupError("Give a schema extension's class, or a function that makes one.")
        self.schema_extensions.append(extension)
