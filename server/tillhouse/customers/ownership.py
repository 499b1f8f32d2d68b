"""Who may see a customer's things, and the lock on their money."""

from typing import TypeVar

from tortoise import Model

from tillhouse.callers import Caller
from tillhouse.customers.models import Customer
from tillhouse.db.sql import load, select_one
from tillhouse.ids import is_id
from tillhouse.problems import Refused

_Owned = TypeVar("_Owned", bound=Model)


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
    get wrong.
    """
    return await load(Customer, customer_id, lock=True)


async def lock_owner(row: _Owned) -> tuple[Customer, _Owned]:
    """Locks the row's customer, and reads the row again now that it cannot change."""
    while True:
        customer = await lock_customer(row.customer_id)  # type: ignore[attr-defined]
        row = await load(type(row), row.pk)
        # A guest's things may have joined an account while this waited.
        if row.customer_id == customer.id:  # type: ignore[attr-defined]
            return customer, row


async def find_owned(caller: Caller, model: type[_Owned], public_id: str) -> _Owned | None:
    """None too for what is not the caller's to see."""
    row = await select_one(model, "public_id = $1", public_id) if is_id(public_id) else None
    if row is None or caller.is_admin:
        return row
    owner = await load(Customer, row.customer_id)  # type: ignore[attr-defined]
    return row if may_access(caller, owner) else None


async def require_owned(caller: Caller, model: type[_Owned], public_id: str, field: str) -> _Owned:
    if row := await find_owned(caller, model, public_id):
        return row
    noun = model._meta.db_table
    raise Refused.because(
        f"UNKNOWN_{noun.upper()}", f"There is no such {noun.replace('_', ' ')}.", field
    )
