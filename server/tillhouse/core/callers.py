"""Who is asking."""

from dataclasses import dataclass
from enum import Enum


@dataclass(frozen=True, slots=True)
class Caller:
    name: str = "guest"
    is_admin: bool = False
    customer_id: int | None = None
    address: str | None = None
    """The client's network address, for rate limits."""

    @property
    def scope(self) -> str:
        """Keeps one caller's idempotency keys apart from another's."""
        if self.is_admin:
            return f"admin:{self.name}"
        return "guest" if self.customer_id is None else f"customer:{self.customer_id}"


COMMAND_LINE = Caller("command line", is_admin=True)


class Access(Enum):
    """Every route and every top-level API field states one of these."""

    PUBLIC = "public"
    SIGNED_IN = "signed in"
    CUSTOMER = "customer"
    ADMIN = "admin"

    def admits(self, caller: Caller) -> bool:
        if caller.is_admin:
            return self is not Access.CUSTOMER
        return self is Access.PUBLIC or (
            caller.customer_id is not None and self is not Access.ADMIN
        )
