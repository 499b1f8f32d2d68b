"""Moving a SQLite shop into PostgreSQL. At no moment may both of them bill."""

import asyncio
import multiprocessing
import sqlite3
from concurrent.futures import ProcessPoolExecutor
from contextlib import AsyncExitStack, closing

import asyncpg

from tillhouse.checks.books import faults_in_books
from tillhouse.core.problems import SetupError
from tillhouse.db.billing_pause import MOVED_TRIGGERS, PAUSE_COUNTER, Pause, statement_to_set
from tillhouse.db.config import Database
from tillhouse.db.copy_rows import copy_table, tables_to_copy
from tillhouse.db.engines.postgres_connection import without_timeout
from tillhouse.settings import Settings
from tillhouse.sheets.reader import Progress
from tillhouse.startup import open_shop

_BUSY_SECONDS = 60
_TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
_FAILURES = (
    OSError,
    ValueError,
    TypeError,
    sqlite3.Error,
    asyncpg.PostgresError,
    asyncpg.InterfaceError,
)


async def move_to_postgres(
    settings: Settings, url: str, progress: Progress, *, despite_faults: bool
) -> dict[str, int]:
    """Copies, compares and checks the shop, and switches to the copy. Returns row counts."""
    old = Database.of(settings)
    if old.dialect != "sqlite" or not old.path.exists():
        raise SetupError("TILLHOUSE_DATABASE_URL must name the SQLite shop that is to be moved.")
    if not url.startswith(("postgres://", "postgresql://")):
        raise SetupError("--to must start with postgres:// or postgresql://")
    # Tortoise cannot use two dialects in one process.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as other_process:
        pause = await asyncio.wrap_future(other_process.submit(_upgrade_and_read_pause, settings))
    new = settings.model_copy(update={"database_url": url})
    try:
        async with AsyncExitStack() as stack:
            target = await Database.of(new).connector.connect()
            stack.callback(target.terminate)
            stack.enter_context(without_timeout())
            source = sqlite3.connect(old.path, timeout=_BUSY_SECONDS, isolation_level=None)
            stack.enter_context(closing(source))
            await _require_empty(target, source, pause)
            try:
                counts = await _copy(source, target, new, progress, despite_faults)
            except BaseException:
                if pause is not Pause.MOVED:
                    await _drop_tables(target)
                raise
            # The old file has stopped by now. If this is not reached, a second run finishes it.
            kept = pause if pause.is_restored else Pause.NONE
            await target.execute(statement_to_set(PAUSE_COUNTER, str(kept.value)))
    except _FAILURES as error:
        raise SetupError(f"The shop was not moved: {str(error) or repr(error)}") from None
    return counts


def _upgrade_and_read_pause(settings: Settings) -> Pause:
    async def read() -> Pause:
        async with open_shop(settings) as shop:
            return shop.catalog.pause

    return asyncio.run(read())


async def _require_empty(
    target: asyncpg.Connection, source: sqlite3.Connection, pause: Pause
) -> None:
    """What an interrupted copy of this same shop has left counts as empty."""
    tables = {name for (name,) in await target.fetch(_TABLES)}
    is_unfinished = False
    if {"counter", "shop_state", "catalog_entry", "customer", "admin"} <= tables:
        # With TILLHOUSE_SECRET_KEY, a shop's secret is only stored encrypted.
        own_secret = "secret || COALESCE(encrypted_secret, '')"
        (secret,) = source.execute(f"SELECT {own_secret} FROM shop_state").fetchone()
        is_unfinished = await target.fetchval(
            "SELECT EXISTS (SELECT 1 FROM counter, shop_state WHERE name = $1 AND value = $2 "
            f"AND {own_secret} = $3)",
            PAUSE_COUNTER,
            Pause.COPYING.value,
            secret,
        )
        used = (f"EXISTS (SELECT 1 FROM {name})" for name in ("catalog_entry", "customer", "admin"))
        is_unused = not await target.fetchval(f"SELECT {' OR '.join(used)}")
        own = {name for (name,) in source.execute("SELECT name FROM sqlite_master")}
        if is_unfinished or is_unused:
            tables = {name for name in tables - own if not name.startswith("pgqueuer")}
    if pause is Pause.MOVED and not is_unfinished:
        raise SetupError("This shop has moved already. A second copy would bill its customers too.")
    if tables:
        raise SetupError(f"That database is not empty: it has the table {min(tables)}.")


async def _drop_tables(target: asyncpg.Connection) -> None:
    for (name,) in await target.fetch(_TABLES):
        await target.execute(f'DROP TABLE IF EXISTS "{name}" CASCADE')


async def _copy(
    source: sqlite3.Connection,
    target: asyncpg.Connection,
    new: Settings,
    progress: Progress,
    despite_faults: bool,
) -> dict[str, int]:
    async with open_shop(new):
        pass  # That makes the tables, the plugins' too.
    # Held to the end, so that nothing is written which the copy would lack.
    source.execute("BEGIN IMMEDIATE")
    tables = await tables_to_copy(source, target)
    counts = {
        t.name: source.execute(f'SELECT COUNT(*) FROM "{t.name}"').fetchone()[0] for t in tables
    }
    done = 0

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        progress(done, 2 * sum(counts.values()))

    async with target.transaction():
        await target.execute("TRUNCATE " + ", ".join(f'"{each.name}"' for each in tables))
        for table in tables:
            await copy_table(source, target, table, advance)
        await target.execute(statement_to_set(PAUSE_COUNTER, str(Pause.COPYING.value)))
    await target.execute("ANALYZE")
    async with open_shop(new) as shop:
        faults = [fault async for fault in faults_in_books(shop)]
    if faults and not despite_faults:
        advice = (
            "The check found these, so nothing was moved. Pass --despite-faults to move anyway."
        )
        raise SetupError("\n".join([*faults[:20], advice]))
    source.execute(statement_to_set(PAUSE_COUNTER, str(Pause.MOVED.value)))
    # For a process that is running, and has yet to notice.
    for table_name, trigger in MOVED_TRIGGERS.items():
        source.execute(
            f"CREATE TRIGGER IF NOT EXISTS {trigger} BEFORE INSERT ON {table_name} "
            f"BEGIN SELECT RAISE(ABORT, '{Pause.MOVED.advice}'); END"
        )
    source.execute("COMMIT")
    return counts
