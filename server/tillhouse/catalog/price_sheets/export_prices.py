"""The matrix or a price list as rows, in the columns that the importer reads."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from tillhouse.catalog.entries.matrix import PRICE_FIELDS, each_cell
from tillhouse.catalog.price_sheets.import_prices import require_price_list
from tillhouse.catalog.price_sheets.read_rows import COLUMNS
from tillhouse.catalog.snapshot import Catalog
from tillhouse.catalog.tiers import Target, Tier
from tillhouse.money import Price
from tillhouse.sheets.writer import Value


def export_prices(catalog: Catalog, price_list: str | None) -> Iterator[Sequence[Value]]:
    """The rows of a spreadsheet of prices, leaving out those of archived things."""
    if price_list is not None:
        require_price_list(catalog, price_list)
    yield COLUMNS
    yield from _matrix_rows(catalog) if price_list is None else _list_rows(catalog, price_list)


def unambiguous_amounts(prices: Iterable[Price | None]) -> Iterator[Decimal | None]:
    """Yields the amounts of these prices, in a form that an import cannot misread."""
    for price in prices:
        # A fourth decimal keeps 1.250 dinars from being read back as a thousand and more.
        mistakable = price and price.amount.as_tuple().exponent == -3 and 1 <= price.amount < 1000
        yield (price.round(digits=4) if mistakable else price).amount if price else None


def _list_rows(catalog: Catalog, key: str) -> Iterator[Sequence[Value]]:
    live = {
        (group.key, option.key, value)
        for group in catalog.option_groups.values()
        for option in group.live_options
        for value in option.live_values or [""]
    }
    for target, tiers in catalog.tiers.get(key, {}).items():
        product = catalog.products.get(target.product)
        if target.cycle not in catalog.cycles or (target.product and not product):
            continue
        groups = product.option_groups if product else catalog.option_groups
        owners = [group for group in groups if (group, target.option, target.value) in live]
        if target.option and not owners and not (product and product.is_domain):
            continue
        if not product:
            target = target._replace(option=f"{owners[0]}.{target.option}")
        for tier in tiers:
            prices = (tier.amount(name, target.currency) for name in PRICE_FIELDS)
            yield (*target, tier.min_quantity, *unambiguous_amounts(prices))


def _matrix_rows(catalog: Catalog) -> Iterator[Sequence[Value]]:
    first_user: dict[str, str] = {}
    matrices = []
    for product in catalog.products.values():
        matrices.append((product.key, "", "", product.prices))
        for group_key in product.option_groups:
            first_user.setdefault(group_key, product.key)
    for group in catalog.option_groups.values():
        user = first_user.get(group.key, "")
        for option in group.live_options:
            name = option.key if user else f"{group.key}.{option.key}"
            matrices.append((user, name, "", option.prices))
            matrices += (
                (user, name, key, value.prices) for key, value in option.live_values.items()
            )
    for *names, cells in matrices:
        for cycle, currency, cell in each_cell(cells):
            if cycle in catalog.cycles:
                yield (*names, cycle, currency, None, *unambiguous_amounts(cell))


def search_price_list(catalog: Catalog, key: str, search: str = "") -> list[tuple[Target, Tier]]:
    """The rows of a price list whose keys match the search."""
    require_price_list(catalog, key)
    words = search.strip().lower()
    return [
        (target, tier)
        for target, tiers in catalog.tiers.get(key, {}).items()
        if not words or words in " ".join(target).lower()
        for tier in tiers
    ]
