"""Creating and removing admins."""

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.text import text_problems
from tillhouse.db.audit import record_change
from tillhouse.identity.models import Admin, Purpose
from tillhouse.identity.passwords import hash_password
from tillhouse.identity.tokens import tokens_of
from tillhouse.shop import Shop


def _check_name(name: str) -> str:
    if problems := text_problems(name, "name", "The name", required=True):
        raise Refused(*problems)
    return name.strip().lower()


async def save_admin(shop: Shop, caller: Caller, name: str, password: str | None = None) -> Admin:
    """Creates the admin if need be. A new password ends their sessions."""
    name = _check_name(name)
    hashed = None if password is None else await hash_password(password)
    async with in_transaction():
        admin, created = await Admin.get_or_create(name=name)
        if hashed:
            admin.password_hash = hashed
            await admin.save()
            await tokens_of(admin).filter(purpose=Purpose.SESSION).delete()
        if created or hashed:
            action = "admin.create" if created else "admin.set_password"
            await record_change(shop.clock, caller, action, name, None, {"name": name})
    return admin


async def remove_admin(shop: Shop, caller: Caller, name: str) -> None:
    """Removes an admin, with their sessions and tokens."""
    name = _check_name(name)
    async with in_transaction():
        if not await Admin.filter(name=name).delete():
            raise Refused.because("UNKNOWN_ADMIN", f"There is no admin {quoted(name)}.")
        await record_change(shop.clock, caller, "admin.remove", name, {"name": name}, None)
