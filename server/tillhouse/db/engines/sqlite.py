"""Tortoise's SQLite engine, with transactions that are safe across processes and cancellation."""

import asyncio
from typing import Any

from tortoise.backends.base.client import TransactionalDBClient, TransactionContext
from tortoise.backends.sqlite.client import (
    SqliteClient,
    SqliteTransactionContext,
    SqliteTransactionWrapper,
)
from tortoise.connection import get_connections


class _ImmediateTransaction(SqliteTransactionContext):
    async def __aenter__(self) -> TransactionalDBClient:
        await self._trxlock.acquire()
        try:
            await self.ensure_connection()
            # A deferred BEGIN fails at its first write if another process has written since.
            await self.connection._connection.execute("BEGIN IMMEDIATE")
        except BaseException:
            await asyncio.shield(self._end(commit=False))
            raise
        self.token = get_connections().set(self.connection_name, self.connection)
        client: TransactionalDBClient = self.connection
        return client

    async def __aexit__(self, exc_type: Any, exc_val: Any, exc_tb: Any) -> None:
        get_connections().reset(self.token)
        await asyncio.shield(self._end(commit=exc_type is None))

    async def _end(self, *, commit: bool) -> None:
        """Runs to its end even if the caller is cancelled, or the lock would never be freed."""
        raw = self.connection._connection
        try:
            if commit:
                await raw.commit()
        finally:
            try:
                if raw is not None and (not commit or raw.in_transaction):
                    await raw.rollback()
            finally:
                self._trxlock.release()


def _upper(text: str | None) -> str | None:
    return None if text is None else str(text).upper()


class _Client(SqliteClient):
    async def create_connection(self, with_db: bool) -> None:
        await super().create_connection(with_db)
        # Searches ignore case through UPPER, and SQLite's own knows only ASCII.
        assert self._connection is not None
        await self._connection.create_function("upper", 1, _upper, deterministic=True)

    def _in_transaction(self) -> TransactionContext:
        return _ImmediateTransaction(SqliteTransactionWrapper(self), self._lock)


client_class = _Client
