"""Looking an order up."""

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import may_access
from tillhouse.customers.staff_references import real_id
from tillhouse.orders.models import Order


async def load_order(reference: str) -> Order:
    """Reads an order that is known to exist, with its invoice and customer."""
    return await Order.get(reference=reference).select_related("invoice", "customer")


async def find_order(caller: Caller, reference: str) -> Order | None:
    """Finds an order by its reference. One that the caller may not see is not found."""
    caller.check_role(Permission.READ_CUSTOMERS)
    if not is_id(reference):
        return None
    reference = await real_id(caller, reference)
    order = await Order.get_or_none(reference=reference).select_related("invoice", "customer")
    return order if order and may_access(caller, order.customer) else None
