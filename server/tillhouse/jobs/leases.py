"""Leases and retries of background jobs.

A record in `job_failure` keeps workers away from a row until its `retry_at`. A worker leases a row
by writing one and renewing it, so a dead worker's rows are soon free again. Success deletes the
record, and failure turns it into the wait before the retry.
"""

import logging
import time
from collections import defaultdict
from datetime import timedelta

from tillhouse.core.retries import retry_delay
from tillhouse.db.models import JobFailure
from tillhouse.db.sql import fetch
from tillhouse.jobs.job import Job
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_LEASE = timedelta(seconds=10)
_RENEW_SECONDS = 3


class Leases:
    """The rows that one worker has leased. They share out the work, and guard no money."""

    def __init__(self, shop: Shop) -> None:
        self._shop, self._renewed_at = shop, time.monotonic()
        self._held: dict[str, dict[int, int]] = defaultdict(dict)
        """Each job's rows, with the ids of their records."""
        self._released: list[int] = []

    async def take(self, job: Job, ids: list[int]) -> list[int]:
        """Leases those of the rows that are still due and free, and returns them."""
        now, held = self._shop.clock.real_now(), self._held[job.name]
        records = await fetch(
            f"""INSERT INTO job_failure (job, row_id, tries, error, retry_at)
            SELECT '{job.name}', id, 0, '', $2 {job.from_due()}
            AND id IN ({", ".join(map(str, ids))}) ORDER BY id
            ON CONFLICT (job, row_id) DO UPDATE SET retry_at = excluded.retry_at
            WHERE job_failure.retry_at <= $3 RETURNING row_id, id""",
            job.now(self._shop),
            now + _LEASE,
            now,
        )
        # One that is held already is still being handled here, though its lease had run out.
        taken = {each["row_id"]: each["id"] for each in records if each["row_id"] not in held}
        held.update(taken)
        return [row_id for row_id in ids if row_id in taken]

    def drop(self, job: Job, ids: list[int], *, release: bool) -> None:
        """Stops renewing leases. With `release`, their records are deleted too."""
        held = self._held[job.name]
        records = [held.pop(row_id) for row_id in ids if row_id in held]
        if release:
            self._released += records

    async def save(self) -> None:
        """Deletes the released leases and renews the others, with one statement for each."""
        released, self._released = self._released, []
        if released:
            await JobFailure.filter(id__in=released).delete()
        held = [record for rows in self._held.values() for record in rows.values()]
        if held and time.monotonic() - self._renewed_at >= _RENEW_SECONDS:
            self._renewed_at, until = time.monotonic(), self._shop.clock.real_now() + _LEASE
            await JobFailure.filter(id__in=held).update(retry_at=until)


async def retry_later(shop: Shop, job: Job, row_id: int, error: Exception) -> None:
    """Logs a row's failure, and has it wait longer each time. It stays due."""
    log.error("%s failed for row %s, and stays due", job.name, row_id, exc_info=error)
    earlier = await JobFailure.get_or_none(job=job.name, row_id=row_id)
    tries = earlier.tries + 1 if earlier else 1
    failure = JobFailure(
        job=job.name,
        row_id=row_id,
        tries=tries,
        error=ascii(error)[:500],
        retry_at=shop.clock.real_now() + retry_delay(tries),
    )
    await JobFailure.bulk_create(
        [failure], on_conflict=["job", "row_id"], update_fields=["tries", "error", "retry_at"]
    )
