"""Tortoise's PostgreSQL engine, with a pool that connects through `postgres_connection.py`."""

from typing import Any

import asyncpg
from tortoise.backends.asyncpg.client import AsyncpgDBClient

_POOL_SIZE = 10
_IDLE_SECONDS = 60


async def _skip_reset(connection: asyncpg.Connection) -> None:
    """Pooled connections keep their session state, so a reset would only cost a round trip."""


class _Client(AsyncpgDBClient):
    async def create_pool(self, **kwargs: Any) -> asyncpg.Pool:
        return await asyncpg.create_pool(
            connect=kwargs["connector"].connect,
            min_size=1,
            max_size=_POOL_SIZE,
            reset=_skip_reset,
            max_inactive_connection_lifetime=_IDLE_SECONDS,
        )


client_class = _Client
