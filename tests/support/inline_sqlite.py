"""Runs SQLite's statements in the test's own thread.

Handing each to aiosqlite's thread and back costs more than the statement does. Tests of races and
of several processes keep the thread, since there a statement may have to wait for another.
"""

import asyncio
import functools

import aiosqlite


async def _execute_inline(connection, function, *arguments, **options):
    if not connection._running or not connection._connection:
        raise ValueError("Connection closed")
    try:
        return function(*arguments, **options)
    finally:
        # Other tasks still get their turn at each statement.
        await asyncio.sleep(0)


def run_sqlite_inline(patch):
    connect = functools.partial(aiosqlite.connect, check_same_thread=False)
    patch.setattr(aiosqlite, "connect", connect)
    patch.setattr(aiosqlite.Connection, "_execute", _execute_inline)
