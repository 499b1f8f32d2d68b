"""A seeded stateful test: whatever happens, the books hold and undisturbed forecasts come true."""

import random
from datetime import timedelta

import pytest

from support.api import LINES, item

CYCLES = ["monthly", "monthly", "postpaid", "whole", "monthly_with_trial", "calendar_month"]
FORECAST = f"status forecast(count: 4) {{ issuedAt {LINES} total {{ amount }} }}"


class History:
    def __init__(self, site, admin, customers, seed):
        self.site, self.admin, self.customers, self.rng = (
            site,
            admin,
            customers,
            random.Random(seed),
        )
        self.owners, self.promises, self.kept = {}, {}, 0

    def some_item(self):
        cycle = self.rng.choice(CYCLES)
        options = (
            {"kept": self.rng.random() < 0.5, "more": self.rng.randrange(3)}
            if cycle == "monthly"
            else {}
        )
        return item(self.rng.choice(["small", "large"]), cycle, self.rng.randint(1, 3), **options)

    async def promise(self, key):
        forecast = (await self.admin.subscription(key, FORECAST))["forecast"]
        self.promises[key] = (len(await self.admin.invoices_of(key)), forecast)
        # Its forecast stops at the last retry, which a late billing run puts off.
        if await self.admin.status(key) == "PAST_DUE":
            del self.promises[key]

    async def order(self):
        owner, token = (
            self.rng.choice(self.customers),
            self.rng.choice(["ok", "ok", "timeout", "ok_then_declined"]),
        )
        order = await owner.order(
            self.some_item(),
            quote={"coupon": self.rng.choice([None, "THIRD", "FIXED"])},
            select="invoice { id } subscriptions { id }",
        )
        await owner.pay(order["invoice"], token)
        await self.site.bill()
        self.owners[key := order["subscriptions"][0]["id"]] = owner
        await self.promise(key)

    async def disturb(self):
        key = self.rng.choice(list(self.owners))
        owner, invoice = (
            self.owners[key],
            await self.admin.invoice(self.rng.choice(await self.admin.invoices_of(key))),
        )
        await self.rng.choice([
            lambda: owner.manage("changeSubscription", input={"subscription": key, "item": self.some_item()}),
            lambda: owner.manage("changeSubscription", input={"subscription": key, "item": self.some_item()}),
            lambda: owner.manage("cancelSubscription", input={"subscription": key, "immediately": self.rng.random() < 0.4}),
            lambda: owner.manage("undoCancellation", subscription=key),
            lambda: self.admin.manage("repriceSubscription", subscription=key, unitPrice="7.77"),
            lambda: owner.pay(invoice, self.rng.choice(["ok", "declined"])),
            lambda: self.admin.manage(self.rng.choice(["suspendSubscription", "resumeSubscription"]), subscription=key),
            lambda: self.admin.call("recordPayment", invoice=invoice["id"], amount="3.33"),
            lambda: self.admin.call("refundPayment", payment=(invoice["payments"] or [invoice])[-1]["id"], amount="2.50"),
        ])()  # fmt: skip
        await self.promise(key)

    async def jump(self):
        later = self.site.shop.clock.now() + timedelta(seconds=self.rng.randrange(40 * 86400))
        await self.site.set_clock(later.isoformat())
        for _ in range(self.rng.randrange(3)):
            await self.site.bill()

    async def check(self):
        assert await self.site.faults_in_books() == []
        await self.site.bill()
        for key, (known, forecast) in list(self.promises.items()):
            issued = (await self.admin.invoices_of(key))[known:][:4]
            subscription = await self.admin.subscription(key, "status endsAt")
            # Dunning's final action is a disturbance: it cuts the forecast, and a period, short.
            if issued and issued[-1]["issuedAt"] == subscription["endsAt"]:
                issued, subscription["status"] = issued[:-1], "CANCELED"
            assert [(i["lines"], i["total"]) for i in issued] == [
                (f["lines"], f["total"]) for f in forecast[: len(issued)]
            ]
            if subscription["status"] not in ("CANCELED", "SUSPENDED"):
                now = self.site.shop.clock.now().isoformat()[:19]
                assert len(issued) == sum(each["issuedAt"][:19] <= now for each in forecast)
            self.kept += len(issued)
            await self.promise(key)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
async def test_random_history(site, admin, seed):
    zone = ["UTC", "America/Santiago", "Europe/Berlin", "Australia/Lord_Howe"][seed % 4]
    await site.load(f"""stores.main = {{ time_zone = "{zone}", prices_include_tax = {str(seed % 2 == 1).lower()} }}
        coupons.THIRD = {{ percent = "33.33", invoices = 3 }}
        coupons.FIXED = {{ amount.USD = "7.01", invoices = "all" }}""")
    customers = [
        await site.as_customer(f"{country}@example.com", country=country)
        for country in ("US", "DE")
    ]
    history = History(site, admin, customers, seed)
    await history.order()
    for _ in range(6):
        for step in history.rng.choices(
            [history.order, history.disturb, history.jump], [2, 5, 2], k=7
        ):
            await step()
        await history.check()
    assert history.kept > 0
