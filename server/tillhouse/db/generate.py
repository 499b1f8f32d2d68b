"""Writes one dialect's next migration, without a database server. See `make migration`."""

import asyncio
import re
import sys
from pathlib import Path

from aerich import Command
from tortoise import Tortoise

from tillhouse.core.resources import MIGRATIONS
from tillhouse.db.config import APP, Database

_UPGRADE = 'async def upgrade(db: BaseDBAsyncClient) -> str:\n    return """\n'
_ADDED_KEY = re.compile(
    r'\n +ALTER TABLE "(\w+)" ADD CONSTRAINT "\w+" FOREIGN KEY \("(\w+)"\) (REFERENCES [^;]+);'
)
_REMOVED_COLUMN = re.compile(r'ALTER TABLE "(\w+)" (?:DROP|RENAME) COLUMN "(\w+)"')
_DROPPED_KEY = re.compile(r'\n +ALTER TABLE "\w+" DROP FOREIGN KEY "\w+";')


async def generate(dialect: str, name: str) -> None:
    """Writes the migration from the last one's models to today's."""
    folder = MIGRATIONS / dialect / APP
    before = set(folder.glob("*.py"))
    url = "sqlite:///unused" if dialect == "sqlite" else "postgres://unused"
    command = Command(Database(url).tortoise_config(), APP, str(folder.parent))
    if before:
        await command.init(offline=True)
        await command.migrate(name, no_input=True, offline=True)
    else:
        await command.init_migrations(safe=True)
    for path in set(folder.glob("*.py")) - before:
        _keep_columns_of_renamed_fields(path)
        if dialect == "sqlite":
            _fix_for_sqlite(path)
        print(path)
    await command.aclose()


def _keep_columns_of_renamed_fields(path: Path) -> None:
    """Aerich takes a field with a new Python name for another column, and would lose its data."""
    text = path.read_text(encoding="utf-8")
    upgrade = text.partition("async def downgrade")[0]
    columns = {
        (described["table"], field["db_column"])
        for described in Tortoise.describe_models().values()
        for field in described["data_fields"]
    }
    for table, column in columns.intersection(_REMOVED_COLUMN.findall(upgrade)):
        change = rf'\n +ALTER TABLE "{table}" (ADD|DROP COLUMN|RENAME COLUMN) "{column}"[^;]*;'
        text = re.sub(change, "", text)
    path.write_text(text, encoding="utf-8")


def _fix_for_sqlite(path: Path) -> None:
    """Opens a transaction, and moves each foreign key to its column, as SQLite needs."""
    text = path.read_text(encoding="utf-8").replace(_UPGRADE, f"{_UPGRADE}        BEGIN;\n")
    for table, column, references in _ADDED_KEY.findall(text):
        added = f'(ALTER TABLE "{table}" ADD "{column}" [^;]+);'
        text = re.sub(added, rf"\1 {references};", text, count=1)
    path.write_text(_DROPPED_KEY.sub("", _ADDED_KEY.sub("", text)), encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(generate(sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else "update"))
