"""Manual provisioning: each change becomes a task for staff."""

from tillhouse.provisioning.provisioner import (
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
)

MANUAL = "manual"


class ManualServer:
    """The `manual` kind of server. Its services wait for staff, so it is never called."""

    name = MANUAL
    url_schemes = ()
    settings = None

    async def test(self, server: ServerAccess) -> str:
        """Says that there is no connection to try."""
        return "A manual server has no connection. Its work is listed under Services."

    async def name_account(self, request: ServiceRequest) -> str:
        """The subscription's id."""
        return request.id

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Refuses, since only a person can confirm a task."""
        raise ServerError("Staff complete this under Services.")

    async def inspect(self, request: ServiceRequest) -> None:
        """Reports no drift, since there is no server to compare with."""
