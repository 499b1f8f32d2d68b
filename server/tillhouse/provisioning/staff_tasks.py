"""The tasks of a manual server: staff do what a server would, and enter the details."""

from collections.abc import Mapping

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.encryption import decrypt
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.models import Customer
from tillhouse.db.audit import record_change
from tillhouse.db.models import AuditEntry
from tillhouse.provisioning.confirm import confirm
from tillhouse.provisioning.kinds.manual import MANUAL
from tillhouse.provisioning.manage_service import lock_service_of
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceDetails, ServiceState
from tillhouse.provisioning.requests import secrets_to_send, service_request
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription


def task_of(service: Service) -> str | None:
    """What staff are to do with a service, if anything."""
    if not service.awaits_staff:
        return None
    if service.wanted is ServiceState.TERMINATED:
        return "Remove it"
    if service.wanted is ServiceState.SUSPENDED:
        return "Suspend it"
    if not service.was_created:
        return "Set it up"
    return (
        "Resume it" if service.state is ServiceState.SUSPENDED else "Bring it in line with its plan"
    )


async def reveal_secret_answers(
    shop: Shop, caller: Caller, subscription: Subscription
) -> dict[str, str]:
    """The buyer's answers to secret options, while a task needs them. Reading is audited."""
    caller.check_role(Permission.MANAGE_SERVICES)
    if not await Service.exists(subscription_id=subscription.id, awaits_staff=True):
        return {}
    if not (caller.may(Permission.MANAGE_SHOP) or await _was_always_manual(shop, subscription)):
        return {}
    answers = await secrets_to_send(subscription)
    await record_change(
        shop.clock, caller, "service.read_secrets", subscription.public_id, None, None
    )
    return {each.option: decrypt(shop.keys.encryption, each.sealed) for each in answers}


async def _was_always_manual(shop: Shop, subscription: Subscription) -> bool:
    """False if its answers may be meant for a real server, where staff could then sign in."""
    catalog = shop.catalog.snapshot
    unlinked = await AuditEntry.filter(action="service.unlink", subject=subscription.public_id)
    earlier = (catalog.entry("servers", each.before["server"]) for each in unlinked)
    servers = (catalog.server_of(subscription.product), *earlier)
    return all(getattr(each, "kind", None) == MANUAL for each in servers)


async def complete_task(
    shop: Shop, caller: Caller, found: Subscription, revision: int, details: Mapping[str, str]
) -> None:
    """Records that a task is done. `revision` is the one that it was read at."""
    caller.check_role(Permission.MANAGE_SERVICES)
    for label, text in details.items():
        problems = text_problems(label, "details", "A label", limit=100, required=True)
        if problems := problems + text_problems(text, "details", label, limit=1000):
            raise Refused(*problems)
    async with in_transaction():
        subscription, service = await lock_service_of(found)
        if not service.awaits_staff or service.revision != revision:
            message = "This task is done, or has changed since you read it. Look at it again."
            raise Refused.because("CONFLICT", message, "revision")
        customer, task = await Customer.get(id=subscription.customer_id), task_of(service)
        sent = await secrets_to_send(subscription)
        request = service_request(shop, customer, subscription, service, sent)
        await confirm(shop, customer, subscription, service, request, ServiceDetails(details), sent)
        service.account, service.awaits_staff = service.account or subscription.public_id, False
        await service.save()
        after = {"task": task, "details": sorted(details)}
        await record_change(shop.clock, caller, "service.complete", found.public_id, None, after)
