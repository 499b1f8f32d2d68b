"""Refusing changes that would cut an account off from its server, or expose its password."""

from tillhouse.catalog.editing.change_catalog import CatalogChanging
from tillhouse.catalog.entries.sections import catalog_problem
from tillhouse.catalog.entries.server import Server
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.ownership import require_verified_owner
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.provisioning.requests import server_of
from tillhouse.provisioning.wanted_state import save_wanted_state
from tillhouse.shop import Shop
from tillhouse.subscriptions.changes.change_plan import SecretsChanged
from tillhouse.subscriptions.changes.preview import ProductAskedFor


async def refuse_other_kind(shop: Shop, event: ProductAskedFor) -> None:
    """Refuses a plan change to a product for another kind of server, since services stay put."""
    if (wanted := shop.catalog.snapshot.server_of(event.product.key)) is None:
        return
    service = await Service.get_or_none(subscription_id=event.subscription.id)
    is_there = service and service.state is not ServiceState.TERMINATED
    if service and is_there and server_of(shop, service).kind != wanted.kind:
        message = translate(
            "This plan cannot be changed to %(product)s.", product=event.product.name
        )
        raise Refused.because("CHANGE_NOT_ALLOWED", message, "item.product")


async def send_new_secrets(shop: Shop, event: SecretsChanged) -> None:
    """Sends a new password at once. Like seeing one, that needs a verified account."""
    service = await Service.get_or_none(subscription_id=event.subscription.id)
    if service is None or service.wanted is not ServiceState.ACTIVE:
        return
    if not event.caller.is_admin:
        require_verified_owner(event.caller, event.customer)
    await save_wanted_state(shop, event.subscription, service, service.wanted)


async def refuse_change_of_kind(shop: Shop, event: CatalogChanging) -> None:
    """Refuses to change the kind of a server with accounts, which no other kind could reach."""
    for (section, key), row in event.entries.items():
        before = event.before.server(key) if section == "servers" else None
        if before and isinstance(row.entry, Server) and row.entry.kind != before.kind:
            live = Service.filter(server=key).exclude(wanted=ServiceState.PENDING)
            if await live.exclude(state=ServiceState.TERMINATED).exists():
                message = "cannot change while it has services; add another server, or unlink them"
                raise Refused(catalog_problem(message, section, key, "kind"))
