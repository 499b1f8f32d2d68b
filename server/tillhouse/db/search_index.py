"""Indexes that find rows by any three or more letters of their texts.

They hold nothing of their own, so they are made at start wherever they are missing. PostgreSQL's
need no extension, which a shop's role may not be allowed to install.
"""

import logging

from tortoise.connection import get_connection
from tortoise.exceptions import OperationalError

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
_MOST_CANDIDATES = 500
# Its cost keeps the planner from working it out for every row.
_TRIGRAMS = """CREATE OR REPLACE FUNCTION tillhouse_trigrams(text) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE STRICT COST 100000 AS $$
    DECLARE letters text := upper($1); found text[] := '{}';
    BEGIN
        FOR start IN 1 .. length(letters) - 2 LOOP
            found[start] := substr(letters, start, 3);
        END LOOP;
        RETURN found;
    END $$"""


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
    return (
        f"{_TRIGRAMS}; CREATE INDEX {table}_searched ON {table} USING gin ({_trigrams_of(table)})"
    )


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


async def forget_removed_texts() -> None:
    """Rewrites SQLite's indexes, which keep the letters of what was deleted for a while."""
    for table in INDEXED:
        if not is_postgres() and await _has_sqlite_index(table):
            index = SQLITE_PREFIX + table
            await fetch(f"INSERT INTO {index} ({index}) VALUES ('optimize')")


async def _has_sqlite_index(table: str) -> bool:
    return bool(await fetch("SELECT 1 FROM sqlite_master WHERE name = $1", f"{table}_searched"))


async def candidates(table: str, text: str) -> list[int] | None:
    """The ids of all rows that have this text, in any case, and perhaps of a few more.

    None if the index is no help: the text is too short, or so common that a page is soon found.
    """
    if len(text) < _SHORTEST:
        return None
    if is_postgres():
        select = f"SELECT id FROM {table} WHERE {_trigrams_of(table)} @> $1"
        (row,) = await fetch("SELECT tillhouse_trigrams($1) AS wanted", text)
        wanted = row["wanted"]
    elif await _has_sqlite_index(table):
        select = f"SELECT rowid AS id FROM {SQLITE_PREFIX}{table}($1)"
        wanted = '"' + text.replace('"', '""') + '"'
    else:
        return None
    rows = await fetch(f"{select} LIMIT {_MOST_CANDIDATES + 1}", wanted)
    return [row["id"] for row in rows] if len(rows) <= _MOST_CANDIDATES else None
