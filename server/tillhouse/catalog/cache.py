"""Keeps this process's snapshot, its clock and any pause of billing in step with the database."""

import asyncio
import contextvars
import logging
import time
from datetime import UTC, datetime

from tillhouse.catalog.snapshot import Catalog
from tillhouse.catalog.storage import load_changes
from tillhouse.core.clock import Clock
from tillhouse.db.billing_pause import PAUSE_COUNTER, Pause
from tillhouse.db.sql import fetch

_CHECK_EVERY_SECONDS = 0.5
_WAIT_SECONDS = 0.25
_LEAP = 100
_STATE = f"""SELECT catalog_version, clock_stopped_at,
    (SELECT value FROM counter WHERE name = '{PAUSE_COUNTER}') AS pause,
    EXISTS (SELECT 1 FROM later_charge) AS later FROM shop_state"""

log = logging.getLogger(__name__)


class CatalogCache:
    """Keeps this process's snapshot of the catalogue in step with the database."""

    def __init__(self, clock: Clock) -> None:
        self.snapshot = Catalog()
        self.pause, self.has_later_charges = Pause.NONE, False
        self._clock = clock
        self._checked_at = 0.0
        self._check: asyncio.Task[Catalog] | None = None
        self._loading = asyncio.Lock()

    async def current(self) -> Catalog:
        """Returns a snapshot that may lag a second, or as long as a large change takes to load."""
        if time.monotonic() - self._checked_at > _CHECK_EVERY_SECONDS:
            if self._check is None:
                # An empty context, or the task would inherit its creator's transaction.
                self._check = asyncio.create_task(self.fresh(), context=contextvars.Context())
                self._check.add_done_callback(self._check_ended)
            _, unfinished = await asyncio.wait([self._check], timeout=_WAIT_SECONDS)
            if unfinished:
                self._checked_at = time.monotonic()
        return self.snapshot

    async def fresh(self) -> Catalog:
        """Returns an up-to-date snapshot. In a transaction, use `is_current` instead."""
        # Checked again after loading, because a writer may have committed in between.
        if await self._version() != self.snapshot.version:
            async with self._loading:
                loaded = self.snapshot
                while (version := await self._version()) != loaded.version:
                    # A leap means a restored backup, which may lack entries that this has.
                    restored = not 0 < version - loaded.version < _LEAP
                    loaded = await load_changes(Catalog() if restored else loaded, version)
                self.snapshot = loaded
        self._checked_at = time.monotonic()
        return self.snapshot

    async def is_current(self, catalog: Catalog) -> bool:
        """Whether the database still has this snapshot's version."""
        return await self._version() == catalog.version

    async def _version(self) -> int:
        (state,) = await fetch(_STATE)
        self.pause, self.has_later_charges = Pause(state["pause"] or 0), bool(state["later"])
        stopped = state["clock_stopped_at"]
        self._clock.stopped_at = stopped and datetime.fromisoformat(str(stopped)).astimezone(UTC)
        return int(state["catalog_version"])

    def _check_ended(self, task: asyncio.Task[Catalog]) -> None:
        self._check = None
        if not task.cancelled() and (error := task.exception()):
            log.error("Could not refresh the catalogue; serving the last snapshot: %r", error)

    async def close(self) -> None:
        """Waits for a check that is under way."""
        if self._check:
            await asyncio.wait([self._check])
