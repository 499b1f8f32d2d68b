"""Plain SQL, for what the ORM cannot say or says too slowly. Placeholders are $1, $2, ..."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from tortoise import BaseDBAsyncClient
from tortoise.connection import get_connection

_BATCH = 5000


@lru_cache(maxsize=256)
def _for_sqlite(sql: str) -> str:
    return re.sub(r"\$(\d+)", r"?\1", sql)


def is_postgres() -> bool:
    """Whether the open database is PostgreSQL."""
    return get_connection("default").capabilities.dialect != "sqlite"


def _prepare(sql: str) -> tuple[BaseDBAsyncClient, str]:
    connection = get_connection("default")
    return connection, _for_sqlite(sql) if connection.capabilities.dialect == "sqlite" else sql


async def fetch(sql: str, *values: object) -> list[dict[str, Any]]:
    """Runs a statement, and returns its rows."""
    connection, sql = _prepare(sql)
    return await connection.execute_query_dict(sql, list(values))


async def execute_many(sql: str, rows: Iterable[Sequence[object]]) -> None:
    """Runs a statement once for each row of values."""
    connection, sql = _prepare(sql)
    remaining = iter(rows)
    while batch := [list(row) for row in islice(remaining, _BATCH)]:
        await connection.execute_many(sql, batch)


async def next_number(counter: str) -> int:
    """Takes a counter's next number.

    Call in the transaction that uses the number. The row stays locked until that ends.
    """
    rows = await fetch(
        "INSERT INTO counter (name, value) VALUES ($1, 1) "
        "ON CONFLICT (name) DO UPDATE SET value = counter.value + 1 RETURNING value",
        counter,
    )
    return int(rows[0]["value"])
