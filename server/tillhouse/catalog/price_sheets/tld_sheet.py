"""Importing and exporting TLD prices as a spreadsheet, with a row for each TLD and currency."""

from collections.abc import Iterator
from decimal import Decimal

from tillhouse.catalog.editing.change_catalog import CatalogEdit, Changes, apply_edit, plan_patch
from tillhouse.catalog.entries.base.entry import Document
from tillhouse.catalog.entries.tld import ACTIONS, tld_key
from tillhouse.catalog.price_sheets.export_prices import unambiguous_amounts
from tillhouse.catalog.price_sheets.read_rows import KeyFinder
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.sheets.numbers import NumberReader, check_currency_cell
from tillhouse.sheets.reader import CellError, Row, RowErrors, Sheet, SheetOptions, read_sheet
from tillhouse.shop import Shop

_TERMS = ("min_years", "max_years", "grace_days")
_COLUMNS = ("tld", "registrar", "currency", *ACTIONS, *_TERMS)
_REQUIRED = ("tld", "register", "renew")
_SUM_LABELS = ("total", "totals", "sum", "summe", "gesamt")


def export_tlds(catalog: Catalog) -> Iterator[list[str | int | Decimal | None]]:
    """The header, and the rows that `import_tlds` reads back."""
    yield list(_COLUMNS)
    for tld in catalog.tlds.values():
        for currency in tld.renew:
            prices = (tld.price_of(action, currency) for action in ACTIONS)
            amounts = unambiguous_amounts(prices)
            yield [tld.key, tld.registrar, currency, *amounts, *(getattr(tld, t) for t in _TERMS)]


async def import_tlds(
    shop: Shop, caller: Caller, data: bytes, options: SheetOptions, *, dry_run: bool = False
) -> Changes:
    """Imports a sheet, all or nothing. What it lacks stays, and a blank price is cleared."""

    def plan(catalog: Catalog) -> CatalogEdit:
        sheet = read_sheet(data, _COLUMNS, _REQUIRED, options, guess_encoding=True)
        return plan_patch(shop, catalog, {"tlds": _read_patch(catalog, sheet, options)})

    return await apply_edit(shop, caller, plan, dry_run=dry_run)


def _read_patch(catalog: Catalog, sheet: Sheet, options: SheetOptions) -> Document:
    numbers, errors = NumberReader(sheet.rows, ACTIONS, options), RowErrors()
    patch: Document = {}
    for row in sheet.rows:
        with errors.catching(row):
            key = _read_key(catalog, row)
            currency = check_currency_cell(row.text("currency") or catalog.only_currency or "")
            entry = patch.setdefault(key, {"archived": False})
            for action in (each for each in ACTIONS if each in sheet.columns):
                price = numbers.price(row, action, currency, None)
                _put(entry.setdefault(action, {}), currency, price.amount if price else "", action)
            for term in (each for each in _TERMS if each in row.cells):
                _put(entry, term, numbers.whole(row, term, 0, 1000), term)
            if row.text("registrar") or not (catalog.entry("tlds", key) or "registrar" in entry):
                _put(entry, "registrar", _read_registrar(catalog, row), "registrar")
    errors.raise_any()
    return patch


def _put(table: Document, name: str, value: object, column: str) -> None:
    if table.setdefault(name, value) != value:
        raise CellError(column, "differs from an earlier row for the same TLD")


def _read_key(catalog: Catalog, row: Row) -> str:
    typed = row.text("tld").lower()
    if typed in _SUM_LABELS and not catalog.entry("tlds", typed):
        raise CellError("tld", f"looks like a row of sums. Remove it, or write .{typed}")
    try:
        return tld_key(row.text("tld"))
    except ValueError as error:
        raise CellError("tld", str(error)) from None


def _read_registrar(catalog: Catalog, row: Row) -> str:
    """Reads a row's registrar. A shop with only one need not name it."""
    keys = [each.key for each in catalog.entries("registrars") if not each.archived]
    only = keys[0] if len(keys) == 1 else ""
    return KeyFinder("registrar", keys).find(row.text("registrar") or only)
