"""Trigram indexes, which find rows by any three or more letters of their texts.

They hold nothing of their own, so they are made at start wherever they are missing. PostgreSQL's
need no extension, which a shop's role may not be allowed to install.
"""

import logging
from typing import Any

from tortoise.connection import get_connection
from tortoise.exceptions import OperationalError
from tortoise.transactions import in_transaction

from tillhouse.db.sql import fetch, is_postgres

log = logging.getLogger(__name__)

INDEXED = {
    "customer": ("email_key", "name", "company"),
    "invoice": ("number",),
    "payment": ("reference",),
    "subscription": ("name",),
}
SQLITE_PREFIX = "search_"
_SHORTEST = 3
_MOST_IDS = 3000
_SAMPLE = 400
_TRIGRAMS = """CREATE OR REPLACE FUNCTION tillhouse_trigrams(text) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE STRICT AS $$
    DECLARE letters text := upper($1); found text[] := '{}';
    BEGIN
        FOR start IN 1 .. length(letters) - 2 LOOP
            found[start] := substr(letters, start, 3);
        END LOOP;
        RETURN found;
    END $$"""


# Each search reads the index's list of recent rows whole.
_SHORT_BACKLOG = "WITH (gin_pending_list_limit = 256)"


def _trigrams_of(table: str) -> str:
    text = " || ' ' || ".join(f"COALESCE({column}, '')" for column in INDEXED[table])
    return f'tillhouse_trigrams({text}) COLLATE "C"'


async def create_search_indexes() -> None:
    """Makes those that are missing. Call it under the set-up lock."""
    if is_postgres():
        listed = "SELECT indexname AS name FROM pg_indexes WHERE schemaname = current_schema()"
    else:
        # By its last trigger, since rebuilding a table drops those.
        listed = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    present = {row["name"] for row in await fetch(listed)}
    for table in (each for each in INDEXED if f"{each}_searched" not in present):
        script = _postgres_index(table) if is_postgres() else _sqlite_index(table)
        try:
            await get_connection("default").execute_script(script)
        except OperationalError as error:
            if is_postgres():
                raise
            log.warning("Search has no index, which needs SQLite 3.34 with FTS5: %s", error)
            return


def _postgres_index(table: str) -> str:
    index = f"CREATE INDEX {table}_searched ON {table} USING gin ({_trigrams_of(table)})"
    return f"{_TRIGRAMS}; {index} {_SHORT_BACKLOG}"


def _sqlite_index(table: str) -> str:
    index, columns = SQLITE_PREFIX + table, ", ".join(INDEXED[table])
    old, new = (", ".join(f"{row}.{c}" for c in ("id", *INDEXED[table])) for row in ("old", "new"))
    add = f"INSERT INTO {index} (rowid, {columns}) VALUES ({new});"
    remove = f"INSERT INTO {index} ({index}, rowid, {columns}) VALUES ('delete', {old});"
    return f"""
        CREATE VIRTUAL TABLE IF NOT EXISTS {index} USING fts5(
            {columns}, content={table}, content_rowid=id, tokenize=trigram, columnsize=0);
        INSERT INTO {index} ({index}) VALUES ('rebuild');
        CREATE TRIGGER IF NOT EXISTS {table}_added AFTER INSERT ON {table} BEGIN {add} END;
        CREATE TRIGGER IF NOT EXISTS {table}_removed AFTER DELETE ON {table} BEGIN {remove} END;
        CREATE TRIGGER {table}_searched AFTER UPDATE OF {columns} ON {table}
            WHEN ({old}) IS NOT ({new}) BEGIN {remove} {add} END;"""


async def purge_deleted_texts() -> None:
    """Rewrites SQLite's indexes, which keep the letters of what was deleted for a while."""
    for table in INDEXED:
        if not is_postgres() and await _has_sqlite_index(table):
            index = SQLITE_PREFIX + table
            await fetch(f"INSERT INTO {index} ({index}) VALUES ('optimize')")


async def _has_sqlite_index(table: str) -> bool:
    return bool(await fetch("SELECT 1 FROM sqlite_master WHERE name = $1", f"{table}_searched"))


async def ids_with_text(table: str, text: str) -> list[int] | None:
    """The ids of the rows that have this text in an indexed column, in any case.

    None if the index is no help: the text is too short, or so common that a page is soon found.
    """
    if len(text) < _SHORTEST:
        return None
    rows = await (_ask_postgres if is_postgres() else _ask_sqlite)(table, text)
    return None if rows is None or len(rows) > _MOST_IDS else [row["id"] for row in rows]


async def _ask_postgres(table: str, text: str) -> list[dict[str, Any]] | None:
    has_text = " OR ".join(f"strpos(upper({each}), upper($1)) > 0" for each in INDEXED[table])
    newest = f"SELECT * FROM {table} ORDER BY id DESC LIMIT {_SAMPLE}"
    async with in_transaction():
        # Left to itself, the planner may work out the trigrams of row after row.
        (first,) = await fetch(
            "SELECT set_config('enable_seqscan', 'off', true), tillhouse_trigrams($1) AS trigrams, "
            f"(SELECT COUNT(*) FROM ({newest}) newest WHERE {has_text}) AS in_sample",
            text,
        )
        if first["in_sample"] > _SAMPLE // 4:
            return None
        where = f"{_trigrams_of(table)} @> $2 AND ({has_text}) LIMIT {_MOST_IDS + 1}"
        return await fetch(f"SELECT id FROM {table} WHERE {where}", text, first["trigrams"])


async def _ask_sqlite(table: str, text: str) -> list[dict[str, Any]] | None:
    if not await _has_sqlite_index(table):
        return None
    select = f"SELECT rowid AS id FROM {SQLITE_PREFIX}{table}($1) LIMIT {_MOST_IDS + 1}"
    return await fetch(select, '"' + text.replace('"', '""') + '"')
