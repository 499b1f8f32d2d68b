"""Workers share out due rows by leases, and a slow or failing row holds up no other."""

import asyncio
from datetime import UTC, datetime, timedelta

import pytest

from support.processes import until
from tillhouse.db.models import AuditEntry, JobFailure
from tillhouse.jobs.health import failing_jobs
from tillhouse.jobs.job import Job
from tillhouse.jobs.leases import Leases
from tillhouse.jobs.runner import JobRunner

PAST, FUTURE = datetime(2000, 1, 1, tzinfo=UTC), datetime(2999, 1, 1, tzinfo=UTC)


class Rows:
    """Jobs on rows of the audit log, which stands in for any table with a time column."""

    def __init__(self):
        self.begun, self.hanging, self.failing = [], set(), set()
        self.go_on = asyncio.Event()

    async def add(self, count, action="a"):
        rows = [AuditEntry(at=PAST, actor="", action=action, subject="") for _ in range(count)]
        await AuditEntry.bulk_create(rows)
        return await AuditEntry.filter(action=action).order_by("id").values_list("id", flat=True)

    def job(self, action="a", **options):
        condition = f"action = '{action}'"
        return Job(action, "audit_entry", "at", self.handle, condition=condition, **options)

    async def handle(self, shop, row_id):
        self.begun.append(row_id)
        if row_id in self.hanging:
            await self.go_on.wait()
        if row_id in self.failing:
            raise ValueError("broken")
        await AuditEntry.filter(id=row_id).update(at=FUTURE)


@pytest.fixture
def rows():
    return Rows()


def worker(site):
    return JobRunner(site.shop, Leases(site.shop))


async def test_workers_handle_each_row_once_between_them(site, rows):
    ids, workers = await rows.add(300), [worker(site) for _ in range(3)]

    await asyncio.gather(*(each.run(rows.job()) for each in workers))

    assert sorted(rows.begun) == ids
    for each in workers:
        await each.leases.save()
    assert not await JobFailure.exists()


async def test_a_dead_workers_rows_are_free_once_its_leases_run_out(site, rows):
    ids = await rows.add(2)
    assert await Leases(site.shop).take(rows.job(), ids) == ids

    await worker(site).run(rows.job())
    assert rows.begun == []
    assert await failing_jobs(site.shop) == []

    await JobFailure.all().update(retry_at=PAST)
    await worker(site).run(rows.job())
    assert rows.begun == ids


async def test_a_slow_row_keeps_its_lease_and_holds_up_no_later_one(site, rows, monkeypatch):
    monkeypatch.setattr("tillhouse.jobs.leases._RENEW_SECONDS", 0)
    rows.hanging, first = set(await rows.add(1)), worker(site)
    await first.start(rows.job())
    await until(JobFailure.exists)
    ids = await rows.add(1)

    async def later_row_is_done():
        await first.start(rows.job())
        return await AuditEntry.exists(id=ids[1], at=FUTURE)

    await until(later_row_is_done)
    await JobFailure.all().update(retry_at=PAST)
    await first.leases.save()
    await worker(site).run(rows.job())

    assert rows.begun == ids
    rows.go_on.set()
    await first.finish()


async def test_a_failing_row_waits_longer_each_time_until_it_succeeds(site, rows):
    rows.failing, runner = set(await rows.add(1)), worker(site)
    for seconds in (5, 30, 120):
        await runner.run(rows.job())
        await runner.leases.save()
        await runner.run(rows.job())
        wait = (await JobFailure.get()).retry_at - datetime.now(UTC)
        assert timedelta(seconds=seconds - 4) < wait <= timedelta(seconds=seconds)
        await JobFailure.all().update(retry_at=PAST)
    assert len(rows.begun) == 3

    rows.failing.clear()
    await runner.run(rows.job())
    await runner.leases.save()

    assert not await JobFailure.exists()


async def test_a_job_waits_for_those_that_it_names(site, rows):
    (first,), (second,), (other,) = [await rows.add(1, action) for action in "abc"]
    rows.hanging, runner = {first}, worker(site)

    await runner.start(rows.job("a"), rows.job("b", waits_for=("a",)), rows.job("c"))
    await until(lambda: AuditEntry.exists(id=other, at=FUTURE))

    assert second not in rows.begun
    rows.go_on.set()
    await runner.finish()
    assert rows.begun[-1] == second
