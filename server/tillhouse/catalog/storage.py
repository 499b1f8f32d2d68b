"""Reading and writing catalogue entries and their prices."""

import sys
from collections.abc import Iterator
from typing import Any

import orjson

from tillhouse.catalog.entries.base.entry import Document, Entry, matrix_path
from tillhouse.catalog.entries.matrix import PRICE_FIELDS, Cell, each_cell
from tillhouse.catalog.entries.sections import read_entry
from tillhouse.catalog.snapshot import Catalog, ChangedEntries, StoredEntry
from tillhouse.catalog.tiers import Target, Tier, TierChanges, Tiers
from tillhouse.core.records import with_version, without_version
from tillhouse.db.sql import execute_many, fetch
from tillhouse.money import Price

# Loading goes in small steps, so that requests are served between them.
_ENTRIES_PER_STEP = 200
_TIERS_PER_STEP = 2000


async def load_changes(catalog: Catalog, version: int) -> Catalog:
    """Returns `catalog` with every entry that changed after its version."""
    changed: dict[tuple[str, str], StoredEntry] = {}
    last_id = 0
    while rows := await fetch(
        "SELECT * FROM catalog_entry WHERE revision > $1 AND id > $2 ORDER BY id LIMIT $3",
        catalog.version,
        last_id,
        _ENTRIES_PER_STEP,
    ):
        documents = {row["id"]: without_version(orjson.loads(row["document"])) for row in rows}
        last_id = rows[-1]["id"]
        for cell in await fetch(
            "SELECT c.* FROM matrix_cell c JOIN catalog_entry e ON e.id = c.entry_id "
            "WHERE c.entry_id BETWEEN $1 AND $2 AND e.revision > $3 ORDER BY c.id",
            rows[0]["id"],
            last_id,
            catalog.version,
        ):
            _put_cell(documents.get(cell["entry_id"]), cell)
        for row in rows:
            entry = read_entry(row["section"], row["key"], documents[row["id"]])
            changed[row["section"], row["key"]] = StoredEntry(
                entry, row["position"], row["revision"], row["id"]
            )
    tiers = {
        key: await _load_tiers(row.row_id, catalog.tiers.get(key, {}), catalog.version)
        for (section, key), row in changed.items()
        if section == "price_lists"
    }
    return catalog.updated(version, changed, tiers)


def _put_cell(table: Document | None, row: dict[str, Any]) -> None:
    *owner, prices = matrix_path(row["option_key"], row["value_key"])
    for step in owner:
        table = table and table.get(step)
    # Missing only if a writer got in between two reads, in which case the caller loads again.
    if table is not None:
        currency = sys.intern(row["currency"])
        fee, listed = (
            None if row[name] is None else Price.from_minor(row[name], currency)
            for name in PRICE_FIELDS[1:]
        )
        cell = Cell(Price.from_minor(row["price"], currency), fee, listed)
        table.setdefault(prices, {}).setdefault(sys.intern(row["cycle"]), {})[currency] = cell


async def _load_tiers(entry_id: int | None, known: Tiers, since: int) -> Tiers:
    """`known` with the rows that changed after version `since`."""
    tiers, last_id = dict(known), 0
    while rows := await fetch(
        "SELECT id, product, option_key, value_key, cycle, currency, min_quantity, price, "
        "setup_fee, list_price FROM price_list_row "
        "WHERE entry_id = $1 AND revision > $2 AND id > $3 ORDER BY id LIMIT $4",
        entry_id,
        since,
        last_id,
        _TIERS_PER_STEP,
    ):
        step: dict[Target, dict[int, Tier]] = {}
        for row in rows:
            last_id, *columns = row.values()
            target, tier = Target(*map(sys.intern, columns[:5])), Tier(*columns[5:])
            step.setdefault(target, {})[tier.min_quantity] = tier
        for target, changed in step.items():
            merged = {tier.min_quantity: tier for tier in tiers.get(target, ())} | changed
            tiers[target] = tuple(tier for _, tier in sorted(merged.items()) if not tier.is_blank)
            if not tiers[target]:
                del tiers[target]
    return tiers


async def save_entries(changed: ChangedEntries, version: int) -> dict[tuple[str, str], int]:
    """Writes entries with their matrices, and returns their row ids."""
    await execute_many(
        'INSERT INTO catalog_entry (section, "key", position, document, revision) '
        'VALUES ($1, $2, $3, $4, $5) ON CONFLICT (section, "key") DO UPDATE SET '
        "position = excluded.position, document = excluded.document, revision = excluded.revision",
        (
            (section, key, row.position, _without_prices(row.entry), version)
            for (section, key), row in changed.items()
        ),
    )
    saved = await fetch('SELECT id, section, "key" FROM catalog_entry WHERE revision = $1', version)
    ids = {(row["section"], row["key"]): row["id"] for row in saved}
    await execute_many("DELETE FROM matrix_cell WHERE entry_id = $1", ([i] for i in ids.values()))
    await execute_many(
        "INSERT INTO matrix_cell (entry_id, option_key, value_key, cycle, currency, price, "
        "setup_fee, list_price) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        (cell for name, row in changed.items() for cell in _cell_rows(ids[name], row.entry)),
    )
    await fetch("UPDATE shop_state SET catalog_version = $1", version)
    return ids


async def save_tiers(entry_id: int, changes: TierChanges, version: int) -> None:
    """Writes a price list's changed rows.

    A removed row is kept, blank, so that other processes notice its removal.
    """
    place = "entry_id, product, option_key, value_key, cycle, currency, min_quantity"
    await execute_many(
        f"INSERT INTO price_list_row ({place}, price, setup_fee, list_price, revision) "
        f"VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT ({place}) DO UPDATE "
        "SET price = excluded.price, setup_fee = excluded.setup_fee, "
        "list_price = excluded.list_price, revision = excluded.revision",
        (
            (entry_id, *target, *(tier or Tier(least, None, None, None)), version)
            for (target, least), tier in changes.items()
        ),
    )


def _without_prices(entry: Entry) -> str:
    each_option = {"prices": True, "values": {"__all__": {"prices"}}}
    prices: Any = {"prices": True, "options": {"__all__": each_option}}
    document = entry.model_dump(mode="json", exclude_defaults=True, exclude=prices)
    return orjson.dumps(with_version(document)).decode()


def _cell_rows(entry_id: int, entry: Entry) -> Iterator[tuple[object, ...]]:
    for option, value, cells in entry.matrices():
        for cycle, currency, cell in each_cell(cells):
            amounts = (None if amount is None else amount.minor for amount in cell)
            yield (entry_id, option, value, cycle, currency, *amounts)
