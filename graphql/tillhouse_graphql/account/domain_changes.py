"""What a domain's owner can change."""

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.domains import manage_domain, manage_records
from tillhouse.domains.registrar import DsRecord, Registrant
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


@input_type
class DsRecordInput:
    """A DNSSEC delegation signer (DS) record, as the domain's DNS provider gives it."""

    key_tag: int = doc("From 0 to 65535.")
    algorithm: int = doc("The algorithm's number, such as 13.")
    digest_type: int = doc("The digest type's number, such as 2.")
    digest: str = doc("In hexadecimal. Case and spaces are ignored.")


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

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def set_glue_record(
        self, info: Info, subscription: strawberry.ID, host: str, addresses: list[str]
    ) -> SubscriptionResult:
        """Adds a name server under the domain itself, or replaces its IP addresses.
        For its owner's verified account, or an admin."""
        return await manage_subscription(
            info, subscription, manage_records.set_glue_record, host, addresses
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def remove_glue_record(
        self, info: Info, subscription: strawberry.ID, host: str
    ) -> SubscriptionResult:
        """Removes a glue record that is not one of the domain's name servers.
        For its owner's verified account, or an admin."""
        return await manage_subscription(
            info, subscription, manage_records.remove_glue_record, host
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def add_ds_record(
        self, info: Info, subscription: strawberry.ID, record: DsRecordInput
    ) -> SubscriptionResult:
        """Adds a DS record, which turns DNSSEC on.
        For its owner's verified account, or an admin."""
        return await manage_subscription(
            info, subscription, manage_records.add_ds_record, DsRecord(**vars(record))
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def remove_ds_record(
        self, info: Info, subscription: strawberry.ID, record: DsRecordInput
    ) -> SubscriptionResult:
        """Removes a DS record. Without any, DNSSEC is off.
        For its owner's verified account, or an admin."""
        return await manage_subscription(
            info, subscription, manage_records.remove_ds_record, DsRecord(**vars(record))
        )

    @signed_in(staff_need=Permission.MANAGE_SERVICES)
    async def reject_domain_transfer(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Rejects another registrar's pending request for a domain.
        For its owner's verified account, or an admin."""
        return await manage_subscription(info, subscription, manage_domain.reject_transfer)
