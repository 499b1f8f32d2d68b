"""Finding the rows that a kind of due work is for.

A row is due when its time column has passed, and its handler moves that column on. So the
domain's own tables are the record of what is owed, and every handler is safe to run twice.
"""

from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from tillhouse.db.sql import fetch
from tillhouse.shop import Shop

_BATCH = 500
_GO_ON_WHEN_RESTORED = ("settle_payment", "settle_refund", "send_mail")
_START_OF_TIME = datetime(1, 1, 2, tzinfo=UTC)
_END_OF_TIME = datetime(9999, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Job:
    """A kind of due work: the table and time column that say when, and the handler."""

    name: str
    table: str
    column: str
    handle: Callable[[Shop, int], Awaitable[int | None]]
    """Returns how many invoices it issued, if it can issue any."""
    real_time: bool = False
    only: str = "TRUE"
    apart_by: str = ""
    """A column that names the outside system. One that hangs holds up none of the others."""
    span: int = 1
    """How many neighbouring ids one job in the queue stands for."""
    handle_together: Callable[[Shop, list[int]], Awaitable[list[int]]] | None = None
    """Handles several rows more cheaply than one by one. Returns those that it did not get to."""

    def now(self, shop: Shop) -> datetime:
        """The time that its column is compared with. While billing is paused, nothing is due."""
        if self.is_paused(shop):
            return _START_OF_TIME
        return shop.clock.real_now() if self.real_time else shop.clock.now()

    def is_paused(self, shop: Shop) -> bool:
        """A restored shop still looks payments up and sends mail. A moved one does nothing."""
        pause = shop.catalog.pause
        return bool(pause) and not (pause.is_restored and self.name in _GO_ON_WHEN_RESTORED)

    @property
    def _due(self) -> str:
        return f"FROM {self.table} WHERE {self.column} <= $1 AND {self.only}"

    @property
    def _not_postponed(self) -> str:
        failure = f"f.job = '{self.name}' AND f.row_id = {self.table}.id AND f.retry_at > $2"
        return f"NOT EXISTS (SELECT 1 FROM job_failure f WHERE {failure})"

    async def due(self, shop: Shop, *, postponed_too: bool = False) -> AsyncIterator[list[int]]:
        """The ids of the rows that are due, in batches and longest due first."""
        order = f"{self.column}, id"
        select = f"SELECT {order} {self._due} AND {self._not_postponed}"
        times = self.now(shop), _END_OF_TIME if postponed_too else shop.clock.real_now()
        rows = await fetch(f"{select} ORDER BY {order} LIMIT {_BATCH}", *times)
        while rows:
            yield [row["id"] for row in rows]
            if len(rows) < _BATCH:
                return
            after = f"AND ({order}) > ($3, $4) ORDER BY {order} LIMIT {_BATCH}"
            rows = await fetch(f"{select} {after}", *times, *rows[-1].values())

    def select_first_due(self, place: int) -> str:
        """SQL for the row that is longest due at the time in this place. $1 is the real time."""
        due, waiting = self._due.replace("$1", f"${place}"), self._not_postponed.replace("$2", "$1")
        return f"SELECT id {due} AND {waiting} ORDER BY {self.column} LIMIT 1"

    async def due_spans(self, shop: Shop, most: int) -> list[int]:
        """The numbers of the spans that the `most` longest due rows are in."""
        due = f"{self._due} AND {self._not_postponed} ORDER BY {self.column}, id LIMIT {most}"
        rows = await fetch(
            f"SELECT id / {self.span} AS span FROM (SELECT id, {self.column} AS at {due}) due "
            "GROUP BY 1 ORDER BY MIN(at), 1",
            self.now(shop),
            shop.clock.real_now(),
        )
        return [row["span"] for row in rows]

    async def due_in_span(self, shop: Shop, span: int) -> list[int]:
        """The ids of a span's rows that are due."""
        rows = await fetch(
            f"SELECT id {self._due} AND {self._not_postponed} AND id >= $3 AND id < $4 ORDER BY id",
            self.now(shop),
            shop.clock.real_now(),
            span * self.span,
            (span + 1) * self.span,
        )
        return [row["id"] for row in rows]

    async def due_of_each_system(
        self, shop: Shop, until: datetime, most: int
    ) -> dict[str, list[int]]:
        """Up to `most` of each system's rows that were due by then, longest due first."""
        if self.is_paused(shop):
            return {}
        due, times = f"{self._due} AND {self._not_postponed}", (until, shop.clock.real_now())
        found: dict[str, list[int]] = {}
        # From one system to the next along the index, so that a backlog is never read whole.
        select = f"SELECT {self.apart_by} AS system, id {due} AND {self.apart_by} > $3"
        order = f"ORDER BY {self.apart_by}, {self.column} LIMIT {most}"
        while rows := await fetch(f"{select} {order}", *times, next(reversed(found), "")):
            system = rows[0]["system"]
            found[system] = [row["id"] for row in rows if row["system"] == system]
        return found

    async def backlog(self, shop: Shop) -> int:
        """How many rows are due."""
        return int((await fetch(f"SELECT COUNT(*) AS n {self._due}", self.now(shop)))[0]["n"])

    async def forget_mended_failures(self, shop: Shop) -> None:
        """Drops the record of each failure whose row is no longer due."""
        mended = f"job = '{self.name}' AND row_id NOT IN (SELECT id {self._due})"
        await fetch(f"DELETE FROM job_failure WHERE {mended}", self.now(shop))


@dataclass(frozen=True)
class Lane:
    """Jobs that run apart from the others, so that a hanging server holds up nothing else."""

    name: str
    jobs: tuple[Job, ...]
