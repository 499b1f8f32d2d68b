"""Moving a SQLite shop into PostgreSQL. It runs with the PostgreSQL tests, in processes."""

import sqlite3
from contextlib import closing

import asyncpg
import pytest

from support.api import Client, codes
from support.forked_command import ForkedCommand
from support.processes import http_client
from support.site import CATALOG_FILE, ROOT
from tillhouse.db.billing_pause import PAUSE_COUNTER, Pause

PLUGIN = {"TILLHOUSE_PLUGINS": "check_ins", "PYTHONPATH": str(ROOT / "examples/check_ins")}


@pytest.fixture
def old(postgres, database_url, tmp_path):
    if postgres is None:
        pytest.skip("It needs PostgreSQL.")
    command = ForkedCommand(tmp_path, f"sqlite://{tmp_path}/old.sqlite3")
    command.env |= PLUGIN
    yield command
    command.close()


async def query(url, sql):
    connection = await asyncpg.connect(url)
    try:
        return [tuple(row) for row in await connection.fetch(sql)]
    finally:
        await connection.close()


async def test_the_copy_takes_over_whole_or_not_at_all(old, database_url, postgres, tmp_path):
    await old.run("catalog", "import", CATALOG_FILE)
    server = await old.serve("--no-jobs")
    async with http_client(base_url=server.url) as http:
        client = Client(http)
        await client.subscribe()
        with closing(sqlite3.connect(tmp_path / "old.sqlite3", isolation_level=None)) as file:
            file.execute(
                "INSERT INTO check_in VALUES (7, 's', 'c', NULL, '2027-01-01 00:00:00+00:00')"
            )
            file.execute("UPDATE invoice SET paid = paid + 1")
            assert "nothing was moved" in await old.run(
                "copy", "--to", database_url, succeeds=False
            )
            assert (
                await query(database_url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")
                == []
            )
            file.execute("UPDATE invoice SET paid = paid - 1")
        assert "problems" not in await client.order()
        await old.run("backup", "saved.db")
        books = await old.run("export", "invoices")

        assert "Copied and compared" in await old.run("copy", "--to", database_url)
        assert codes(await client.order()) == ["BILLING_PAUSED"]

    new = {"TILLHOUSE_DATABASE_URL": database_url}
    assert await old.run("export", "invoices", **new) == books
    assert await query(database_url, "SELECT id FROM check_in WHERE customer = 'c'") == [(7,)]
    assert "moved already" in await old.run("copy", "--to", postgres.create(), succeeds=False)
    assert "has moved" in await old.run("restore", "saved.db", "--replace", succeeds=False)
    assert "has moved" in await old.run("billing", "run", succeeds=False)
    await query(database_url, "UPDATE shop_state SET clock_stopped_at = now() + interval '32 days'")
    assert "issued: 1" in await old.run("billing", "run", **new)
    await old.run("check", **new)


async def test_a_database_with_other_tables_is_left_alone(old, database_url):
    await old.run("check")
    await query(database_url, "CREATE TABLE precious (x int)")
    assert "precious" in await old.run("copy", "--to", database_url, succeeds=False)
    assert await query(database_url, "SELECT * FROM precious") == []


async def test_another_shops_unfinished_copy_is_left_alone(old, database_url):
    old.env["TILLHOUSE_SECRET_KEY"] = "a key that both shops are run with, long enough"
    await old.run("check")
    await old.run("catalog", "import", CATALOG_FILE, TILLHOUSE_DATABASE_URL=database_url)
    pause = f"('{PAUSE_COUNTER}', {Pause.COPYING.value})"
    await query(database_url, f"INSERT INTO counter (name, value) VALUES {pause}")
    assert "not empty" in await old.run("copy", "--to", database_url, succeeds=False)
