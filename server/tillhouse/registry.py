"""Where plugins, the built-in ones included, register what they add."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Protocol, TypeVar

from tillhouse.core.problems import SetupError
from tillhouse.schedules.anchors import BillingSchedule
from tillhouse.schedules.proraters import Prorater

if TYPE_CHECKING:
    from tillhouse.payments.gateway import Gateway
    from tillhouse.pricing.resolvers import Resolver
    from tillhouse.pricing.totals import Processor
    from tillhouse.subscriptions.types import SubscriptionType


class _Named(Protocol):
    @property
    def name(self) -> str: ...


_Part = TypeVar("_Part", bound=_Named)


def _add(parts: dict[str, _Part], part: _Part) -> None:
    if part.name in parts:
        raise SetupError(f"Two plugins register the name {part.name!r}.")
    parts[part.name] = part


@dataclass(repr=False)
class Registry:
    """Handed to each plugin's `register` function, once, at start."""

    resolvers: list[Resolver] = field(default_factory=list)
    processors: list[Processor] = field(default_factory=list)
    schedules: dict[str, BillingSchedule] = field(default_factory=dict)
    proraters: dict[str, Prorater] = field(default_factory=dict)
    subscription_types: dict[str, SubscriptionType] = field(default_factory=dict)
    gateways: dict[str, Gateway] = field(default_factory=dict)
    model_modules: list[str] = field(default_factory=list)

    def add_resolver(self, resolver: Resolver) -> None:
        _add({known.name: known for known in self.resolvers}, resolver)
        self.resolvers = sorted([*self.resolvers, resolver], key=lambda each: -each.priority)

    def add_processor(self, processor: Processor) -> None:
        self.processors = sorted([*self.processors, processor], key=lambda each: each.order)

    def add_schedule(self, schedule: BillingSchedule) -> None:
        _add(self.schedules, schedule)

    def add_prorater(self, prorater: Prorater) -> None:
        _add(self.proraters, prorater)

    def add_subscription_type(self, subscription_type: SubscriptionType) -> None:
        _add(self.subscription_types, subscription_type)

    def add_gateway(self, gateway: Gateway) -> None:
        _add(self.gateways, gateway)

    def add_models(self, module: str) -> None:
        """Name a module of Tortoise models. Their tables are created at start if missing."""
        self.model_modules.append(module)
