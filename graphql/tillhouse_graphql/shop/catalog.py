"""Products and their options, with all that is needed to draw an order form."""

from datetime import datetime
from enum import Enum

import strawberry

from tillhouse.catalog.entries import product as products
from tillhouse.catalog.entries.option_group import Option as OptionEntry
from tillhouse.db.paging import ListPage, check_page_size, invalid_cursor
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.offers import priceable_option, priceable_product
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, public, resolver
from tillhouse_graphql.shop.prices import CyclePrice, cycle_prices
from tillhouse_graphql.viewpoint import ExtraInput, price_context


@strawberry.enum(description="How an option is chosen.")
class OptionType(Enum):
    """How an option is answered."""

    DROPDOWN = "dropdown"
    RADIO = "radio"
    CHECKBOX = "checkbox"
    QUANTITY = "quantity"


@output
class _Priced:
    context: strawberry.Private[PriceContext]
    thing: strawberry.Private[Priceable]

    @resolver
    async def prices(self, currency: str | None = None, quantity: int = 1) -> list[CyclePrice]:
        """One entry for each cycle on offer, shortest first, one_time last."""
        return await cycle_prices(self.context, self.thing, currency, quantity)


@output
class OptionValue(_Priced):
    """One choice of a dropdown or radio option."""

    key: str = doc("Pass this as OptionInput.value.")
    name: str = doc("To show to the buyer.")
    free: bool = doc("Free with every cycle. If not, it is available only where it has a price.")


@output
class Option(_Priced):
    """Something that the buyer configures. A checkbox or quantity has its own prices."""

    key: str = doc("Pass this as OptionInput.option.")
    name: str = doc("To show to the buyer.")
    description: str = doc("May be empty.")
    type: OptionType = doc("How it is chosen.")
    free: bool = doc("Costs nothing, with any cycle and whatever is chosen.")
    default_value: str | None = doc("For dropdown and radio options. Null: the buyer must choose.")
    default_checked: bool | None = doc("For checkbox options.")
    default_quantity: int | None = doc("For quantity options.")
    min: int | None = doc("For quantity options.")
    max: int | None = doc("For quantity options that have a limit.")
    step: int | None = doc("For quantity options. Counted from min.")
    values: list[OptionValue] = doc("For dropdown and radio options.")


def _option(context: PriceContext, product: products.Product, option: OptionEntry) -> Option:
    counted = option.type == "quantity"
    values = [
        OptionValue(
            context=context,
            thing=priceable_option(product, option, value),
            key=value.key,
            name=value.name,
            free=not value.prices,
        )
        for value in option.live_values.values()
    ]
    return Option(
        context=context,
        thing=priceable_option(product, option),
        key=option.key,
        name=option.name,
        description=option.description,
        type=OptionType(option.type),
        free=not option.prices and all(value.free for value in values),
        default_value=option.default_value,
        default_checked=bool(option.default) if option.type == "checkbox" else None,
        default_quantity=option.default_quantity if counted else None,
        min=option.min if counted else None,
        max=option.max,
        step=option.step if counted else None,
        values=values,
    )


@output
class OptionGroup:
    """Options that belong together. Products share groups."""

    key: str = doc("Its key in the catalogue.")
    name: str = doc("To show to the buyer.")
    options: list[Option] = doc("In the order of the form.")


@output
class Product(_Priced):
    """Something for sale."""

    entry: strawberry.Private[products.Product]
    slug: str = doc("Its key, as in /order/SLUG.")
    name: str = doc("To show to the buyer.")
    description: str = doc("Plain text. May be empty.")
    features: list[str] = doc("Short selling points.")

    @resolver
    def option_groups(self) -> list[OptionGroup]:
        """In the order of the form."""
        return [
            OptionGroup(
                key=group.key,
                name=group.name,
                options=[_option(self.context, self.entry, each) for each in group.live_options],
            )
            for group in self.context.catalog.groups_of(self.entry)
        ]


def _product(context: PriceContext, entry: products.Product) -> Product:
    return Product(
        context=context,
        thing=priceable_product(entry),
        entry=entry,
        slug=entry.key,
        name=entry.name,
        description=entry.description,
        features=list(entry.features),
    )


@output
class Store:
    """A storefront. One shop may have several."""

    key: str = doc("Pass this as `store`.")
    name: str = doc("To show to the buyer.")
    currencies: list[str] = doc("The first is the default.")
    locale: str = doc("The default for formatting.")
    time_zone: str = doc("Billing periods follow its wall clock.")
    country: str = doc("The seller's, and the default for tax.")
    prices_include_tax: bool = doc("Whether listed prices already hold tax.")


@output
class CatalogQueries:
    """This module's fields of Query."""

    @public
    def store(self, info: Info, key: str | None = None) -> Store:
        """The store with this key; else the one for the request's host, or the default."""
        store = store_of(info, key)
        return Store(
            key=store.key,
            name=store.name,
            currencies=list(store.currencies),
            locale=store.locale,
            time_zone=store.time_zone,
            country=store.country,
            prices_include_tax=store.prices_include_tax,
        )

    @public
    async def products(
        self,
        info: Info,
        first: int = 20,
        after: str | None = None,
        store: str | None = None,
        customer: str | None = None,
        at: datetime | None = None,
        extra: list[ExtraInput] | None = None,
    ) -> Connection[Product]:
        """Everything for sale. Only admins may pass `customer` and `at`."""
        context = await price_context(info, store, customer, at, extra)
        try:
            found = context.catalog.products_after(after, check_page_size(first) + 1)
        except KeyError:
            raise invalid_cursor() from None
        page = ListPage(
            found[:first], len(found) > first, found[:first][-1].key if found[:first] else None
        )
        return connection(page, lambda entry: _product(context, entry))

    @public
    async def product(
        self,
        info: Info,
        slug: str,
        store: str | None = None,
        customer: str | None = None,
        at: datetime | None = None,
        extra: list[ExtraInput] | None = None,
    ) -> Product | None:
        """One product, if it is for sale. Only admins may pass `customer` and `at`."""
        context = await price_context(info, store, customer, at, extra)
        entry = context.catalog.products.get(slug)
        return _product(context, entry) if entry else None
