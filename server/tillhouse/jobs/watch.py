"""Waking a lane when it has work. However many lanes there are, looking takes one statement."""

import asyncio
import time

from tillhouse.db.sql import fetch
from tillhouse.jobs.queues import lanes_of
from tillhouse.shop import Shop

# An idle lane still has to show that it is alive.
_RING_ANYWAY_SECONDS = 31


class Watch:
    """Has a bell for each lane, by its name."""

    def __init__(self, shop: Shop) -> None:
        self._shop, self._lanes = shop, lanes_of(shop)
        self.bells = {lane.name: asyncio.Event() for lane in self._lanes}
        self._all_rung_at = time.monotonic()

    def ring_all(self) -> None:
        """Wakes every lane."""
        self._all_rung_at = time.monotonic()
        for bell in self.bells.values():
            bell.set()

    async def look(self) -> None:
        """Rings for each lane that has a row due. If it cannot tell, each looks for itself."""
        try:
            await self._shop.catalog.fresh()
            for name in await self._lanes_with_work():
                self.bells[name].set()
        except Exception:
            self.ring_all()
            raise
        if time.monotonic() - self._all_rung_at > _RING_ANYWAY_SECONDS:
            self.ring_all()

    async def _lanes_with_work(self) -> set[str]:
        shop = self._shop
        jobs = [(lane.name, job) for lane in self._lanes for job in lane.jobs]
        columns = (f"({job.select_first_due(n)}) AS job_{n}" for n, (_, job) in enumerate(jobs, 2))
        times = (job.now(shop) for _, job in jobs)
        (row,) = await fetch(f"SELECT {', '.join(columns)}", shop.clock.real_now(), *times)
        return {name for (name, _), due in zip(jobs, row.values(), strict=True) if due is not None}
