"""Building the requests that a registrar is sent."""

import os
from dataclasses import replace

from tillhouse.catalog.entries.tld import Tld
from tillhouse.domains.models import Domain, DomainTerm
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


def access_for_tld(
    shop: Shop, registrar: str, tld: Tld, term: DomainTerm | None = None
) -> RegistrarAccess:
    """A registrar, with a TLD's cost ceilings and what staff have approved for this term.

    They never follow from prices, since a catalogue editor may not spend the seller's money.
    """
    cost = term.cost if term and not term.awaits_approval else None
    return replace(
        access_to(shop, registrar),
        max_cost={**tld.max_cost, **({cost.currency: cost} if cost else {})},
        max_restore_cost=tld.max_restore_cost,
    )


def tld_of(shop: Shop, subscription: Subscription) -> Tld:
    """The TLD that a domain was sold under."""
    return shop.catalog.snapshot.tld_of_record(sold_domain(subscription.billing.plan).tld)


def domain_order(
    shop: Shop, domain: Domain, subscription: Subscription, term: DomainTerm | None = None
) -> DomainOrder:
    """Describes a domain's desired state to its registrar."""
    settings = domain.settings
    return DomainOrder(
        registrar=access_for_tld(shop, domain.registrar, tld_of(shop, subscription), term),
        name=domain.name,
        registrant=settings.registrant,
        name_servers=settings.name_servers,
        locked=settings.locked,
    )
