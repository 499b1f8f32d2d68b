"""The example plugin, against the real PostgreSQL that the tests start."""

import asyncpg
import pytest

from support.api import item
from support.site import ROOT


@pytest.fixture
def settings(settings, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples")
    return settings.model_copy(update={"plugins": ["postgres_databases"]})


async def test_a_buyer_connects_only_while_the_database_is_paid_for(
    site, postgres, use_server, cy, delivered
):
    if postgres is None:
        pytest.skip("It runs with --database postgres")
    await use_server(
        f'kind = "postgres", url = "postgres://test@127.0.0.1:{postgres.port}/postgres"'
    )
    await site.load('schedules.monthly = { retry_days = [1], after_retries = "suspend" }')
    key = await delivered(item("s"), "ok_then_declined")
    details = (await cy.service(key))["details"]

    def connect(password=details["Password"]):
        address = f"postgres://{details['Host']}/{details['Database']}"
        return asyncpg.connect(address, user=details["Username"], password=password)

    with pytest.raises(asyncpg.InvalidPasswordError):
        await connect("a guess")
    session = await connect()
    await session.execute("CREATE TABLE notes AS SELECT 'kept' AS text")

    for day in ("2027-03-01", "2027-03-02", "2027-03-03"):
        await site.bill(day)
    await site.call_servers()
    with pytest.raises(asyncpg.InvalidAuthorizationSpecificationError, match="not permitted"):
        await connect()
    assert session.is_closed()

    await cy.pay(await cy.last_invoice(key))
    await site.call_servers()
    session = await connect()
    assert await session.fetchval("SELECT text FROM notes") == "kept"

    await cy.cancel(key, immediately=True)
    await site.bill("2027-03-17")
    await site.call_servers()
    owner = await asyncpg.connect(f"postgres://test@127.0.0.1:{postgres.port}/postgres")
    left = "SELECT 1 FROM pg_roles WHERE rolname = $1 UNION SELECT 1 FROM pg_database WHERE datname = $1"
    assert await owner.fetch(left, details["Database"]) == []
    await owner.close()
