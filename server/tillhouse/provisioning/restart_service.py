"""Asking for the restart that a change to a service waits for."""

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.wanted_state import schedule_call
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription


async def restart_service(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Has a background job restart a service, for its owner or for staff."""
    caller.check_role(Permission.MANAGE_SERVICES)
    async with in_transaction():
        await lock_owner(Subscription, found.id)
        service = await Service.get_or_none(subscription_id=found.id)
        if service is None or not service.offers_restart:
            message = translate("This service needs no restart.")
            raise Refused.because("NO_RESTART_DUE", message, "subscription")
        if service.restart_requested:
            return
        service.restart_requested = True
        schedule_call(shop, service)
        await service.save()
        if caller.is_admin:
            await record_change(shop.clock, caller, "service.restart", found.public_id, None, None)
