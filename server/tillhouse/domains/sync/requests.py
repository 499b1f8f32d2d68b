"""Building the requests that a registrar is sent."""

import os

from tillhouse.domains.models import Domain
from tillhouse.domains.registrar import DomainOrder, Registrar, RegistrarAccess
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop


def kind_of(shop: Shop, registrar: str) -> Registrar:
    """Finds a registrar's implementation. Raises if this process has no such kind."""
    kind = shop.catalog.snapshot.registrar(registrar).kind
    if kind not in shop.registry.registrars:
        raise ServerError(f"This process has no registrar of the kind {kind}.")
    return shop.registry.registrars[kind]


def access_to(shop: Shop, registrar: str) -> RegistrarAccess:
    """A registrar's address, with its password from the environment."""
    entry = shop.catalog.snapshot.registrar(registrar)
    token = os.environ.get(entry.token_variable, "").strip()
    return RegistrarAccess(key=entry.key, url=entry.url, token=token, settings=entry.settings)


def domain_order(shop: Shop, domain: Domain) -> DomainOrder:
    """Describes a domain's desired state to its registrar."""
    settings = domain.settings
    return DomainOrder(
        registrar=access_to(shop, domain.registrar),
        name=domain.name,
        registrant=settings.registrant,
        name_servers=settings.name_servers,
        locked=settings.locked,
    )
