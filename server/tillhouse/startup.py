"""Opening a shop: its plugins, its database and its catalogue."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from importlib.metadata import entry_points

from tillhouse.catalog.cache import CatalogCache
from tillhouse.clock import Clock
from tillhouse.db.connect import connect
from tillhouse.pricing.price_lists import PriceListResolver
from tillhouse.pricing.promotions import PromotionProcessor
from tillhouse.pricing.proration import SubscriptionProcessor
from tillhouse.pricing.resolvers import MatrixResolver
from tillhouse.pricing.tax import TaxProcessor
from tillhouse.problems import SetupError
from tillhouse.registry import Registry
from tillhouse.schedules.anchors import Fixed, Rolling
from tillhouse.schedules.proraters import Elapsed, FullPrice, Proportional
from tillhouse.settings import Settings
from tillhouse.shop import Shop
from tillhouse.subscriptions.types import STANDALONE, FixedPrice


def register_built_ins(registry: Registry) -> None:
    registry.add_resolver(PriceListResolver())
    registry.add_resolver(MatrixResolver())
    registry.add_processor(SubscriptionProcessor())
    registry.add_processor(PromotionProcessor())
    registry.add_processor(TaxProcessor())
    registry.add_schedule(Rolling())
    registry.add_schedule(Fixed())
    registry.add_prorater(Proportional())
    registry.add_prorater(Elapsed())
    registry.add_prorater(FullPrice())
    registry.add_subscription_type(FixedPrice("product"))
    registry.add_subscription_type(FixedPrice(STANDALONE))


def load_plugins(settings: Settings) -> Registry:
    registry = Registry()
    register_built_ins(registry)
    installed = sorted(point.module for point in entry_points(group="tillhouse.plugins"))
    for name in dict.fromkeys([*installed, *settings.plugins]):
        try:
            import_module(name).register(registry)
        except Exception as error:
            raise SetupError(f"The plugin {name} could not be loaded: {error}") from error
    return registry


@asynccontextmanager
async def open_shop(settings: Settings) -> AsyncIterator[Shop]:
    registry, clock = load_plugins(settings), Clock()
    async with connect(settings, registry.model_modules) as state:
        shop = Shop(settings, clock, CatalogCache(clock), registry, state.secret)
        await shop.catalog.fresh()
        try:
            yield shop
        finally:
            await shop.catalog.close()
