"""Costs at the usual size and at ten times it. See docs/performance.md."""

import asyncio
import contextlib
import statistics
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from unittest import mock

from load import Connection, cpu_seconds, measure, megabytes
from neighbours import far_away, mail_sink
from support.api import GUEST, Client, item
from support.databases import Postgres
from support.processes import Command, http_client, until
from support.site import running
from tillhouse.core.callers import Caller
from tillhouse.customers.details import CustomerDetails
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.orders import place_order
from tillhouse.outbox.models import Message
from tillhouse.pricing.quote import QuoteRequest
from tillhouse.pricing.selection import ItemRequest
from tillhouse.settings import Settings
from tillhouse_shop import CYCLES, Tillhouse, catalog, serve


@contextlib.asynccontextmanager
async def shop(postgres, products=100):
    with tempfile.TemporaryDirectory() as folder:
        url = postgres.create() if postgres else f"sqlite://{folder}/shop.sqlite3"
        with contextlib.closing(Command(Path(folder), url)) as command:
            async with running(
                Settings(database_url=url, data_dir=folder, mode="test", jobs=False)
            ) as site:
                await site.load(catalog(products))
                await site.set_clock("2027-01-01")
                token = (await site.as_admin()).http.headers["authorization"]
                yield site, command, {"authorization": token}


async def watch(process, work):
    """Seconds that `work` takes, and the most memory that the process holds meanwhile."""
    task, started, peak = asyncio.ensure_future(work), time.perf_counter(), 0
    while not task.done():
        with contextlib.suppress(Exception):
            peak = max(peak, megabytes(process.pid))
        await asyncio.wait([task], timeout=0.2)
    await task
    return time.perf_counter() - started, peak


async def latencies(server, work, during, pause=0.0):
    task, times = asyncio.ensure_future(during), []
    async with Connection(server.port) as connection:
        await work(connection)
        while not task.done():
            started = time.perf_counter()
            await work(connection)
            times.append((time.perf_counter() - started) * 1000)
            await asyncio.sleep(pause)
    await task
    return f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"


async def catalogue(postgres):
    for products, rows in ((1000, 10_000), (10_000, 100_000)):
        async with shop(postgres, products) as (_, command, _):
            header = "product,cycle,currency,min_quantity,price\n"
            lines = (
                f"p{n % products},{CYCLES[n // products % 5]},USD,{100 * (1 + n // products // 5)},4.{n % 97}5\n"
                for n in range(rows)
            )
            (command.folder / "rows.csv").write_text(
                header + "".join(lines) + "p0,one_time,USD,100,0.5\n"
            )
            importing = command.start("prices", "import", "rows.csv", "--list", "bulk")
            seconds, peak = await watch(importing, asyncio.to_thread(importing.wait))
            assert importing.returncode == 0, command.log
            print(f"{products:,} products, {rows:,} rows: import {seconds:.1f} s, {peak:.0f} MB")

            server, work = await serve(command), Tillhouse(products)
            for name in ("total", "listing"):
                result = await measure(server, postgres, getattr(work, name), 1, 5)
                print(f"  {name}: {result.cpu:.2f} ms of CPU, {result.memory:.0f} MB")

            async def edit(*arguments, text, command=command):
                await command.run(*arguments, stdin=text)
                await asyncio.sleep(3)

            cell = edit(
                "catalog", "import", "-", text="products.p0.prices.monthly.USD = { list_price = 9 }"
            )
            print(
                f"  quotes while a matrix cell changes: {await latencies(server, work.total, cell)}"
            )
            row = edit(
                "prices", "import", "-", "--list", "bulk", text=f"{header}p1,monthly,USD,100,1"
            )
            print(
                f"  quotes while a list row changes: {await latencies(server, work.total, row)}",
                flush=True,
            )


async def copy_first_order(site, copies):
    """Placing them one by one would take longer than what is measured."""
    await site.guest.subscribe(item("p1"))
    await fetch("DELETE FROM outbox_message")
    text, number = "CAST(n AS TEXT)", "n + 1"
    changed = {"public_id": f"'x' || {text}", "customer_id": number, "invoice_id": number}
    for table, own in {
        "customer": {
            "email_key": f"'buyer' || {text} || '@example.com'",
            "name": f"'Buyer ' || {text}",
        },
        "payment_method": {},
        "invoice": {"sequence": number, "number": f"'MAIN-' || {text}"},
        "customer_order": {"reference": f"'x' || {text}"},
        "payment": {},
        "allocation": {"payment_id": number},
        "subscription": {"method_id": number},
        "subscription_invoice": {"subscription_id": number},
    }.items():
        columns = [name for name in (await fetch(f"SELECT * FROM {table}"))[0] if name != "id"]
        values = ", ".join((changed | own).get(name, f't."{name}"') for name in columns)
        names = ", ".join(f'"{name}"' for name in columns)
        await fetch(
            f"WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < {copies - 1}) "
            f"INSERT INTO {table} ({names}) SELECT {values} FROM s, {table} t WHERE t.id = 1 ORDER BY n"
        )
    await fetch(f"UPDATE counter SET value = {copies}")
    await fetch("ANALYZE")


async def lists(postgres):
    for orders in (10_000, 100_000):
        async with shop(postgres) as (site, command, admin):
            await copy_first_order(site, orders)
            print(f"{orders:,} orders, median ms:")
            async with http_client(
                base_url=(await serve(command, "--no-jobs")).url, headers=admin
            ) as http:
                for path in (
                    "", "/orders", "/orders?after=100", "/orders?status=awaiting_payment", "/orders?search=buyer77@example.com",
                    "/orders?search=MAIN-77", "/orders?search=buyer", "/orders?search=nobody", "/customers?search=nobody",
                    "/invoices?search=nobody", "/payments?search=nobody", "/subscriptions?search=nobody", "/search?search=buyer777",
                    "/invoices", "/payments?review=1", "/subscriptions", "/subscriptions?status=past_due",
                ):  # fmt: skip
                    answers = [
                        (await http.get(f"/admin{path}")).raise_for_status() for _ in range(7)
                    ]
                    print(
                        f"  /admin{path}: {statistics.median(a.elapsed.total_seconds() for a in answers) * 1000:.0f}",
                        flush=True,
                    )


async def books(postgres):
    for orders in (10_000, 100_000):
        async with shop(postgres) as (site, command, _):
            await copy_first_order(site, orders)
            print(f"{orders:,} paid invoices of one day:")
            for arguments in (
                "report income", "report vat", "report receivables", "report recurring",
                "export invoices", "export journal", "report income --until 2026-12-01",
            ):  # fmt: skip
                process = command.start(*arguments.split())
                seconds, peak = await watch(process, asyncio.to_thread(process.wait))
                assert process.returncode == 0, command.log[-2000:]
                print(f"  {arguments}: {seconds:.1f} s, {peak:.0f} MB", flush=True)


async def renewals(postgres, sizes=(10_000, 100_000)):
    for count in sizes:
        async with shop(postgres) as (site, command, admin):
            await copy_first_order(site, count)
            await site.set_clock("2027-02-01")
            server = await serve(command, "--no-jobs")
            async with http_client(base_url=server.url, headers=admin) as http:
                http.timeout = None
                run = asyncio.ensure_future(Client(http).call("runBilling", "invoicesIssued"))
                (seconds, peak), form = await asyncio.gather(
                    watch(server, run), latencies(server, Tillhouse(100).fragment, run, 0.25)
                )
            assert (
                run.result() == {"invoicesIssued": count}
                and await Invoice.filter(status="paid").count() == 2 * count
            )
            print(
                f"{count:,} renewals on {'PostgreSQL' if postgres else 'SQLite'}: {seconds:.0f} s, {count / seconds:.0f} a second, "
                f"{peak:.0f} MB, {cpu_seconds(server.pid) * 1000 / count:.1f} ms of the application's CPU each; the order form meanwhile: {form}",
                flush=True,
            )


async def queue(postgres, count=10_000):
    async with shop(postgres) as (site, command, _):
        await copy_first_order(site, count)

        async def finished():
            return await Message.filter(status="delivered").count() == count

        with mail_sink() as smtp_url:
            worker = command.start("worker", TILLHOUSE_SMTP_URL=smtp_url)
            await asyncio.sleep(15)
            before = cpu_seconds(worker.pid) + cpu_seconds(postgres.pid)
            await asyncio.sleep(30)
            idle = cpu_seconds(worker.pid) + cpu_seconds(postgres.pid) - before
            print(f"An idle worker with its database: {idle / 30:.1%} of a core")
            await site.set_clock("2027-02-01")
            before = [cpu_seconds(each.pid) for each in (worker, postgres)]
            seconds, peak = await watch(worker, until(finished, 900, 0.5))
            spent = (cpu_seconds(worker.pid) - before[0], cpu_seconds(postgres.pid) - before[1])
            print(
                "CPU ms each, worker + database:",
                " + ".join(f"{s * 1000 / count:.1f}" for s in spent),
            )
        assert await Invoice.filter(status="paid").count() == 2 * count
        print(
            f"{count:,} renewed, charged and mailed by one worker: {count / seconds:.0f} a second, {peak:.0f} MB"
        )


async def rises(postgres, count=100_000):
    async with shop(postgres) as (site, command, _):
        await copy_first_order(site, count)
        admin, started = await site.as_admin(), time.perf_counter()
        rise = await admin.call("draftPriceRise", "id", on="PriceRise", input={"percent": "10"})
        print(
            f"Drafting a rise for {count:,}: {time.perf_counter() - started:.1f} s in the request"
        )

        async def reached(figure):
            summary = await admin.get("priceRise", f"status summary {{ {figure} }}", **rise)
            return summary["status"] != "PRICING" and summary["summary"][figure] == count

        with mail_sink() as smtp_url:
            worker = command.start("worker", TILLHOUSE_SMTP_URL=smtp_url)
            for figure in ("changed", "told"):
                seconds, peak = await watch(worker, until(partial(reached, figure), 1800, 3))
                print(f"  all {figure}, by one worker: {seconds:.0f} s, {peak:.0f} MB", flush=True)
                await admin.call("schedulePriceRise", noticeDays=30, **rise)


async def machines(postgres):
    url = postgres.create()
    with (
        tempfile.TemporaryDirectory() as folder,
        mail_sink() as smtp_url,
        far_away(postgres.port, 0.001) as port,
    ):
        url = url.replace(f":{postgres.port}/", f":{port}/")
        settings = Settings(database_url=url, data_dir=folder, mode="test", jobs=False)
        async with running(settings) as site:
            await site.load(catalog(100))
            await site.guest.order(item("p1"))
            print(f"The store's counter is held for at most {await counter_held(site):.1f} ms")
        with contextlib.closing(Command(Path(folder), url)) as command:
            servers = [await serve(command, TILLHOUSE_SMTP_URL=smtp_url) for _ in range(2)]
            for used in (servers[:1], servers):
                order = Tillhouse(100).order
                results = await asyncio.gather(*(measure(s, postgres, order, 16, 15) for s in used))
                print(
                    f"  {len(used)} of 2 servers: {sum(r.per_second for r in results):.0f} paid orders a second"
                )
            await command.run("check")


async def counter_held(site):
    """The median ms from asking for an order's number to the commit's answer."""
    times, issue_invoice = [], place_order.issue_invoice

    async def noting(*arguments):
        times.append(time.perf_counter())
        await issue_invoice(*arguments)

    request = place_order.OrderRequest(
        "main", QuoteRequest((ItemRequest("p1", "monthly"),)), CustomerDetails(**GUEST)
    )
    with mock.patch.object(place_order, "issue_invoice", noting):
        for _ in range(200):
            await place_order.place_order(site.shop, Caller("guest"), request)
            times[-1] = (time.perf_counter() - times[-1]) * 1000
    return statistics.median(times)


async def main(part):
    if part == "sqlite":
        await renewals(None, [10_000])
        return
    with contextlib.closing(Postgres(durable=True)) as postgres:
        parts = (catalogue, lists, books, renewals, queue, rises, machines)
        await {each.__name__: each for each in parts}[part](postgres)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
