"""Syncing a service's wanted state to its server, and checking daily for drift.

Like a payment: the intent is committed, the server is called with no transaction open, and the
outcome is recorded. A provisioner checks before it creates, so any step can be retried.
"""

import secrets
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial

from tortoise.transactions import in_transaction

from tillhouse.core.encryption import encrypt
from tillhouse.core.text import mask_secrets, printable
from tillhouse.provisioning.confirm import confirm
from tillhouse.provisioning.kinds.manual import MANUAL
from tillhouse.provisioning.leases import (
    describe_failure,
    is_due,
    note_failure,
    record_outcome,
    take_lease,
    under_lease,
)
from tillhouse.provisioning.models import FAILING_FROM, Service
from tillhouse.provisioning.provisioner import (
    AccountTaken,
    Provisioner,
    Restarts,
    ServerError,
    ServiceDetails,
    ServiceRequest,
    ServiceState,
)
from tillhouse.provisioning.requests import (
    provisioner_for,
    secrets_in,
    secrets_to_send,
    server_of,
    service_request,
)
from tillhouse.provisioning.wanted_state import (
    lock_service,
    recheck_before_creating,
    schedule_call,
    update_wanted,
)
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.models import SecretAnswer

_INSPECT_EVERY = timedelta(days=1)
_UNANSWERED_CALLS_END_WITHIN = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class _Call:
    service: Service
    request: ServiceRequest
    sent: list[SecretAnswer]
    only_inspects: bool


@dataclass(frozen=True, slots=True)
class _Answer:
    details: ServiceDetails | None = None
    """From `apply`. None if the call only inspected."""
    drift: str | None = None
    needs_restart: bool = False


async def sync_service(shop: Shop, service_id: int) -> None:
    """Makes the one call that is due for a service, and records the outcome."""
    if call := await _begin(shop, service_id):
        await record_outcome(_make_call(shop, call), partial(_record, shop, call))


async def _begin(shop: Shop, service_id: int) -> _Call | None:
    async with in_transaction():
        customer, subscription, service = await lock_service(service_id)
        if is_due(shop, service):
            await recheck_before_creating(shop, subscription, service)
        if not is_due(shop, service):
            return None
        now = shop.clock.real_now()
        if server_of(shop, service).kind == MANUAL:
            schedule_call(shop, service)
            await service.save()
            return None
        if service.leased_until and service.is_behind:
            # The process that held the lease died, perhaps with its request on the way.
            service.repeat_at = now + _UNANSWERED_CALLS_END_WITHIN
        is_active = service.wanted is ServiceState.ACTIVE
        if is_active and not (service.was_created or service.sealed_password):
            service.sealed_password = encrypt(shop.keys.encryption, _random_password())
        take_lease(shop, service)
        await service.save()
        sent = await secrets_to_send(subscription) if is_active else []
        must_repeat = service.repeat_at is not None and service.repeat_at <= now
        request = service_request(shop, customer, subscription, service, sent)
        return _Call(service, request, sent, only_inspects=not (service.is_behind or must_repeat))


def _random_password() -> str:
    """Panels that rate a password want each kind of character in it."""
    return f"{secrets.token_urlsafe(15)}-aZ7".lstrip("-_")


async def _make_call(shop: Shop, call: _Call) -> _Answer:
    service, request = call.service, call.request
    provisioner = provisioner_for(shop, server_of(shop, service))
    if call.only_inspects:
        return await under_lease(shop, service, _inspect(provisioner, call))
    if not request.account:
        request = replace(request, account=await _reserve_name(shop, provisioner, call))
    return await under_lease(shop, service, _apply(provisioner, replace(call, request=request)))


async def _inspect(provisioner: Provisioner, call: _Call) -> _Answer:
    needs_restart = await _restart_if_requested(provisioner, call)
    return _Answer(drift=await provisioner.inspect(call.request), needs_restart=needs_restart)


async def _apply(provisioner: Provisioner, call: _Call) -> _Answer:
    details = await provisioner.apply(call.request)
    if not isinstance(details, ServiceDetails):
        raise ServerError(f"{provisioner.name} must answer with ServiceDetails.")
    return _Answer(details, needs_restart=await _restart_if_requested(provisioner, call))


async def _restart_if_requested(provisioner: Provisioner, call: _Call) -> bool:
    """Returns whether a restart is still due. It asks first, so a lost answer repeats none."""
    if not isinstance(provisioner, Restarts) or call.request.state is not ServiceState.ACTIVE:
        return False
    if call.service.restart_requested and await provisioner.needs_restart(call.request):
        await provisioner.restart(call.request)
    return bool(await provisioner.needs_restart(call.request))


async def _reserve_name(shop: Shop, provisioner: Provisioner, call: _Call) -> str:
    name = await under_lease(shop, call.service, provisioner.name_account(call.request))
    async with in_transaction():
        *_, service = await lock_service(call.service.id)
        if (service.calls, service.revision) != (call.service.calls, call.request.revision):
            # Something else is wanted by now, and nothing has been created for the old state.
            raise _Outdated
        if await account_is_in_use(service, name):
            raise ServerError(f"Another service has the account {name}.")
        await Service.filter(id=service.id).update(account=name)
    return name


class _Outdated(ServerError):
    pass


async def account_is_in_use(service: Service, name: str) -> bool:
    """Whether another service on the same server has an account of this name."""
    others = Service.filter(server=service.server, account=name).exclude(
        subscription_id=service.subscription_id
    )
    return await others.exclude(state=ServiceState.TERMINATED).exists()


async def _record(shop: Shop, call: _Call, outcome: _Answer | Exception) -> None:
    async with in_transaction():
        customer, subscription, service = await lock_service(call.service.id)
        if service.calls != call.service.calls:
            return
        now, service.leased_until = shop.clock.real_now(), None
        if isinstance(outcome, Exception):
            _note_error(shop, service, call, outcome)
        else:
            if outcome.details:
                await confirm(
                    shop, customer, subscription, service, call.request, outcome.details, call.sent
                )
                if service.repeat_at and service.repeat_at <= now:
                    service.repeat_at = None
            else:
                said = outcome.drift and mask_secrets(outcome.drift, secrets_in(call.request))
                service.drift = said and printable(said, 500)
                service.tries, service.error = 0, ""
            is_gone = service.state is ServiceState.TERMINATED
            service.due_at = service.repeat_at or (None if is_gone else now + _INSPECT_EVERY)
            was_offered, service.needs_restart = service.needs_restart, outcome.needs_restart
            if service.offers_restart and not was_offered:
                await mail_about_subscription(shop, "restart_due", customer, subscription)
            # A request that came during the call is still to be met.
            service.restart_requested &= not call.service.restart_requested
            if service.restart_requested:
                schedule_call(shop, service)
        if service.revision != call.request.revision:
            is_new = service.was_created and not call.request.was_created
            if is_new and service.wanted is ServiceState.SUSPENDED and not service.remove_at:
                # It was held back as unpaid during the call, but an account that exists runs on.
                await update_wanted(shop, subscription, service, has_ended=False)
            schedule_call(shop, service)
        await service.save()


def _note_error(shop: Shop, service: Service, call: _Call, error: Exception) -> None:
    if isinstance(error, _Outdated):
        return
    if isinstance(error, AccountTaken) and not service.was_created:
        service.account = ""
    if not isinstance(error, ServerError) and not call.only_inspects and service.account:
        service.repeat_at = shop.clock.real_now() + _UNANSWERED_CALLS_END_WITHIN
    note_failure(shop, service, describe_failure(error, secrets_in(call.request)))
    if service.tries >= FAILING_FROM:
        # Hours later, it would take the customer by surprise.
        service.restart_requested = False
    if not service.account and service.wanted is not ServiceState.ACTIVE:
        schedule_call(shop, service)
