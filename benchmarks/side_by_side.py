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
from support.databases import Postgres
from support.processes import Command, stop, until

PRODUCTS = 1000
ROUNDS = 3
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


async def take_turns(results, postgres, seconds, *contenders):
    """A shared machine's speed drifts, so the shops alternate and each keeps its median round."""
    for connections in (1, 16):
        rounds = {contender: [] for contender in contenders}
        for number in range(ROUNDS):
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
                measured[ROUNDS // 2], memory=max(result.memory for result in measured)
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
    server, vendure = await tillhouse_shop.serve(command), await vendure_shop.serve(their_url)
    stack.callback(stop, vendure)
    turns = partial(take_turns, results, postgres, seconds)

    def ours(name):
        return Contender("Tillhouse", name, server, getattr(our_work, name))

    def theirs(name):
        return Contender("Vendure", name, vendure, getattr(their_work, name))

    async def mail_written():
        due = "SELECT EXISTS (SELECT FROM outbox_message WHERE due_at IS NOT NULL)"
        return not await sql(our_url, due)

    await turns(ours("listing"), theirs("listing"), theirs("search"))
    await turns(ours("product"), theirs("product"))
    await turns(ours("total"), theirs("total"), ours("fragment"))
    drained = partial(until, mail_written, 600, 0.5)
    await turns(replace(ours("order"), name="order and mail", afterwards=drained))
    stop(server)
    # Vendure is set up to send no mail, so for the like-for-like figure neither does this.
    server = await tillhouse_shop.serve(command, "--no-jobs")
    await turns(ours("order"), theirs("order"))
    await command.run("check")
    return results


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
