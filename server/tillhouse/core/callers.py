"""Who is asking."""

from dataclasses import dataclass
from enum import Enum


@dataclass(frozen=True, slots=True)
class Caller:
    """Who asks for a use case: a guest, a customer or an admin."""

    name: str = "guest"
    is_admin: bool = False
    customer_id: int | None = None
    address: str | None = None
    """The client's network address, for rate limits."""

    @property
    def scope(self) -> str:
        """A name that keeps this caller's idempotency keys apart from another's."""
        if self.is_admin:
            return f"admin:{self.name}"
        return "guest" if self.customer_id is None else f"customer:{self.customer_id}"


COMMAND_LINE = Caller("command line", is_admin=True)


class Access(Enum):
    """Who may use a page or a top-level API field. Each states one of these."""

    PUBLIC = "public"
    SIGNED_IN = "signed in"
    CUSTOMER = "customer"
    ADMIN = "admin"

    def admits(self, caller: Caller) -> bool:
        """Whether this caller may."""
        if caller.is_admin:
            return self is not Access.CUSTOMER
        return self is Access.PUBLIC or (
            caller.customer_id is not None and self is not Access.ADMIN
        )
