"""Remembering which column is which, for each layout of a bank's files."""

from dataclasses import asdict

from tortoise.transactions import in_transaction

from tillhouse.banking.assign_entry import lock_bank_entries
from tillhouse.banking.csv.columns import ColumnMapping, Columns
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.csv.table import Table
from tillhouse.banking.models import BankLayout
from tillhouse.core.callers import Caller
from tillhouse.core.records import with_version, without_version
from tillhouse.db.audit import record_change
from tillhouse.shop import Shop


async def columns_of(table: Table, given: ColumnMapping | None) -> Columns:
    """Applies the mapping that is given, or else the one that was last used for this layout."""
    if given or (stored := await BankLayout.get_or_none(layout=table.layout)) is None:
        return Columns(table, given or ColumnMapping())
    record = without_version(stored.mapping_record)
    columns = tuple((name, Meaning(meaning)) for name, meaning in record["columns"])
    return Columns(table, ColumnMapping(columns, tuple(record["credit_marks"])), True)


async def remember_mapping(shop: Shop, caller: Caller, columns: Columns) -> None:
    """Stores a mapping that staff have given, for later files of the same layout."""
    if columns.mapping and not columns.is_remembered:
        layout, record = columns.table.layout, asdict(columns.mapping)
        async with in_transaction():
            await lock_bank_entries()
            await BankLayout.filter(layout=layout).delete()
            await BankLayout.create(layout=layout, mapping_record=with_version(record))
            await record_change(shop.clock, caller, "bank_layout.save", layout[:12], None, record)
