"""Looking never upgrades, and a process stops writing when its database is upgraded under it."""

import asyncio
import sqlite3
from contextlib import closing

import pytest

from promises.restoring import restore_shop
from support.api import text_of
from support.processes import until
from support.site import CATALOG_FILE, ROOT
from tillhouse.core.problems import RestartNeeded
from tillhouse.db.config import Database
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.jobs.worker import running_workers

RELEASE = ROOT / "tests/promises/releases/0.1"
LOOKS = (("catalog", "import", CATALOG_FILE, "--dry-run"), ("check",), ("report", "vat"))
LATER = "INSERT INTO aerich (version, app, content) VALUES ('99_later.py', 'models', '{}')"


async def test_looking_at_an_earlier_release_upgrades_nothing(settings, postgres, command):
    """SQLite is looked at in a copy, and PostgreSQL is refused."""
    restore_shop(RELEASE, settings, postgres)

    def content():
        with closing(sqlite3.connect(Database.of(settings).path)) as connection:
            return list(connection.iterdump())

    before = None if postgres else content()
    for look in LOOKS:
        said = await command.run(*look, succeeds=not postgres, with_errors=True)
        assert ("run `tillhouse upgrade`" if postgres else "an upgraded copy") in said
    assert postgres or content() == before
    await command.run("upgrade")
    assert await command.run("check", with_errors=True) == "The books are in order.\n"


@pytest.mark.parametrize("upgrade", [LATER, "UPDATE shop_state SET data_version = 999"])
async def test_a_server_stops_writing_and_says_why(site, guest, admin, upgrade, caplog):
    await site.set_clock("2027-01-01")
    await guest.subscribe()
    async with running_workers(site.shop) as stopping:
        await fetch(upgrade)
        await stopping.wait()
    assert "has upgraded the database" in caplog.text
    asked = {"query": "mutation { runBilling { invoicesIssued } }"}
    for response in (
        await admin.http.post("/graphql", json=asked),
        await guest.http.post("/checkout"),
        await guest.http.post("/webhooks/sandbox"),
        await guest.http.get("/readyz"),
    ):
        assert (response.status_code, "Restart it" in text_of(response)) == (503, True)
    with pytest.raises(RestartNeeded):
        await site.bill("2027-03-01")
    assert await Invoice.all().count() == 1


async def test_a_worker_exits_and_does_not_start_again(site, command):
    worker = command.start("worker")

    async def is_working():
        return "Working." in command.log

    await until(is_working)
    await fetch(LATER)
    assert await asyncio.to_thread(worker.wait, 60) == 1
    assert "another version" in await command.run("worker", succeeds=False)
