import asyncio
import re
import runpy
from decimal import Decimal

import pytest
from aerich.models import Aerich
from aerich.utils import compress_dict, decompress_dict, get_models_describe
from tortoise.exceptions import IntegrityError
from tortoise.transactions import in_transaction

from support.api import Client
from support.processes import http_client
from support.site import CATALOG_FILE, running
from tillhouse.catalog.models import MatrixCellRow
from tillhouse.core.problems import SetupError
from tillhouse.core.records import NewerRecord
from tillhouse.core.resources import MIGRATIONS
from tillhouse.db.config import Database
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.db.models import Counter
from tillhouse.db.sql import next_number
from tillhouse.invoicing.models import Invoice


def migrations(dialect):
    return sorted(
        (MIGRATIONS / dialect / "models").glob("*.py"), key=lambda p: int(p.name.split("_")[0])
    )


async def test_the_models_have_not_drifted_from_the_migrations(empty_site, database_url):
    last = runpy.run_path(str(migrations(Database(database_url).dialect)[-1]))
    current = decompress_dict(compress_dict(get_models_describe("models")))
    assert current == decompress_dict(last["MODELS_STATE"]), "Run make migration"


async def test_sqlite_migrations_are_atomic():
    scripts = [await runpy.run_path(str(path))["upgrade"](None) for path in migrations("sqlite")]
    assert scripts
    assert all(script.split()[0] == "BEGIN;" for script in scripts)


@pytest.mark.parametrize("dialect", ["sqlite", "postgres"])
def test_no_migration_drops_or_renames_a_column(dialect):
    paths = sorted((MIGRATIONS / dialect / "models").glob("*.py"))
    upgrades = "".join(path.read_text().partition("async def downgrade")[0] for path in paths)

    # SQLite makes a column optional by way of a copy.
    upgrades = re.sub(r'.* "required_\w+";', "", upgrades)

    assert "ALTER TABLE" in upgrades
    assert "DROP COLUMN" not in upgrades
    assert "RENAME" not in upgrades


async def test_a_record_from_a_later_release_is_refused_and_not_misread(guest):
    await guest.order()
    invoice = await Invoice.get()
    assert invoice.buyer_record["record_version"] == 1

    invoice.buyer_record["record_version"] = 2

    with pytest.raises(NewerRecord):
        invoice.buyer.as_text()


async def test_processes_that_start_together_migrate_once_and_number_without_gaps(
    command, settings
):
    servers = await asyncio.gather(command.serve(), command.serve())
    async with running(settings) as site:
        assert await Aerich.all().count() == len(
            migrations(Database(settings.database_url).dialect)
        )
        await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
    async with (
        http_client(base_url=servers[0].url) as one,
        http_client(base_url=servers[1].url) as other,
    ):
        orders = await asyncio.gather(*(Client(http).order() for http in [one, other] * 15))
    assert sorted(int(order["invoice"]["number"][-6:]) for order in orders) == list(range(1, 31))


async def test_a_database_refuses_the_other_mode(settings):
    async with running(settings):
        pass
    with pytest.raises(SetupError, match="This is a test database"):
        async with running(settings.model_copy(update={"mode": "live"})):
            pass


async def test_cancelled_transactions_leave_the_database_usable(empty_site):
    async def count():
        async with in_transaction():
            return await next_number("n")

    for turns in range(40):
        task = asyncio.create_task(count())
        for _ in range(turns):
            await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait([task])
    first = await asyncio.wait_for(count(), 30)
    assert await count() == first + 1


async def test_money_columns_refuse_fractions(site):
    with pytest.raises(TypeError, match="minor units"):
        await MatrixCellRow.all().update(price=Decimal("19.99"))


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"TILLHOUSE_MODE": "prod"}, "TILLHOUSE_MODE"),
        ({"TILLHOUSE_DATABASE_URL": "mysql://x"}, "must start with"),
        ({"TILLHOUSE_PLUGINS": "no_such_module"}, "plugin no_such_module could not be loaded"),
    ],
)
async def test_a_bad_setting_gets_a_clear_message(command, setting, message):
    output = await command.run("catalog", "export", succeeds=False, **setting)
    assert message in output


async def test_a_refused_write_fails_inside_its_savepoint_and_loses_nothing_else(empty_site):
    call = IdempotentCall("scope", "operation", "key")

    async with in_transaction():
        await call.claim("first")
        with pytest.raises(IntegrityError):
            async with in_transaction():
                await call.claim("second")
        await Counter.create(name="kept", value=1)

    assert await call.result() == "first"
    assert await Counter.exists(name="kept")
