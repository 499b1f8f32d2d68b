"""A shop running inside the test's own process."""

import asyncio
import email.policy
import socket
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import UTC, datetime
from pathlib import Path

import httpx
import uvicorn

from support.api import Client
from support.processes import http_client
from support.refusal_codes import check_refusal_codes
from tillhouse.app import create_app
from tillhouse.catalog.editing.toml_file import import_catalog
from tillhouse.catalog.price_sheets.import_prices import import_prices
from tillhouse.checks.books import faults_in_books
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.roles import Role
from tillhouse.customers.save_customer import save_customer
from tillhouse.db.models import ShopState
from tillhouse.domains.models import Domain
from tillhouse.identity.staff import save_admin
from tillhouse.identity.tokens import create_api_token
from tillhouse.jobs.queues import MAIL
from tillhouse.jobs.run import run_billing, sync_services_and_domains
from tillhouse.jobs.runner import JobRunner
from tillhouse.outbox.held_mail import release_held_mail
from tillhouse.provisioning.models import Service
from tillhouse.sheets.reader import SheetOptions

ROOT = Path(__file__).parents[2]
CATALOG_FILE = Path(__file__).with_name("catalog.toml")
BULK_FILE = Path(__file__).with_name("bulk.csv")


@asynccontextmanager
async def serving(app, port=0, **tls):
    """Serves an ASGI app on a loopback port, and gives its address."""
    with socket.create_server(("127.0.0.1", port)) as listener:
        config = uvicorn.Config(
            app, lifespan="off", log_config=None, ws="none", interface="asgi3", **tls
        )
        server = uvicorn.Server(config)
        task = asyncio.create_task(server.serve([listener]))
        try:
            yield f"http{'s' if tls else ''}://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = server.force_exit = True
            await task


class Site:
    def __init__(self, app, state, stack):
        self.app, self._state, self.stack = app, state, stack
        self.shop = state["shop"]
        self.guest = self.client()

    async def asgi(self, scope, receive, send):
        await self.app({**scope, "state": dict(self._state)}, receive, send)

    def client(self, host="shop.test", token=None):
        headers = {"authorization": f"Bearer {token}"} if token else {}
        http = http_client(
            transport=httpx.ASGITransport(self.asgi),
            base_url=f"http://{host}",
            follow_redirects=True,
            headers=headers,
        )
        self.stack.push_async_callback(http.aclose)
        return Client(http, check_refusal_codes)

    async def load(self, text, **options):
        return [str(c) for c in await import_catalog(self.shop, COMMAND_LINE, text, **options)]

    async def load_prices(self, data, price_list="bulk", decimal=None, **options):
        data = data.encode() if isinstance(data, str) else data
        sheet = SheetOptions(decimal)
        return await import_prices(self.shop, COMMAND_LINE, data, price_list, sheet, **options)

    async def as_admin(self, role=None):
        admin = await save_admin(self.shop, COMMAND_LINE, role or "boss", role=role and Role(role))
        return self.client(token=await create_api_token(self.shop, COMMAND_LINE, admin, ""))

    async def as_customer(self, email="cy@example.com", **fields):
        """A verified account, made without the cost of hashing a password."""
        row = await save_customer(
            self.shop, COMMAND_LINE, None, {"email": email, "name": "Cy", **fields}
        )
        return self.client(token=await create_api_token(self.shop, COMMAND_LINE, row, ""))

    async def mails(self):
        """Delivers what is in the outbox, and returns the mails that are new."""
        await release_held_mail(self.shop)
        await JobRunner(self.shop).run(MAIL)
        files = sorted((self.shop.settings.data_dir / "mail").glob("*.eml"))
        mails = [
            email.message_from_bytes(file.read_bytes(), policy=email.policy.default)
            for file in files
        ]
        for file in files:
            file.unlink()
        return mails

    async def call_servers(self):
        """Makes the calls that are due, without waiting between the tries of those that failed."""
        for model in (Service, Domain):
            await model.filter(tries__gt=0).update(due_at=datetime.now(UTC))
        runner = JobRunner(self.shop)
        await sync_services_and_domains(runner)
        assert runner.failures == 0

    async def faults_in_books(self):
        return [fault async for fault in faults_in_books(self.shop)]

    async def bill(self, instant=None):
        """Sets the clock, runs billing, and returns the number of invoices issued."""
        if instant:
            await self.set_clock(instant)
        run = await run_billing(self.shop, deliver=False)
        assert run.failures == 0
        return run.invoices_issued

    async def set_clock(self, instant):
        await ShopState.all().update(
            clock_stopped_at=datetime.fromisoformat(instant).replace(tzinfo=UTC)
        )
        await self.shop.catalog.fresh()


@asynccontextmanager
async def running(settings):
    """The lifespan gets a task of its own, as under a server, so that its context stays there."""
    app, started, finished = create_app(settings), asyncio.Future(), asyncio.Event()

    async def live():
        async with app.router.lifespan_context(app) as state:
            started.set_result(state)
            await finished.wait()

    task = asyncio.create_task(live())
    await asyncio.wait([task, started], return_when=asyncio.FIRST_COMPLETED)
    try:
        if started.done():
            async with AsyncExitStack() as stack:
                yield Site(app, started.result(), stack)
    finally:
        finished.set()
        await task
