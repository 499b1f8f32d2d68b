"""The caller of a use case, and who may reach a page or an API field."""

from dataclasses import dataclass
from enum import Enum

from tillhouse.core.roles import Forbidden, Permission, Role


@dataclass(frozen=True, slots=True)
class Caller:
    """Who asks for a use case: a guest, a customer or an admin."""

    name: str = "guest"
    is_admin: bool = False
    customer_id: int | None = None
    address: str | None = None
    """The client's network address, for rate limits."""
    permissions: frozenset[Permission] = frozenset()
    admin_id: int | None = None

    def may(self, permission: Permission) -> bool:
        """Whether this is a member of staff whose role has this permission."""
        return permission in self.permissions

    def check_role(self, permission: Permission) -> None:
        """Raises Forbidden for staff whose role lacks a permission. Customers are not checked."""
        if self.is_admin and permission not in self.permissions:
            raise Forbidden(permission)

    @property
    def scope(self) -> str:
        """A name that keeps this caller's idempotency keys apart from another's."""
        if self.is_admin:
            return f"admin:{self.name}"
        return "guest" if self.customer_id is None else f"customer:{self.customer_id}"


COMMAND_LINE = Caller("command line", is_admin=True, permissions=Role.OWNER.permissions)


class Access(Enum):
    """Who may use a page or a top-level API field. Each states one of these."""

    PUBLIC = "public"
    SIGNED_IN = "signed in"
    CUSTOMER = "customer"
    ADMIN = "admin"

    def admits(self, caller: Caller) -> bool:
        """Whether this caller has access."""
        if caller.is_admin:
            return self is not Access.CUSTOMER
        return self is Access.PUBLIC or (
            caller.customer_id is not None and self is not Access.ADMIN
        )
