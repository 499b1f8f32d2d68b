"""Writes one dialect's next migration, without a database server. See `make migration`."""

import asyncio
import sys
from pathlib import Path

from aerich import Command

from tillhouse.db.config import APP, Database
from tillhouse.resources import MIGRATIONS

_UPGRADE = 'async def upgrade(db: BaseDBAsyncClient) -> str:\n    return """\n'


async def generate(dialect: str, name: str) -> None:
    folder = MIGRATIONS / dialect / APP
    before = set(folder.glob("*.py"))
    url = "sqlite:///unused" if dialect == "sqlite" else "postgres://unused"
    command = Command(Database(url).tortoise_config(), APP, str(folder.parent))
    if before:
        await command.init(offline=True)
        await command.migrate(name, no_input=True, offline=True)
    else:
        await command.init_migrations(safe=True)
    await command.aclose()
    for path in set(folder.glob("*.py")) - before:
        if dialect == "sqlite":
            _make_atomic(path)
        print(path)


def _make_atomic(path: Path) -> None:
    """SQLite runs a script outside any transaction unless the script opens one."""
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace(_UPGRADE, f"{_UPGRADE}        BEGIN;\n"), encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(generate(sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else "update"))
