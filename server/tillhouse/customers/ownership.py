"""Who may see a customer's things, and the lock on their money."""

from tillhouse.callers import Caller
from tillhouse.customers.models import Customer
from tillhouse.ids import is_id
from tillhouse.problems import Refused


def may_access(caller: Caller, owner: Customer) -> bool:
    """For something asked for by its unguessable id. For a guest's things, that id is the key."""
    return caller.is_admin or owner.is_guest or owner.id == caller.customer_id


async def find_customer(id_or_email: str, field: str = "customer") -> Customer:
    """For admins: a customer by id, or an account by its address."""
    text, customer = id_or_email.strip(), None
    if is_id(text):
        customer = await Customer.get_or_none(public_id=text)
    elif text.isprintable() and len(text) <= 254:
        customer = await Customer.get_or_none(login=text.lower())
    if customer is None:
        raise Refused.because("UNKNOWN_CUSTOMER", "There is no such customer.", field)
    return customer


async def lock_customer(customer_id: int) -> Customer:
    """Every transaction that changes a customer's money starts here.

    One lock for their invoices, payments, credit and subscriptions leaves no order of locks to
    get wrong. On SQLite the transaction itself is the lock.
    """
    return await Customer.select_for_update(no_key=True).get(id=customer_id)
