"""Products and their categories."""

from datetime import datetime
from typing import NamedTuple

import strawberry
from strawberry.scalars import JSON

from tillhouse.catalog.entries import product as products
from tillhouse.catalog.entries.category import Category as CategoryEntry
from tillhouse.catalog.markdown import markdown_to_html
from tillhouse.catalog.search import find_products, page_of_products
from tillhouse.db.paging import Paging
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import asks_quantity
from tillhouse.pricing.offers import priceable_product
from tillhouse.pricing.stock import stock_left
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, output, public, resolver
from tillhouse_graphql.shop.options import OptionGroup, Priced, option_of
from tillhouse_graphql.viewpoint import ExtraInput, price_context


class _Stocked(NamedTuple):
    key: str
    stock: int


async def _stock_left(wanted: list[_Stocked]) -> dict[_Stocked, int]:
    left = await stock_left(wanted)
    return {each: left[each.key] for each in wanted}


@output
class Product(Priced):
    """A product that is for sale."""

    entry: strawberry.Private[products.Product]
    slug: str = doc("Its key, as in /order/SLUG.")
    name: str = doc("The name to show to the buyer.")
    description: str = doc("Markdown, which reads as plain text too. May be empty.")
    features: list[str] = doc("Short selling points.")

    @resolver
    def description_html(self) -> str:
        """The description as HTML that is safe to insert into a page."""
        return str(markdown_to_html(self.entry.description))

    @resolver
    def image_urls(self, info: Info) -> list[str]:
        """The URLs of its images. Lists show the first."""
        site = info.context.shop.settings.site_url(self.context.store.hosts)
        return [f"{site}/images/{name}" for name in self.entry.images]

    @resolver
    def category(self) -> "Category | None":
        """The category in which it is listed and compared."""
        entry = self.context.catalog.category_of(self.entry)
        return _category(self.context, entry) if entry else None

    @resolver
    async def in_stock(self, info: Info) -> bool:
        """False once it is sold out."""
        if self.entry.stock is None:
            return True
        return bool(
            await info.context.load(_stock_left, _Stocked(self.entry.key, self.entry.stock))
        )

    @resolver
    def ask_quantity(self) -> bool:
        """Whether the buyer chooses a quantity. False if it is sold one at a time."""
        return asks_quantity(self.context, self.entry)

    @resolver
    def is_domain(self) -> bool:
        """Whether it sells domains, and so has no prices of its own. See domainSearch."""
        return self.entry.is_domain

    @resolver
    def free_domain_tlds(self) -> list[str]:
        """The TLDs whose first year is free, for the domain given in its domain option."""
        return list(self.entry.free_domain_tlds)

    @resolver
    def free_domain_cycles(self) -> list[str]:
        """The cycles with the free domain. Empty for all that are prepaid and have no trial."""
        return list(self.entry.free_domain_cycles)

    @resolver
    def hidden(self) -> bool:
        """Whether it is unlisted. It can still be found by its slug and ordered."""
        return self.entry.hidden

    @resolver
    def metadata(self) -> JSON | None:
        """Whatever the seller has stored for frontends. Null if nothing."""
        return JSON(self.entry.metadata) if self.entry.metadata else None

    @resolver
    def option_groups(self) -> list[OptionGroup]:
        """Its configurable options, in the order of the order form."""
        return [
            OptionGroup(
                key=group.key,
                name=group.name,
                options=[option_of(self.context, self.entry, each) for each in group.live_options],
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


def _products(
    context: PriceContext, found: list[products.Product], paging: Paging
) -> Connection[Product]:
    page = page_of_products(context.catalog, found, paging)
    return connection(page, lambda entry: _product(context, entry))


@output
class Category:
    """Products that are compared side by side."""

    context: strawberry.Private[PriceContext]
    key: str = doc("Its key, as in /categories/KEY.")
    name: str = doc("The name to show to the buyer.")
    description: str = doc("Markdown. May be empty.")

    @resolver
    def description_html(self) -> str:
        """The description as HTML that is safe to insert into a page."""
        return str(markdown_to_html(self.description))

    @resolver
    def products(self, paging: Paging) -> Connection[Product]:
        """Its listed products, in order."""
        return _products(self.context, find_products(self.context.catalog, "", self.key), paging)


def _category(context: PriceContext, entry: CategoryEntry) -> Category:
    return Category(context=context, key=entry.key, name=entry.name, description=entry.description)


class Queries:
    @public
    async def categories(self, info: Info, store: str | None = None) -> list[Category]:
        """Lists the product categories, in order."""
        context = await price_context(info, store, None, None, None)
        return [_category(context, entry) for entry in context.catalog.categories.values()]

    @public
    async def products(
        self,
        info: Info,
        paging: Paging,
        store: str | None = None,
        customer: str | None = None,
        at: datetime | None = None,
        extra: list[ExtraInput] | None = None,
        search: str | None = None,
        category: str | None = None,
    ) -> Connection[Product]:
        """Lists the products for sale. Only admins may pass `customer` and `at`."""
        context = await price_context(info, store, customer, at, extra)
        return _products(context, find_products(context.catalog, search or "", category), paging)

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
        """Gets a product by slug, if it is for sale. Only admins may pass `customer` and `at`."""
        context = await price_context(info, store, customer, at, extra)
        entry = context.catalog.products.get(slug)
        return _product(context, entry) if entry else None
