"""Tortoise's PostgreSQL engine, given the URL whole, and able to send several writes as one."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import asyncpg
from tortoise.backends.asyncpg.client import AsyncpgDBClient, TransactionWrapper
from tortoise.backends.base.client import (
    ConnectionWrapper,
    NestedTransactionContext,
    TransactionContext,
    TransactionContextPooled,
)

_POOL_SIZE = 10
_IDLE_SECONDS = 60


async def _skip_reset(connection: asyncpg.Connection) -> None:
    """Pooled connections keep their session state, so a reset would only cost a round trip."""


class _Write(NamedTuple):
    sql: str
    values: list[Any]
    take_id: Callable[[int], None] | None


@lru_cache(maxsize=256)
def _as_one(statements: tuple[tuple[str, int, bool], ...]) -> str:
    """One statement that runs them all, and returns the ids of those that want theirs."""
    parts, ids, offset = [], [], 0
    for index, (sql, count, wants_id) in enumerate(statements):
        moved = re.sub(r"\$(\d+)", lambda n, by=offset: f"${int(n[1]) + by}", sql)  # type: ignore[misc]
        parts.append(f"w{index} AS ({moved}{' RETURNING id' if wants_id else ''})")
        ids.append(f"(SELECT id FROM w{index})" if wants_id else "NULL")
        offset += count
    return f"WITH {', '.join(parts)} SELECT {', '.join(ids)}"


class _SendingFirst(ConnectionWrapper[asyncpg.Connection]):
    client: "Transaction"

    async def __aenter__(self) -> asyncpg.Connection:
        connection = await super().__aenter__()
        try:
            await self.client.send_held()
        except BaseException:
            await self.__aexit__(None, None, None)
            raise
        return connection


class Transaction(TransactionWrapper):
    """Holds writes back until the next statement or the commit, and then sends them together.

    A round trip costs more than a small write does. Nothing can see the delay, since every
    statement sends what is held first.
    """

    def __init__(self, connection: AsyncpgDBClient) -> None:
        super().__init__(connection)
        self._held: dict[str, _Write] = {}

    async def hold(
        self, table: str, sql: str, values: list[Any], take_id: Callable[[int], None] | None = None
    ) -> None:
        # Parts of one statement cannot see each other, so each table gets at most one.
        if table in self._held:
            await self.flush()
        self._held[table] = _Write(sql, values, take_id)

    async def flush(self) -> None:
        await self._translate_exceptions(Transaction.send_held)

    async def send_held(self) -> None:
        if self._held:
            held, self._held = list(self._held.values()), {}
            sql = _as_one(tuple((w.sql, len(w.values), w.take_id is not None) for w in held))
            ids = await self._connection.fetchrow(sql, *(v for w in held for v in w.values))
            for write, row_id in zip(held, ids, strict=True):
                if write.take_id:
                    write.take_id(row_id)

    def acquire_connection(self) -> ConnectionWrapper[asyncpg.Connection]:
        return _SendingFirst(self._lock, self) if self._held else super().acquire_connection()

    def _in_transaction(self) -> TransactionContext:
        return NestedTransactionContext(_Savepoint(self))

    async def commit(self) -> None:
        try:
            await self.flush()
        except BaseException:
            await self.rollback()
            raise
        await super().commit()


class _Savepoint(TransactionWrapper):
    """Statements inside it still go through the outer transaction, and so do held writes."""

    def __init__(self, outer: Transaction) -> None:
        super().__init__(outer)
        self._outer = outer

    async def savepoint(self) -> None:
        await self._outer.flush()
        await super().savepoint()

    async def savepoint_rollback(self) -> None:
        self._outer._held.clear()
        await super().savepoint_rollback()


class _Client(AsyncpgDBClient):
    async def create_pool(self, **kwargs: Any) -> asyncpg.Pool:
        return await asyncpg.create_pool(
            connect=kwargs["connector"].connect,
            min_size=1,
            max_size=_POOL_SIZE,
            reset=_skip_reset,
            max_inactive_connection_lifetime=_IDLE_SECONDS,
        )

    def _in_transaction(self) -> TransactionContext:
        return TransactionContextPooled(Transaction(self), self._pool_init_lock)


client_class = _Client
