"""Managing staff."""

from typing import Annotated

import strawberry

from tillhouse.core.roles import Permission, Role
from tillhouse.customers.ownership import find_customer
from tillhouse.identity import staff
from tillhouse.identity.manage_factors import reset_factors
from tillhouse.identity.models import Admin
from tillhouse.identity.second_factors import factors_of
from tillhouse_graphql.common import ChangesMore, Done, DoneResult, Refusal
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, result_union

strawberry.enum(Role, description="A staff role, which is a set of permissions.")


@output
class StaffMember:
    """An admin."""

    name: str = doc("The user name that they sign in with.")
    role: Role = doc("Their role. Their API tokens may have a narrower one.")
    has_password: bool = doc("False if they are invited, or have only tokens.")
    has_second_factor: bool = doc("Whether they have two-factor on: a TOTP app or a passkey.")


@output
class Invitation(ChangesMore):
    """A link with which a member of staff sets their password."""

    url: str = doc("Works once, within seven days. It is mailed if their name is an email address.")


InvitationResult = Annotated[Invitation | Refusal, result_union("InvitationResult")]


class Queries:
    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def staff(self) -> list[StaffMember]:
        """Owner. Lists all admins, by name."""
        return [
            StaffMember(
                name=each.name,
                role=each.role,
                has_password=each.password_hash is not None,
                has_second_factor=await factors_of(each).exists(),
            )
            for each in await Admin.all().order_by("name")
        ]


class Mutations:
    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def invite_staff(
        self, info: Info, name: str, role: Role | None = None
    ) -> InvitationResult:
        """Owner. Invites a new admin with a role. Without `role`, renews an existing admin's
        link."""
        return Invitation(
            url=await staff.invite_admin(info.context.shop, info.context.caller, name, role)
        )

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def change_staff_role(self, info: Info, name: str, role: Role) -> DoneResult:
        """Owner. Changes an admin's role. It applies to their sessions and tokens immediately."""
        await staff.change_role(info.context.shop, info.context.caller, name, role)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def remove_staff(self, info: Info, name: str) -> DoneResult:
        """Owner. Removes an admin, with their sessions and tokens."""
        await staff.remove_admin(info.context.shop, info.context.caller, name)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def require_second_factor(self, info: Info, required: bool) -> DoneResult:
        """Owner. Requires two-factor for staff. Those without it can only set it up."""
        await staff.require_second_factor(info.context.shop, info.context.caller, required=required)
        return Done()

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def reset_second_factors(
        self, info: Info, admin: str | None = None, customer: str | None = None
    ) -> DoneResult:
        """Owner. Removes the two-factor methods of an admin or a customer who is locked out."""
        owner = await (staff.require_admin_named(admin) if admin else find_customer(customer or ""))
        await reset_factors(info.context.shop, info.context.caller, owner)
        return Done()
