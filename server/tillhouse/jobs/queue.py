"""Due work on PostgreSQL, where PgQueuer claims jobs, retries them and recovers dead workers'."""

import asyncio
from collections.abc import Sequence
from datetime import timedelta

from pgqueuer import AsyncpgDriver, Queries, QueueManager
from pgqueuer.executors import DatabaseRetryEntrypointExecutor
from pgqueuer.models import Job as Queued

from tillhouse.db.config import Database
from tillhouse.db.connect import naming_missing_rights, setup_lock
from tillhouse.db.sql import fetch
from tillhouse.jobs.health import Pulse
from tillhouse.jobs.job import Job
from tillhouse.jobs.run import WorkRun, concurrency
from tillhouse.shop import Shop

_QUEUED_AT_MOST = 5000
_DEAD_AFTER = timedelta(seconds=10)


async def run_queue(shop: Shop, pulse: Pulse, stopping: asyncio.Event, bell: asyncio.Event) -> None:
    """Queues one lane's due work each time that its bell rings, and handles what is queued.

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
        run = WorkRun(shop, stopping, pulse)
        for job in lane:
            _register_job(manager, job, run)
        at_once = max(2, concurrency(shop, lane[0]))
        working = asyncio.create_task(
            manager.run(
                dequeue_timeout=_DEAD_AFTER,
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
                await bell.wait()
                bell.clear()
        finally:
            manager.shutdown.set()
            await working
    finally:
        connection.terminate()


def _register_job(manager: QueueManager, job: Job, run: WorkRun) -> None:
    @manager.entrypoint(job.name, executor_factory=DatabaseRetryEntrypointExecutor)
    async def handle(queued: Queued) -> None:
        # The process that queued it may have seen a newer clock or catalogue than this one has.
        await run.shop.catalog.current()
        await run.handle(job, await job.due_in_span(run.shop, int(queued.payload or b"")))


async def _queue_due_rows(shop: Shop, queries: Queries, lane: Sequence[Job]) -> bool:
    """Queues a job for each span with due rows, and says whether any had. Keys keep them single."""
    any_due = False
    for job in lane:
        if spans := await job.due_spans(shop, _QUEUED_AT_MOST):
            await queries.enqueue(
                [job.name] * len(spans),
                [str(span).encode() for span in spans],
                [0] * len(spans),
                dedupe_key=[f"{job.name}:{span}" for span in spans],
                on_conflict="skip",
            )
            any_due = True
    return any_due


async def forget_finished_jobs() -> None:
    """Clears PgQueuer's old log.

    PgQueuer keeps a row for every step of every job, and leaves clearing them to its user.
    """
    if (await fetch("SELECT to_regclass('pgqueuer_log') AS name"))[0]["name"]:
        for table in ("pgqueuer_log", "pgqueuer_statistics"):
            await fetch(f"DELETE FROM {table} WHERE created < now() - interval '1 day'")
