"""Reporting on background jobs: which keep failing, and which queues have stalled."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from tortoise.functions import Count

from tillhouse.db.models import Heartbeat, JobFailure
from tillhouse.db.sql import fetch
from tillhouse.jobs.queues import all_jobs, queues_of
from tillhouse.shop import Shop

_BEAT_EVERY = timedelta(seconds=30)
_STALLED_AFTER = timedelta(minutes=3)


async def failing_jobs(shop: Shop) -> list[tuple[str, str, int]]:
    """Each job and error that rows are still stuck on, with how many are."""
    failures = JobFailure.filter(tries__gt=0)
    if not await failures.exists():
        return []
    await delete_resolved_failures(shop)
    counted = failures.annotate(rows=Count("id")).group_by("job", "error").order_by("-rows")
    return await counted.limit(10).values_list("job", "error", "rows")


async def delete_resolved_failures(shop: Shop) -> None:
    """Deletes the failures and leases of rows that are no longer due."""
    for job in all_jobs(shop):
        resolved = f"job = '{job.name}' AND row_id NOT IN (SELECT id {job.from_due()})"
        await fetch(f"DELETE FROM job_failure WHERE {resolved}", job.now(shop))


@dataclass
class QueueHeartbeat:
    """Writes a queue's heartbeat, without a write for every row."""

    shop: Shop
    queue: str
    _last: datetime | None = None

    async def beat(self) -> None:
        """Records that the queue is alive, at most every half minute."""
        now = self.shop.clock.real_now()
        if self._last is None or now - self._last >= _BEAT_EVERY:
            self._last = now
            beat = Heartbeat(lane=self.queue, at=now)
            await Heartbeat.bulk_create([beat], on_conflict=["lane"], update_fields=["at"])


async def stalled_queues(shop: Shop) -> list[str]:
    """The queues that have jobs due, and have had no heartbeat for minutes."""
    recent = Heartbeat.filter(at__gt=shop.clock.real_now() - _STALLED_AFTER)
    alive = {beat.lane for beat in await recent}
    return [
        queue
        for queue, jobs in queues_of(shop).items()
        if queue not in alive and any([await job.backlog(shop) for job in jobs])
    ]
