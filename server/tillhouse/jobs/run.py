"""Running every background job once.

For `tillhouse billing run`, which cron can call in place of a worker, the API and the test clock.
"""

import asyncio

from tillhouse.admin.notifications import notify_of_attention
from tillhouse.core.problems import Refused
from tillhouse.db.sql import fetch
from tillhouse.domains.models import Domain
from tillhouse.domains.registrars.sandbox import SANDBOX
from tillhouse.jobs.health import QueueHeartbeat
from tillhouse.jobs.queues import (
    BILLING,
    DOMAINS,
    MAIL,
    POLL_QUEUES,
    RECONCILING,
    SERVICES,
    VAT_CHECKS,
    WEBHOOKS,
    plugin_jobs,
    queues_of,
)
from tillhouse.jobs.runner import JobRunner
from tillhouse.outbox.held_mail import release_held_mail
from tillhouse.payments.call_gateway import in_flight_until
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.shop import Shop

_WORTH_WAITING_SECONDS = 10
# A call can leave another due at once, such as locking a domain that was just registered.
_ROUNDS_OF_CALLS = 2


async def run_billing(shop: Shop, *, deliver: bool = True) -> JobRunner:
    """Runs every job that is due, once. It may run beside workers and other runs."""
    runner = JobRunner(shop)
    await shop.catalog.fresh()
    if shop.catalog.pause and not shop.catalog.pause.is_restored:
        raise Refused.because("BILLING_PAUSED", shop.catalog.pause.advice)
    await _reconcile_all(runner)
    if wait := await _seconds_until_answerable(shop):
        await asyncio.sleep(wait)
        await _reconcile_all(runner)
    await _sync_sandbox_domains(runner)
    if deliver:
        # Before renewals, which then need not charge VAT.
        await runner.run(VAT_CHECKS)
    for job in (*BILLING, *plugin_jobs(shop)):
        await runner.run(job)
    await (sync_services_and_domains(runner) if deliver else _sync_sandbox_domains(runner))
    if shop.catalog.has_later_charges:
        await _reconcile_all(runner)
    await notify_of_attention(shop)
    if deliver:
        await runner.run(WEBHOOKS)
        await release_held_mail(shop)
        await runner.run(MAIL)
        for queue in queues_of(shop):
            await QueueHeartbeat(shop, queue).beat()
    return runner


async def sync_services_and_domains(runner: JobRunner) -> None:
    """Makes the calls to servers and registrars that are due."""
    for _ in range(_ROUNDS_OF_CALLS):
        await runner.run(SERVICES, DOMAINS, POLL_QUEUES)


async def _sync_sandbox_domains(runner: JobRunner) -> None:
    """Calls the sandbox registrars, one domain at a time, to keep them in step with the clock."""
    shop = runner.shop
    entries = shop.catalog.snapshot.entries("registrars")
    keys = [each.key for each in entries if getattr(each, "kind", "") == SANDBOX]
    if keys and not shop.catalog.pause:
        for _ in range(_ROUNDS_OF_CALLS):
            due = Domain.filter(registrar__in=keys, due_at__lte=shop.clock.real_now())
            for domain in await due.order_by("due_at", "id"):
                await runner.run_rows(DOMAINS, [domain.id], domain.registrar)


async def _reconcile_all(runner: JobRunner) -> None:
    """Reconciles every unknown outcome now, however recently that was last tried."""
    for job in RECONCILING:
        rows = await fetch(f"SELECT id FROM {job.table} WHERE {job.column} IS NOT NULL")
        await runner.run_rows(job, [row["id"] for row in rows])


async def _seconds_until_answerable(shop: Shop) -> float:
    """How long until the payments of a process that has just died can be given up."""
    unknown = await Payment.filter(
        check_at__isnull=False, status=PaymentStatus.PENDING, redirect_url=None
    )
    waits = (
        (in_flight_until(shop, each) - shop.clock.real_now()).total_seconds() for each in unknown
    )
    return max((wait for wait in waits if 0 < wait < _WORTH_WAITING_SECONDS), default=0)
