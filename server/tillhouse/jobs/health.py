"""Keeping failing rows out of the others' way, and noticing when due work has stalled."""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

from tortoise.functions import Count

from tillhouse.db.models import Heartbeat, JobFailure
from tillhouse.jobs.job import Job, Lane
from tillhouse.jobs.queues import lanes_of
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_FIRST_WAIT = timedelta(seconds=5)
_LONGEST_WAIT = timedelta(hours=1)
_BEAT_EVERY = timedelta(seconds=30)
STALLED_AFTER = timedelta(minutes=3)


async def postpone(shop: Shop, job: Job, row_id: int, error: Exception) -> None:
    """Logs a row's failure, and has it wait longer each time. It stays due."""
    log.error("%s failed for row %s, and stays due", job.name, row_id, exc_info=error)
    earlier = await JobFailure.get_or_none(job=job.name, row_id=row_id)
    tries = earlier.tries if earlier else 0
    failure = JobFailure(
        job=job.name,
        row_id=row_id,
        tries=tries + 1,
        error=ascii(error)[:500],
        retry_at=shop.clock.real_now() + min(_LONGEST_WAIT, _FIRST_WAIT * 2 ** min(tries, 20)),
    )
    await JobFailure.bulk_create(
        [failure], on_conflict=["job", "row_id"], update_fields=["tries", "error", "retry_at"]
    )


async def failing_work(shop: Shop) -> list[tuple[str, str, int]]:
    """Each job and error that rows are still stuck on, with how many are."""
    if not await JobFailure.exists():
        return []
    for job in (job for lane in lanes_of(shop) for job in lane.jobs):
        await job.forget_mended_failures(shop)
    counted = JobFailure.annotate(rows=Count("id")).group_by("job", "error").order_by("-rows")
    return await counted.limit(10).values_list("job", "error", "rows")


@dataclass
class Pulse:
    """Records that a lane is getting on, without a write for every row."""

    shop: Shop
    lane: Lane
    _last: datetime | None = None

    async def beat(self) -> None:
        """Records that the lane is alive, at most every half minute."""
        now = self.shop.clock.real_now()
        if self._last is None or now - self._last >= _BEAT_EVERY:
            self._last = now
            beat = Heartbeat(lane=self.lane.name, at=now)
            await Heartbeat.bulk_create([beat], on_conflict=["lane"], update_fields=["at"])


async def stalled_lanes(shop: Shop) -> list[str]:
    """The lanes that have work due, and that no worker has got on with for minutes."""
    recent = Heartbeat.filter(at__gt=shop.clock.real_now() - STALLED_AFTER)
    alive = {beat.lane for beat in await recent}
    return [
        lane.name
        for lane in lanes_of(shop)
        if lane.name not in alive and any([await job.backlog(shop) for job in lane.jobs])
    ]
