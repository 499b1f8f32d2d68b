"""Stored payment methods."""

from tortoise.transactions import in_transaction

from tillhouse.audit import record_change
from tillhouse.callers import Caller
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import select_one
from tillhouse.ids import is_id
from tillhouse.payments.models import PaymentMethod
from tillhouse.problems import Refused
from tillhouse.shop import Shop


async def own_method(
    caller: Caller, method_id: str, customer_id: int | None = None
) -> PaymentMethod:
    """Only its owner, signed in, or an admin may use a stored card: a link is not enough."""
    method = (
        await select_one(PaymentMethod, "public_id = $1", method_id) if is_id(method_id) else None
    )
    allowed = method and (caller.is_admin or caller.customer_id == method.customer_id)
    if method is None or not allowed or customer_id not in (None, method.customer_id):
        raise Refused.because(
            "UNKNOWN_PAYMENT_METHOD", "There is no such payment method.", "paymentMethod"
        )
    return method


async def remove_method(shop: Shop, caller: Caller, method_id: str) -> None:
    """Subscriptions that used it are left without one."""
    method = await own_method(caller, method_id)
    async with in_transaction():
        customer, method = await lock_owner(PaymentMethod, method.id)
        await method.delete()
        await record_change(
            shop.clock,
            caller,
            "payment_method.remove",
            customer.email,
            {"label": method.label},
            None,
        )
