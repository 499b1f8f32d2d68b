"""What every use case is handed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tillhouse.catalog.cache import CatalogCache
    from tillhouse.clock import Clock
    from tillhouse.events import Events
    from tillhouse.registry import Registry
    from tillhouse.settings import Settings


@dataclass(frozen=True, repr=False)
class Shop:
    settings: Settings
    clock: Clock
    catalog: CatalogCache
    registry: Registry
    events: Events
    secret: str
