"""Building the request that a provisioner gets for a service."""

import itertools
import os
from typing import Any

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.server import Server
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.domain_names import ascii_name
from tillhouse.core.encryption import decrypt
from tillhouse.customers.models import Customer
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import (
    Provisioner,
    ServerAccess,
    ServerError,
    ServiceRequest,
)
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import options_payload
from tillhouse.subscriptions.models import SecretAnswer, Subscription
from tillhouse.subscriptions.state.plan import Plan

_MOST_COMBINATIONS = 10_000


def server_of(shop: Shop, service: Service) -> Server:
    """The server that a service is on."""
    server = shop.catalog.snapshot.server(service.server)
    assert server is not None, "entries are never deleted"
    return server


def provisioner_for(shop: Shop, server: Server) -> Provisioner:
    """The provisioner for a server. Raises if its plugin is not loaded."""
    if server.kind not in shop.registry.provisioners:
        raise ServerError(f"No plugin that this process has loaded adds the kind {server.kind}.")
    return shop.registry.provisioners[server.kind]


def access_to(server: Server) -> ServerAccess:
    """A server's address, with its token from the environment."""
    token = os.environ.get(server.token_variable, "").strip()
    return ServerAccess(key=server.key, url=server.url, token=token, fingerprint=server.fingerprint)


def settings_for(catalog: Catalog, server: Server, plan: Plan) -> dict[str, Any]:
    """The server's settings, then the product's, then those of what was chosen, as they are now."""
    product = catalog.entry("products", plan.product)
    if not isinstance(product, Product):
        return dict(server.settings)
    settings, added = server.settings | product.server_settings, dict[str, int]()
    groups: list[Any] = [catalog.entry("option_groups", key) for key in product.option_groups]
    # Archived ones too, since what was sold with them is still to be delivered.
    options = {key: option for group in groups for key, option in group.options.items()}
    for choice in (each for each in plan.choices if each.quantity and each.option in options):
        option = options[choice.option]
        if choice.type == "quantity":
            for name, step in option.server_settings.items():
                added[name] = added.get(name, 0) + step * choice.quantity
        else:
            settings |= option.values.get(choice.value, option).server_settings
    return settings | {
        name: settings.get(name, 0) + more
        for name, more in added.items()
        if isinstance(settings.get(name, 0), int)
    }


def settings_on_sale(catalog: Catalog, server: Server) -> list[dict[str, Any]]:
    """The settings of a server's products with each combination of choices, but for quantities."""
    found: list[dict[str, Any]] = []
    for product in (each for each in catalog.products.values() if each.server == server.key):
        layers = [[server.settings | product.server_settings]]
        for option in catalog.options_of(product):
            values = [each.server_settings for each in option.live_values.values()]
            choices = [{}, option.server_settings] if option.type == "checkbox" else values
            layers += [choices] if any(choices) else []
        for chosen in itertools.islice(itertools.product(*layers), _MOST_COMBINATIONS):
            found.append({name: value for layer in chosen for name, value in layer.items()})
    return found


async def secrets_to_send(subscription: Subscription) -> list[SecretAnswer]:
    """The encrypted answers to the current plan's options, and not a scheduled change's."""
    asked = [each.option for each in subscription.billing.plan.choices if each.type == "secret"]
    return (
        await SecretAnswer.filter(holder=subscription.public_id, option__in=asked) if asked else []
    )


def service_request(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    service: Service,
    secrets: list[SecretAnswer],
) -> ServiceRequest:
    """The whole wanted state of a service."""
    server, plan = server_of(shop, service), subscription.billing.plan
    domain = next((each.text for each in plan.choices if each.type == "domain" and each.text), "")
    return ServiceRequest(
        server=access_to(server),
        id=subscription.public_id,
        revision=service.revision,
        state=service.wanted,
        account=service.account,
        was_created=service.was_created,
        is_adopted=service.is_adopted,
        product=plan.product,
        cycle=plan.cycle.key,
        quantity=plan.quantity,
        options=options_payload(plan.choices),
        domain=domain if domain.isascii() else ascii_name(domain),
        settings=settings_for(shop.catalog.snapshot, server, plan),
        secrets={each.option: decrypt(shop.keys.encryption, each.sealed) for each in secrets},
        password=decrypt(shop.keys.encryption, service.sealed_password)
        if service.sealed_password
        else "",
        customer=customer.public_id,
        email=customer.email,
        name=customer.name,
    )


def secrets_in(request: ServiceRequest) -> list[str]:
    """A request's secrets, which no error message may repeat."""
    return [request.server.token, request.password, *request.secrets.values()]
