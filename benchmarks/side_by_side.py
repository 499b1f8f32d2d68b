"""Tillhouse and Vendure in turn, on one PostgreSQL. See docs/performance.md."""

import argparse
import asyncio
import tempfile
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from subprocess import Popen

import asyncpg

import tillhouse_shop
import vendure_shop
from load import measure
from neighbours import mail_sink
from support.databases import Postgres
from support.processes import Command, stop, until

PRODUCTS = 1000
ROUNDS = 3
# What is compared, and each shop's work.
COMPARISONS = [
    ("A guest order, placed and paid, with its two mails sent", "order", "order"),
    ("20 products with all their prices", "listing", "listing"),
    ("The same, against Vendure's search index (ranges only)", "listing", "search"),
    ("One product with its prices", "product", "product"),
    ("A live total: `quote`", "total", "total"),
    ("A live total: the form's fragment", "fragment", "total"),
]


@dataclass(frozen=True)
class Contender:
    shop: str
    name: str
    server: Popen
    work: Callable
    afterwards: Callable | None = None


async def sql(url, statement):
    connection = await asyncpg.connect(url)
    try:
        return await connection.fetchval(statement)
    finally:
        await connection.close()


async def take_turns(results, postgres, seconds, *contenders, turns=ROUNDS):
    """A shared machine's speed drifts, so the shops alternate and each keeps its median round."""
    for connections in (1, 16):
        rounds = {contender: [] for contender in contenders}
        for number in range(turns):
            for each in contenders:
                rounds[each].append(
                    await measure(
                        each.server,
                        postgres,
                        each.work,
                        connections,
                        seconds,
                        warm_up=0.3 if number else 4,
                        afterwards=each.afterwards,
                    )
                )
        for each, measured in rounds.items():
            least, *_, most = measured = sorted(measured, key=lambda result: result.cpu)
            result = results[each.shop, each.name, connections] = replace(
                measured[turns // 2], memory=max(result.memory for result in measured)
            )
            print(
                f"| {each.shop} | {each.name} | {connections} | {result.per_second:.0f} | {result.p50:.1f} | {result.p99:.1f} "
                f"| {result.application:.2f} + {result.database:.2f} | {least.cpu:.1f} to {most.cpu:.1f} | {result.memory:.0f} |",
                flush=True,
            )


async def compare(stack, postgres, folder, seconds):
    our_url, their_url, results = postgres.create(), postgres.create(), {}
    command = stack.enter_context(closing(Command(folder, our_url)))
    await command.run("catalog", "import", "-", stdin=tillhouse_shop.catalog(PRODUCTS))
    vendure_shop.populate(their_url, PRODUCTS, folder)
    for url in (our_url, their_url):
        await sql(url, "VACUUM ANALYZE")
    our_work, their_work = tillhouse_shop.Tillhouse(PRODUCTS), vendure_shop.Vendure(PRODUCTS)
    server = await tillhouse_shop.serve(
        command, TILLHOUSE_SMTP_URL=stack.enter_context(mail_sink())
    )
    vendure = await vendure_shop.serve(their_url)
    stack.callback(stop, vendure)
    turns = partial(take_turns, results, postgres, seconds)

    def ours(name):
        return Contender("Tillhouse", name, server, getattr(our_work, name))

    def theirs(name):
        return Contender("Vendure", name, vendure, getattr(their_work, name))

    # One connection, since opening each would count as the database's work.
    watching = await asyncpg.connect(our_url)

    async def mail_sent():
        due = "SELECT EXISTS (SELECT FROM outbox_message WHERE due_at IS NOT NULL)"
        return not await watching.fetchval(due)

    await turns(ours("listing"), theirs("listing"), theirs("search"))
    await turns(ours("product"), theirs("product"))
    await turns(ours("total"), theirs("total"), ours("fragment"))
    drained = partial(until, mail_sent, 600, 0.25)
    await turns(replace(ours("order"), afterwards=drained), theirs("order"))
    assert await watching.fetchval(
        "SELECT COUNT(*) = 2 * (SELECT COUNT(*) FROM invoice) FROM outbox_message WHERE status = 'delivered'"
    )
    await watching.close()
    await command.run("check")
    return results


def print_ratios(results):
    print("\n| CPU ms per request, with 1 and 16 connections | Vendure | Tillhouse | Times less |")
    print("|---|---|---|---|")
    for title, ours, theirs in COMPARISONS:
        pairs = [
            (results["Vendure", theirs, n].cpu, results["Tillhouse", ours, n].cpu) for n in (1, 16)
        ]
        cells = (
            " / ".join(f"{v:.1f}" for v, _ in pairs),
            " / ".join(f"{t:.2f}" for _, t in pairs),
            " / ".join(f"{v / t:.1f}" for v, t in pairs),
        )
        print(f"| {title} | {' | '.join(cells)} |")
    theirs, ours = (
        max(r.memory for (name, *_), r in results.items() if name == shop)
        for shop in ("Vendure", "Tillhouse")
    )
    print(f"| Most memory under load, MB | {theirs:.0f} | {ours:.0f} | {theirs / ours:.1f} |")


async def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=3, help="for each round")
    seconds = parser.parse_args().seconds
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        postgres = stack.enter_context(closing(Postgres(durable=True)))
        print(
            "| Shop | Work | Connections | Per second | p50 ms | p99 ms "
            "| CPU ms, application + database | Range of rounds | Memory MB |\n" + "|---" * 9 + "|"
        )
        print_ratios(await compare(stack, postgres, folder, seconds))


if __name__ == "__main__":
    asyncio.run(main())
