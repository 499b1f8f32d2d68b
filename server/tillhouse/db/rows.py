"""Reading rows with SQL that is written once, for the paths that every order and renewal takes.

Building a queryset's SQL costs more than running it. Elsewhere, querysets are plainer to read.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from tortoise import Model, fields

from tillhouse.db.sql import fetch, is_postgres

_Row = TypeVar("_Row", bound=Model)
_READ_AS_STORED = (fields.IntField, fields.BigIntField, fields.CharField, fields.TextField)


@cache
def _reading(model: type[Model]) -> tuple[str, dict[str, Callable[[Any], Any]]]:
    """A model's columns for a SELECT, and the conversions of those that need one."""
    meta = model._meta
    columns = [f'"{column}" AS "{name}"' for name, column in meta.fields_db_projection.items()]
    stored = ((name, meta.fields_map[name]) for name in meta.fields_db_projection)
    readers: dict[str, Callable[[Any], Any]] = {
        n: f.to_python_value for n, f in stored if type(f) not in _READ_AS_STORED
    }
    return ", ".join(columns), readers


def _as_models(model: type[_Row], records: list[dict[str, Any]]) -> list[_Row]:
    readers = _reading(model)[1].items()
    for record in records:
        for name, read in readers:
            if record[name] is not None:
                record[name] = read(record[name])
    return [model.construct(True, **record) for record in records]


async def rows_where(model: type[_Row], condition: str, *values: object) -> list[_Row]:
    """The rows that meet an SQL condition, which may end in ORDER BY or LIMIT."""
    sql = f'SELECT {_reading(model)[0]} FROM "{model._meta.db_table}" WHERE {condition}'
    return _as_models(model, await fetch(sql, *values))


async def row_where(model: type[_Row], condition: str, *values: object) -> _Row | None:
    """The first row that meets an SQL condition, if any does."""
    return next(iter(await rows_where(model, f"{condition} LIMIT 1", *values)), None)


async def row_with_id(model: type[_Row], row_id: int) -> _Row:
    """A row that must exist."""
    (row,) = await rows_where(model, "id = $1", row_id)
    return row


async def lock_rows(model: type[_Row], condition: str, *values: object) -> list[_Row]:
    """Locks rows until the transaction ends. On SQLite, the transaction has locked them all."""
    return await rows_where(model, condition + " FOR NO KEY UPDATE" * is_postgres(), *values)


async def update_rows(model: type[_Row], change: str, *values: object) -> list[_Row]:
    """Runs `SET … WHERE …`, and gives the rows as they now are."""
    sql = f'UPDATE "{model._meta.db_table}" {change} RETURNING {_reading(model)[0]}'
    return _as_models(model, await fetch(sql, *values))
