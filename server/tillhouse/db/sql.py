"""Plain SQL, for what the ORM cannot say or says too slowly. Placeholders are $1, $2, ..."""

import re
import sqlite3
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

import asyncpg
from tortoise import BaseDBAsyncClient, Model
from tortoise.connection import get_connection
from tortoise.exceptions import DBConnectionError, IntegrityError, OperationalError

_Row = TypeVar("_Row", bound=Model)

_BATCH = 5000


@lru_cache(maxsize=256)
def _for_sqlite(sql: str) -> str:
    return re.sub(r"\$(\d+)", r"?\1", sql)


def _prepare(sql: str) -> tuple[BaseDBAsyncClient, str]:
    connection = get_connection("default")
    return connection, _for_sqlite(sql) if connection.capabilities.dialect == "sqlite" else sql


async def fetch(sql: str, *values: object) -> list[dict[str, Any]]:
    connection, sql = _prepare(sql)
    return await connection.execute_query_dict(sql, list(values))


async def execute_many(sql: str, rows: Iterable[Sequence[object]]) -> None:
    connection, sql = _prepare(sql)
    remaining = iter(rows)
    while batch := [list(row) for row in islice(remaining, _BATCH)]:
        await connection.execute_many(sql, batch)


async def next_number(counter: str) -> int:
    """Call in the transaction that uses the number. The row stays locked until that ends."""
    rows = await fetch(
        "INSERT INTO counter (name, value) VALUES ($1, 1) "
        "ON CONFLICT (name) DO UPDATE SET value = counter.value + 1 RETURNING value",
        counter,
    )
    return int(rows[0]["value"])


async def select(model: type[_Row], where: str, *values: object) -> list[_Row]:
    """For busy paths: building a queryset costs more than running a query by key."""
    rows = await fetch(f'SELECT * FROM "{model._meta.db_table}" WHERE {where}', *values)
    return [model._init_from_db(**row) for row in rows]


async def select_one(model: type[_Row], where: str, *values: object) -> _Row | None:
    return next(iter(await select(model, where, *values)), None)


async def load(model: type[_Row], row_id: int, *, lock: bool = False) -> _Row:
    """On SQLite the transaction itself is the lock."""
    locking = lock and get_connection("default").capabilities.dialect != "sqlite"
    (row,) = await select(model, "id = $1 FOR NO KEY UPDATE" if locking else "id = $1", row_id)
    return row


def is_outage(error: Exception) -> bool:
    """Whether the database or network failed, rather than the work itself."""
    passing = (
        OSError,
        sqlite3.OperationalError,
        asyncpg.InterfaceError,
        asyncpg.PostgresError,
        OperationalError,
        DBConnectionError,
    )
    return isinstance(error, passing) and not isinstance(error, IntegrityError)
