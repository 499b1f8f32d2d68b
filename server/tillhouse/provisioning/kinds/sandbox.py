"""A kind of server for test shops, which needs nothing outside."""

import hashlib

from tillhouse.provisioning.provisioner import (
    ServerAccess,
    ServiceDetails,
    ServiceRequest,
)


class SandboxServer:
    """The `sandbox` kind of server. It confirms each change at once, and keeps no record."""

    name = "sandbox"
    url_schemes = ()
    settings = None

    async def test(self, server: ServerAccess) -> str:
        """Says that there is no connection to try."""
        return "The sandbox has no connection. It confirms each change at once."

    async def name_account(self, request: ServiceRequest) -> str:
        """A user name that is made from the subscription's id."""
        return f"u{hashlib.sha256(request.id.encode()).hexdigest()[:8]}"

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Gives a new account its made-up details, with an address that is kept for examples."""
        if request.was_created:
            return ServiceDetails()
        details = {"Username": request.account, "IP address": "192.0.2.10"}
        return ServiceDetails(details, {"Password": request.password})

    async def inspect(self, request: ServiceRequest) -> None:
        """Reports no drift, since there is no server to compare with."""
