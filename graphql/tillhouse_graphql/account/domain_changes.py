"""What a domain's owner can change."""

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.domains import manage_domain
from tillhouse.domains.registrar import Registrant
from tillhouse_graphql.account.subscriptions import SubscriptionResult, manage_subscription
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, input_type, output, signed_in


@input_type
class RegistrantInput:
    """Whose a domain is to be."""

    name: str = doc("A person's full name.")
    email: str = doc("Registries may write to it.")
    address: str = doc("The street address.")
    city: str = doc("Or town.")
    country: str = doc("ISO 3166-1 alpha-2.")
    postal_code: str = doc("Required where the country has them.", default="")
    region: str = doc("Required where the country's addresses have one.", default="")
    company: str = doc("If it is a company's.", default="")
    phone: str = doc("With its country code, like +49 30 123456.", default="")


@output
class DomainMutations:
    """This module's fields of Mutation."""

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def update_domain(
        self,
        info: Info,
        subscription: strawberry.ID,
        name_servers: list[str] | None = None,
        registrant: RegistrantInput | None = None,
        locked: bool | None = None,
    ) -> SubscriptionResult:
        """For its own, verified account, or an admin. What is left out stays."""
        person = registrant and Registrant(**vars(registrant))
        return await manage_subscription(
            info, subscription, manage_domain.update_domain, name_servers, person, locked
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def request_transfer_code(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """For its own, verified account, or an admin. `Domain.transferCode` soon has it."""
        return await manage_subscription(info, subscription, manage_domain.request_transfer_code)
