"""Copying every row of a SQLite shop into PostgreSQL's tables, and comparing both sides."""

import hashlib
import sqlite3
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from decimal import Decimal
from graphlib import TopologicalSorter
from typing import Any
from uuid import UUID

import asyncpg
import orjson

from tillhouse.core.problems import SetupError
from tillhouse.db.search_index import INDEXED, SQLITE_PREFIX

_BATCH = 5000
# Each database has its own migrations.
_NOT_COPIED = ("aerich",)

_COLUMNS = """SELECT table_name, column_name, udt_name FROM information_schema.columns
    WHERE table_schema = current_schema() ORDER BY ordinal_position"""
_REFERENCES = """SELECT c.relname AS child, p.relname AS parent FROM pg_constraint k
    JOIN pg_class c ON c.oid = k.conrelid JOIN pg_class p ON p.oid = k.confrelid
    WHERE k.contype = 'f' AND k.connamespace = current_schema()::regnamespace"""


def _instant(text: str) -> datetime:
    parsed = datetime.fromisoformat(text)
    return parsed.replace(tzinfo=parsed.tzinfo or UTC).astimezone(UTC)


def _json_text(stored: object) -> str:
    return stored.decode() if isinstance(stored, bytes) else str(stored)


# From what SQLite holds, by PostgreSQL's type.
_READERS: dict[str, Callable[[Any], Any]] = {
    "bool": bool,
    "timestamptz": _instant,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
    "timetz": time.fromisoformat,
    "numeric": lambda stored: Decimal(str(stored)),
    "uuid": UUID,
    "jsonb": _json_text,
    "json": _json_text,
}


@dataclass(frozen=True)
class Table:
    """A table, with the type of each column in PostgreSQL."""

    name: str
    types: dict[str, str]

    @property
    def select(self) -> str:
        """SQL for both databases that reads it whole."""
        columns = ", ".join(f'"{name}"' for name in self.types)
        return f'SELECT {columns} FROM "{self.name}"'

    def digest(self, rows: Iterable[Iterable[Any]]) -> int:
        """A sum that follows from the rows' values, in whatever order they come."""
        texts = (orjson.dumps(list(map(_comparable, row, self.types.values()))) for row in rows)
        return sum(int.from_bytes(hashlib.sha256(text).digest()) for text in texts)


def _comparable(value: Any, kind: str) -> str | None:
    if value is None:
        return None
    if kind in ("json", "jsonb"):
        return orjson.dumps(orjson.loads(value), option=orjson.OPT_SORT_KEYS).decode()
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


async def tables_to_copy(source: sqlite3.Connection, target: asyncpg.Connection) -> list[Table]:
    """The source's tables, each after those that it refers to. Raises if the target lacks any."""
    types: dict[str, dict[str, str]] = {}
    for table, column, kind in await target.fetch(_COLUMNS):
        types.setdefault(table, {})[column] = kind
    listed = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
    tables = {}
    indexes = tuple(SQLITE_PREFIX + table for table in INDEXED)
    for (name,) in source.execute(listed).fetchall():
        if name.startswith(indexes):
            continue
        columns = [row[1] for row in source.execute(f'PRAGMA table_info("{name}")')]
        if missing := [each for each in columns if each not in types.get(name, {})]:
            raise SetupError(
                f"PostgreSQL has no place for {name}.{missing[0]}. If that is a plugin's, load the "
                "plugin, or drop its table."
            )
        if name not in _NOT_COPIED:
            tables[name] = Table(name, {each: types[name][each] for each in columns})
    order = TopologicalSorter[str](dict.fromkeys(tables, ()))
    for child, parent in await target.fetch(_REFERENCES):
        order.add(child, *{parent} - {child})
    return [tables[name] for name in order.static_order() if name in tables]


async def copy_table(
    source: sqlite3.Connection,
    target: asyncpg.Connection,
    table: Table,
    advance: Callable[[int], None],
) -> None:
    """Copies a table, reads it back, and raises if the two differ."""
    readers = [_READERS.get(kind, lambda stored: stored) for kind in table.types.values()]
    cursor, difference = source.execute(table.select), 0
    while batch := cursor.fetchmany(_BATCH):
        rows = [
            [None if cell is None else read(cell) for read, cell in zip(readers, row, strict=True)]
            for row in batch
        ]
        await target.copy_records_to_table(table.name, records=rows, columns=list(table.types))
        difference += table.digest(rows)
        advance(len(rows))
    copied = await target.cursor(table.select)
    while records := await copied.fetch(_BATCH):
        difference -= table.digest(records)
        advance(len(records))
    if difference:
        raise SetupError(f"The copy of {table.name} differs from the original.")
    await _continue_ids(source, target, table)


async def _continue_ids(
    source: sqlite3.Connection, target: asyncpg.Connection, table: Table
) -> None:
    """New rows must get no id that a row has, or that a deleted one had."""
    last = source.execute(
        "SELECT seq FROM sqlite_sequence WHERE name = ?", (table.name,)
    ).fetchone()
    for column in table.types if last and last[0] else ():
        statement = "SELECT setval(pg_get_serial_sequence($1, $2), $3)"
        await target.execute(statement, f'"{table.name}"', column, last[0])
