"""Due work that calls servers and registrars. A dead one holds up no other.

Rows are claimed by their leases, so this needs no queue, and is the same on both databases.
"""

import asyncio
from dataclasses import dataclass, field
from datetime import datetime

from tillhouse.domains.kinds.sandbox import SANDBOX
from tillhouse.domains.models import Domain
from tillhouse.jobs.health import Pulse, postpone
from tillhouse.jobs.job import Job
from tillhouse.jobs.queues import DOMAINS, SERVICES
from tillhouse.provisioning.leases import Unreachable
from tillhouse.shop import Shop

_CALLS_AT_ONCE = 4
_POLL_SECONDS = 1

_System = tuple[str, str]
"""A job's name, and the key of the server that it calls."""


@dataclass
class OutsideCalls:
    """The calls that one process has under way."""

    shop: Shop
    failures: int = 0
    _running: dict[asyncio.Task[None], tuple[_System, int]] = field(default_factory=dict)
    _unreachable: set[_System] = field(default_factory=set)

    async def run_once(self) -> None:
        """Does what is due now. A server that gives no answer is not asked about the rest."""
        try:
            # What a call leaves due at once, such as locking a new domain, is done in the second.
            for _ in range(2):
                until = self.shop.clock.real_now()
                while await self._start_due(until, besides=self._unreachable):
                    await self._wait()
        finally:
            await self._finish()

    async def run_sandboxes(self) -> None:
        """Does the sandbox registrars' work, which keeps step with a test shop's clock."""
        entries = self.shop.catalog.snapshot.entries("registrars")
        keys = [each.key for each in entries if getattr(each, "kind", "") == SANDBOX]
        if keys and not self.shop.catalog.pause:
            for _ in range(2):
                due = Domain.filter(registrar__in=keys, due_at__lte=self.shop.clock.real_now())
                for domain in await due.order_by("due_at", "id"):
                    await self._handle(DOMAINS, (DOMAINS.name, domain.registrar), domain.id)

    async def run_until(self, stopping: asyncio.Event, pulse: Pulse) -> None:
        """Does whatever falls due, until asked to stop."""
        try:
            while not stopping.is_set():
                await self.shop.catalog.current()
                is_busy = await self._start_due(self.shop.clock.real_now(), besides=set())
                await pulse.beat()
                if not is_busy:
                    return
                await self._wait()
        finally:
            await self._finish()

    async def _start_due(self, until: datetime, besides: set[_System]) -> bool:
        """Gives each server as many calls as it has room for. Says whether any is under way."""
        for job in SERVICES.jobs:
            due = await job.due_of_each_system(self.shop, until, 2 * _CALLS_AT_ONCE)
            for key, ids in due.items():
                system = job.name, key
                in_hand = {row for each, row in self._running.values() if each == system}
                room = 0 if system in besides else _CALLS_AT_ONCE - len(in_hand)
                for row_id in [each for each in ids if each not in in_hand][:room]:
                    task = asyncio.create_task(self._handle(job, system, row_id))
                    self._running[task] = system, row_id
        return bool(self._running)

    async def _handle(self, job: Job, system: _System, row_id: int) -> None:
        try:
            # The process that made it due may have seen a newer catalogue than this one has.
            await self.shop.catalog.fresh()
            await job.handle(self.shop, row_id)
        except Unreachable:
            self._unreachable.add(system)
        except Exception as error:
            self.failures += 1
            await postpone(self.shop, job, row_id, error)

    async def _wait(self) -> None:
        done, _ = await asyncio.wait(
            self._running, timeout=_POLL_SECONDS, return_when=asyncio.FIRST_COMPLETED
        )
        for task in done:
            del self._running[task]
            task.result()

    async def _finish(self) -> None:
        await asyncio.gather(*self._running, return_exceptions=True)
        self._running.clear()
