"""The background job that reads a registrar's poll queue.

Acknowledging a message deletes it at the registrar, so it is first stored and acted on, in one
transaction. Billing never follows a message, which may be old, but the look-up that it leads to.
"""

import hashlib
from datetime import timedelta
from functools import partial

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.core.text import mask_secrets, printable
from tillhouse.domains.follow_billing import schedule_call
from tillhouse.domains.models import Domain, PollQueue, RegistrarMessage
from tillhouse.domains.paid_years import LockedDomain, lock_domain
from tillhouse.domains.registrar import PollMessage, ReadsPollQueue
from tillhouse.domains.sync.record_purchase import tell_of_leaving
from tillhouse.domains.sync.requests import access_to, kind_of, registrar_offers
from tillhouse.provisioning.leases import (
    describe_failure,
    is_due,
    note_failure,
    record_outcome,
    take_lease,
    under_lease,
)
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription

_READ_EVERY = timedelta(minutes=10)
_MOST_IN_A_TURN = 50
_USUAL_TIME_TO_ANSWER = timedelta(days=5)
_LONGEST_TEXT, _LONGEST_DETAILS = 2000, 20_000


async def start_reading(shop: Shop, registrar: str) -> None:
    """Has a registrar's queue read from now on, if it has one."""
    has_queue = registrar_offers(shop, registrar, ReadsPollQueue)
    if has_queue and not await PollQueue.exists(registrar=registrar):
        queue = PollQueue(registrar=registrar, due_at=shop.clock.real_now())
        await PollQueue.bulk_create([queue], ignore_conflicts=True)


async def fetch_messages(shop: Shop, caller: Caller) -> None:
    """Makes every poll queue due now."""
    caller.check_role(Permission.MANAGE_SERVICES)
    await PollQueue.filter(leased_until=None).update(due_at=shop.clock.real_now())


async def read_messages(shop: Shop, queue_id: int) -> None:
    """Stores and acknowledges the messages that wait in a queue."""
    async with in_transaction():
        queue = await PollQueue.select_for_update().get(id=queue_id)
        if not is_due(shop, queue):
            return
        take_lease(shop, queue)
        await queue.save()
    reading = under_lease(shop, queue, _read(shop, queue.registrar))
    await record_outcome(reading, partial(_record, shop, queue))


async def _read(shop: Shop, registrar: str) -> bool:
    """Returns whether more are waiting."""
    kind, access = kind_of(shop, registrar), access_to(shop, registrar)
    if not isinstance(kind, ReadsPollQueue):
        return False
    message = await kind.next_message(access, None)
    for _ in range(_MOST_IN_A_TURN):
        if message is None:
            break
        await _store(shop, registrar, message)
        stored, message = message, await kind.next_message(access, message.id)
        if message and _fingerprint(registrar, message) == _fingerprint(registrar, stored):
            raise ServerError("A message that was acknowledged is still in the queue.")
    return message is not None


async def _record(shop: Shop, queue: PollQueue, has_more: bool | Exception) -> None:
    if isinstance(has_more, Exception):
        token = access_to(shop, queue.registrar).token
        note_failure(shop, queue, describe_failure(has_more, [token]))
    else:
        queue.tries, queue.error = 0, ""
        queue.due_at = shop.clock.real_now() + (timedelta() if has_more else _READ_EVERY)
    await PollQueue.filter(id=queue.id, calls=queue.calls).update(
        leased_until=None, due_at=queue.due_at, tries=queue.tries, error=queue.error
    )


def _fingerprint(registrar: str, message: PollMessage) -> str:
    # An id alone could come again, as when a registrar's URL moves from a test system.
    parts = (registrar, message.id, str(message.queued_at), message.name, message.text)
    return hashlib.sha256(repr(parts).encode()).hexdigest()


async def _store(shop: Shop, registrar: str, message: PollMessage) -> None:
    fingerprint, name = _fingerprint(registrar, message), printable(message.name, 253)
    secrets = [access_to(shop, registrar).token]
    async with in_transaction():
        if await RegistrarMessage.exists(fingerprint=fingerprint):
            return
        domain = await Domain.get_or_none(registrar=registrar, held_name=name)
        if domain:
            await _follow(shop, await lock_domain(domain.subscription_id), message)
        await RegistrarMessage.create(
            registrar=registrar,
            fingerprint=fingerprint,
            name=name,
            domain=domain,
            text=printable(mask_secrets(message.text, secrets), _LONGEST_TEXT),
            details=printable(mask_secrets(message.details, secrets), _LONGEST_DETAILS),
            queued_at=message.queued_at or shop.clock.now(),
            stored_at=shop.clock.real_now(),
        )


async def _follow(shop: Shop, held: LockedDomain, message: PollMessage) -> None:
    domain, now = held.domain, shop.clock.now()
    queued_at = message.queued_at or now
    has_left = held.subscription.ends_at is not None
    if (
        has_left
        and message.transfer_away in ("pending", "approved")
        and not domain.transfer_away_at
    ):
        # The daily check came first, and could not tell where it went.
        await tell_of_leaving(shop, held)
    if message.transfer_away == "pending":
        at = message.transfer_at or queued_at + _USUAL_TIME_TO_ANSWER
        domain.transfer_away_at = at
        if at > now and not has_left:
            await mail_about_subscription(
                shop,
                "domain_leaving",
                held.customer,
                held.subscription,
                domain=domain.shown_name,
                ends_at=at.isoformat(),
                is_guest=held.customer.is_guest,
            )
    elif message.transfer_away:
        is_approved = message.transfer_away == "approved"
        domain.transfer_away_at = min(queued_at, now) if is_approved else None
        domain.rejects_transfer = False
    domain.has_news = True
    await schedule_call(shop, domain)
