"""The manual registrar: each purchase and change becomes a task for staff."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, NoReturn

from tillhouse.domains.registrar import Availability, RegistrarAccess
from tillhouse.provisioning.provisioner import ServerError

MANUAL = "manual"


@dataclass(frozen=True)
class ManualRegistrar:
    """Checks availability with RDAP, and leaves everything else to staff."""

    service_for: Callable[[str, str], Awaitable[str | None]]
    """Finds an ending's RDAP service. Takes the registrar's own too, which may be empty."""
    is_registered: Callable[[str, str], Awaitable[bool]]
    """Takes an RDAP service's address and a domain."""

    name = MANUAL
    url_schemes = ()
    settings = None
    needs_address = False

    async def check(self, registrar: RegistrarAccess, name: str, service: str = "") -> Availability:
        """Asks RDAP. That knows no premium or reserved domains, so staff must decline those."""
        found = service or await self.service_for(name.partition(".")[2], registrar.url)
        if not found:
            raise LookupError("No RDAP service is known for its TLD.")
        is_taken = await self.is_registered(found, name)
        return Availability.TAKEN if is_taken else Availability.AVAILABLE

    async def _left_to_staff(self, *arguments: Any, **named: Any) -> NoReturn:
        raise ServerError("Staff complete this under Domains.")

    look_up = register = transfer = renew = update = transfer_code = release = _left_to_staff
    set_glue_record = remove_glue_record = change_ds_records = _left_to_staff
