"""Finishing the erasures of release 0.2, which left a person's name in an import's audit entry."""

import orjson

from tillhouse.db.sql import fetch

_ERASED = "erased@erased.invalid"


async def clear_erased_from_imports() -> None:
    """Cuts each line about an erased person down to the address that stands in for them."""
    imports = "action = 'subscription.import'"
    for row in await fetch(
        f'SELECT id, CAST("after" AS TEXT) AS text FROM audit_entry WHERE {imports}'
    ):
        if _ERASED in (row["text"] or ""):
            after = orjson.loads(row["text"])
            after["first"] = [_ERASED if _ERASED in line else line for line in after["first"]]
            text = orjson.dumps(after).decode()
            await fetch('UPDATE audit_entry SET "after" = $1 WHERE id = $2', text, row["id"])
