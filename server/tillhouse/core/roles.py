"""Staff roles and their permissions: role-based access control (RBAC)."""

from enum import StrEnum


class Permission(StrEnum):
    """A kind of thing that staff do. Every role may read the catalogue."""

    READ_CUSTOMERS = "read_customers"
    READ_BOOKS = "read_books"
    EDIT_CUSTOMERS = "edit_customers"
    MANAGE_SERVICES = "manage_services"
    MOVE_MONEY = "move_money"
    EDIT_CATALOG = "edit_catalog"
    ERASE_CUSTOMERS = "erase_customers"
    MANAGE_SHOP = "manage_shop"


class Role(StrEnum):
    """A set of permissions."""

    OWNER = "owner"
    BILLING = "billing"
    SUPPORT = "support"
    CATALOG = "catalog"
    VIEWER = "viewer"

    @property
    def permissions(self) -> frozenset[Permission]:
        """What it may do."""
        return _PERMISSIONS[self]


_SUPPORT = {Permission.READ_CUSTOMERS, Permission.EDIT_CUSTOMERS, Permission.MANAGE_SERVICES}
_PERMISSIONS = {
    Role.OWNER: frozenset(Permission),
    Role.BILLING: frozenset({*_SUPPORT, Permission.READ_BOOKS, Permission.MOVE_MONEY}),
    Role.SUPPORT: frozenset(_SUPPORT),
    Role.CATALOG: frozenset({Permission.EDIT_CATALOG}),
    Role.VIEWER: frozenset({Permission.READ_CUSTOMERS, Permission.READ_BOOKS}),
}


class Forbidden(Exception):
    """A member of staff asked for something that their role does not allow."""

    def __init__(self, permission: Permission) -> None:
        super().__init__(f"Your role may not {permission.replace('_', ' ')}. Ask an owner.")
