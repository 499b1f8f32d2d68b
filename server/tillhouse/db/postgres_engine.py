"""Tortoise's PostgreSQL engine, given the URL whole, and able to send several writes as one."""

import re
from functools import lru_cache
from typing import Any

import asyncpg
from tortoise.backends.asyncpg.client import AsyncpgDBClient, TransactionWrapper
from tortoise.backends.base.client import (
    ConnectionWrapper,
    NestedTransactionContext,
    TransactionContext,
    TransactionContextPooled,
)

_POOL_SIZE = 10


async def _skip_reset(connection: asyncpg.Connection) -> None:
    """Pooled connections hold no session state, so a reset would only cost a round trip."""


@lru_cache(maxsize=256)
def _as_one(statements: tuple[tuple[str, int], ...]) -> str:
    parts, offset = [], 0
    for sql, count in statements:
        parts.append(re.sub(r"\$(\d+)", lambda n, by=offset: f"${int(n[1]) + by}", sql))  # type: ignore[misc]
        offset += count
    earlier = ", ".join(f"w{index} AS ({sql})" for index, sql in enumerate(parts[:-1]))
    return f"WITH {earlier} {parts[-1]}" if earlier else parts[-1]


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
        self._held: dict[str, tuple[str, list[Any]]] = {}

    async def hold(self, table: str, sql: str, values: list[Any]) -> None:
        # Parts of one statement cannot see each other, so each table gets at most one.
        if table in self._held:
            await self._translate_exceptions(Transaction.send_held)
        self._held[table] = (sql, values)

    async def send_held(self) -> None:
        if self._held:
            held, self._held = list(self._held.values()), {}
            sql = _as_one(tuple((sql, len(values)) for sql, values in held))
            await self._connection.execute(sql, *(value for _, values in held for value in values))

    def acquire_connection(self) -> ConnectionWrapper[asyncpg.Connection]:
        return _SendingFirst(self._lock, self) if self._held else super().acquire_connection()

    def _in_transaction(self) -> TransactionContext:
        return NestedTransactionContext(_Savepoint(self))

    async def commit(self) -> None:
        try:
            await self._translate_exceptions(Transaction.send_held)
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
        await self._outer._translate_exceptions(Transaction.send_held)
        await super().savepoint()

    async def savepoint_rollback(self) -> None:
        self._outer._held.clear()
        await super().savepoint_rollback()


class _Client(AsyncpgDBClient):
    async def create_pool(self, **kwargs: Any) -> asyncpg.Pool:
        return await asyncpg.create_pool(
            kwargs["dsn"], min_size=1, max_size=_POOL_SIZE, reset=_skip_reset
        )

    def _in_transaction(self) -> TransactionContext:
        return TransactionContextPooled(Transaction(self), self._pool_init_lock)


client_class = _Client
