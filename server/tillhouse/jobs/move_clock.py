"""Moving a test shop's clock."""

from datetime import UTC, datetime

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.db.audit import record_change
from tillhouse.db.models import ShopState
from tillhouse.db.sql import fetch
from tillhouse.jobs.queues import BILLING, plugin_jobs
from tillhouse.jobs.run import run_billing
from tillhouse.shop import Shop


async def set_clock(shop: Shop, caller: Caller, to: datetime | None) -> None:
    """Stops a test shop's clock at an instant, or with None lets it run. It runs no jobs."""
    caller.check_role(Permission.MANAGE_SHOP)
    if not shop.settings.is_test:
        raise Refused.because("LIVE_SHOP", "Only a test shop's clock can be set.")
    before, after = (
        {"time": shop.clock.now().isoformat()},
        {"time": to.isoformat() if to else "real"},
    )
    async with in_transaction():
        await record_change(shop.clock, caller, "clock.set", "clock", before, after)
        await ShopState.all().update(clock_stopped_at=to)
    await shop.catalog.fresh()


async def advance_clock(shop: Shop, caller: Caller, to: datetime) -> int:
    """Moves a test shop's clock forward.

    Stops wherever a job falls due on the way, and runs it. Returns how many invoices were issued.
    """
    await set_clock(shop, caller, shop.clock.now())
    issued = 0
    while True:
        issued += (await run_billing(shop, deliver=False)).invoices_issued
        if shop.clock.now() >= to:
            return issued
        await ShopState.all().update(clock_stopped_at=min([to, *await _next_due_times(shop)]))


async def _next_due_times(shop: Shop) -> list[datetime]:
    now, times = shop.clock.now(), []
    for job in (*BILLING, *plugin_jobs(shop)):
        (row,) = await fetch(
            f"SELECT MIN({job.column}) AS at FROM {job.table} WHERE {job.column} > $1", now
        )
        if row["at"]:
            times.append(datetime.fromisoformat(str(row["at"])).astimezone(UTC))
    return times
