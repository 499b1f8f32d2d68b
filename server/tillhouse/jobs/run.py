"""Doing due work in this process."""

import asyncio
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field

from tillhouse.admin.notifications import notify_of_attention
from tillhouse.core.problems import Refused
from tillhouse.db.sql import fetch
from tillhouse.jobs.health import Pulse, postpone
from tillhouse.jobs.job import Job
from tillhouse.jobs.outside_systems import OutsideCalls
from tillhouse.jobs.queues import BILLING, MAIL, RECONCILING, WEBHOOKS, lanes_of, plugin_jobs
from tillhouse.payments.call_gateway import patience_ends
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.shop import Shop

_WORTH_WAITING_SECONDS = 10
_MAIL_AT_ONCE = 2
_TOGETHER = 50


@dataclass
class WorkRun:
    """One pass over due work, with counts of what it did."""

    shop: Shop
    stopping: asyncio.Event = field(default_factory=asyncio.Event)
    pulse: Pulse | None = None
    """A worker's. Without one, this is a single run, which also tries the rows that are waiting."""
    invoices_issued: int = 0
    failures: int = 0
    _slots: dict[int, asyncio.Semaphore] = field(default_factory=dict)
    """Shared by the calls of `handle` that a queue makes at the same time."""

    async def drain(self, job: Job) -> None:
        """Handles every row that is due."""
        async for batch in job.due(self.shop, postponed_too=self.pulse is None):
            await self.handle(job, batch)
            if self.stopping.is_set():
                return
            await self.shop.catalog.fresh()

    async def handle(self, job: Job, ids: Iterable[int]) -> None:
        """Handles rows, a few at a time, so that a slow gateway is waited for in parallel."""
        remaining, at_once = deque(ids), concurrency(self.shop, job)
        slots = self._slots.setdefault(at_once, asyncio.Semaphore(at_once))

        async def work() -> None:
            while remaining and not self.stopping.is_set():
                count = min(len(remaining), _TOGETHER if job.handle_together else 1)
                taken = [remaining.popleft() for _ in range(count)]
                async with slots:
                    if not (self.stopping.is_set() or (self.pulse and job.is_paused(self.shop))):
                        remaining.extendleft(reversed(await self._handle_some(job, taken)))
                if self.pulse:
                    await self.pulse.beat()

        workers = [work() for _ in range(min(at_once, len(remaining)))]
        # All end before an outage is raised, so that none goes on behind the caller's back.
        for error in filter(None, await asyncio.gather(*workers, return_exceptions=True)):
            raise error

    async def _handle_some(self, job: Job, ids: list[int]) -> list[int]:
        """Returns those that are still to be done."""
        try:
            if job.handle_together:
                return await job.handle_together(self.shop, ids)
            issued = await job.handle(self.shop, *ids)
            self.invoices_issued += issued or 0
        except Exception as error:
            self.failures += 1
            for row_id in ids:
                await postpone(self.shop, job, row_id, error)
        return []

    async def reconcile_all(self) -> None:
        """Asks about every unknown outcome now, however recently it was asked about."""
        for job in RECONCILING:
            rows = await fetch(f"SELECT id FROM {job.table} WHERE {job.column} IS NOT NULL")
            await self.handle(job, [row["id"] for row in rows])


def concurrency(shop: Shop, job: Job) -> int:
    """How many of a job's rows are handled at once.

    Mail has PDFs to draw, which would crowd out requests if many ran at once.
    """
    return (
        min(_MAIL_AT_ONCE, shop.settings.job_concurrency)
        if job is MAIL
        else shop.settings.job_concurrency
    )


async def run_billing(shop: Shop, *, deliver: bool = True) -> WorkRun:
    """Does all work that is due, once. It may run beside workers and other runs."""
    run = WorkRun(shop)
    await shop.catalog.fresh()
    if shop.catalog.pause and not shop.catalog.pause.is_restored:
        raise Refused.because("BILLING_PAUSED", shop.catalog.pause.advice)
    await run.reconcile_all()
    if wait := await _seconds_until_answerable(shop):
        await asyncio.sleep(wait)
        await run.reconcile_all()
    calls = OutsideCalls(shop)
    await calls.run_sandboxes()
    for job in (*BILLING, *plugin_jobs(shop)):
        await run.drain(job)
    await (calls.run_once() if deliver else calls.run_sandboxes())
    if shop.catalog.has_later_charges:
        await run.reconcile_all()
    run.failures += calls.failures
    await notify_of_attention(shop)
    for job in (WEBHOOKS, MAIL) if deliver else ():
        await run.drain(job)
    for lane in lanes_of(shop) if deliver else ():
        await Pulse(shop, lane).beat()
    return run


async def _seconds_until_answerable(shop: Shop) -> float:
    """A payment whose process has just died can be given up on in a moment: wait for that."""
    unknown = await Payment.filter(
        check_at__isnull=False, status=PaymentStatus.PENDING, redirect_url=None
    )
    waits = (
        (patience_ends(shop, each) - shop.clock.real_now()).total_seconds() for each in unknown
    )
    return max((wait for wait in waits if 0 < wait < _WORTH_WAITING_SECONDS), default=0)
