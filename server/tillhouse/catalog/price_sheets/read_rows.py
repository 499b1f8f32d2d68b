"""Reading a price sheet's rows against the catalogue."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from tillhouse.catalog.entries.base.values import MAX_QUANTITY
from tillhouse.catalog.entries.matrix import PRICE_FIELDS, PriceField
from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.sections import did_you_mean
from tillhouse.catalog.entries.tld import ACTIONS
from tillhouse.catalog.snapshot import Catalog
from tillhouse.catalog.tiers import Target
from tillhouse.money import Price
from tillhouse.sheets.numbers import NumberReader, check_currency_cell
from tillhouse.sheets.reader import (
    CellError,
    Progress,
    Row,
    RowErrors,
    Sheet,
    SheetOptions,
    half_width,
)

COLUMNS = ("product", "option", "value", "cycle", "currency", "min_quantity", *PRICE_FIELDS)
REQUIRED = ("product", "cycle", "currency", "price")
_HINTS = 20


class PriceRow(NamedTuple):
    """One row of a price sheet, read and checked."""

    number: int
    target: Target
    group: str
    min_quantity: int
    amounts: dict[PriceField, Price | None]
    """Only for the columns that the sheet has."""


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", half_width(text)).casefold()))


def _keys_by(spell: Callable[[str], str], texts: Mapping[str, str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for key, text in texts.items():
        if spelling := spell(text):
            found.setdefault(spelling, []).append(key)
    return found


class KeyFinder:
    """Finds a key as it was typed: by key or by name, whatever its case, spaces and dashes."""

    def __init__(
        self, column: str, keys: Iterable[str] | Mapping[str, Any], owner: str = "the catalogue"
    ) -> None:
        self._column, self._owner = column, owner
        self._exact = {key: key for key in keys}
        names = (
            {key: entry.name for key, entry in keys.items()} if isinstance(keys, Mapping) else {}
        )
        # From the surest way of matching to the loosest.
        self._spellings = [
            (str.lower, _keys_by(str.lower, self._exact)),
            (str.casefold, _keys_by(str.casefold, names)),
            (_letters, _keys_by(_letters, self._exact)),
            (_letters, _keys_by(_letters, names)),
        ]
        self._hints_left = _HINTS

    def find(self, text: str) -> str:
        """The key that a text stands for. Raises CellError if it fits none, or several."""
        if text in self._exact:
            return text
        for spell, keys in self._spellings:
            match keys.get(spell(text), []):
                case [key]:
                    return key
                case [_, *_] as several:
                    raise CellError(
                        self._column,
                        f"{text[:70]!r} could be {' or '.join(several)}; write its key",
                    )
        if not text:
            raise CellError(self._column, "is empty")
        # Each hint searches every key, which a file of nothing but wrong keys cannot afford.
        self._hints_left -= 1
        hint = did_you_mean(text, self._exact) if self._hints_left >= 0 else ""
        raise CellError(self._column, f"{self._owner} has no {self._column} {text[:70]!r}{hint}")


class TargetFinder:
    """Finds in the catalogue what a sheet's row names."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._products = KeyFinder("product", catalog.products)
        self._cycles = KeyFinder("cycle", catalog.cycles)

    def find(self, row: Row) -> tuple[Target, str]:
        """What the row prices, and for an option, its group."""
        product, option, value = (row.text(column) for column in ("product", "option", "value"))
        product = self._products.find(product) if product or not option else ""
        group = ""
        if product and self._catalog.products[product].is_domain:
            option = KeyFinder("option", ACTIONS, "a domain").find(option)
            value = KeyFinder("value", self._catalog.tlds).find(value)
        elif option:
            group, found = self._option(product, option)
            option = found.key
            if found.has_values:
                value = KeyFinder("value", found.live_values, f"option {option}").find(value)
            elif value:
                raise CellError(
                    "value", f"must be empty, because {option} is a {found.type} option"
                )
        elif value:
            raise CellError("option", "is empty, but the row has a value")
        currency = check_currency_cell(row.text("currency"))
        return Target(product, option, value, self._cycles.find(row.text("cycle")), currency), group

    def _option(self, product: str, text: str) -> tuple[str, Option]:
        """Without a product, `group.option` tells two options of one key apart."""
        catalog = self._catalog
        groups: Iterable[OptionGroup] = catalog.option_groups.values()
        if product:
            groups = catalog.groups_of(catalog.products[product])
        group_key, _, key = text.rpartition(".")
        if group_key.lower() in (each.lower() for each in catalog.option_groups):
            text = key
        else:
            # The dot is part of an option's name.
            group_key = ""
        options = [
            (group.key, option)
            for group in groups
            if group_key.lower() in ("", group.key.lower())
            for option in group.live_options
        ]
        key = KeyFinder("option", {o.key: o for _, o in options}, product or "the catalogue").find(
            text
        )
        matches = [(group, option) for group, option in options if option.key == key]
        if len(matches) > 1:
            raise CellError("option", f"several groups have {key}; write {matches[0][0]}.{key}")
        return matches[0]


def read_price_rows(
    catalog: Catalog,
    sheet: Sheet,
    options: SheetOptions,
    digits: int | None,
    row_errors: RowErrors,
    progress: Progress | None,
) -> Iterator[PriceRow]:
    """Reads each row of a price sheet, and notes the errors of those that cannot be read."""
    fields = [name for name in PRICE_FIELDS if name in sheet.columns]
    numbers = NumberReader(sheet.rows, [*fields, "min_quantity"], options)
    targets = TargetFinder(catalog)
    for done, row in enumerate(sheet.rows):
        if progress and not done % 1000:
            progress(done, len(sheet.rows))
        with row_errors.catching(row):
            target, group = targets.find(row)
            quantity = max(1, numbers.whole(row, "min_quantity", 1, MAX_QUANTITY))
            amounts = {name: numbers.price(row, name, target.currency, digits) for name in fields}
            yield PriceRow(row.number, target, group, quantity, amounts)
