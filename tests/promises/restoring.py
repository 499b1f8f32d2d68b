"""Putting a saved database in place of a test's empty one."""

import gzip
import json

from tillhouse.db.config import Database


def restore_shop(folder, settings, postgres):
    """Restores the folder's dump for this dialect, and returns the facts saved beside it."""
    database = Database(settings.database_url)
    saved = gzip.decompress((folder / f"{database.dialect}.gz").read_bytes())
    if postgres:
        postgres.restore(database.url, saved)
    else:
        database.path.write_bytes(saved)
    return json.loads((folder / f"{database.dialect}.json").read_text())
