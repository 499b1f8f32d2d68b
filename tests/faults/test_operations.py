import asyncio
import json
import sqlite3

import orjson
import pytest

from support.api import EXAMPLE, GUEST, Client, item
from support.processes import http_client, until
from support.site import ROOT
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.models import Payment, SandboxRecord

PLUGIN = {"TILLHOUSE_PLUGINS": "support.faulty_sandbox", "PYTHONPATH": str(ROOT / "tests")}


async def test_two_servers_and_two_workers_share_one_shop(site, command):
    await site.set_clock("2027-01-01")
    for _ in range(20):
        await site.guest.subscribe(item())
    workers = [command.start("worker") for _ in range(2)]
    servers = await asyncio.gather(command.serve(), command.serve())
    await site.load("products.business.prices.monthly.USD = 21")
    for server in servers:
        async with http_client(base_url=server.url) as http:

            async def repriced(http=http):
                return "Due today $21.00" in await Client(http).text("/order/business")

            await until(repriced)
    await site.set_clock("2027-04-01")

    async def all_paid():
        return await Invoice.filter(status="paid").count() >= 80

    await until(all_paid)
    for process in (*workers, *servers):
        process.terminate()
    assert [await asyncio.to_thread(worker.wait) for worker in workers] == [0, 0]
    assert [
        await Invoice.all().count(),
        await SandboxRecord.filter(status="succeeded").count(),
    ] == [80, 40]
    assert await site.faults_in_books() == []


@pytest.mark.parametrize("role", ["server", "worker"])
async def test_sigterm_finishes_the_work_in_hand(site, command, role):
    await site.set_clock("2027-01-01")
    await site.guest.subscribe()
    invoice = (await site.guest.order())["invoice"]
    if role == "server":
        process = await command.serve("--no-jobs", FAULT="terminate", **PLUGIN)
        async with http_client(base_url=process.url) as http:
            paid = await Client(http).pay(invoice)
            assert paid["status"] == "SUCCEEDED"
    else:
        await site.set_clock("2027-02-01")
        process = command.start("worker", FAULT="terminate", **PLUGIN)
    await asyncio.to_thread(process.wait, 60)
    assert await Payment.all().values_list("status", flat=True) == ["succeeded"] * 2


async def test_clients_that_leave_mid_request_leave_the_server_healthy(site, command):
    server = await command.serve("--no-jobs")
    query = "mutation($i: PlaceOrderInput!) { placeOrder(input: $i) { __typename } }"
    body = orjson.dumps(
        {"query": query, "variables": {"i": {"quote": {"items": [EXAMPLE]}, "customer": GUEST}}}
    )
    head = f"POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: {len(body)}\r\n\r\n"
    for number in range(40):
        _, writer = await asyncio.open_connection("127.0.0.1", int(server.url.rpartition(":")[2]))
        writer.write(head.encode() + body[: None if number % 2 else 30])
        await asyncio.sleep(number / 4000)
        writer.transport.abort()
    async with http_client(base_url=server.url) as http:
        ordered = await Client(http).order()
        assert "reference" in ordered
    assert await site.faults_in_books() == []
    assert "Traceback" not in command.log


async def test_readiness_metrics_logs_and_errors(site, command):
    await site.guest.pay((await site.guest.order())["invoice"], "declined")
    server = await command.serve(
        "--no-jobs", "--workers", 2, TILLHOUSE_METRICS_TOKEN="m", TILLHOUSE_LOG_REQUESTS="1"
    )
    async with http_client(base_url=server.url, headers={"connection": "close"}) as http:
        assert [(await http.get("/readyz")).status_code for _ in range(6)] == [200] * 6

        async def counted():
            text = (await http.get("/metrics", headers={"authorization": "Bearer m"})).text
            return (
                'tillhouse_request_seconds_count{route="/readyz",status="200"} 6.0' in text and text
            )

        metrics = await until(counted)
        assert 'tillhouse_job_backlog{job="send_mail"} 2.0' in metrics
        assert "tillhouse_failed_charges_total 1.0" in metrics
        for table in ("shop_state", "cart"):
            await fetch(f"ALTER TABLE {table} RENAME TO no_{table}")
        assert [(await http.get(path)).status_code for path in ("/healthz", "/readyz")] == [
            200,
            503,
        ]
        broken = await http.get("/cart")
    request = broken.headers["x-request-id"]
    assert broken.status_code == 500
    assert request in broken.text
    assert "Error" not in broken.text
    lines = [json.loads(line) for line in command.log.splitlines() if request in line]
    assert any("OperationalError" in line.get("exception", "") for line in lines)
    assert {"route": "/readyz", "status": 200}.items() <= next(
        json.loads(x) for x in command.log.splitlines() if "/readyz" in x
    ).items()


@pytest.mark.one_database
async def test_backup_and_restore_of_a_running_shop(site, command, tmp_path):
    server = await command.serve()
    async with http_client(base_url=server.url) as http:
        client = Client(http)
        kept, saving = await client.order(), asyncio.create_task(command.run("backup", "saved.db"))
        while not saving.done():
            await client.subscribe()
        await saving
        await site.load('products.later = { name = "Later", prices.monthly.USD = 1 }')
        later = await client.order(item("later"))

        (tmp_path / "junk").write_text("not a database")
        sqlite3.connect(tmp_path / "other").execute("CREATE TABLE t (x)").connection.close()
        for arguments, message in (
            (["backup", "saved.db"], "already exists"),
            (["restore", "saved.db"], "--replace"),
            (["restore", "junk", "--replace"], "not a database"),
            (["restore", "other", "--replace"], "not a Tillhouse backup"),
        ):
            output = await command.run(*arguments, succeeds=False)
            assert message in output
        assert await client.find_order(later["reference"])

        output = await command.run("restore", "saved.db", "--replace")
        assert "as it was is in" in output
        assert await client.find_order(kept["reference"])
        assert not await client.find_order(later["reference"])
        ordered = await client.order(item("later"))
        assert "problems" in ordered
    await command.run("check")
