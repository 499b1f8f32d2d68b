"""Reading stored rows without the models."""

from collections.abc import AsyncIterator
from typing import Any

import orjson

from tillhouse.db.sql import fetch

Json = dict[str, Any]


async def each_row(table: str) -> AsyncIterator[Json]:
    """Goes through a table's rows in constant memory."""
    last_id = 0
    while rows := await fetch(
        f"SELECT * FROM {table} WHERE id > $1 ORDER BY id LIMIT 500", last_id
    ):
        last_id = rows[-1]["id"]
        for row in rows:
            yield row


async def catalog_documents(section: str) -> dict[str, Json]:
    """The stored documents of a catalogue section, by key."""
    rows = await fetch('SELECT "key", document FROM catalog_entry WHERE section = $1', section)
    return {row["key"]: orjson.loads(row["document"]) for row in rows}
