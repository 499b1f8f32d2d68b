"""Running background jobs until stopped: inside `tillhouse serve`, or as `tillhouse worker`."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import timedelta
from functools import partial

from tillhouse.admin.notifications import notify_of_attention
from tillhouse.catalog.models import RetiredSalt
from tillhouse.core.problems import RestartNeeded
from tillhouse.db.models import RateWindow
from tillhouse.db.sql import fetch
from tillhouse.domains.models import RegistrarMessage
from tillhouse.identity.models import Token
from tillhouse.jobs.health import QueueHeartbeat, delete_resolved_failures
from tillhouse.jobs.job import Job
from tillhouse.jobs.leases import Leases
from tillhouse.jobs.queues import queues_of
from tillhouse.jobs.runner import JobRunner
from tillhouse.orders.models import CartRow
from tillhouse.outbox.mail_files import delete_old_mail_files
from tillhouse.outbox.models import Message
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_POLL_SECONDS = 1
# An idle queue still has to write its heartbeat.
_WAKE_ALL_SECONDS = 31
_PURGE_SECONDS = 3600
_NOTIFY_SECONDS = 900
_CARTS_KEPT = timedelta(days=30)
_DELIVERIES_KEPT = timedelta(days=90)


@asynccontextmanager
async def running_workers(shop: Shop) -> AsyncIterator[asyncio.Event]:
    """Runs background jobs while the block runs. Gives the event that stops them.

    On leaving, the rows that are being handled are finished, and no more are begun.
    """
    stopping, finished = asyncio.Event(), asyncio.Event()
    poller, leases = _Poller(shop), Leases(shop)
    tasks = [
        _repeat(poller.poll, _POLL_SECONDS, stopping),
        _repeat(partial(purge_old_rows, shop), _PURGE_SECONDS, stopping),
        _repeat(partial(notify_of_attention, shop), _NOTIFY_SECONDS, stopping),
    ]
    for queue, jobs in queues_of(shop).items():
        runner = JobRunner(shop, leases, QueueHeartbeat(shop, queue), stopping)
        tasks.append(_run_queue(runner, jobs, poller.wake[queue]))
    running = asyncio.gather(*tasks)
    keeping_leases = asyncio.create_task(_repeat(leases.save, _POLL_SECONDS, finished))
    try:
        yield stopping
    finally:
        stopping.set()
        poller.wake_all()
        try:
            await running
        finally:
            finished.set()
            await keeping_leases
        with _logging_errors(stopping):
            await leases.save()


class _Poller:
    """Finds the queues that have a job due, with one statement however many there are."""

    def __init__(self, shop: Shop) -> None:
        self._shop = shop
        self._jobs = [(queue, job) for queue, jobs in queues_of(shop).items() for job in jobs]
        self.wake = {queue: asyncio.Event() for queue in queues_of(shop)}
        self.wake_all()

    def wake_all(self) -> None:
        self._all_woken_at = time.monotonic()
        for event in self.wake.values():
            event.set()

    async def poll(self) -> None:
        """Wakes each queue that has a job due. If the check fails, wakes them all."""
        try:
            await self._shop.catalog.fresh()
            for queue in await self._queues_with_work():
                self.wake[queue].set()
        except Exception:
            self.wake_all()
            raise
        if time.monotonic() - self._all_woken_at > _WAKE_ALL_SECONDS:
            self.wake_all()

    async def _queues_with_work(self) -> set[str]:
        shop, jobs = self._shop, self._jobs
        columns = (
            f"(SELECT id {job.from_ready(f'${n}', '$1')} ORDER BY {job.column} LIMIT 1) AS job_{n}"
            for n, (_, job) in enumerate(jobs, 2)
        )
        times = (job.now(shop) for _, job in jobs)
        (row,) = await fetch(f"SELECT {', '.join(columns)}", shop.clock.real_now(), *times)
        first_due = zip(jobs, row.values(), strict=True)
        return {queue for (queue, _), row_id in first_due if row_id is not None}


async def _run_queue(runner: JobRunner, jobs: tuple[Job, ...], wake: asyncio.Event) -> None:
    while await wake.wait() and not runner.stopping.is_set():
        wake.clear()
        with _logging_errors(runner.stopping):
            await runner.start(*jobs)
            # A call to a server may take minutes, and is no sign that the queue has stalled.
            if runner.heartbeat and jobs[0].system_column:
                await runner.heartbeat.beat()
            runner.raise_error()
    with _logging_errors(runner.stopping):
        await runner.finish()


async def _repeat(
    work: Callable[[], Awaitable[object]], seconds: float, stopping: asyncio.Event
) -> None:
    while not stopping.is_set():
        with _logging_errors(stopping):
            await work()
        with suppress(TimeoutError):
            await asyncio.wait_for(stopping.wait(), seconds)


@contextmanager
def _logging_errors(stopping: asyncio.Event) -> Iterator[None]:
    """Logs an error and goes on. Only a database that was upgraded meanwhile stops the worker."""
    try:
        yield
    except RestartNeeded as error:
        if not stopping.is_set():
            log.error("%s", error)
        stopping.set()
    except Exception as error:
        log.error("A background job failed, and will be tried again: %r", error)


async def purge_old_rows(shop: Shop) -> None:
    """Deletes what is past its retention period, such as tokens, carts and deliveries."""
    now = shop.clock.real_now()
    await Token.filter(expires_at__lt=now).delete()
    await RateWindow.filter(ends_at__lt=int(now.timestamp())).delete()
    await CartRow.filter(updated_at__lt=now - _CARTS_KEPT).delete()
    await RetiredSalt.filter(signs_until__lt=now).delete()
    old = Message.filter(due_at=None, created_at__lt=now - _DELIVERIES_KEPT)
    await asyncio.to_thread(
        delete_old_mail_files, shop, await old.only("id", "public_id"), now - _DELIVERIES_KEPT
    )
    await old.delete()
    await RegistrarMessage.filter(stored_at__lt=now - _DELIVERIES_KEPT).delete()
    await delete_resolved_failures(shop)
