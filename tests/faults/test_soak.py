"""Orders and bills under load while everything fails. `make soak` runs the long form."""

import asyncio
import random
import uuid
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from tortoise.expressions import F

from support.api import Client, item
from support.databases import free_port
from support.panels import WHM_TOKEN, whm_simulator
from support.peers import mail_server, webhook_receiver
from support.processes import http_client, stop, until
from support.site import ROOT
from tillhouse.db.outages import is_outage
from tillhouse.invoicing.models import Invoice
from tillhouse.orders.models import Order
from tillhouse.outbox.models import Message
from tillhouse.payments.models import Payment, SandboxRecord
from tillhouse.provisioning.models import Service
from tillhouse.subscriptions.models import Subscription

ORDERS_PER_KILL = 6
SECONDS_BETWEEN_KILLS = 2


class Soak:
    def __init__(self, site, admin, command, postgres, peers, whm):
        self.admin, self.whm = admin, whm
        self.site, self.command, self.postgres, self.peers = site, command, postgres, peers
        self.random, self.ports, self.processes = random.Random(1), [free_port(), free_port()], {}
        self.acknowledged, self.paid, self.done = {}, set(), asyncio.Event()

    def start(self, slot):
        arguments = ("serve", "--port", self.ports[slot]) if slot < 2 else ("worker",)
        self.processes[slot] = self.command.start(*arguments)

    async def buy(self, http):
        """A client that repeats a request, with its key, until it gets an answer."""
        client, key = Client(http), uuid.uuid4().hex

        async def insisting(request):
            while not self.done.is_set():
                http.base_url = f"http://127.0.0.1:{self.random.choice(self.ports)}"
                with suppress(httpx.TransportError, AssertionError):
                    return await request()
                await asyncio.sleep(0.2)
            return None

        buyer = {"email": f"{key}@example.com", "name": "Buyer"}
        if order := await insisting(
            lambda: client.order(item(), customer=buyer, idempotencyKey=key)
        ):
            self.acknowledged[key] = order["reference"]
            payment = await insisting(lambda: client.pay(order["invoice"], idempotencyKey=key))
            if payment and payment.get("status") == "SUCCEEDED":
                self.paid.add(payment["id"])

    async def shop_around(self, orders):
        async with http_client() as http:
            for _ in range(orders):
                await self.buy(http)
                await asyncio.sleep(self.random.random())

    async def break_things(self, kills):
        restarts = 0
        for number in range(kills):
            await asyncio.sleep(SECONDS_BETWEEN_KILLS)
            slot = self.random.randrange(4)
            self.processes[slot].kill()
            self.processes[slot].wait()
            self.start(slot)
            for peer in self.peers:
                peer.mode = self.random.choice(["ok", "ok", "fail", "hang"])
            self.whm.mode = self.random.choice(["ok", "lose", "lose", "fail", "hang"])
            try:
                await self.suspend_or_end_one()
            except Exception:
                assert restarts, "only a restart may have cost this process its connections"
            if self.postgres and number % 20 == 3:
                await asyncio.to_thread(self.postgres.stop)
                await asyncio.to_thread(self.postgres.start)
                restarts += 1
            if number % max(1, kills // 12) == 0:
                await self.move_clock(timedelta(days=16))
            for slot, process in self.processes.items():
                # One that started while the database was down has left, as under a supervisor.
                if process.poll() is not None:
                    self.start(slot)
        return restarts

    async def suspend_or_end_one(self):
        running = Subscription.filter(status__in=["active", "suspended"])
        keys = await running.order_by("id").values_list("public_id", flat=True)
        for key in self.random.sample(keys, min(1, len(keys))):
            if action := self.random.choice(["suspend", "suspend", "resume", None]):
                await self.admin.manage(f"{action}Subscription", subscription=key)
            else:
                await self.admin.cancel(key)

    async def move_clock(self, by):
        async def moved():
            try:
                await self.site.set_clock((self.site.shop.clock.now() + by).isoformat())
            except Exception as error:
                assert is_outage(error)
                return False
            return True

        await until(moved)

    async def is_quiet(self):
        # Skips the waits between tries, which would take hours.
        await Message.filter(status="pending").update(due_at=datetime.now(UTC))
        await Service.filter(tries__gt=0, leased_until=None).update(due_at=datetime.now(UTC))
        return not (
            # Each comes before what it causes, or work could slip between two looks.
            await Subscription.exists(due_at__lte=self.site.shop.clock.now())
            or await Invoice.exists(collect_at__lte=self.site.shop.clock.now())
            or await Invoice.exists(catch_up="waiting", status="open")
            or await Payment.exists(status="pending")
            or await Service.exists(remove_at__lte=self.site.shop.clock.now())
            or await Service.exclude(revision=F("confirmed_revision")).exists()
            or await Message.exists(status="pending")
        )


@pytest.mark.kills
async def test_soak(site, admin, command, postgres, request, tmp_path):
    kills = request.config.getoption("--kills")
    async with (
        mail_server() as smtp,
        webhook_receiver() as receiver,
        whm_simulator(tmp_path) as whm,
    ):
        await site.load(f"""products.business.server = "whm"
            [servers.whm]
            kind = "cpanel"
            url = "{whm.url}"
            fingerprint = "{whm.fingerprint}"
            settings.parent_domain = "example.com\"""")
        await site.load(f'webhooks.w = {{ url = "{receiver.url}", events = ["invoice.paid"] }}')
        await site.set_clock("2027-01-01")
        command.env |= {
            "TILLHOUSE_PLUGINS": "support.faulty_sandbox",
            "PYTHONPATH": str(ROOT / "tests"),
            "FAULT": "flaky",
            "TILLHOUSE_SMTP_URL": smtp.url,
            "TILLHOUSE_WEBHOOK_ALLOW_PRIVATE": "true",
            "TILLHOUSE_SERVER_WHM_TOKEN": WHM_TOKEN,
        }
        soak = Soak(site, admin, command, postgres, [smtp, receiver], whm)
        for slot in range(4):
            soak.start(slot)
        async with http_client() as http:
            await asyncio.wait_for(soak.buy(http), 90)
        buyers = asyncio.gather(*(soak.shop_around(kills * ORDERS_PER_KILL // 3) for _ in range(3)))
        restarts = await soak.break_things(kills)
        smtp.mode = receiver.mode = whm.mode = "ok"
        await soak.move_clock(timedelta(days=32))
        soak.done.set()
        await buyers
        await until(soak.is_quiet, 180 + 3 * kills, pause=3)
        await asyncio.gather(
            *(asyncio.to_thread(stop, process) for process in soak.processes.values())
        )

    orders = dict(await Order.all().values_list("customer__email", "reference"))
    assert len(orders) == await Order.all().count(), "a repeated request placed a second order"
    assert {key: orders.get(f"{key}@example.com") for key in soak.acknowledged} == soak.acknowledged
    ours = dict(await Payment.filter(status="succeeded").values_list("public_id", "amount"))
    assert ours == dict(await SandboxRecord.filter(status="succeeded").values_list("key", "amount"))
    assert soak.paid <= ours.keys()
    assert not await Payment.exists(surplus__gt=0)
    renewals = Invoice.filter(for_order=False)
    assert await renewals.exists()
    assert not await renewals.filter(status="open").exists()
    assert not await Subscription.exists(fault__isnull=False)
    assert (
        len({headers["webhook-id"] for headers, _ in receiver.received})
        == await Invoice.filter(status="paid").count()
    )
    assert (
        len({mail["message-id"] for _, mail in smtp.received})
        == await Message.filter(channel="mail").count()
    )
    assert max(whm.created.values()) == 1, "a service was created twice"
    kept = await Service.filter(wanted__in=["active", "suspended"]).exclude(account="")
    assert {name: each["suspended"] for name, each in whm.accounts.items()} == {
        each.account: each.wanted == "suspended"
        for each in kept
        if each.was_created or each.account in whm.accounts
    }
    assert (
        await Service.filter(state="active").count()
        == await Subscription.filter(status="active").count()
    )
    await command.run("check")
    print(
        f"\n{kills} kills, {restarts} database restarts, {len(soak.acknowledged)} acknowledged orders, "
        f"{await renewals.count()} renewals, {len(ours)} charges, {await Payment.filter(status='failed').count()} given up, "
        f"{whm.created.total()} accounts created in {len(whm.calls)} calls"
    )
