"""Gapless invoice and credit note numbers. Numbers with the same prefix share one sequence."""

import hashlib
from datetime import datetime

from tillhouse.catalog.entries.store import YEAR, Store
from tillhouse.db.sql import fetch, is_postgres, next_number

# The whole store waits for these two rows, so they take one round trip once both exist.
_ADVANCE_BOTH = """WITH run AS (UPDATE counter SET value = value + 1
        WHERE name = $1 AND EXISTS (SELECT 1 FROM counter WHERE name = $2) RETURNING value)
    UPDATE counter SET value = counter.value + 1 FROM run WHERE name = $2
    RETURNING counter.value AS sequence, run.value AS position"""


async def next_invoice_number(store: Store, now: datetime) -> tuple[int, str]:
    """Takes the next invoice's position in its store, and its number. Needs a transaction."""
    return await _next_number("invoice", store, store.number_prefix_at(now))


async def next_credit_note_number(store: Store, now: datetime) -> tuple[int, str]:
    """Takes the next credit note's position in its store, and its number."""
    # Some transactions issue both kinds. Always locking the invoices' run first avoids deadlock.
    prefix = store.number_prefix_at(now)
    await _advance_run("invoice", store, prefix, by=0)
    return await _next_number("credit_note", store, f"{prefix}CN-")


async def _next_number(table: str, store: Store, prefix: str) -> tuple[int, str]:
    counter = f"{table}:{store.key}"
    if is_postgres() and (rows := await fetch(_ADVANCE_BOTH, _run_name(prefix), counter)):
        return rows[0]["sequence"], f"{prefix}{rows[0]['position']:06}"
    position = await _advance_run(table, store, prefix, by=1)
    return await next_number(counter), f"{prefix}{position:06}"


def _run_name(prefix: str) -> str:
    # A prefix may be longer than a counter's name.
    return f"run:{hashlib.sha256(prefix.encode()).hexdigest()}"


async def _advance_run(table: str, store: Store, prefix: str, by: int) -> int:
    name = _run_name(prefix)
    rows = await fetch(
        "UPDATE counter SET value = value + $2 WHERE name = $1 RETURNING value", name, by
    ) or await fetch(
        "INSERT INTO counter (name, value) VALUES ($1, $2) "
        "ON CONFLICT (name) DO UPDATE SET value = counter.value + $3 RETURNING value",
        name,
        await _last_position(table, store, prefix) + by,
        by,
    )
    return int(rows[0]["value"])


async def _last_position(table: str, store: Store, prefix: str) -> int:
    """Finds the last number used with a prefix that has no counter yet.

    A store that changes its prefix keeps counting, unless the prefix contains the year.
    """
    positions = [
        int(row["position"])
        for documents in ("invoice", "credit_note")
        for row in await fetch(
            f"SELECT SUBSTR(number, {len(prefix) + 1}) AS position FROM {documents} "
            f"WHERE SUBSTR(number, 1, {len(prefix)}) = $1 "
            f"AND LTRIM(SUBSTR(number, {len(prefix) + 1}), '0123456789') = '' "
            f"AND LENGTH(number) > {len(prefix)} ORDER BY LENGTH(number) DESC, number DESC LIMIT 1",
            prefix,
        )
    ]
    if YEAR in store.number_prefix:
        return max(positions, default=0)
    own = await fetch("SELECT value FROM counter WHERE name = $1", f"{table}:{store.key}")
    return max(positions or [int(row["value"]) for row in own] or [0])
