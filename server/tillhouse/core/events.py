"""Typed events, by which a lower domain reaches the ones above it."""

from collections import defaultdict
from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar

_Event = TypeVar("_Event")
_Shop = TypeVar("_Shop")


class Events(Generic[_Shop]):
    """The handlers of each type of event. An event is a frozen dataclass beside its cause."""

    def __init__(self) -> None:
        self._handlers: defaultdict[type, list[Callable[[_Shop, Any], Awaitable[None]]]] = (
            defaultdict(list)
        )

    def on(self, kind: type[_Event], handler: Callable[[_Shop, _Event], Awaitable[None]]) -> None:
        """Adds a handler for a type of event. Handlers run in the order that they were added."""
        self._handlers[kind].append(handler)

    def has_handlers(self, kind: type) -> bool:
        """Whether anything handles this type, so that building an event is worth the work."""
        return bool(self._handlers.get(kind))

    async def emit(self, shop: _Shop, event: object) -> None:
        """Runs an event's handlers in the caller's transaction. One that raises undoes it all."""
        for handler in self._handlers.get(type(event), ()):
            await handler(shop, event)
