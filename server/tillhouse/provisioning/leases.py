"""Allowing one call at a time about a service or domain, even if a process dies.

A worker's lease in `jobs/leases.py` only shares out work. This one is taken under the customer's
lock, binds `billing run` too, and makes sure that a late answer is never recorded over a newer one.
"""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterable
from datetime import timedelta
from typing import TypeVar

from tillhouse.core.retries import retry_delay
from tillhouse.core.text import mask_secrets, printable
from tillhouse.provisioning.models import SyncedRow
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_Answer = TypeVar("_Answer")

LEASE = timedelta(seconds=15)
_RENEW_SECONDS = 3
CALL_SECONDS = 600


class Unreachable(Exception):
    """A server or registrar gave no answer. That is recorded, and `billing run` skips the rest."""


class LeaseLost(Exception):
    """Another worker may have taken the row over, so this call was cut off."""


def is_due(shop: Shop, row: SyncedRow) -> bool:
    """Whether a row's time has come, and no call about it is under way."""
    now = shop.clock.real_now()
    return bool(row.due_at and row.due_at <= now and (row.leased_until or now) <= now)


def make_due(shop: Shop, row: SyncedRow) -> None:
    """Makes a row due now, or as soon as the call that is under way has ended."""
    now = shop.clock.real_now()
    row.due_at = max(now, row.leased_until or now)


def take_lease(shop: Shop, row: SyncedRow) -> None:
    """Leases a row for one call. Save it, and commit, before calling."""
    row.calls += 1
    row.due_at = row.leased_until = shop.clock.real_now() + LEASE


async def under_lease(shop: Shop, row: SyncedRow, call: Awaitable[_Answer]) -> _Answer:
    """Awaits a call, keeping the row's lease alive. The call is cut off if that fails."""
    task = asyncio.ensure_future(call)
    try:
        async with asyncio.timeout(CALL_SECONDS):
            while not (await asyncio.wait([task], timeout=_RENEW_SECONDS))[0]:
                until = shop.clock.real_now() + LEASE
                own = type(row).filter(id=row.id, calls=row.calls)
                async with asyncio.timeout(LEASE.total_seconds() - 2 * _RENEW_SECONDS):
                    if not await own.update(leased_until=until, due_at=until):
                        raise LeaseLost
        return task.result()
    finally:
        task.cancel()


async def record_outcome(
    call: Awaitable[_Answer], record: Callable[[_Answer | Exception], Awaitable[None]]
) -> None:
    """Awaits a leased call, and records its answer or error unless the lease was lost."""
    try:
        answer = await call
    except LeaseLost:
        return
    except Exception as error:
        await record(error)
        if not isinstance(error, ServerError):
            raise Unreachable from None
    else:
        await record(answer)


def note_failure(shop: Shop, row: SyncedRow, message: str) -> None:
    """Ends a row's lease, and schedules a retry with backoff. It never gives up."""
    # The message may quote the customer, and erasing them does not reach the log.
    log.warning("%s %s failed. Its admin page says why.", type(row).__name__, row.id)
    row.tries, row.error, row.leased_until = row.tries + 1, message, None
    row.due_at = shop.clock.real_now() + retry_delay(row.tries)


def describe_failure(error: Exception, secrets: Iterable[str]) -> str:
    """Describes an error for admins, without any of the secrets that a system may echo."""
    is_refusal = isinstance(error, ServerError)
    text = str(error) if is_refusal else f"{type(error).__name__}: {error}".removesuffix(": ")
    return printable(mask_secrets(text, secrets), 500)
