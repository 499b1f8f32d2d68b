"""Tillhouse and Vendure in turn, on one PostgreSQL. See docs/performance.md."""

import argparse
import asyncio
import tempfile
from contextlib import ExitStack
from pathlib import Path

import asyncpg

import tillhouse_shop
import vendure_shop
from load import measure
from support.databases import Postgres
from support.processes import Command, stop, until

PRODUCTS = 1000
# What is compared, each shop's work, and how many times less CPU is the aim.
COMPARISONS = [
    ("20 products with all their prices", "listing", "listing", 15),
    ("The same, against Vendure's search index (ranges only)", "listing", "search", None),
    ("One product with its prices", "product", "product", 10),
    ("A live total: `quote`", "total", "total", 10),
    ("A live total: the form's fragment", "fragment", "total", 10),
    ("A guest order, placed and paid", "order", "order", 10),
    ("The same, and writing its two mails", "order and mail", "order", None),
]


async def sql(url, statement):
    connection = await asyncpg.connect(url)
    try:
        return await connection.fetchval(statement)
    finally:
        await connection.close()


async def run(results, shop, server, postgres, name, work, seconds, **options):
    for connections in (1, 16):
        result = results[shop, name, connections] = await measure(
            server, postgres, work, connections, seconds, **options
        )
        print(
            f"| {shop} | {name} | {connections} | {result.per_second:.0f} | {result.p50:.1f} | {result.p99:.1f} "
            f"| {result.application:.2f} | {result.database:.2f} | {result.memory:.0f} |",
            flush=True,
        )


async def run_tillhouse(results, postgres, folder, seconds):
    url, shop = postgres.create(), tillhouse_shop.Tillhouse(PRODUCTS)
    command = Command(folder, url)

    async def mail_written():
        return not await sql(
            url, "SELECT EXISTS (SELECT FROM outbox_message WHERE due_at IS NOT NULL)"
        )

    try:
        await command.run("catalog", "import", "-", stdin=tillhouse_shop.catalog(PRODUCTS))
        await sql(url, "VACUUM ANALYZE")
        server = await tillhouse_shop.serve(command)
        for name in ("listing", "product", "total", "fragment"):
            await run(results, "Tillhouse", server, postgres, name, getattr(shop, name), seconds)
        await run(
            results,
            "Tillhouse",
            server,
            postgres,
            "order and mail",
            shop.order,
            seconds,
            afterwards=lambda: until(mail_written, 600, 0.5),
        )
        stop(server)
        # Vendure is set up to send no mail, so for the like-for-like figure neither does this.
        await run(
            results,
            "Tillhouse",
            await tillhouse_shop.serve(command, "--no-jobs"),
            postgres,
            "order",
            shop.order,
            seconds,
        )
        await command.run("check")
    finally:
        command.close()
        postgres.drop(url)


async def run_vendure(results, postgres, folder, seconds):
    url, shop = postgres.create(), vendure_shop.Vendure(PRODUCTS)
    vendure_shop.populate(url, PRODUCTS, folder)
    await sql(url, "VACUUM ANALYZE")
    server = await vendure_shop.serve(url)
    try:
        for name in ("listing", "search", "product", "total", "order"):
            await run(
                results, "Vendure", server, postgres, name, getattr(shop, name), seconds, warm_up=5
            )
    finally:
        stop(server)
        postgres.drop(url)


def print_ratios(results):
    print(
        "\n| CPU ms per request, with 1 and 16 connections | Vendure | Tillhouse | Times less | Aim |\n|---|---|---|---|---|"
    )
    for title, ours, theirs, aim in COMPARISONS:
        pairs = [
            (results["Vendure", theirs, n].cpu, results["Tillhouse", ours, n].cpu) for n in (1, 16)
        ]
        cells = (
            " / ".join(f"{v:.1f}" for v, _ in pairs),
            " / ".join(f"{t:.2f}" for _, t in pairs),
            " / ".join(f"{v / t:.1f}" for v, t in pairs),
        )
        verdict = (
            ""
            if aim is None
            else f"{aim}: {'met' if all(v / t >= aim for v, t in pairs) else 'MISSED'}"
        )
        print(f"| {title} | {' | '.join(cells)} | {verdict} |")
    theirs, ours = (
        max(r.memory for (name, *_), r in results.items() if name == shop)
        for shop in ("Vendure", "Tillhouse")
    )
    print(
        f"| Most memory under load, MB | {theirs:.0f} | {ours:.0f} | {theirs / ours:.1f} | 3: {'met' if theirs > 3 * ours else 'MISSED'} |"
    )


async def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=8, help="for each measurement")
    parser.add_argument("--only", choices=["tillhouse", "vendure"])
    options, results = parser.parse_args(), {}
    with ExitStack() as stack:
        folder, postgres = (
            Path(stack.enter_context(tempfile.TemporaryDirectory())),
            Postgres(durable=True),
        )
        stack.callback(postgres.close)
        print(
            "| Shop | Work | Connections | Per second | p50 ms | p99 ms | Application CPU ms | Database CPU ms | Memory MB |\n"
            + "|---" * 9
            + "|"
        )
        for name, run_shop in (("tillhouse", run_tillhouse), ("vendure", run_vendure)):
            if options.only in (None, name):
                await run_shop(results, postgres, folder, options.seconds)
    if not options.only:
        print_ratios(results)


if __name__ == "__main__":
    asyncio.run(main())
