"""Telling a database outage from a bug or bad data."""

import sqlite3
import traceback

import asyncpg
from tortoise.exceptions import BaseORMException, DBConnectionError

# Lost connections, serialization failures and deadlocks, lack of resources, shutdowns, I/O faults.
_POSTGRES_CLASSES = ("08", "40", "53", "57", "58")
# A lock that is not to be had, and a standby after a failover.
_POSTGRES_CODES = ("55P03", "25006")
_SQLITE_CODES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_FULL,
)


def driver_error(error: BaseException) -> BaseException:
    """The driver's own error, where Tortoise has wrapped one."""
    wrapped = error.args[0] if isinstance(error, BaseORMException) and error.args else None
    return wrapped if isinstance(wrapped, BaseException) else error


def is_outage(error: BaseException) -> bool:
    """Whether a connection, a lock or serialization failed, so that the work may succeed later."""
    error = driver_error(error)
    if isinstance(error, sqlite3.Error):
        return getattr(error, "sqlite_errorcode", 0) & 0xFF in _SQLITE_CODES
    if isinstance(error, asyncpg.PostgresError):
        state = error.sqlstate or ""
        return state.startswith(_POSTGRES_CLASSES) or state in _POSTGRES_CODES
    if isinstance(error, asyncpg.InterfaceError | asyncpg.InternalClientError):
        # With ValueError, the driver is refusing a statement's arguments.
        return not isinstance(error, ValueError)
    if isinstance(error, OSError):
        # A plugin's own network or file is not the database.
        frames = traceback.walk_tb(error.__traceback__)
        return any(frame.f_globals.get("__name__", "").startswith("asyncpg") for frame, _ in frames)
    return isinstance(error, DBConnectionError)
