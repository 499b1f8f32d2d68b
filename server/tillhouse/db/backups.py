"""Backing up and restoring a SQLite shop, with SQLite's own online backup."""

import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from filelock import FileLock

from tillhouse.core.clock import Clock
from tillhouse.core.problems import SetupError
from tillhouse.db.billing_pause import MOVED_TRIGGERS, PAUSE_COUNTER, Pause, statements_to_pause
from tillhouse.db.config import Database
from tillhouse.db.connect import migration_names
from tillhouse.db.revocations import keep_revocations
from tillhouse.settings import Settings

_BUSY_SECONDS = 60


class Restored(NamedTuple):
    """The outcome of a restore."""

    replaced: Path | None
    """Where the replaced shop was saved, if there was one."""
    knows_revocations: bool
    """Whether that shop could tell which staff, passwords and tokens have ended since."""


def _shop_file(settings: Settings) -> Path:
    database = Database(settings.database_url)
    if database.dialect != "sqlite":
        raise SetupError("This is for SQLite. For PostgreSQL, use pg_dump and pg_restore.")
    return database.path


def _copy_database(source: Path, target: Path, *, standalone: bool) -> None:
    try:
        with closing(
            sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", timeout=_BUSY_SECONDS, uri=True)
        ) as reader:
            target.touch(mode=0o600)
            with closing(sqlite3.connect(target, timeout=_BUSY_SECONDS)) as writer:
                reader.backup(writer)
                if standalone:
                    writer.execute("PRAGMA journal_mode=DELETE")
    except (sqlite3.Error, OSError) as error:
        raise SetupError(f"Cannot copy {source} to {target}: {error}.") from None


def back_up(settings: Settings, target: Path) -> None:
    """Copies a SQLite shop to a new file."""
    source = _shop_file(settings)
    if not source.exists():
        raise SetupError(f"There is no shop at {source}.")
    if target.exists():
        raise SetupError(f"{target} already exists. Choose a new name.")
    if not target.parent.is_dir():
        raise SetupError(f"There is no folder {target.parent}.")
    # Under another name until it is whole, so that half a backup never looks like one.
    unfinished = target.with_name(f"{target.name}.unfinished")
    _copy_database(source, unfinished, standalone=True)
    unfinished.replace(target)


def restore(
    settings: Settings, source: Path, upgrade: Callable[[Settings], None], *, replace: bool
) -> Restored:
    """Puts a backup in place of a SQLite shop, with its billing paused.

    It is upgraded first, so that running servers can use it.
    """
    target = _shop_file(settings)
    if target.exists() and not replace:
        raise SetupError(f"There is already a shop at {target}. Pass --replace to replace it.")
    if target.exists() and _has_moved(target):
        raise SetupError(
            "This shop has moved to PostgreSQL, and both would bill its customers. "
            f"To go back, stop that one for good, and take {target} away first."
        )
    target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(f"{target}.lock"), TemporaryDirectory(dir=target.parent) as folder:
        staged, now = Path(folder) / "staged", Clock().real_now()
        _copy_database(source, staged, standalone=True)
        _check_backup(staged, source, settings)
        upgrade(settings.with_file(staged))
        with closing(sqlite3.connect(staged)) as connection, connection:
            knows_revocations = keep_revocations(connection, target, settings.secret_key)
            _pause_and_renumber(connection, int(now.timestamp()))
        kept = None
        if target.exists():
            kept = target.with_name(f"{target.stem}-replaced-{now:%Y%m%dT%H%M%S%f}.sqlite3")
            _keep_replaced_shop(settings, target, kept)
        _copy_database(staged, target, standalone=False)
    return Restored(kept, knows_revocations)


def _has_moved(shop_file: Path) -> bool:
    asked = "SELECT 1 FROM counter WHERE name = ? AND value = ?"
    with suppress(sqlite3.Error), closing(sqlite3.connect(shop_file)) as connection:
        return bool(connection.execute(asked, (PAUSE_COUNTER, Pause.MOVED.value)).fetchone())
    return False


def _keep_replaced_shop(settings: Settings, target: Path, kept: Path) -> None:
    try:
        back_up(settings, kept)
    except SetupError:
        # Too damaged to read, which is when a restore is needed most.
        for suffix in ("", "-wal", "-shm"):
            if (part := Path(f"{target}{suffix}")).exists():
                part.replace(f"{kept}{suffix}")


def _pause_and_renumber(connection: sqlite3.Connection, seconds: int) -> None:
    for statement in statements_to_pause():
        connection.execute(statement)
    # A version that no running process has seen makes each of them load everything anew.
    connection.execute(
        "UPDATE shop_state SET catalog_version = MAX(catalog_version + 1, ?)", (seconds * 1000,)
    )
    connection.execute(
        "UPDATE catalog_entry SET revision = (SELECT catalog_version FROM shop_state)"
    )


def _check_backup(staged: Path, source: Path, settings: Settings) -> None:
    try:
        with closing(sqlite3.connect(staged)) as connection, connection:
            if connection.execute("PRAGMA integrity_check").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("it is damaged")
            (mode,) = connection.execute("SELECT mode FROM shop_state").fetchone()
            applied = {name for (name,) in connection.execute("SELECT version FROM aerich")}
            for trigger in MOVED_TRIGGERS.values():
                connection.execute(f"DROP TRIGGER IF EXISTS {trigger}")
    except sqlite3.Error as error:
        raise SetupError(f"{source} is not a Tillhouse backup: {error}.") from None
    if mode != settings.mode:
        raise SetupError(f"{source} is of a {mode} shop, but TILLHOUSE_MODE is {settings.mode}.")
    if applied - migration_names("sqlite"):
        raise SetupError(f"{source} was made by a later version of Tillhouse.")
