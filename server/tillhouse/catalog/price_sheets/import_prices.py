"""Importing prices from a sheet, into a price list or the matrix."""

from collections.abc import Iterable, Iterator
from typing import Any

from tillhouse.catalog.editing.change_catalog import CatalogEdit, Changes, apply_edit, plan_patch
from tillhouse.catalog.editing.merge import Difference
from tillhouse.catalog.entries.base.entry import Document, matrix_path
from tillhouse.catalog.entries.matrix import PRICE_FIELDS, each_cell
from tillhouse.catalog.price_sheets.read_rows import COLUMNS, REQUIRED, PriceRow, read_price_rows
from tillhouse.catalog.snapshot import Catalog, StoredEntry
from tillhouse.catalog.tiers import Target, Tier, to_millionths
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.money.parsing import UNIT_PRICE_DIGITS
from tillhouse.sheets.reader import Progress, RowErrors, Sheet, SheetOptions, read_sheet
from tillhouse.shop import Shop


def require_price_list(catalog: Catalog, key: str) -> StoredEntry:
    """Refuses a key that no price list has."""
    if key not in catalog.stored["price_lists"]:
        message = f"There is no price list {quoted(key)}. Add it to the catalogue first."
        raise Refused.because("UNKNOWN_PRICE_LIST", message, "list")
    return catalog.stored["price_lists"][key]


async def import_prices(
    shop: Shop,
    caller: Caller,
    source: bytes | Sheet,
    price_list: str | None,
    options: SheetOptions,
    *,
    prune: bool = False,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> Changes:
    """Imports a spreadsheet of prices into the matrices or a price list.

    All or nothing. Rows and columns that the sheet lacks stay, unless pruned; a blank clears.
    """

    def plan(catalog: Catalog) -> CatalogEdit:
        sheet = source
        if isinstance(sheet, bytes):
            # Keys and numbers are ASCII, so a wrong guess at a code page cannot change a price.
            sheet = read_sheet(sheet, COLUMNS, REQUIRED, options, guess_encoding=True)
        row_errors = RowErrors()
        digits = None if price_list is None else UNIT_PRICE_DIGITS
        rows = read_price_rows(catalog, sheet, options, digits, row_errors, progress)
        if price_list is not None:
            return _plan_list(catalog, price_list, rows, row_errors, prune)
        return plan_patch(shop, catalog, _matrix_patch(catalog, rows, row_errors, prune))

    return await apply_edit(shop, caller, plan, dry_run=dry_run)


def _refuse_contradictions(
    rows: Iterable[tuple[Any, PriceRow]], row_errors: RowErrors
) -> Iterator[PriceRow]:
    seen: dict[Any, tuple[int, tuple[int | None, ...]]] = {}
    for identity, row in rows:
        amounts = tuple(map(to_millionths, row.amounts.values()))
        number, earlier = seen.setdefault(identity, (row.number, amounts))
        if earlier != amounts:
            row_errors.add(
                row.number, "price", f"prices the same thing as row {number}, differently"
            )
        yield row


def _plan_list(
    catalog: Catalog, key: str, rows: Iterable[PriceRow], row_errors: RowErrors, prune: bool
) -> CatalogEdit:
    stored = require_price_list(catalog, key)
    before = {
        (target, tier.min_quantity): tier
        for target, tiers in catalog.tiers.get(key, {}).items()
        for tier in tiers
    }
    after = {} if prune else dict(before)
    for row in _refuse_contradictions(
        (((row.target, row.min_quantity), row) for row in rows), row_errors
    ):
        place = (row.target, row.min_quantity)
        amounts: dict[str, Any] = {
            name: to_millionths(price) for name, price in row.amounts.items()
        }
        after[place] = after.get(place, Tier(row.min_quantity, None, None, None))._replace(
            **amounts
        )
        if after[place].is_blank:
            del after[place]
    row_errors.raise_any()

    edit = CatalogEdit()
    changed = {
        place: after.get(place) for place in before | after if before.get(place) != after.get(place)
    }
    for (target, quantity), tier in changed.items():
        path = f"price_lists.{key}: {' '.join(filter(None, target))} from {quantity}"
        edit.changes.append(
            Difference(
                path,
                _describe_tier(target, before.get((target, quantity))),
                _describe_tier(target, tier),
            )
        )
    if changed:
        edit.entries["price_lists", key], edit.tiers[key] = stored, changed
    return edit


def _describe_tier(target: Target, tier: Tier | None) -> str | None:
    if tier is None:
        return None
    amounts = ((name, tier.amount(name, target.currency)) for name in PRICE_FIELDS)
    return ", ".join(f"{name} {amount.amount:f}" for name, amount in amounts if amount)


def _matrix_patch(
    catalog: Catalog, rows: Iterable[PriceRow], row_errors: RowErrors, prune: bool
) -> Document:
    patch: Document = {}

    def cycles(section: str, key: str, option: str, value: str) -> Document:
        table = patch
        for step in (section, key, *matrix_path(option, value)):
            table = table.setdefault(step, {})
        return table

    for section in ("products", "option_groups") if prune else ():
        for entry in (entry for entry in catalog.entries(section) if not entry.archived):
            for option, value, cells in entry.matrices():
                for cycle, currency, _ in each_cell(cells):
                    blank = dict.fromkeys(PRICE_FIELDS, "")
                    cycles(section, entry.key, option, value).setdefault(cycle, {})[currency] = (
                        blank
                    )

    # Products that share a group share its prices, so such rows are one and the same.
    identified = (((row.group or row.target.product, *row.target[1:]), row) for row in rows)
    for row in _refuse_contradictions(identified, row_errors):
        product, option, value, cycle, currency = row.target
        if product and catalog.products[product].is_domain:
            row_errors.add(row.number, "product", "has no matrix; use `tillhouse tlds import`")
        if row.min_quantity != 1:
            message = "the matrix has no quantity tiers; import into a price list, with --list KEY"
            row_errors.add(row.number, "min_quantity", message)
        if row.amounts["price"] is None and any(row.amounts.values()):
            row_errors.add(row.number, "price", "is empty, but the row has other amounts")
        owner = ("option_groups", row.group) if row.group else ("products", product)
        cell = cycles(*owner, option, value).setdefault(cycle, {}).setdefault(currency, {})
        cell.update((name, price.amount if price else "") for name, price in row.amounts.items())
    row_errors.raise_any()
    return patch
