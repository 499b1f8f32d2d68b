"""Searching and paging the storefront's products."""

from bisect import bisect_right
from functools import lru_cache

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.text import fold_text
from tillhouse.db.paging import ListPage, check_page_size, invalid_cursor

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
    catalog: Catalog, products: list[Product], first: int, after: str | None
) -> ListPage[Product]:
    """The products that follow the one called `after`, even if that is no longer listed."""
    stored, start = catalog.stored["products"], 0
    if after is not None:
        if after not in stored:
            raise invalid_cursor()
        start = bisect_right(products, stored[after].position, key=lambda p: stored[p.key].position)
    rows = products[start : start + check_page_size(first)]
    return ListPage(rows, start + first < len(products), rows[-1].key if rows else None)


def _searched_text(catalog: Catalog, product: Product) -> str:
    category = catalog.category_of(product)
    parts = (
        product.name,
        product.description,
        *product.features,
        category.name if category else "",
    )
    return _fold_stored(" ".join(parts))
