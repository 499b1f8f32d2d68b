"""Staff's notes about a customer."""

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.models import Customer, CustomerNote
from tillhouse.customers.ownership import lock_customer, refuse_if_erased
from tillhouse.shop import Shop

_LONGEST = 4000


async def add_note(shop: Shop, caller: Caller, customer: Customer, text: str) -> None:
    """Notes something about a customer. Their export has it too."""
    caller.check_role(Permission.EDIT_CUSTOMERS)
    text = text.replace("\r\n", "\n").strip()
    if problems := text_problems(
        text, "text", "The note", limit=_LONGEST, required=True, multiline=True
    ):
        raise Refused(*problems)
    async with in_transaction():
        refuse_if_erased(await lock_customer(customer.id))
        await CustomerNote.create(
            customer=customer, at=shop.clock.now(), author=caller.name, text=text
        )
