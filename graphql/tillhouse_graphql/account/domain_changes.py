"""What a domain's owner can change."""

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.domains import manage_domain
from tillhouse.domains.registrar import Registrant
from tillhouse_graphql.account.subscriptions import SubscriptionResult, manage_subscription
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, input_type, signed_in


@input_type
class RegistrantInput:
    """The contact details of a domain's registrant, who is its legal owner."""

    name: str = doc("A person's full name.")
    email: str = doc("The contact address. The registry may write to it.")
    address: str = doc("The street address.")
    city: str = doc("The city or town.")
    country: str = doc("The ISO 3166-1 country code, such as DE.")
    postal_code: str = doc("Required where the country has them.", default="")
    region: str = doc("Required where the country's addresses have one.", default="")
    company: str = doc("The company, if one owns the domain.", default="")
    phone: str = doc("With its country code, like +49 30 123456.", default="")


class Mutations:
    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def update_domain(
        self,
        info: Info,
        subscription: strawberry.ID,
        name_servers: list[str] | None = None,
        registrant: RegistrantInput | None = None,
        locked: bool | None = None,
    ) -> SubscriptionResult:
        """Changes a domain's name servers, registrant or transfer lock. Omitted arguments are
        unchanged. For its owner's verified account, or an admin. A domain that is paid for and
        not yet registered takes only a registrant."""
        person = registrant and Registrant(**vars(registrant))
        return await manage_subscription(
            info, subscription, manage_domain.update_domain, name_servers, person, locked
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def request_transfer_code(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Requests a domain's auth code (EPP code), which then appears in `Domain.transferCode`.
        For its owner's verified account, or an admin."""
        return await manage_subscription(info, subscription, manage_domain.request_transfer_code)
