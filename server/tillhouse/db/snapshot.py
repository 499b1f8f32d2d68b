"""Reading the database as it was at one instant, while the shop goes on writing."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from tortoise.backends.sqlite.client import SqliteClient
from tortoise.connection import get_connections
from tortoise.transactions import in_transaction

from tillhouse.db.config import Database
from tillhouse.db.engines.postgres_connection import without_timeout
from tillhouse.db.sql import fetch
from tillhouse.settings import Settings


@asynccontextmanager
async def reading_snapshot(settings: Settings) -> AsyncIterator[None]:
    """Makes every query in the block see the same state. It holds up no writer."""
    database = Database.of(settings)
    if database.dialect == "postgres":
        async with in_transaction():
            await fetch("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            with without_timeout():
                yield
        return
    # A connection of its own, since the process's one would be held for as long as this takes.
    reader = SqliteClient(str(database.path), connection_name="default", busy_timeout=30_000)
    token = get_connections().set("default", reader)
    try:
        await fetch("BEGIN")
        yield
    finally:
        get_connections().reset(token)
        await reader.close()
