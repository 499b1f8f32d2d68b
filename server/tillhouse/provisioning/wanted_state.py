"""Deriving each service's wanted state from billing: its creation, suspension and termination.

All of it needs the customer's lock.
"""

import hashlib
from datetime import timedelta

import orjson
from tortoise.transactions import in_transaction

from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import row_where, row_with_id, rows_where
from tillhouse.invoicing.balances import InvoicePaid
from tillhouse.provisioning.kinds.manual import MANUAL
from tillhouse.provisioning.leases import make_due
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription, options_payload
from tillhouse.subscriptions.cancellation.reinstate import reinstate_after_payment
from tillhouse.subscriptions.entitlements import running_period_stands
from tillhouse.subscriptions.models import (
    SecretAnswer,
    Subscription,
    SubscriptionStatus,
)
from tillhouse.subscriptions.save import EntitlementsChanged, SubscriptionSaved


def new_service(subscription: Subscription, server: str) -> Service:
    """Makes a pending service, without saving it."""
    pending = ServiceState.PENDING
    return Service(subscription_id=subscription.id, server=server, wanted=pending, state=pending)


async def lock_service(service_id: int) -> tuple[Customer, Subscription, Service]:
    """Locks a service's customer, and reads all three now that they cannot change."""
    found = await Service.get(id=service_id)
    customer, subscription = await lock_owner(Subscription, found.subscription_id)
    return customer, subscription, await Service.get(id=service_id)


async def follow_subscription(shop: Shop, event: SubscriptionSaved) -> None:
    """Gives a new subscription its service, and keeps the wanted state in step with billing."""
    catalog, subscription = shop.catalog.snapshot, event.subscription
    if not catalog.stored["servers"]:
        return
    server = catalog.server_of(subscription.product)
    has_moved = not event.is_new and event.product_before != subscription.product
    service = None if event.is_new else await Service.get_or_none(subscription_id=subscription.id)
    if service is None:
        # What was imported, or sold before its product got a server, has an account already.
        starts = event.event == "activated" or (
            event.is_new and subscription.status is not SubscriptionStatus.ACTIVE
        )
        if not server or not (
            starts or (has_moved and not catalog.server_of(event.product_before))
        ):
            return
        service = new_service(subscription, server.key)
    elif server and server.key != service.server and _has_no_account(service):
        service.server, service.account = server.key, ""
    # An account that an admin linked to a product without a server goes on with another such.
    has_left = has_moved and catalog.server_of(event.product_before) is not None
    has_ended = subscription.is_over or (server is None and (has_left or _is_left(service, event)))
    has_secrets = event.event == "changed" and await SecretAnswer.exists(
        holder=subscription.public_id
    )
    await update_wanted(shop, subscription, service, has_ended=has_ended, again=has_secrets)


def _has_no_account(service: Service) -> bool:
    is_removed = service.state is ServiceState.TERMINATED and not service.is_behind
    return is_removed or service.wanted is ServiceState.PENDING


def _is_left(service: Service, event: SubscriptionSaved) -> bool:
    """Whether a change to a product without a server ended it, and nothing revives it."""
    return service.is_ending and event.event != "activated" and not event.subscription.awaits_order


async def follow_entitlements(shop: Shop, event: EntitlementsChanged) -> None:
    """Starts a service once it is paid for, or holds it back if it no longer is."""
    if not shop.catalog.snapshot.stored["servers"]:
        return
    waiting = "subscription_id = $1 AND NOT was_created"
    if service := await row_where(Service, waiting, event.subscription_id):
        subscription = await row_with_id(Subscription, event.subscription_id)
        await recheck_before_creating(shop, subscription, service)


async def restore_kept_service(shop: Shop, event: InvoicePaid) -> None:
    """Reinstates a subscription that dunning ended, if it is paid before its service is removed."""
    if event.delivers or not shop.catalog.snapshot.stored["servers"]:
        return
    kept = """ended_unpaid AND id IN (SELECT l.subscription_id FROM subscription_invoice l
        JOIN service v ON v.subscription_id = l.subscription_id
        WHERE l.invoice_id = $1 AND v.remove_at IS NOT NULL)"""
    for subscription in await rows_where(Subscription, kept, event.invoice.id):
        await reinstate_after_payment(shop, subscription)


async def recheck_before_creating(shop: Shop, subscription: Subscription, service: Service) -> None:
    """Works out again whether a running subscription's account may be created."""
    server = shop.catalog.snapshot.server_of(subscription.product)
    has_left_server = server is None and service.is_ending
    if not (service.was_created or subscription.is_over or has_left_server):
        await update_wanted(shop, subscription, service, has_ended=False)


async def update_wanted(
    shop: Shop,
    subscription: Subscription,
    service: Service,
    *,
    has_ended: bool,
    again: bool = False,
) -> None:
    """Works out the wanted state, and schedules a call if it has changed or `again` is set."""
    remove_at, plan = service.remove_at, subscription.billing.plan
    if has_ended:
        wanted = _state_after_end(shop, service)
    else:
        wanted, service.remove_at = await _state_while_running(subscription, service), None
    plan_facts = [plan.product, plan.cycle.key, plan.quantity, options_payload(plan.choices)]
    digest = (
        service.plan_digest if has_ended else hashlib.sha256(orjson.dumps(plan_facts)).hexdigest()
    )
    if service.remove_at and not remove_at and service.was_created:
        owner, day = await Customer.get(id=subscription.customer_id), service.remove_at.isoformat()
        await mail_about_subscription(shop, "removal", owner, subscription, ends_at=day)
    if again or (wanted, digest) != (service.wanted, service.plan_digest):
        service.plan_digest = digest
        await save_wanted_state(shop, subscription, service, wanted)
    elif service.remove_at != remove_at:
        await service.save()


async def _state_while_running(subscription: Subscription, service: Service) -> ServiceState:
    status = subscription.status
    if not service.was_created and (
        status is SubscriptionStatus.PENDING or not await running_period_stands(subscription)
    ):
        # An account with a name may exist although no answer said so, and must not run unpaid.
        if not service.account:
            return ServiceState.PENDING
        is_removed = service.wanted is ServiceState.TERMINATED
        return ServiceState.TERMINATED if is_removed else ServiceState.SUSPENDED
    is_running = status not in (SubscriptionStatus.PENDING, SubscriptionStatus.SUSPENDED)
    return ServiceState.ACTIVE if is_running else ServiceState.SUSPENDED


def _state_after_end(shop: Shop, service: Service) -> ServiceState:
    server = shop.catalog.snapshot.server(service.server)
    keep_days = server.keep_days if server else 0
    if service.wanted is ServiceState.TERMINATED or not (service.account and keep_days):
        return ServiceState.TERMINATED
    service.remove_at = service.remove_at or shop.clock.now() + timedelta(days=keep_days)
    return ServiceState.SUSPENDED


async def save_wanted_state(
    shop: Shop, subscription: Subscription, service: Service, state: ServiceState
) -> None:
    """Saves a wanted state under a new revision, and schedules any call that it needs."""
    # Counted with the subscription's, so that it rises even across unlinking and linking again.
    if subscription.revision <= service.revision:
        subscription.revision = service.revision + 1
        await subscription.save(update_fields=["revision"])
    service.wanted, service.revision = state, subscription.revision
    service.remove_at = None if state is ServiceState.TERMINATED else service.remove_at
    schedule_call(shop, service)
    await service.save()


def schedule_call(shop: Shop, service: Service) -> None:
    """Schedules a call, or a task for staff. A service without an account may need neither."""
    server = shop.catalog.snapshot.server(service.server)
    if service.wanted is not ServiceState.ACTIVE and not service.account:
        is_over = service.wanted is ServiceState.TERMINATED
        service.state = ServiceState.TERMINATED if is_over else ServiceState.PENDING
        service.confirmed_revision, service.awaits_staff = service.revision, False
        service.due_at, service.tries, service.error = None, 0, ""
    elif server and server.kind == MANUAL:
        service.due_at, service.awaits_staff = None, service.is_behind
    else:
        service.awaits_staff = False
        make_due(shop, service)


async def remove_kept_service(shop: Shop, service_id: int) -> None:
    """Terminates an ended service once its server's `keep_days` have passed."""
    async with in_transaction():
        _, subscription, service = await lock_service(service_id)
        if service.remove_at and service.remove_at <= shop.clock.now():
            await save_wanted_state(shop, subscription, service, ServiceState.TERMINATED)
