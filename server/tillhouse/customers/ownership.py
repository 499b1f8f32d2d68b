"""Who may access a customer's records, and the per-customer lock for changing their money."""

from typing import Any, TypeVar

from tortoise import Model

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.not_found import no_such
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.staff_references import real_id
from tillhouse.db.rows import lock_rows, row_where, row_with_id

_Owned = TypeVar("_Owned", bound=Model)


def may_access(caller: Caller, owner: Customer) -> bool:
    """Whether a caller may see a record of this owner's that they asked for by its id.

    Ids are unguessable, so knowing one is enough to open a guest's record.
    """
    return caller.is_admin or owner.is_guest or owner.id == caller.customer_id


def is_verified_owner(caller: Caller, owner: Customer) -> bool:
    """Whether the caller is signed in to this account, and its email address is verified."""
    return caller.customer_id == owner.id and owner.email_verified


def require_verified_owner(caller: Caller, owner: Customer) -> None:
    """Refuses anyone but the signed-in owner with a verified email address."""
    if not is_verified_owner(caller, owner):
        message = translate("This needs your own account, with a verified email address.")
        raise Refused.because("VERIFIED_ACCOUNT_REQUIRED", message)


async def find_customer(id_or_email: str, field: str = "customer") -> Customer:
    """Finds, for an admin, a customer by id or an account by its address."""
    text, customer = id_or_email.strip(), None
    if is_id(text):
        customer = await Customer.get_or_none(public_id=text, is_erased=False)
    elif text.isprintable() and len(text) <= 254:
        customer = await Customer.get_or_none(login=text.lower(), is_erased=False)
    if customer is None:
        raise Refused.because("UNKNOWN_CUSTOMER", translate("There is no such customer."), field)
    return customer


def refuse_if_erased(customer: Customer) -> None:
    """Refuses anything new for a customer who has been erased. Check it under their lock."""
    if customer.is_erased:
        raise Refused.because("ERASED", translate("There is no such customer."), "customer")


async def lock_customer(customer_id: int) -> Customer:
    """Locks a customer. Every transaction that changes their money starts here.

    One lock for their invoices, payments, credit and subscriptions leaves no order of locks to
    get wrong.
    """
    (customer,) = await lock_rows(Customer, "id = $1", customer_id)
    return customer


async def lock_owner(model: type[_Owned], row_id: int) -> tuple[Customer, _Owned]:
    """Locks a row's customer, and reads the row now that it cannot change."""
    owns_it = f'id = (SELECT customer_id FROM "{model._meta.db_table}" WHERE id = $1)'
    # Twice, since a guest may have been merged into an account while the first try waited.
    for _ in range(2):
        for owner in await lock_rows(Customer, owns_it, row_id):
            if row := await row_where(model, "id = $1 AND customer_id = $2", row_id, owner.id):
                return owner, row
    raise Refused.because("NOT_FOUND", translate("This no longer exists."))


async def find_owned(caller: Caller, model: type[_Owned], public_id: str) -> _Owned | None:
    """Finds a customer's row by its public id. One that the caller may not see is not found."""
    caller.check_role(Permission.READ_CUSTOMERS)
    public_id = await real_id(caller, public_id)
    row: Any = await row_where(model, "public_id = $1", public_id) if is_id(public_id) else None
    if row is None or caller.is_admin or row.customer_id == caller.customer_id:
        return row  # type: ignore[no-any-return]
    return row if may_access(caller, await row_with_id(Customer, row.customer_id)) else None


async def require_owned(caller: Caller, model: type[_Owned], public_id: str, field: str) -> _Owned:
    """Finds a customer's row by its public id, or refuses."""
    if row := await find_owned(caller, model, public_id):
        return row
    noun = model._meta.db_table
    raise Refused.because(f"UNKNOWN_{noun.upper()}", no_such(noun), field)
