"""A background job, and the SQL that finds its due rows.

A row is due when its time column has passed, and the job's handler moves that time on. So no job
can be lost between a commit and a queue, and every handler is safe to run twice.
"""

from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import KW_ONLY, dataclass
from datetime import UTC, datetime

from tillhouse.db.sql import fetch
from tillhouse.shop import Shop

_START_OF_TIME = datetime(1, 1, 2, tzinfo=UTC)
_END_OF_TIME = datetime(9999, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Job:
    """A background job: the table and time column that say when it is due, and its handler."""

    name: str
    table: str
    column: str
    handle: Callable[[Shop, int], Awaitable[int | None]] | None = None
    """Handles one row. Returns how many invoices it issued, if it can issue any."""
    _: KW_ONLY
    handle_batch: Callable[[Shop, list[int]], Awaitable[list[int]]] | None = None
    """Instead of `handle`, handles several rows together. Returns those it had no time for."""
    condition: str = "TRUE"
    """SQL that a due row must also meet."""
    real_time: bool = False
    """Whether it ignores a test shop's clock."""
    runs_after_restore: bool = False
    """Whether it goes on while billing is paused after a restore."""
    waits_for: tuple[str, ...] = ()
    """The jobs of its queue whose due rows are handled first."""
    system_column: str = ""
    """The column that names a row's server or registrar. One that hangs holds up no other."""

    def now(self, shop: Shop) -> datetime:
        """The time that its column is compared with. While it is paused, nothing is due."""
        if self.is_paused(shop):
            return _START_OF_TIME
        return shop.clock.real_now() if self.real_time else shop.clock.now()

    def is_paused(self, shop: Shop) -> bool:
        """Whether billing is paused for this job. A shop that was moved away runs none."""
        pause = shop.catalog.pause
        return bool(pause) and not (pause.is_restored and self.runs_after_restore)

    def from_due(self, now: str = "$1") -> str:
        """SQL's FROM and WHERE for the rows that are due at the time in a placeholder."""
        return f"FROM {self.table} WHERE {self.column} <= {now} AND {self.condition}"

    def from_ready(self, now: str = "$1", real_now: str = "$2") -> str:
        """Like `from_due`, without the rows that are leased or are waiting for a retry."""
        held = f"f.job = '{self.name}' AND f.row_id = {self.table}.id AND f.retry_at > {real_now}"
        return f"{self.from_due(now)} AND NOT EXISTS (SELECT 1 FROM job_failure f WHERE {held})"

    async def systems(self, shop: Shop) -> list[str]:
        """The servers or registrars that have rows due."""
        found, column = [""], self.system_column
        # From one to the next along the index, so that a backlog is never read whole.
        select = f"SELECT {column} {self.from_due()} AND {column} > $2 ORDER BY {column} LIMIT 1"
        while rows := await fetch(select, self.now(shop), found[-1]):
            found.append(rows[0][column])
        return found[1:]

    async def due_pages(
        self, shop: Shop, system: str, size: int, *, only_ready: bool
    ) -> AsyncIterator[list[int]]:
        """The ids of the rows that are due now, in pages and longest due first."""
        order, of_system = f"{self.column}, id", self.system_column or "''"
        select = f"SELECT {order} {self.from_ready()} AND {of_system} = $3"
        values = self.now(shop), shop.clock.real_now() if only_ready else _END_OF_TIME, system
        rows = await fetch(f"{select} ORDER BY {order} LIMIT {size}", *values)
        while rows:
            yield [row["id"] for row in rows]
            if len(rows) < size:
                return
            after = f"AND ({order}) > ($4, $5) ORDER BY {order} LIMIT {size}"
            rows = await fetch(f"{select} {after}", *values, *rows[-1].values())

    async def backlog(self, shop: Shop) -> int:
        """How many rows are due."""
        (row,) = await fetch(f"SELECT COUNT(*) AS n {self.from_due()}", self.now(shop))
        return int(row["n"])
