"""This process's cache of the catalogue, the clock, the keys and whether billing is paused."""

import asyncio
import contextvars
import logging
import time
from datetime import UTC, datetime

from pydantic import SecretStr

from tillhouse.catalog.snapshot import Catalog
from tillhouse.catalog.storage import load_changes
from tillhouse.core.clock import Clock
from tillhouse.core.problems import RestartNeeded, SetupError
from tillhouse.db.billing_pause import PAUSE_COUNTER, Pause
from tillhouse.db.keys import Keys, read_keys
from tillhouse.db.models import ShopState
from tillhouse.db.sql import fetch
from tillhouse.money.shop_digits import use_shop_digits

_CHECK_EVERY_SECONDS = 0.5
_WAIT_SECONDS = 0.25
_RESTORE_VERSION_GAP = 100
_STATE = f"""SELECT catalog_version, clock_stopped_at, data_version, secret, encrypted_secret,
    (SELECT COUNT(*) FROM aerich) AS migrations,
    (SELECT value FROM counter WHERE name = '{PAUSE_COUNTER}') AS pause,
    EXISTS (SELECT 1 FROM later_charge) AS later FROM shop_state"""
_UPGRADED = (
    "Another version of Tillhouse has upgraded the database, so this process has stopped writing. "
    "Restart it with that version."
)

log = logging.getLogger(__name__)


class CatalogCache:
    """Keeps this process's snapshot of the catalogue in step with the database."""

    def __init__(self, clock: Clock, secret_key: SecretStr | None = None) -> None:
        self.snapshot, self.keys = Catalog(), Keys("", "")
        self.pause, self.has_later_charges = Pause.NONE, False
        self._clock, self._secret_key = clock, secret_key
        self._stored_keys: tuple[str, str | None] | None = None
        self._release: tuple[int, int] | None = None
        self._outdated = ""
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
        self.raise_if_outdated()
        return self.snapshot

    async def fresh(self) -> Catalog:
        """Returns an up-to-date snapshot. In a transaction, use `is_current` instead."""
        # Checked again after loading, because a writer may have committed in between.
        if await self._version() != self.snapshot.version:
            async with self._loading:
                loaded = self.snapshot
                while (version := await self._version()) != loaded.version:
                    # A jump means a restored backup, which may lack entries that this has.
                    restored = not 0 < version - loaded.version < _RESTORE_VERSION_GAP
                    if restored:
                        use_shop_digits((await ShopState.get()).currency_digits or {})
                    loaded = await load_changes(Catalog() if restored else loaded, version)
                self.snapshot = loaded
        self._checked_at = time.monotonic()
        return self.snapshot

    async def is_current(self, catalog: Catalog) -> bool:
        """Whether the database still has this snapshot's version."""
        return await self._version() == catalog.version

    def raise_if_outdated(self) -> None:
        """Raises RestartNeeded if the last check found that this process must not write."""
        if self._outdated:
            raise RestartNeeded(self._outdated)

    async def _version(self) -> int:
        (state,) = await fetch(_STATE)
        release = state["migrations"], state["data_version"]
        self._release = self._release or release
        self._outdated = "" if release == self._release else _UPGRADED
        self.raise_if_outdated()
        # A restored backup may have other keys.
        if (stored := (state["secret"], state["encrypted_secret"])) != self._stored_keys:
            try:
                self.keys, self._stored_keys = read_keys(state, self._secret_key), stored
            except SetupError as error:
                self._outdated = str(error)
        self.raise_if_outdated()
        self.pause, self.has_later_charges = Pause(state["pause"] or 0), bool(state["later"])
        stopped = state["clock_stopped_at"]
        self._clock.stopped_at = stopped and datetime.fromisoformat(str(stopped)).astimezone(UTC)
        return int(state["catalog_version"])

    def _check_ended(self, task: asyncio.Task[Catalog]) -> None:
        self._check = None
        if not task.cancelled() and (error := task.exception()) and not self._outdated:
            log.error("Could not refresh the catalogue; serving the last snapshot: %r", error)

    async def close(self) -> None:
        """Waits for a check that is under way."""
        if self._check:
            await asyncio.wait([self._check])
