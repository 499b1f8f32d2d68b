"""Recording that a server, or a member of staff, has brought a service to a state."""

import re
from collections.abc import Sequence

from tillhouse.core.encryption import encrypt
from tillhouse.core.records import with_version
from tillhouse.core.text import mask_secrets, printable
from tillhouse.customers.models import Customer
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceDetails, ServiceRequest, ServiceState
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.models import SecretAnswer, Subscription

_MOST_DETAILS = 50
# A detail that is plainly a password is kept as one, even if it was not given as one.
_SECRET_LABEL = re.compile(
    r"passw|passphrase|kennwort|mot de passe|contraseña|كلمة (المرور|السر)|secret|geheim|token"
    r"|zugangscode|schlüssel$|(^|[^a-z])(pass|pwd|pin|key|clé|clave)$",
    re.IGNORECASE,
)


async def confirm(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    service: Service,
    request: ServiceRequest,
    answer: ServiceDetails,
    sent: Sequence[SecretAnswer],
) -> None:
    """Records the confirmed state on a service, without saving it. It needs the customer's lock."""
    service.state, service.confirmed_revision = request.state, request.revision
    service.tries, service.error, service.drift, service.is_adopted = 0, "", None, False
    if request.state is ServiceState.TERMINATED:
        service.detail_record, service.sealed_password, service.was_created = None, None, False
        return
    _keep_details(shop, service, answer, request)
    if request.state is not ServiceState.ACTIVE:
        return
    for secret in sent:
        # Unless the buyer has typed a newer one meanwhile.
        await SecretAnswer.filter(id=secret.id, sealed=secret.sealed).delete()
    if not service.was_created and not subscription.is_over:
        await mail_about_subscription(
            shop,
            "welcome",
            customer,
            subscription,
            details=list(service.details.items()),
            has_secrets=bool(service.encrypted_details),
            is_guest=customer.is_guest,
        )
    service.was_created, service.sealed_password = True, None


def _keep_details(
    shop: Shop, service: Service, answer: ServiceDetails, request: ServiceRequest
) -> None:
    """Merges new details into the stored ones. An empty one removes its label."""
    details, encrypted = service.details, service.encrypted_details
    given = {**answer.details, **answer.secrets}
    hidden = {label for label in given if label in answer.secrets or _SECRET_LABEL.search(label)}
    passwords = [each for each in (request.password, *(given[label] for label in hidden)) if each]
    for label, said in given.items():
        # A connection string may repeat a password. What the buyer typed is not kept at all.
        is_secret = label in hidden or any(each in said for each in passwords)
        text = mask_secrets(said, request.secrets.values(), "…")
        name = printable(label, 100)
        if text in ("", "…"):
            details.pop(name, None)
            encrypted.pop(name, None)
        elif is_secret:
            details.pop(name, None)
            encrypted[name] = encrypt(shop.keys.encryption, text[:10_000])
        else:
            details[name] = printable(text, 1000)
    parts = {"details": details, "sealed": encrypted}
    service.detail_record = with_version(
        {part: list(pairs.items())[:_MOST_DETAILS] for part, pairs in parts.items()}
    )
