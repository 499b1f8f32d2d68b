"""Looking an order up."""

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.customers.ownership import may_access
from tillhouse.orders.models import Order


async def load_order(reference: str) -> Order:
    return await Order.get(reference=reference).select_related("invoice", "customer")


async def find_order(caller: Caller, reference: str) -> Order | None:
    """None too for an order that is not the caller's to see."""
    if not is_id(reference):
        return None
    order = await Order.get_or_none(reference=reference).select_related("invoice", "customer")
    return order if order and may_access(caller, order.customer) else None
