"""Due work for ever: inside `tillhouse serve`, or as `tillhouse worker`."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from functools import partial

from tillhouse.admin.notifications import notify_of_attention
from tillhouse.catalog.models import RetiredSalt
from tillhouse.core.problems import RestartNeeded
from tillhouse.db.config import Database
from tillhouse.db.models import RateWindow
from tillhouse.identity.models import Token
from tillhouse.jobs.health import Pulse
from tillhouse.jobs.outside_systems import OutsideCalls
from tillhouse.jobs.queues import SERVICES, lanes_of
from tillhouse.jobs.run import WorkRun
from tillhouse.jobs.watch import Watch
from tillhouse.orders.models import CartRow
from tillhouse.outbox.mail_files import delete_old_mail_files
from tillhouse.outbox.models import Message
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

POLL_SECONDS = 1
_TIDY_SECONDS = 3600
_NOTIFY_SECONDS = 900
_CARTS_KEPT = timedelta(days=30)
_DELIVERIES_KEPT = timedelta(days=90)


@asynccontextmanager
async def running_workers(shop: Shop) -> AsyncIterator[asyncio.Event]:
    """Does due work in the background while the block runs. Gives the event that stops it.

    On leaving, the work in hand is finished and no more is begun.
    """
    stopping, watch = asyncio.Event(), Watch(shop)
    run_lane = _run_in_process
    tasks = [
        repeat(watch.look, POLL_SECONDS, stopping),
        repeat(partial(purge_old_rows, shop), _TIDY_SECONDS, stopping),
        repeat(partial(notify_of_attention, shop), _NOTIFY_SECONDS, stopping),
    ]
    if Database.of(shop.settings).dialect == "postgres":
        from tillhouse.jobs.queue import forget_finished_jobs, run_queue

        run_lane = run_queue
        tasks.append(repeat(forget_finished_jobs, _TIDY_SECONDS, stopping))
    for lane in lanes_of(shop):
        run = _call_servers if lane is SERVICES else run_lane
        work = partial(run, shop, Pulse(shop, lane), stopping, watch.bells[lane.name])
        tasks.append(repeat(work, POLL_SECONDS, stopping))
    running = asyncio.gather(*tasks)
    try:
        yield stopping
    finally:
        stopping.set()
        watch.ring_all()
        await running


async def repeat(
    work: Callable[[], Awaitable[object]], seconds: float, stopping: asyncio.Event
) -> None:
    """Runs some work again and again, with a pause between, until asked to stop."""
    while not stopping.is_set():
        try:
            await work()
        except RestartNeeded as error:
            if not stopping.is_set():
                log.error("%s", error)
            stopping.set()
        except Exception as error:
            log.error("Due work failed, and will be tried again: %r", error)
        with suppress(TimeoutError):
            await asyncio.wait_for(stopping.wait(), seconds)


async def _run_in_process(
    shop: Shop, pulse: Pulse, stopping: asyncio.Event, bell: asyncio.Event
) -> None:
    run = WorkRun(shop, stopping, pulse)
    while not stopping.is_set():
        for job in pulse.lane.jobs:
            await run.drain(job)
        await pulse.beat()
        await bell.wait()
        bell.clear()


async def _call_servers(
    shop: Shop, pulse: Pulse, stopping: asyncio.Event, bell: asyncio.Event
) -> None:
    while not stopping.is_set():
        await OutsideCalls(shop).run_until(stopping, pulse)
        await bell.wait()
        bell.clear()


async def purge_old_rows(shop: Shop) -> None:
    """Deletes expired tokens, old carts and deliveries, and the like."""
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
    for job in (job for lane in lanes_of(shop) for job in lane.jobs):
        await job.forget_mended_failures(shop)
