"""This checkout against release 0.2: the CPU of orders and reads, and upgrading. See docs/performance.md."""

import asyncio
import contextlib
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import asyncpg

from growth import watch
from neighbours import mail_sink
from side_by_side import PRODUCTS, Contender, sql, take_turns
from support.api import Client, item
from support.databases import Postgres
from support.processes import Command, http_client, stop, until
from tillhouse_shop import Tillhouse, catalog, serve

RELEASE = "392a55c"
INVOICES = 100_000
# The tables that the first customer's rows are copied in, and what points at each.
COPIED = {
    "customer": "customer_id", "payment_method": "method_id", "invoice": "invoice_id",
    "customer_order": "order_id", "payment": "payment_id", "refund": "", "credit_note": "",
    "credit_entry": "", "credit_grant": "", "subscription": "subscription_id", "subscription_invoice": "",
}  # fmt: skip
UNIQUE = ("public_id", "reference", "number", "email", "email_key", "login")


def commands(stack, folder, old_url, new_url):
    """The released command, and this checkout's."""
    source = folder / "released"
    source.mkdir(exist_ok=True)
    archive = subprocess.run(["git", "archive", RELEASE], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    old, new = (
        stack.enter_context(contextlib.closing(Command(folder, url))) for url in (old_url, new_url)
    )
    old.env["PYTHONPATH"] = f"{source}/server:{source}/graphql"
    return old, new


async def orders(stack, folder, postgres):
    urls, contenders, results = (postgres.create(), postgres.create()), [], {}
    for name, url, command in zip(
        ("0.2", "now"), urls, commands(stack, folder, *urls), strict=True
    ):
        await command.run("catalog", "import", "-", stdin=catalog(PRODUCTS))
        await sql(url, "VACUUM ANALYZE")
        server = await serve(command, TILLHOUSE_SMTP_URL=stack.enter_context(mail_sink()))
        watching = await asyncpg.connect(url)

        async def mail_sent(watching=watching):
            due = "SELECT EXISTS (SELECT FROM outbox_message WHERE due_at IS NOT NULL)"
            return not await watching.fetchval(due)

        ordering = Contender(name, "order", server, Tillhouse(PRODUCTS).order)
        contenders.append(replace(ordering, afterwards=partial(until, mail_sent, 600, 0.25)))
    await take_turns(results, postgres, 2, *contenders, turns=15)
    for n in (1, 16):
        ratio = results["now", "order", n].cpu / results["0.2", "order", n].cpu
        print(f"With {n} connections, a paid order takes {ratio:.2f} times the CPU of 0.2")


async def reading(stack, folder, postgres):
    urls, servers, results = (postgres.create(), postgres.create()), {}, {}
    for name, command in zip(("0.2", "now"), commands(stack, folder, *urls), strict=True):
        await command.run("catalog", "import", "-", stdin=catalog(PRODUCTS))
        servers[name] = await serve(command)
    for work in ("listing", "product", "total", "fragment"):
        reads = getattr(Tillhouse(PRODUCTS), work)
        contenders = (Contender(name, work, server, reads) for name, server in servers.items())
        await take_turns(results, postgres, 0.5, *contenders, turns=7)
        ratios = (results["now", work, n].cpu / results["0.2", work, n].cpu for n in (1, 16))
        print(f"{work} takes {' / '.join(f'{each:.2f}' for each in ratios)} times the CPU of 0.2")


async def write_first_customer(old):
    """Two invoices with an overpayment, unused time, a grant, spent credit and a refund."""
    await old.run("catalog", "import", "-", stdin=catalog(2))
    token = (await old.run("token", "create", "--admin", "boss")).strip()
    server = await old.serve("--no-jobs")
    async with http_client(
        base_url=server.url, headers={"authorization": f"Bearer {token}"}
    ) as http:
        admin, email = Client(http), "cy@example.com"
        await admin.call("saveCustomer", input={"email": email, "name": "Cy"})
        order = partial(admin.order, item("p1"), customer=None, quote={"customer": email})
        first = await order(select="invoice { id } subscriptions { id }")
        paid = await admin.call(
            "recordPayment", "id", on="Payment", invoice=first["invoice"]["id"], amount="9"
        )
        await admin.cancel(first["subscriptions"][0]["id"], immediately=True)
        await admin.call("grantCredit", customer=email, amount="1", currency="USD", reason="Sorry")
        assert (await order())["status"] == "COMPLETED"
        await admin.call("refundPayment", payment=paid["id"], amount="2")
    stop(server)


async def copy_first_customer(query):
    counts = {
        table: (await query(f"SELECT COUNT(*) AS n FROM {table}"))[0]["n"] for table in COPIED
    }
    steps = {column: counts[table] for table, column in COPIED.items()}
    for table, count in counts.items():
        rows = await query(f"SELECT * FROM {table}")
        values = {name: f't."{name}"' for name in dict(rows[0])}
        values |= {name: f"{values[name]} + n * {steps[name]}" for name in values.keys() & steps}
        values |= {
            name: f"{values[name]} + n * {count}" for name in values.keys() & {"id", "sequence"}
        }
        values |= {
            name: f"'x' || n || '-' || substr({values[name]}, 5)"
            for name in values.keys() & set(UNIQUE)
        }
        names = ", ".join(f'"{name}"' for name in values)
        await query(
            f"WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < {INVOICES // 2 - 1}) "
            f"INSERT INTO {table} ({names}) SELECT {', '.join(values.values())} FROM s, {table} t ORDER BY n, t.id"
        )
        await query(
            f"UPDATE counter SET value = value * {INVOICES // 2} WHERE name = '{table}:main'"
        )
    await query("ANALYZE")


async def upgrade(stack, folder, postgres):
    url = postgres.create() if postgres else f"sqlite://{folder}/shop.sqlite3"
    old, new = commands(stack, folder, url, url)
    await write_first_customer(old)
    if postgres:
        query = (await asyncpg.connect(url)).fetch
    else:
        connection = sqlite3.connect(url.removeprefix("sqlite://"), isolation_level=None)
        connection.row_factory = sqlite3.Row

        async def query(statement):
            return connection.execute(statement).fetchall()

    await copy_first_customer(query)
    killed = new.start("upgrade")
    await asyncio.sleep(15)
    assert killed.poll() is None, "it was to be killed halfway"
    killed.kill()
    killed.wait()
    process = new.start("upgrade")
    seconds, peak = await watch(process, asyncio.to_thread(process.wait))
    assert process.returncode == 0, new.log[-2000:]
    print(
        f"Upgrading {INVOICES:,} invoices after a kill: {seconds:.0f} s, {peak:.0f} MB", flush=True
    )
    checking = new.start("check")
    seconds, peak = await watch(checking, asyncio.to_thread(checking.wait))
    assert checking.returncode == 0, new.log[-2000:]
    print(f"Checking them: {seconds:.0f} s, {peak:.0f} MB", flush=True)


async def main(part):
    with contextlib.ExitStack() as stack:
        stack.callback(shutil.rmtree, folder := Path(tempfile.mkdtemp()))
        postgres = (
            None
            if part == "sqlite"
            else stack.enter_context(contextlib.closing(Postgres(durable=True)))
        )
        await {"orders": orders, "reading": reading}.get(part, upgrade)(stack, folder, postgres)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
