"""No failing row holds up the others, and no database holds up a worker for ever."""

import asyncio
import sqlite3
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime

import asyncpg
import pytest
from tortoise.exceptions import DoesNotExist, OperationalError

from support.api import item
from support.processes import until
from support.site import CATALOG_FILE, running
from tillhouse.core.problems import SetupError
from tillhouse.db.models import Heartbeat
from tillhouse.db.outages import is_outage
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.jobs import queues
from tillhouse.jobs.worker import running_workers


@pytest.fixture
def postgres_url(postgres, database_url):
    if postgres is None:
        pytest.skip("It runs with --database postgres.")
    return database_url


async def bad_sql():
    await fetch("SELECT nothing FROM nowhere")


async def raising(error):
    raise error


@pytest.mark.parametrize(
    "bug",
    [
        lambda: raising(DoesNotExist("no row")),
        lambda: raising(ConnectionError("my API")),
        lambda: raising(TimeoutError()),
        bad_sql,
    ],
)
async def test_a_plugins_bug_is_no_outage(site, admin, bug):
    class Buggy:
        name = "buggy"

        async def extra_lines(self, request):
            return await bug() if request.subscription else ()

    site.shop.registry.add_subscription_type(Buggy())
    await site.load('products.business.subscription_type = "buggy"')
    key = await site.guest.subscribe()

    await site.bill("2999-01-01")
    assert (await admin.subscription(key, "fault"))["fault"]

    await admin.call("cancelSubscription", input={"subscription": key})
    assert await admin.status(key) == "CANCELED"


def test_connections_locks_and_serialization_are_outages():
    locked = sqlite3.OperationalError("database is locked")
    locked.sqlite_errorcode = sqlite3.SQLITE_BUSY
    errors = [
        locked,
        asyncpg.DeadlockDetectedError(),
        asyncpg.LockNotAvailableError(),
        asyncpg.AdminShutdownError(),
        asyncpg.ConnectionDoesNotExistError(),
    ]

    assert all(map(is_outage, [*errors, *map(OperationalError, errors)]))


async def test_rows_that_keep_failing_wait_and_are_shown(site, admin, monkeypatch):
    monkeypatch.setattr("tillhouse.jobs.runner._PAGE_PER_SLOT", 1)
    monkeypatch.setattr(site.shop.settings, "job_concurrency", 2)
    for _ in range(4):
        await site.guest.order(item())
    healthy = (await site.guest.order(item()))["invoice"]
    await fetch("UPDATE invoice SET lines = '[{}]' WHERE public_id <> $1", healthy["id"])
    await site.set_clock("2999-01-01")

    async with running_workers(site.shop):
        await until(lambda: Invoice.exists(public_id=healthy["id"], status="void"))

    assert (
        "Background job that keeps failing: lapse order KeyError('description') 4"
        in await admin.text("/admin")
    )
    await Invoice.filter(status="open").update(lapse_at=None)
    assert "keeps failing" not in await admin.text("/admin")


async def test_a_stalled_worker_shows_at_home_and_in_the_metrics(site, admin):
    async with running_workers(site.shop):
        await until(lambda: Heartbeat.exists(lane="mail"))
    await site.guest.subscribe()
    assert "stalled" not in await admin.text("/admin")

    await Heartbeat.all().update(at=datetime(2020, 1, 1, tzinfo=UTC))

    assert "Background jobs have stalled: mail." in await admin.text("/admin")
    assert 'tillhouse_worker_stalled{lane="mail"} 1.0' in (await admin.http.get("/metrics")).text


@asynccontextmanager
async def firewall(port):
    """A loopback proxy. `forget()` makes the connections so far go silent, without closing them."""
    live, tasks = set(), []

    async def pipe(reader, writer, key):
        with suppress(ConnectionError):
            while data := await reader.read(65536):
                if key in live:
                    writer.write(data)
        writer.close()

    async def connected(reader, writer):
        live.add(writer)
        upstream = await asyncio.open_connection("127.0.0.1", port)
        tasks.extend(
            map(
                asyncio.create_task,
                (pipe(reader, upstream[1], writer), pipe(upstream[0], writer, writer)),
            )
        )

    server = await asyncio.start_server(connected, "127.0.0.1", 0)
    try:
        yield server.sockets[0].getsockname()[1], live.clear
    finally:
        server.close()
        for task in tasks:
            task.cancel()


async def test_work_goes_on_after_connections_go_silent(site, postgres, postgres_url, command):
    async with firewall(postgres.port) as (port, forget):
        url = postgres_url.replace(f":{postgres.port}/", f":{port}/")
        worker = command.start("worker", TILLHOUSE_DATABASE_URL=url, TILLHOUSE_DATABASE_TIMEOUT="1")

        async def all_queues_run():
            return await Heartbeat.all().count() == len(queues.queues_of(site.shop))

        await until(all_queues_run)
        forget()
        await site.set_clock("2027-01-01")
        await site.guest.order()
        await site.set_clock("2027-02-01")

        await until(lambda: Invoice.exists(status="void"))
        worker.kill()

    assert "PostgreSQL did not answer within 1 seconds" in command.log


async def test_urls_as_providers_hand_them_out(settings, postgres_url):
    options = "sslmode=disable&sslrootcert=system&channel_binding=prefer&connect_timeout=10&keepalives=1&keepalives_idle=77&application_name=my%20shop"

    async with running(
        settings.model_copy(update={"database_url": f"{postgres_url}?{options}"})
    ) as site:
        await site.load(CATALOG_FILE.read_text(encoding="utf-8"))

        assert await fetch(
            "SELECT current_setting('tcp_keepalives_idle') AS idle, current_setting('application_name') AS name"
        ) == [{"idle": "77", "name": "my shop"}]


async def test_the_systems_roots_need_a_server_with_tls(settings, postgres_url):
    with pytest.raises(SetupError, match="SSL"):
        async with running(
            settings.model_copy(update={"database_url": f"{postgres_url}?sslrootcert=system"})
        ):
            pass


async def test_a_role_that_may_not_create_tables_gets_a_message(postgres_url, command):
    owner = await asyncpg.connect(postgres_url)
    await owner.execute("CREATE ROLE reader LOGIN")
    await owner.close()

    said = await command.run(
        "check", succeeds=False, TILLHOUSE_DATABASE_URL=postgres_url.replace("test@", "reader@")
    )

    assert "GRANT USAGE, CREATE ON SCHEMA" in said
