"""What admins do with services and servers."""

import asyncio
from dataclasses import dataclass, replace

from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.server import Server
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.ownership import lock_owner
from tillhouse.customers.staff_references import real_id
from tillhouse.db.audit import record_change
from tillhouse.db.models import AuditEntry
from tillhouse.provisioning.kinds.http import signing_secret
from tillhouse.provisioning.kinds.manual import MANUAL
from tillhouse.provisioning.leases import describe_failure
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.provisioning.requests import access_to, provisioner_for, settings_on_sale
from tillhouse.provisioning.sync_service import account_is_in_use
from tillhouse.provisioning.wanted_state import (
    new_service,
    save_wanted_state,
    schedule_call,
    update_wanted,
)
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.secret_answers import delete_secret_answers

_TEST_SECONDS = 20


@dataclass(frozen=True, slots=True)
class ConnectionTest:
    """Whether a server answered as it should, and what it said."""

    ok: bool
    message: str


def require_server(shop: Shop, key: str) -> Server:
    """The server with this key, or a refusal."""
    if server := shop.catalog.snapshot.server(key):
        return server
    raise Refused.because("UNKNOWN_SERVER", f"There is no server {quoted(key)}.", "key")


async def try_connection(shop: Shop, key: str) -> ConnectionTest:
    """Tests a server's address, certificate and token, changing nothing."""
    server = require_server(shop, key)
    on_sale = settings_on_sale(shop.catalog.snapshot, server)
    access = replace(access_to(server), product_settings=on_sale)
    try:
        async with asyncio.timeout(_TEST_SECONDS):
            return ConnectionTest(True, await provisioner_for(shop, server).test(access))
    except Exception as error:
        message = describe_failure(error, [access.token])
        unset = "" if access.token else f" {server.token_variable} is not set."
        return ConnectionTest(False, f"{message.rstrip('.')}.{unset}")


async def reveal_server_secret(shop: Shop, caller: Caller, key: str) -> str:
    """The secret that an http server's requests are signed with. Reading it is audited."""
    caller.check_role(Permission.MANAGE_SHOP)
    access = access_to(require_server(shop, key))
    if signing_secret(shop.secret, access) == access.token:
        raise Refused.because("SECRET_IS_TOKEN", "Its requests are signed with its token.", "key")
    await record_change(shop.clock, caller, "server.read_secret", f"servers.{key}", None, None)
    return signing_secret(shop.secret, access)


async def link_service(
    shop: Shop, caller: Caller, found: Subscription, account: str | None, server: str | None = None
) -> None:
    """Links a subscription to an existing account. Without an `account`, one is created."""
    caller.check_role(Permission.MANAGE_SERVICES)
    if account is not None and (
        problems := text_problems(account, "account", "The account", required=True)
    ):
        raise Refused(*problems)
    async with in_transaction():
        _, subscription = await lock_owner(Subscription, found.id)
        usual = shop.catalog.snapshot.server_of(subscription.product)
        key = server or (usual.key if usual else "")
        if subscription.is_over or not key:
            message = "It has ended." if subscription.is_over else "Its product has no server."
            raise Refused.because("NO_SERVER", message, "subscription")
        if await Service.exists(subscription_id=subscription.id):
            raise Refused.because("ALREADY_LINKED", "It has a service already.", "subscription")
        service = new_service(subscription, require_server(shop, key).key)
        if account is not None:
            account = account.strip()
            if await real_id(caller, account) == subscription.public_id:
                account = subscription.public_id
            is_manual = require_server(shop, key).kind == MANUAL
            if not is_manual and await _last_customer_of(key, account) != subscription.customer_id:
                # It may be anyone's, and this customer could then sign in to it.
                caller.check_role(Permission.MOVE_MONEY)
            await _adopt(subscription, service, account)
        # Some servers name an account by its subscription, and would hand back the old one.
        elif await _last_customer_of(key, found.public_id) not in (None, subscription.customer_id):
            caller.check_role(Permission.MOVE_MONEY)
        service.revision = service.confirmed_revision = subscription.revision
        await update_wanted(shop, subscription, service, has_ended=False, again=True)
        after = {"server": service.server, "account": service.account or "a new one"}
        await record_change(shop.clock, caller, "service.link", subscription.public_id, None, after)


async def _last_customer_of(server: str, account: str) -> int | None:
    """The customer from whose subscription an account was last unlinked, if it ever was."""
    unlinked = await AuditEntry.filter(action="service.unlink").order_by("-id")
    was = {"server": server, "account": account}
    last = next((each.subject for each in unlinked if each.before == was), "")
    subscription = await Subscription.get_or_none(public_id=last)
    return subscription.customer_id if subscription else None


async def _adopt(subscription: Subscription, service: Service, account: str) -> None:
    if subscription.status is SubscriptionStatus.PENDING:
        raise Refused.because("WRONG_STATUS", "It has not started yet.", "subscription")
    if await account_is_in_use(service, account):
        message = f"Another subscription is linked to {quoted(account)}."
        raise Refused.because("ACCOUNT_IN_USE", message, "account")
    service.account, service.wanted = account, ServiceState.ACTIVE
    service.was_created = service.is_adopted = True
    # What was typed when it was ordered must not replace the password that it has by now.
    await delete_secret_answers(subscription.public_id)


async def unlink_service(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Unlinks a subscription from its account, which stays on the server as it is."""
    caller.check_role(Permission.MANAGE_SERVICES)
    async with in_transaction():
        _, service = await lock_service_of(found)
        if service.leased_until and service.leased_until > shop.clock.real_now():
            message = "A call to its server is under way. Try again in a moment."
            raise Refused.because("CALL_UNDER_WAY", message, "subscription")
        await service.delete()
        before = {"server": service.server, "account": service.account}
        await record_change(shop.clock, caller, "service.unlink", found.public_id, before, None)


async def retry_service(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Sends the wanted state now: after a failure, or to correct drift."""
    caller.check_role(Permission.MANAGE_SERVICES)
    async with in_transaction():
        subscription, service = await lock_service_of(found)
        if service.is_behind:
            schedule_call(shop, service)
            await service.save()
        else:
            await save_wanted_state(shop, subscription, service, service.wanted)
        await record_change(shop.clock, caller, "service.retry", found.public_id, None, None)


async def inspect_service(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Compares a service with its server now, instead of at the daily drift check."""
    caller.check_role(Permission.MANAGE_SERVICES)
    async with in_transaction():
        _, service = await lock_service_of(found)
        if service.state is not ServiceState.TERMINATED:
            schedule_call(shop, service)
            await service.save()


async def lock_service_of(found: Subscription) -> tuple[Subscription, Service]:
    """Locks a subscription's customer, and reads its service. Refuses if it has none."""
    _, subscription = await lock_owner(Subscription, found.id)
    if service := await Service.get_or_none(subscription_id=subscription.id):
        return subscription, service
    raise Refused.because("NO_SERVICE", "It is not linked to a server.", "subscription")
