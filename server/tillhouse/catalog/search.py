"""Searching and paging the storefront's products."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import lru_cache

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.text import fold_text
from tillhouse.db.paging import ListPage, Paging, invalid_cursor, page_between

_MOST_WORDS = 10
_fold_stored = lru_cache(maxsize=20_000)(fold_text)


def find_products(catalog: Catalog, search: str = "", category: str | None = None) -> list[Product]:
    """The listed products, in order, that are in the category and have every word of the search."""
    products = catalog.listed_products
    if category is not None:
        products = catalog.listed_by_category.get(category, [])
    for word in fold_text(search[:200]).split()[:_MOST_WORDS]:
        products = [each for each in products if word in _searched_text(catalog, each)]
    return products


def page_of_products(
    catalog: Catalog, products: list[Product], paging: Paging
) -> ListPage[Product]:
    """One page of products. A cursor is a product's key, even if that is no longer listed."""
    stored = catalog.stored["products"]

    def index_of(key: str, field: str, bisect: Callable[..., int]) -> int:
        if key not in stored:
            raise invalid_cursor(field)
        return bisect(products, stored[key].position, key=lambda each: stored[each.key].position)

    after, before = paging.after, paging.before
    start = index_of(after, "after", bisect_right) if after else 0
    end = index_of(before, "before", bisect_left) if before else len(products)
    return page_between(products, paging, start, end, lambda index: products[index].key)


def _searched_text(catalog: Catalog, product: Product) -> str:
    category = catalog.category_of(product)
    parts = (
        product.name,
        product.description,
        *product.features,
        category.name if category else "",
    )
    return _fold_stored(" ".join(parts))
