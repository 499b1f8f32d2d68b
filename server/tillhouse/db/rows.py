"""Reading and writing models on busy paths, where a queryset would cost more than its query."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from functools import cache
from typing import Any, TypeVar

from tortoise import Model
from tortoise.connection import get_connection

from tillhouse.db.postgres_engine import Transaction
from tillhouse.db.sql import fetch

_Row = TypeVar("_Row", bound=Model)


def _on_postgres() -> bool:
    return get_connection("default").capabilities.dialect != "sqlite"


async def select(model: type[_Row], where: str, *values: object) -> list[_Row]:
    rows = await fetch(f'SELECT * FROM "{model._meta.db_table}" WHERE {where}', *values)
    return [model._init_from_db(**row) for row in rows]


async def select_one(model: type[_Row], where: str, *values: object) -> _Row | None:
    return next(iter(await select(model, where, *values)), None)


async def load(model: type[_Row], row_id: int) -> _Row:
    (row,) = await select(model, "id = $1", row_id)
    return row


@cache
def _joined(models: tuple[type[Model], ...]) -> tuple[str, list[list[str]]]:
    names = [list(model._meta.fields_db_projection.values()) for model in models]
    columns = (f't{n}."{name}" AS "{n}{name}"' for n, own in enumerate(names) for name in own)
    tables = (f'"{model._meta.db_table}" t{n}' for n, model in enumerate(models))
    return f"SELECT {', '.join(columns)} FROM {', '.join(tables)}", names


async def select_together(
    models: tuple[type[Model], ...], where: str, *values: object, lock: bool = False
) -> list[Any] | None:
    """One row of each model, in one statement. `where` calls their tables t0, t1 and so on.

    Locks are taken in the order of `models`, and give each row as it is once locked. On SQLite
    the transaction itself is the lock.
    """
    query, names = _joined(models)
    locking = " FOR NO KEY UPDATE" if lock and _on_postgres() else ""
    for found in await fetch(f"{query} WHERE {where}{locking}", *values):
        cells = iter(found.values())
        return [
            m._init_from_db(**dict(zip(own, cells, strict=False)))
            for m, own in zip(models, names, strict=True)
        ]
    return None


async def write(table: str, sql: str, *values: object) -> None:
    """A statement that changes `table` alone, reads nothing just written, and returns nothing."""
    connection = get_connection("default")
    if isinstance(connection, Transaction):
        await connection.hold(table, sql, list(values))
    else:
        await fetch(sql, *values)


@cache
def _statement(model: type[Model], changed: tuple[str, ...] | None) -> tuple[str, Sequence[str]]:
    table, column = model._meta.db_table, model._meta.fields_db_projection
    if changed is not None:
        settings = ", ".join(f'"{column[name]}" = ${n}' for n, name in enumerate(changed, 1))
        return f'UPDATE "{table}" SET {settings} WHERE id = ${len(changed) + 1}', (*changed, "id")
    names = [name for name in column if not model._meta.fields_map[name].generated]
    listed = ", ".join(f'"{column[name]}"' for name in names)
    places = ", ".join(f"${n}" for n in range(1, len(names) + 1))
    return f'INSERT INTO "{table}" ({listed}) VALUES ({places})', names


def _filled(row: Model, changed: tuple[str, ...] | None) -> tuple[str, list[Any]]:
    sql, names = _statement(type(row), changed)
    fields = row._meta.fields_map
    return sql, [fields[name].to_db_value(getattr(row, name), row) for name in names]


async def _write_row(row: Model, changed: tuple[str, ...] | None) -> None:
    sql, values = _filled(row, changed)
    await write(row._meta.db_table, sql, *values)


async def append(row: Model) -> None:
    """Inserts a row whose id is not needed."""
    await _write_row(row, None)


@asynccontextmanager
async def inserting(row: Model) -> AsyncIterator[None]:
    """The row has its id once the block ends. Until then it may wait to go with other writes."""
    connection = get_connection("default")
    if not isinstance(connection, Transaction):
        await row.save()
        yield
        return

    def take_id(row_id: int) -> None:
        row.pk, row._saved_in_db = row_id, True

    await connection.hold(row._meta.db_table, *_filled(row, None), take_id)
    yield
    if row.pk is None:
        await connection.flush()


async def insert(row: _Row) -> _Row:
    """Inserts a row now, together with the writes that are waiting."""
    async with inserting(row):
        return row


async def update(row: Model, *changed: str) -> None:
    await _write_row(row, changed)
