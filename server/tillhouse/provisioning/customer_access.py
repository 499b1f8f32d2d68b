"""What a customer sees of their service, and single sign-on to its control panel."""

import asyncio
import logging
from dataclasses import dataclass

from tillhouse.core.callers import Caller
from tillhouse.core.encryption import decrypt_or_empty
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translatable, translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import is_verified_owner, require_verified_owner
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState, SignsIn
from tillhouse.provisioning.requests import server_of, service_request
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

log = logging.getLogger(__name__)

_SIGN_IN_SECONDS = 20
# An integration cannot mark its labels for translation, since it imports only the public API.
USUAL_LABELS = (
    translatable("Username"),
    translatable("Password"),
    translatable("Domain"),
    translatable("IP address"),
    translatable("Control panel"),
    translatable("Machine"),
    translatable("SSH keys"),
)


@dataclass(frozen=True, slots=True)
class ShownDetail:
    """One detail, with its label in the visitor's language."""

    label: str
    value: str
    is_secret: bool


def shown_details(
    shop: Shop, caller: Caller, owner: Customer, service: Service
) -> list[ShownDetail]:
    """A service's details. Its secrets are only for its own, verified account."""
    encrypted = service.encrypted_details if is_verified_owner(caller, owner) else {}
    lost = translate("This can no longer be read. Please contact us.")
    return [
        *(ShownDetail(detail_label(label), text, False) for label, text in service.details.items()),
        *(
            ShownDetail(
                detail_label(label), decrypt_or_empty(shop.keys.encryption, text) or lost, True
            )
            for label, text in encrypted.items()
        ),
    ]


def detail_label(label: str) -> str:
    """Translates one of the usual labels. Any other stays as the server wrote it."""
    return translate(label) if label in USUAL_LABELS else label


def sign_on_of(shop: Shop, service: Service) -> SignsIn | None:
    """The service's provisioner, if the service is active and it offers single sign-on."""
    kind = shop.registry.provisioners.get(server_of(shop, service).kind)
    is_active = service.state is service.wanted is ServiceState.ACTIVE
    return kind if is_active and isinstance(kind, SignsIn) else None


async def sign_in_to_service(shop: Shop, caller: Caller, subscription: Subscription) -> str:
    """Returns a one-time single sign-on URL for a verified customer's control panel."""
    owner = await Customer.get(id=subscription.customer_id)
    require_verified_owner(caller, owner)
    service = await Service.get_or_none(subscription_id=subscription.id)
    if service is None or (kind := sign_on_of(shop, service)) is None:
        message = translate("This service has no control panel that can be opened now.")
        raise Refused.because("NO_SIGN_ON", message, "subscription")
    try:
        async with asyncio.timeout(_SIGN_IN_SECONDS):
            url = await kind.sign_in_url(service_request(shop, owner, subscription, service, []))
        if not url.startswith(("https://", "http://")) or not url.isprintable():
            raise ValueError("the answer is not an address")
    except Exception as error:
        log.warning(
            "No sign-on from %s for service %s: %s",
            service.server,
            service.id,
            type(error).__name__,
        )
        message = translate("The control panel does not answer. Please try again later.")
        raise Refused.because("SERVER_UNAVAILABLE", message, "subscription") from None
    return url
