"""Who may see a customer's things, and the lock on their money."""

from typing import Any, TypeVar

from tortoise import Model

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.db.rows import select_together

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
    rows = await select_together((Customer,), "t0.id = $1", customer_id, lock=True)
    assert rows is not None, "customers are never deleted"
    customer: Customer = rows[0]
    return customer


async def lock_owner(model: type[_Owned], row_id: int) -> tuple[Customer, _Owned]:
    """Locks a row's customer, and reads the row now that it cannot change."""
    customer, row = await lock_with((model,), "t1.id = $1", row_id)
    return customer, row


async def lock_with(models: tuple[type[Model], ...], where: str, row_id: int) -> list[Any]:
    """The customer as t0, and then rows of theirs as t1, t2 and so on."""
    # Twice, since a guest's things may have joined an account while the first try waited.
    for _ in range(2):
        where_owned = f"t0.id = t1.customer_id AND {where}"
        if rows := await select_together((Customer, *models), where_owned, row_id, lock=True):
            return rows
    raise Refused.because("NOT_FOUND", "This no longer exists.")


async def find_owned(caller: Caller, model: type[_Owned], public_id: str) -> _Owned | None:
    """None too for what is not the caller's to see."""
    where = "t0.id = t1.customer_id AND t1.public_id = $1"
    rows = await select_together((Customer, model), where, public_id) if is_id(public_id) else None
    return rows[1] if rows and may_access(caller, rows[0]) else None


async def require_owned(caller: Caller, model: type[_Owned], public_id: str, field: str) -> _Owned:
    if row := await find_owned(caller, model, public_id):
        return row
    noun = model._meta.db_table
    raise Refused.because(
        f"UNKNOWN_{noun.upper()}", f"There is no such {noun.replace('_', ' ')}.", field
    )
