"""Samples which package the application's CPU is spent in. See docs/performance.md."""

import asyncio
import contextlib
import random
import signal
import sys
import tempfile
from collections import Counter

from growth import copy_first_order
from neighbours import mail_sink
from support.api import hidden_fields
from support.databases import Postgres
from support.site import running
from tillhouse.jobs.run import run_billing
from tillhouse.settings import Settings
from tillhouse_shop import Tillhouse, catalog

CLIENT = {"httpx", "support", "__main__"}


def package_of(frame):
    """The innermost package that is not the standard library. Compiled templates have no name."""
    while frame:
        package = frame.f_globals.get("__name__", "jinja2").partition(".")[0]
        if package not in sys.stdlib_module_names and not package.startswith("namedtuple_"):
            return package if frame.f_code.co_name != "<module>" else "event loop"
        frame = frame.f_back
    return "event loop"


@contextlib.contextmanager
def sampling(title):
    samples = Counter()
    signal.signal(signal.SIGPROF, lambda _, frame: samples.update([package_of(frame)]))
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    yield
    signal.setitimer(signal.ITIMER_PROF, 0)
    own = Counter({name: count for name, count in samples.items() if name not in CLIENT})
    shares = (f"{name} {count / own.total():.0%}" for name, count in own.most_common(9))
    print(f"{title}, {own.total()} samples: {', '.join(shares)}")


class InProcess:
    """Stands in for the load generator's connection."""

    def __init__(self, client):
        self.client, self.random = client, random.Random(1)

    async def graphql(self, _path, query, **variables):
        return (await self.client.raw(query, **variables))["data"]


async def main(postgres, folder, smtp_url):
    settings = Settings(
        database_url=postgres.create(), data_dir=folder, mode="test", jobs=False, smtp_url=smtp_url
    )
    async with running(settings) as site:
        await site.load(catalog(100))
        await site.set_clock("2027-01-01")
        await copy_first_order(site, 2000)
        await site.set_clock("2027-02-01")
        with sampling("Renewing, charging and mailing"):
            assert (await run_billing(site.shop)).invoices_issued == 2000
        connection = InProcess(site.guest)
        with sampling("A paid order with its mails"):
            for number in range(1000):
                await Tillhouse(100).order(connection)
                if number % 20 == 19:
                    await site.mails()
        form = hidden_fields(await site.guest.http.get("/order/p1")) | {"cycle": "monthly"}
        with sampling("The form's fragment"):
            for _ in range(10_000):
                answer = await site.guest.http.post(
                    "/order/p1", data=form, headers={"hx-request": "true"}
                )
                assert 'id="total"' in answer.text


if __name__ == "__main__":
    with (
        contextlib.closing(Postgres(durable=True)) as postgres,
        tempfile.TemporaryDirectory() as folder,
        mail_sink() as smtp_url,
    ):
        asyncio.run(main(postgres, folder, smtp_url))
