"""The one way to run a background job, built in or a plugin's, on either database."""

import asyncio
from collections.abc import Awaitable
from dataclasses import dataclass, field

from tillhouse.jobs.health import QueueHeartbeat
from tillhouse.jobs.job import Job
from tillhouse.jobs.leases import Leases, retry_later
from tillhouse.provisioning.leases import Unreachable
from tillhouse.shop import Shop

_CALLS_PER_SYSTEM = 4
# Mail has PDFs to draw, which would crowd out requests if many batches ran at once.
_BATCHES_AT_ONCE = 2
_BATCH_SIZE = 50
# A worker leases only what it will soon get to, which leaves the rest to other workers.
_PAGE_PER_SLOT = 4


@dataclass
class JobRunner:
    """Runs jobs on their due rows, a few rows at a time, and counts what it did.

    A worker has one for each queue. Without `leases` it is a single run, as in `billing run`: that
    tries every due row at once, but calls no system again that has given no answer.
    """

    shop: Shop
    leases: Leases | None = None
    heartbeat: QueueHeartbeat | None = None
    stopping: asyncio.Event = field(default_factory=asyncio.Event)
    invoices_issued: int = 0
    _failed: set[tuple[str, int]] = field(default_factory=set)
    _unreachable: set[tuple[str, str]] = field(default_factory=set)
    _slots: dict[object, asyncio.Semaphore] = field(default_factory=dict)
    _scans: dict[asyncio.Task[None], tuple[str, str]] = field(default_factory=dict)
    """The tasks that go through due rows, each with its job's name and its system."""
    _handlers: dict[asyncio.Task[None], str] = field(default_factory=dict)
    """The tasks that handle rows, each with its job's name."""
    _error: Exception | None = None

    @property
    def failures(self) -> int:
        """How many rows have failed."""
        return len(self._failed)

    async def run(self, *jobs: Job) -> None:
        """Handles every row that is due, and returns when all are done."""
        try:
            await self.start(*jobs)
        finally:
            await self.finish()

    async def run_rows(self, job: Job, ids: list[int], system: str = "") -> None:
        """Handles these rows, due or not, and returns when all are done."""
        await self._start_rows(job, system, ids)
        await self.finish()

    async def start(self, *jobs: Job) -> None:
        """Starts on the rows that are due, without waiting for them."""
        for job in jobs:
            for system in await job.systems(self.shop) if job.system_column else [""]:
                if (job.name, system) not in self._scans.values():
                    task = asyncio.create_task(self._keep_error(self._scan(job, system)))
                    self._scans[task] = job.name, system
                    task.add_done_callback(self._scans.pop)

    async def finish(self) -> None:
        """Waits for all that has been started, so that nothing goes on after an error is raised."""
        while tasks := [task for task in (*self._scans, *self._handlers) if not task.done()]:
            await asyncio.gather(*tasks)
        self.raise_error()

    def raise_error(self) -> None:
        """Raises what could not be recorded as a row's failure, such as a database outage."""
        error, self._error = self._error, None
        if error:
            raise error

    async def _keep_error(self, work: Awaitable[None]) -> None:
        try:
            await work
        except Exception as error:
            self._error = self._error or error

    def _concurrency(self, job: Job) -> int:
        if job.system_column:
            return _CALLS_PER_SYSTEM
        setting = self.shop.settings.job_concurrency
        return min(_BATCHES_AT_ONCE, setting) if job.handle_batch else setting

    def _must_stop(self, job: Job, system: str) -> bool:
        if self.leases:
            return self.stopping.is_set() or job.is_paused(self.shop)
        return (job.name, system) in self._unreachable

    async def _scan(self, job: Job, system: str) -> None:
        size = _PAGE_PER_SLOT * self._concurrency(job) * (_BATCH_SIZE if job.handle_batch else 1)
        async for ids in job.due_pages(self.shop, system, size, only_ready=bool(self.leases)):
            await self._wait_for(job.waits_for)
            # The process that made them due may have seen a newer catalogue than this one has.
            await self.shop.catalog.fresh()
            if self._must_stop(job, system):
                return
            taken = await self.leases.take(job, ids) if self.leases else ids
            await self._start_rows(job, system, taken)
        if self.heartbeat and not self._handlers:
            await self.heartbeat.beat()

    async def _wait_for(self, names: tuple[str, ...]) -> None:
        await asyncio.gather(*(task for task, (name, _) in self._scans.items() if name in names))
        await asyncio.gather(*(task for task, name in self._handlers.items() if name in names))

    async def _start_rows(self, job: Job, system: str, ids: list[int]) -> None:
        """Starts a task for each row or batch, as soon as there is a free slot for it."""
        limit, size = self._concurrency(job), _BATCH_SIZE if job.handle_batch else 1
        # Each outside system has slots of its own. Other jobs share theirs.
        key = (job.name, system) if system else limit
        slots = self._slots.setdefault(key, asyncio.Semaphore(limit))
        for first in range(0, len(ids), size):
            await slots.acquire()
            handling = self._handle(job, system, ids[first : first + size])
            task = asyncio.create_task(self._keep_error(handling))
            self._handlers[task] = job.name
            task.add_done_callback(self._handlers.pop)
            task.add_done_callback(lambda _: slots.release())

    async def _handle(self, job: Job, system: str, ids: list[int]) -> None:
        remaining = ids
        try:
            while remaining and not self._must_stop(job, system):
                remaining = await self._call_handler(job, remaining)
        except Unreachable:
            self._unreachable.add((job.name, system))
        except Exception as error:
            self._failed.update((job.name, row_id) for row_id in remaining)
            if self.leases:
                self.leases.drop(job, remaining, release=False)
            for row_id in remaining:
                await retry_later(self.shop, job, row_id, error)
        finally:
            if self.leases:
                self.leases.drop(job, ids, release=True)
        if self.heartbeat:
            await self.heartbeat.beat()

    async def _call_handler(self, job: Job, ids: list[int]) -> list[int]:
        """Returns the rows that are still to be done."""
        if job.handle_batch:
            return await job.handle_batch(self.shop, ids)
        assert job.handle, "a job has one of the two handlers"
        if job.system_column:
            # It may have waited minutes for its slot, and its server's settings may have changed.
            await self.shop.catalog.fresh()
        issued = await job.handle(self.shop, *ids)
        self.invoices_issued += issued or 0
        return []
