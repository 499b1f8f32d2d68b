"""Building the requests that a registrar is sent."""

import os

from tillhouse.domains.cost_ceiling import with_ceilings
from tillhouse.domains.models import Domain
from tillhouse.domains.registrar import DomainOrder, Registrar, RegistrarAccess
from tillhouse.domains.sold_domain import sold_domain
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription


def kind_of(shop: Shop, registrar: str) -> Registrar:
    """Finds a registrar's implementation. Raises if this process has no such kind."""
    kind = shop.catalog.snapshot.registrar(registrar).kind
    if kind not in shop.registry.registrars:
        raise ServerError(f"This process has no registrar of the kind {kind}.")
    return shop.registry.registrars[kind]


def registrar_offers(shop: Shop, registrar: str, feature: type) -> bool:
    """Whether a registrar implements one of the optional Protocols."""
    kind = shop.catalog.snapshot.registrar(registrar).kind
    return isinstance(shop.registry.registrars.get(kind), feature)


def access_to(shop: Shop, registrar: str) -> RegistrarAccess:
    """A registrar's address, with its password from the environment."""
    entry = shop.catalog.snapshot.registrar(registrar)
    token = os.environ.get(entry.token_variable, "").strip()
    return RegistrarAccess(key=entry.key, url=entry.url, token=token, settings=entry.settings)


def access_for(shop: Shop, domain: Domain, subscription: Subscription) -> RegistrarAccess:
    """A domain's registrar, with the ceilings of what it may charge for that domain."""
    plan = subscription.billing.plan
    tld = shop.catalog.snapshot.tld_of_record(sold_domain(plan).tld)
    return with_ceilings(access_to(shop, domain.registrar), tld, plan.lines[0].unit_price)


def domain_order(shop: Shop, domain: Domain, subscription: Subscription) -> DomainOrder:
    """Describes a domain's desired state to its registrar."""
    settings = domain.settings
    return DomainOrder(
        registrar=access_for(shop, domain, subscription),
        name=domain.name,
        registrant=settings.registrant,
        name_servers=settings.name_servers,
        locked=settings.locked,
    )
