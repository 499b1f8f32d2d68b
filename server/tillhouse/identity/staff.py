"""Managing staff."""

from contextlib import suppress

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission, Role
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import ENGLISH
from tillhouse.customers.details import check_email
from tillhouse.db.audit import record_change
from tillhouse.db.models import ShopState
from tillhouse.identity.models import Admin, Purpose, Token
from tillhouse.identity.passwords import hash_password
from tillhouse.identity.tokens import find_token, issue_token, tokens_of
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop


def _check_name(name: str) -> str:
    if problems := text_problems(name, "name", "The name", required=True):
        raise Refused(*problems)
    return name.strip().lower()


async def save_admin(
    shop: Shop, caller: Caller, name: str, password: str | None = None, role: Role | None = None
) -> Admin:
    """Creates the admin if need be, by default as an owner. A new password ends their tokens."""
    caller.check_role(Permission.MANAGE_SHOP)
    name = _check_name(name)
    hashed = None if password is None else await hash_password(password)
    async with in_transaction():
        admin, created = await Admin.get_or_create({"role": role or Role.OWNER}, name=name)
        if hashed:
            await _set_password(admin, hashed)
        if created or hashed:
            action = "admin.create" if created else "admin.set_password"
            after = {"name": name, "role": admin.role}
            await record_change(shop.clock, caller, action, name, None, after)
    return admin


async def _set_password(admin: Admin, hashed: str) -> None:
    admin.password_hash = hashed
    await admin.save(update_fields=["password_hash"])
    await tokens_of(admin).delete()
    await _end_invitations_by(admin)


async def _end_invitations_by(admin: Admin) -> None:
    """Revokes the invitations that an admin made. Each has its maker's name as its label."""
    await Token.filter(purpose=Purpose.INVITE, label=admin.name).delete()


async def require_admin_named(name: str) -> Admin:
    """The admin with this name, or a refusal."""
    if admin := await Admin.get_or_none(name=_check_name(name)):
        return admin
    raise Refused.because("UNKNOWN_ADMIN", f"There is no admin {quoted(name)}.", "name")


async def _refuse_losing_last_owner(caller: Caller, admin: Admin) -> None:
    """Refuses to remove the last owner, except from the command line. Needs a transaction."""
    owners = await Admin.filter(role=Role.OWNER).select_for_update().order_by("id")
    others = [each for each in owners if each.id != admin.id]
    # One who has only tokens cannot stand in for one who signs in.
    stands_in = any(each.password_hash or not admin.password_hash for each in others)
    if caller.admin_id and len(others) < len(owners) and not stands_in:
        raise Refused.because("LAST_OWNER", "A shop needs an owner. Make another first.", "name")


async def change_role(shop: Shop, caller: Caller, name: str, role: Role) -> None:
    """Gives an admin another role. It holds for their sessions and tokens at once."""
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        admin = await require_admin_named(name)
        if admin.role is not role:
            await _refuse_losing_last_owner(caller, admin)
            await Admin.filter(id=admin.id).update(role=role)
            await _end_invitations_by(admin)
            before, after = {"role": admin.role}, {"role": role}
            await record_change(shop.clock, caller, "admin.set_role", admin.name, before, after)


async def remove_admin(shop: Shop, caller: Caller, name: str) -> None:
    """Removes an admin, with their sessions, their tokens and the invitations that they made."""
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        admin = await require_admin_named(name)
        await _refuse_losing_last_owner(caller, admin)
        await _end_invitations_by(admin)
        await admin.delete()
        await record_change(
            shop.clock, caller, "admin.remove", admin.name, {"name": admin.name}, None
        )


async def invite_admin(shop: Shop, caller: Caller, name: str, role: Role | None) -> str:
    """Returns an invitation link for setting a password, and mails it if the name is an address.

    With a role, the admin must be new. Without one, it is a new link for an existing admin.
    """
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        if role and await Admin.exists(name=_check_name(name)):
            raise Refused.because("NAME_TAKEN", f"{quoted(name)} is on the staff already.", "name")
        admin = await (
            save_admin(shop, caller, name, role=role) if role else require_admin_named(name)
        )
        await tokens_of(admin).filter(purpose=Purpose.INVITE).delete()
        token = await issue_token(shop, admin, Purpose.INVITE, caller.name)
        store = shop.catalog.snapshot.store_at(None)
        await record_change(shop.clock, caller, "admin.invite", admin.name, None, None)
        with suppress(Refused):
            await send_mail(
                shop, "staff_invite", check_email(admin.name), store.key, ENGLISH, token=token
            )
    return f"{shop.settings.site_url(store.hosts)}/admin/join?token={token}"


async def accept_invitation(shop: Shop, secret: str, password: str) -> Admin:
    """Sets a password from an invitation's link. Any second factor stays."""
    hashed = await hash_password(password)
    async with in_transaction():
        token = await find_token(shop, secret, Purpose.INVITE)
        if token is None or not await Token.filter(id=token.id).delete():
            message = "This link has expired, or was already used. Ask an owner for another."
            raise Refused.because("INVALID_TOKEN", message, "token")
        await _set_password(admin := await Admin.get(id=token.admin_id), hashed)
    return admin


async def require_second_factor(shop: Shop, caller: Caller, *, required: bool) -> None:
    """Sets whether staff must use two-factor authentication (2FA)."""
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        await ShopState.all().update(staff_need_second_factor=required)
        after = {"required": required}
        await record_change(shop.clock, caller, "admin.second_factor", "staff", None, after)
