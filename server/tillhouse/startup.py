"""Opening a shop: its plugins, its database and its catalogue."""

import importlib
import os
import traceback
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from tillhouse.banking.assign_entry import reopen_entry
from tillhouse.catalog.cache import CatalogCache
from tillhouse.catalog.editing.change_catalog import CatalogChanging
from tillhouse.catalog.entries.product import STANDARD_KIND
from tillhouse.checks.plugins import check_parts
from tillhouse.core.clock import Clock
from tillhouse.core.events import Events
from tillhouse.core.problems import SetupError
from tillhouse.core.wording.files import check_wording
from tillhouse.customers.guests import GuestMerged
from tillhouse.customers.save_customer import AddressChanged, SignInChanged
from tillhouse.db.connect import connect
from tillhouse.domains import follow_billing
from tillhouse.domains.product_kind import DomainKind
from tillhouse.domains.registrars.manual import ManualRegistrar
from tillhouse.domains.registrars.sandbox import SandboxRegistrar
from tillhouse.domains.search import refuse_unavailable_domains
from tillhouse.domains.sold_domain import DOMAIN_KIND
from tillhouse.identity.tokens import end_sessions
from tillhouse.integrations.cpanel import CpanelServer
from tillhouse.integrations.epp.registrar import EppRegistrar
from tillhouse.integrations.proxmox.server import ProxmoxServer
from tillhouse.integrations.rdap import Rdap
from tillhouse.integrations.vies import ask_vies
from tillhouse.invoicing.balances import InvoicePaid, InvoiceVoided
from tillhouse.invoicing.money_transaction import BalanceChanged
from tillhouse.invoicing.void_invoice import VoidRequested
from tillhouse.jobs.queues import check_plugin_jobs
from tillhouse.orders import announce as order_events
from tillhouse.orders import guest_orders
from tillhouse.orders.address_change import notify_old_address
from tillhouse.payments.charge import (
    AutomaticChargeDeclined,
    MethodChosen,
    refuse_void_while_paying,
)
from tillhouse.payments.gateway import Gateway
from tillhouse.payments.gateways.manual import ManualGateway
from tillhouse.payments.gateways.sandbox import SandboxGateway
from tillhouse.payments.record_transfer import TransferUndone
from tillhouse.pricing.amounts_not_due import SetupPaidProcessor, SubscriptionProcessor
from tillhouse.pricing.price_lists import PriceListResolver
from tillhouse.pricing.promotions.processor import PromotionProcessor
from tillhouse.pricing.quote import ItemsQuoted
from tillhouse.pricing.resolvers import MatrixResolver
from tillhouse.pricing.tax.processor import TaxProcessor
from tillhouse.provisioning import guards, wanted_state
from tillhouse.provisioning.kinds.http import HttpServer
from tillhouse.provisioning.kinds.manual import ManualServer
from tillhouse.provisioning.kinds.sandbox import SandboxServer
from tillhouse.registry import Registry
from tillhouse.schedules.anchors import Fixed, Rolling
from tillhouse.schedules.proraters import Elapsed, FullPrice, Proportional
from tillhouse.settings import Settings
from tillhouse.shop import Shop
from tillhouse.subscriptions import follow_invoices, payment_methods
from tillhouse.subscriptions.changes.change_plan import SecretsChanged
from tillhouse.subscriptions.changes.preview import ProductAskedFor
from tillhouse.subscriptions.dunning import failed_payment as dunning
from tillhouse.subscriptions.product_kind import ProductKind
from tillhouse.subscriptions.save import EntitlementsChanged, SubscriptionSaved
from tillhouse.subscriptions.types import STANDALONE, FixedPrice


def _event_handlers(registry: Registry) -> Events[Shop]:
    events = Events[Shop]()
    events.on(SignInChanged, end_sessions)
    events.on(AddressChanged, notify_old_address)
    events.on(VoidRequested, refuse_void_while_paying)
    events.on(InvoicePaid, follow_invoices.follow_paid_invoice)
    events.on(InvoicePaid, order_events.complete_order)
    events.on(InvoiceVoided, follow_invoices.follow_voided_invoice)
    events.on(InvoiceVoided, order_events.close_canceled_order)
    events.on(AutomaticChargeDeclined, dunning.follow_decline)
    events.on(MethodChosen, payment_methods.use_chosen_method)
    events.on(SubscriptionSaved, wanted_state.follow_subscription)
    events.on(InvoicePaid, wanted_state.restore_kept_service)
    events.on(BalanceChanged, follow_invoices.follow_balance)
    events.on(EntitlementsChanged, wanted_state.follow_entitlements)
    events.on(EntitlementsChanged, follow_billing.follow_entitlements)
    events.on(ProductAskedFor, guards.refuse_other_kind)
    events.on(SecretsChanged, guards.send_new_secrets)
    events.on(CatalogChanging, guards.refuse_change_of_kind)
    events.on(SubscriptionSaved, follow_billing.follow_subscription)
    events.on(ItemsQuoted, refuse_unavailable_domains)
    events.on(TransferUndone, reopen_entry)
    events.on(GuestMerged, guest_orders.move_to_account)
    for kind, listener in registry.listeners:
        events.on(kind, partial(_call_without_shop, listener))
    return events


async def _call_without_shop(
    listener: Callable[[Any], Awaitable[None]], _shop: Shop, event: object
) -> None:
    try:
        await listener(event)
    except Exception as error:
        error.add_note(f"Raised by the plugin's listener {listener!r}")
        raise


def _register_built_ins(registry: Registry, settings: Settings) -> None:
    registry.product_kinds.update({STANDARD_KIND: ProductKind(), DOMAIN_KIND: DomainKind()})
    registry.add_resolver(PriceListResolver())
    registry.add_resolver(MatrixResolver())
    registry.add_processor(SubscriptionProcessor())
    registry.add_processor(PromotionProcessor())
    registry.add_processor(SetupPaidProcessor())
    registry.add_processor(TaxProcessor())
    registry.add_schedule(Rolling())
    registry.add_schedule(Fixed())
    registry.add_prorater(Proportional())
    registry.add_prorater(Elapsed())
    registry.add_prorater(FullPrice())
    registry.add_subscription_type(FixedPrice("product"))
    registry.add_subscription_type(FixedPrice(STANDALONE))
    if settings.stripe_secret_key:
        registry.add_gateway(_stripe(settings, settings.stripe_secret_key.get_secret_value()))
    if settings.is_test:
        registry.add_gateway(SandboxGateway())
    registry.add_gateway(ManualGateway())
    registry.add_provisioner(ManualServer())
    registry.add_provisioner(CpanelServer())
    registry.add_provisioner(ProxmoxServer())
    rdap = Rdap(settings.rdap_list_url)
    registry.add_registrar(ManualRegistrar(rdap.service_for, rdap.is_registered))
    registry.add_registrar(EppRegistrar())


def _stripe(settings: Settings, key: str) -> Gateway:
    if ("_test_" in key) != settings.is_test:
        raise SetupError(
            f"TILLHOUSE_STRIPE_SECRET_KEY must be a {settings.mode} key in a {settings.mode} shop."
        )
    try:
        from tillhouse.integrations.stripe.gateway import StripeGateway
    except ModuleNotFoundError:
        raise SetupError(
            "Stripe needs its SDK: install Tillhouse with the [stripe] extra."
        ) from None
    secret = settings.stripe_webhook_secret
    return StripeGateway(
        key,
        secret.get_secret_value() if secret else None,
        settings.stripe_api_base,
        settings.stripe_payment_methods,
    )


def load_plugins(settings: Settings, clock: Clock) -> Registry:
    """Registers the built-in parts, and then each installed or named plugin's."""
    registry = Registry(_clock=clock)
    _register_built_ins(registry, settings)
    installed = sorted(point.module for point in entry_points(group="tillhouse.plugins"))
    for name in dict.fromkeys([*installed, *settings.plugins]):
        try:
            importlib.import_module(name).register(registry)
        except Exception as error:
            raise SetupError(
                f"The plugin {name} could not be loaded: {error}{_place_of(error)}"
            ) from error
    check_parts(registry)
    return registry


def _place_of(error: Exception) -> str:
    """The last line of a plugin's own code that an error came through, if there is one."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = (str(Path(__file__).parent) + os.sep, str(Path(importlib.__file__).parent), "<")
    theirs = [frame for frame in frames if not frame.filename.startswith(ours)]
    return f" ({theirs[-1].filename}, line {theirs[-1].lineno})" if theirs else ""


@asynccontextmanager
async def open_shop(settings: Settings, **options: bool) -> AsyncIterator[Shop]:
    """Opens the database, loads the catalogue and the plugins, and gives the shop.

    The options are those of `db.connect.connect`.
    """
    check_wording(settings.theme)
    clock = Clock()
    registry = load_plugins(settings, clock)
    if settings.is_test:
        registry.add_registrar(SandboxRegistrar(clock))
        # A plugin for an earlier release may have taken this name.
        registry.provisioners.setdefault(SandboxServer.name, SandboxServer())
    async with connect(settings, registry.model_modules, **options):
        shop = Shop(
            settings,
            clock,
            CatalogCache(clock, settings.secret_key),
            registry,
            _event_handlers(registry),
            partial(ask_vies, settings.vies_url.rstrip("/")),
        )
        registry.add_provisioner(HttpServer(lambda: shop.secret, settings.webhook_allow_private))
        await check_plugin_jobs(shop)
        await shop.catalog.fresh()
        try:
            yield shop
        finally:
            await shop.catalog.close()
