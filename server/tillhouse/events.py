"""Typed events, by which a lower domain reaches the ones above it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from tillhouse.shop import Shop

_Event = TypeVar("_Event")


class Events:
    """Calls each handler of an event's type, in the transaction of its cause."""

    def __init__(self) -> None:
        self._handlers: defaultdict[type, list[Callable[[Shop, Any], Awaitable[None]]]] = (
            defaultdict(list)
        )

    def on(self, kind: type[_Event], handler: Callable[[Shop, _Event], Awaitable[None]]) -> None:
        self._handlers[kind].append(handler)

    async def emit(self, shop: Shop, event: object) -> None:
        for handler in self._handlers[type(event)]:
            await handler(shop, event)
