"""Measures our GraphQL executor against the stock one, in process, on the demo catalogue."""

import asyncio
import statistics
import tempfile
import time
from pathlib import Path

import strawberry
from graphql import execute
from strawberry.execution.is_awaitable import optimized_is_awaitable

from support.site import ROOT, running
from tillhouse.demo.seed import seed_catalog
from tillhouse.identity.tokens import Identity
from tillhouse.settings import Settings
from tillhouse_graphql.context import Context
from tillhouse_graphql.guards import guard_fields
from tillhouse_graphql.http.documents import prepare
from tillhouse_graphql.schema import schema

ROUNDS, RUNS = 11, 20
STOCK = strawberry.Schema(schema.query, schema.mutation, config=schema.config)
guard_fields(STOCK._schema)


async def compare(shop, query):
    """The median CPU ms of each way to run a query. They take turns, and must agree."""
    prepared = prepare(schema, query)

    async def ours(context):
        return await prepared.run(prepared.document.definitions[0], {}, context)

    async def stock(context):
        result = execute(
            STOCK._schema,
            prepared.document,
            context_value=context,
            is_awaitable=optimized_is_awaitable,
        )
        return await result if optimized_is_awaitable(result) else result

    times, answers = {ours: [], stock: []}, {}
    for _ in range(ROUNDS):
        for way, taken in times.items():
            start = time.process_time()
            for _ in range(RUNS):
                answers[way] = await way(Context(shop, Identity.guest(None), None))
            taken.append((time.process_time() - start) / RUNS * 1000)
    assert not answers[ours].errors and answers[ours].data == answers[stock].data
    return {way.__name__: round(statistics.median(taken), 2) for way, taken in times.items()}


async def main(folder):
    url = f"sqlite://{folder}/shop.sqlite3"
    settings = Settings(database_url=url, data_dir=folder, mode="test", jobs=False)
    async with running(settings) as site:
        await seed_catalog(site.shop)
        await site.set_clock("2027-01-01")
        for file in sorted((ROOT / "graphql/operations/shop").glob("[123]*")):
            print(file.name, await compare(site.shop, file.read_text()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        asyncio.run(main(Path(temporary)))
