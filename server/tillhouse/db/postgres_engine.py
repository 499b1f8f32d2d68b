"""Tortoise's PostgreSQL engine, given the URL whole so that sslmode and socket paths work."""

from typing import Any

import asyncpg
from tortoise.backends.asyncpg.client import AsyncpgDBClient

_POOL_SIZE = 10


async def _skip_reset(connection: asyncpg.Connection) -> None:
    """Pooled connections hold no session state, so a reset would only cost a round trip."""


class _Client(AsyncpgDBClient):
    async def create_pool(self, **kwargs: Any) -> asyncpg.Pool:
        return await asyncpg.create_pool(
            kwargs["dsn"], min_size=1, max_size=_POOL_SIZE, reset=_skip_reset
        )


client_class = _Client
