"""Opening a shop's database: connect, migrate under a lock, and check its mode."""

import secrets
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager

import asyncpg
from aerich import Command
from aerich.migrate import Migrate
from filelock import AsyncFileLock
from tortoise.context import TortoiseContext
from tortoise.exceptions import OperationalError

from tillhouse.core.problems import SetupError, UpgradeNeeded
from tillhouse.core.resources import MIGRATIONS
from tillhouse.db.config import APP, PLUGIN_APP, Database
from tillhouse.db.engines.postgres_connection import without_timeout
from tillhouse.db.keys import key_columns, rotate_key
from tillhouse.db.models import ShopState
from tillhouse.db.outages import driver_error
from tillhouse.db.search_index import create_search_indexes
from tillhouse.db.sql import fetch
from tillhouse.db.upgrades import DATA_VERSION, upgrade_data
from tillhouse.money.shop_digits import use_shop_digits
from tillhouse.settings import Settings

_ADVISORY_LOCK = int.from_bytes(b"tillhous")


@asynccontextmanager
async def connect(
    settings: Settings,
    plugin_models: Sequence[str],
    *,
    may_upgrade: bool = True,
    rotates_key: bool = False,
) -> AsyncIterator[None]:
    """Opens the database, and brings it up to date.

    Without `may_upgrade`, an earlier release's database raises UpgradeNeeded. With
    `rotates_key`, its secrets are moved to the key that the settings have.
    """
    database = Database.of(settings)
    async with TortoiseContext() as context:
        async with _setup_lock(database):
            # The fallback lets request tasks, which do not inherit this context, find it.
            await context.init(
                database.tortoise_config(plugin_models), _enable_global_fallback=True
            )
            with without_timeout(), _naming_missing_rights():
                if await _needs_migrating(database, may_upgrade):
                    await _migrate(database)
                await _create_plugin_tables(context)
                state = await _load_shop_state(settings)
                use_shop_digits(state.currency_digits or {})
                await upgrade_data(state)
                await create_search_indexes()
                if rotates_key:
                    await rotate_key(settings)
        yield


@asynccontextmanager
async def _setup_lock(database: Database) -> AsyncIterator[None]:
    """Lets one process at a time set the database up. Aerich takes no lock of its own."""
    async with AsyncExitStack() as held:
        try:
            if database.dialect == "sqlite":
                database.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                await held.enter_async_context(AsyncFileLock(f"{database.path}.lock"))
                _check_sqlite_file(database)
            else:
                connection = await database.connector.connect()
                held.push_async_callback(connection.close, timeout=database.answer_seconds)
                with without_timeout():
                    await connection.execute("SELECT pg_advisory_lock($1)", _ADVISORY_LOCK)
        except (OSError, ValueError, asyncpg.PostgresError) as error:
            raise SetupError(f"Cannot open the database: {str(error) or 'no answer'}") from None
        yield


@contextmanager
def _naming_missing_rights() -> Iterator[None]:
    """Turns PostgreSQL's refusal to let this role make or use tables into a message."""
    try:
        yield
    except (OperationalError, asyncpg.PostgresError) as error:
        cause = driver_error(error)
        if not isinstance(
            cause, asyncpg.InsufficientPrivilegeError | asyncpg.InvalidSchemaNameError
        ):
            raise
        raise SetupError(
            f"The database's role lacks a right: {cause}. It must own the shop's tables, and may "
            "need: GRANT USAGE, CREATE ON SCHEMA public TO the_role"
        ) from None


def _check_sqlite_file(database: Database) -> None:
    if not database.path.exists():
        database.path.touch(mode=0o600)
    # Closing a handle on a SQLite file drops this process's locks on it, so only its size is read.
    if database.path.stat().st_size % 512 or database.path.is_dir():
        raise ValueError(f"{database.path} is not a SQLite database")


def migration_names(dialect: str) -> set[str]:
    """The migrations that this release has for a database."""
    return {path.name for path in (MIGRATIONS / dialect / APP).glob("[0-9]*.py")}


async def _needs_migrating(database: Database, may_upgrade: bool) -> bool:
    """Whether migrations are missing. Refuses a database that this process may not use."""
    try:
        applied = set(await Command.get_applied_migrations(APP))
        states = await fetch("SELECT * FROM shop_state")
    except OperationalError:
        return True  # A new database.
    known = migration_names(database.dialect)
    data_version = states[0].get("data_version", 0) if states else DATA_VERSION
    if applied - known or data_version > DATA_VERSION:
        step = min(applied - known, default=f"step {data_version}")
        raise SetupError(
            f"This database was migrated by another version of Tillhouse ({step}). "
            "Run that version or a later one."
        )
    if (known - applied or data_version < DATA_VERSION) and not may_upgrade:
        raise UpgradeNeeded(
            "This database is of an earlier release, and this command changes nothing. "
            "Back it up, stop every process, and run `tillhouse upgrade`."
        )
    return known != applied


async def _migrate(database: Database) -> None:
    location = str(MIGRATIONS / database.dialect)
    command = Command(database.tortoise_config(), APP, location)
    Migrate.migrate_location = Migrate.get_migration_dir(location, APP)
    await command.upgrade()


async def _create_plugin_tables(context: TortoiseContext) -> None:
    if context.apps is None or PLUGIN_APP not in context.apps:
        return
    connection = context.db()
    generator = connection.schema_generator(connection)
    for model in context.apps[PLUGIN_APP].values():
        table = generator._get_table_sql(model, safe=True)
        await connection.execute_script(table["table_creation_string"])


async def _load_shop_state(settings: Settings) -> ShopState:
    state = await ShopState.first() or await ShopState.create(
        id=1, mode=settings.mode, **key_columns(secrets.token_hex(32), settings.secret_key)
    )
    if state.mode != settings.mode:
        raise SetupError(
            f"This is a {state.mode} database, but TILLHOUSE_MODE is {settings.mode}. "
            f"Set TILLHOUSE_MODE={state.mode}, or use another database."
        )
    return state
