"""Stored payment methods."""

import asyncio
from contextlib import suppress

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.payments.call_gateway import CALL_SECONDS
from tillhouse.payments.gateway import RemovesCards
from tillhouse.payments.models import CardRemoval, PaymentMethod
from tillhouse.shop import Shop


async def require_own_method(
    caller: Caller, method_id: str, customer_id: int | None = None
) -> PaymentMethod:
    """Finds a stored method that the caller may use, or refuses.

    Only its owner, signed in, or an admin may use a stored card: a link is not enough.
    """
    method = await PaymentMethod.get_or_none(public_id=method_id) if is_id(method_id) else None
    allowed = method and (caller.is_admin or caller.customer_id == method.customer_id)
    if method is None or not allowed or customer_id not in (None, method.customer_id):
        raise Refused.because(
            "UNKNOWN_PAYMENT_METHOD", translate("There is no such payment method."), "paymentMethod"
        )
    return method


async def note_chosen(caller: Caller, method: PaymentMethod) -> None:
    """Unblocks a card after a chargeback, if its customer has chosen it again."""
    if method.charged_back and not caller.is_admin:
        await PaymentMethod.filter(id=method.id).update(charged_back=False)


async def remove_method(shop: Shop, caller: Caller, method_id: str) -> None:
    """Removes a stored method, here and at its gateway. Its subscriptions are left without one."""
    caller.check_role(Permission.MOVE_MONEY)
    method = await require_own_method(caller, method_id)
    async with in_transaction():
        customer, method = await lock_owner(PaymentMethod, method.id)
        removal = await delete_method(shop, method)
        await record_change(
            shop.clock,
            caller,
            "payment_method.remove",
            customer.email,
            {"label": method.label},
            None,
        )
    if removal:
        # If this fails, a background job retries it.
        with suppress(Exception):
            await remove_at_gateway(shop, removal.id)


async def delete_method(shop: Shop, method: PaymentMethod) -> CardRemoval | None:
    """Deletes a payment method, and queues its removal at the gateway if that supports it."""
    await method.delete()
    return await queue_card_removal(shop, method.gateway, method.token)


async def queue_card_removal(shop: Shop, gateway: str, token: str) -> CardRemoval | None:
    """Has a background job remove a card at its gateway, if that supports it."""
    if not isinstance(shop.registry.gateways.get(gateway), RemovesCards):
        return None
    return await CardRemoval.create(gateway=gateway, token=token, due_at=shop.clock.real_now())


async def remove_at_gateway(shop: Shop, removal_id: int) -> None:
    """Deletes a removed card at its gateway, unless it has been saved again since."""
    removal = await CardRemoval.get_or_none(id=removal_id)
    if removal is None:
        return
    gateway = shop.registry.gateways.get(removal.gateway)
    in_use = await PaymentMethod.exists(gateway=removal.gateway, token=removal.token)
    if isinstance(gateway, RemovesCards) and not in_use:
        async with asyncio.timeout(CALL_SECONDS):
            await gateway.remove_card(removal.token)
    await removal.delete()
