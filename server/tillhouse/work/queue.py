"""Due work on PostgreSQL, where PgQueuer claims jobs, retries them and recovers dead workers'."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta

from pgqueuer import AsyncpgDriver, Queries, QueueManager
from pgqueuer.executors import DatabaseRetryEntrypointExecutor
from pgqueuer.models import Job as Queued

from tillhouse.db.config import Database
from tillhouse.db.connect import naming_missing_rights, setup_lock
from tillhouse.db.sql import fetch
from tillhouse.shop import Shop
from tillhouse.work.health import Pulse, postpone
from tillhouse.work.jobs import Job
from tillhouse.work.run import concurrency

_SWEEP_SECONDS = 1
_QUEUED_AT_MOST = 2000
_DEAD_AFTER = timedelta(seconds=10)


async def run_queue(shop: Shop, pulse: Pulse, stopping: asyncio.Event) -> None:
    """Queues and handles one lane's due work.

    Returns when asked to stop, and raises when the database goes away.
    """
    database, lane = Database.of(shop.settings), pulse.lane.jobs
    connection = await database.connector.connect()
    try:
        queries = Queries(AsyncpgDriver(connection))
        async with setup_lock(database):
            with naming_missing_rights():
                await (
                    queries.upgrade() if await queries.schema_is_installed() else queries.install()
                )
        manager = QueueManager(queries)
        for job in lane:
            _register_job(shop, manager, job, pulse)
        at_once = max(2, concurrency(shop, lane[0]))
        working = asyncio.create_task(
            manager.run(
                dequeue_timeout=timedelta(seconds=2),
                batch_size=at_once // 2,
                max_concurrent_tasks=at_once,
                heartbeat_timeout=_DEAD_AFTER,
            )
        )
        try:
            while not stopping.is_set() and not working.done():
                if connection.is_closed():
                    raise ConnectionError("the queue's connection was closed")
                if not await _queue_due_rows(shop, queries, lane):
                    await pulse.beat()
                with suppress(TimeoutError):
                    await asyncio.wait_for(stopping.wait(), _SWEEP_SECONDS)
        finally:
            manager.shutdown.set()
            await working
    finally:
        connection.terminate()


def _register_job(shop: Shop, manager: QueueManager, job: Job, pulse: Pulse) -> None:
    @manager.entrypoint(job.name, executor_factory=DatabaseRetryEntrypointExecutor)
    async def handle(queued: Queued) -> None:
        # The process that queued it may have seen a newer clock or catalogue than this one has.
        await shop.catalog.current()
        row_id = int(queued.payload or b"")
        try:
            if not job.is_paused(shop):
                await job.handle(shop, row_id)
        except Exception as error:
            await postpone(shop, job, row_id, error)
        await pulse.beat()


async def _queue_due_rows(shop: Shop, queries: Queries, lane: Sequence[Job]) -> bool:
    """Queues what is due, and says whether anything was. The key keeps each job single."""
    await shop.catalog.fresh()
    any_due = False
    for job in lane:
        room = _QUEUED_AT_MOST
        async for ids in job.due(shop):
            await queries.enqueue(
                [job.name] * len(ids),
                [str(row_id).encode() for row_id in ids],
                [0] * len(ids),
                dedupe_key=[f"{job.name}:{row_id}" for row_id in ids],
                on_conflict="skip",
            )
            any_due = True
            if (room := room - len(ids)) <= 0:
                break
    return any_due


async def forget_finished_jobs() -> None:
    """Clears PgQueuer's old log.

    PgQueuer keeps a row for every step of every job, and leaves clearing them to its user.
    """
    if (await fetch("SELECT to_regclass('pgqueuer_log') AS name"))[0]["name"]:
        for table in ("pgqueuer_log", "pgqueuer_statistics"):
            await fetch(f"DELETE FROM {table} WHERE created < now() - interval '1 day'")
