"""A shop for stories in which features meet. Each starts on 1 February 2027, and pays by card."""

import csv
import io
from decimal import Decimal

import pytest

from books.services import ForgetfulServer
from support.api import item
from support.journal import account_balances
from support.slow_gateway import SlowGateway
from support.unreliable_registrar import UnreliableRegistrar

EMAIL = "cy@example.com"
SHOP = """
stores.main = { name = "Main", currencies = ["USD"], country = "DE", bank_instructions = "Account 1" }
schedules.year_ahead = { name = "Year ahead", every = "1 year", invoice_days_ahead = 30 }
schedules.week_ahead = { name = "Week ahead", every = "1 month", invoice_days_ahead = 7 }
schedules.suspending = { name = "Suspending", every = "1 month", after_retries = "suspend" }
schedules.lenient = { name = "Lenient", every = "1 month", after_retries = "keep_active" }
schedules.elapsed = { name = "Elapsed", every = "1 year", prorater = "elapsed" }
schedules.whole = { name = "Whole", every = "1 month", prorater = "full_price" }
schedules.postpaid = { name = "Postpaid", every = "1 month", billing = "postpaid" }
schedules.whole_postpaid = { name = "Whole postpaid", every = "1 month", billing = "postpaid", prorater = "full_price" }
schedules.calendar_year = { name = "Calendar year", every = "1 year", anchor = "fixed" }
servers.one = { kind = "forgetful", keep_days = 14 }
registrars.unreliable.kind = "unreliable"
tlds.com = { registrar = "unreliable", register.USD = 9, renew.USD = 15 }
option_groups.site = { name = "Site", options.domain = { name = "Domain", type = "domain" } }
products.domain = { name = "Domain", type = "domain" }
products.goods = { name = "Goods", prices.one_time.USD = 50 }
products.s = { name = "S", prices = { monthly.USD = 28, suspending.USD = 28, lenient.USD = 28, whole.USD = 28, postpaid.USD = 28, whole_postpaid.USD = 28, year_ahead.USD = 100 } }
products.m = { name = "M", prices = { monthly.USD = 56, annual.USD = 672, year_ahead.USD = 120, elapsed.USD = 365 } }
products.l = { name = "L", prices = { week_ahead.USD = 84, year_ahead.USD = 240, monthly.USD = { price = 84, setup_fee = 500 } } }
products.fee = { name = "Fee", prices = { week_ahead.USD = { price = 28, setup_fee = 500 }, monthly.USD = { price = 28, setup_fee = 500 } } }
products.hundred = { name = "100", prices = { monthly.USD = 100, week_ahead.USD = 100 } }
products.two_hundred = { name = "200", prices.monthly.USD = 200 }
products.vps = { name = "VPS", server = "one", prices = { monthly.USD = 31, week_ahead.USD = 31 } }
products.big = { name = "Big", server = "one", prices.monthly.USD = 500 }
products.bigger = { name = "Bigger", server = "one", prices.monthly.USD = 501 }
products.web = { name = "Web", option_groups = ["site"], free_domain_tlds = ["com"], prices = { annual.USD = 120, calendar_year.USD = 365 } }
products.web2 = { name = "Web 2", option_groups = ["site"], prices.annual.USD = 240 }
coupons.HALF = { percent = 50 }
coupons.TEN = { amount.USD = 10 }
"""


class Story:
    """One customer, Cy, and what they and an admin do."""

    def __init__(self, site):
        self.site, self.gateway, self.registrar = site, SlowGateway(site), UnreliableRegistrar(site)
        site.shop.registry.add_provisioner(server := ForgetfulServer())
        self.server = server

    async def on(self, day):
        """Moves to a day, doing all that falls due on the way."""
        await self.admin.call("advanceClock", to=f"{day}{'' if 'T' in day else 'T00:00:00'}Z")
        await self.site.call_servers()

    async def order(self, *items, pays="card", **quote):
        """Returns the order's first subscription, if it has one."""
        select = "reference balance { amount } invoice { id } subscriptions { id }"
        self.last_order = order = await self.cy.order(*items, quote=quote, select=select)
        if pays == "transfer":
            await self.wire(order["invoice"], order["balance"])
        elif pays:
            await self.pay(order["invoice"], pays)
        return next((each["id"] for each in order["subscriptions"]), None)

    async def pay(self, invoice, card="card"):
        gateway = "sandbox" if card == "ok_then_declined" else "slow"
        return await self.cy.pay(invoice, card, gateway)

    async def wire(self, invoice, amount):
        asked = {"invoice": invoice["id"], "amount": str(amount)}
        return (await self.admin.call("recordPayment", "id", on="Payment", **asked))["id"]

    async def undo(self, payment):
        return await self.admin.call("undoRecordedPayment", "status", on="Payment", payment=payment)

    async def grant(self, amount):
        asked = {"customer": EMAIL, "amount": str(amount), "currency": "USD", "reason": "Sorry"}
        await self.admin.call("grantCredit", **asked)

    async def refund(self, payment, **more):
        select = "id status amount { amount }"
        return await self.admin.call("refundPayment", select, on="Refund", payment=payment, **more)

    async def create(self, product, cycle="monthly", **more):
        asked = {"customer": EMAIL, "product": product, "cycle": cycle, "bankTransfer": True}
        return (await self.admin.manage("createSubscription", input=asked | more))["id"]

    async def reinstate(self, key):
        return await self.admin.manage("reinstateSubscription", subscription=key)

    async def year_ahead(self, pays="card"):
        """120 a year, whose second year has just been invoiced."""
        key = await self.order(item("m", "year_ahead"), pays=pays)
        await self.on("2028-01-02")
        return key

    async def edit_customer(self, **fields):
        saved = await self.admin.call("saveCustomer", "id", on="Customer", id=EMAIL, input=fields)
        assert "problems" not in saved, saved

    async def payments(self):
        """The ids of the payments that brought money, oldest first."""
        found = await self.admin.get("payments", "nodes { id status amount { amount } }", first=100)
        paid = (p for p in found["nodes"] if p["status"] == "SUCCEEDED" and Decimal(p["amount"]))
        return [each["id"] for each in paid][::-1]

    async def invoices(self, status=None):
        select = "nodes { id number status total { amount } tax { amount } balance { amount } }"
        found = (await self.admin.get("invoices", select, first=100))["nodes"][::-1]
        return [each for each in found if status in (None, each["status"])]

    async def exported(self, books):
        text = await self.admin(f"{{ booksCsv(books: {books}) }}")
        return list(csv.DictReader(io.StringIO(text)))

    async def cash(self):
        rows = await self.exported("PAYMENTS")
        return sum(Decimal(row["amount"]) for row in rows if row["status"] == "succeeded")

    async def credit(self):
        return sum(map(Decimal, await self.cy.credit()))

    async def owed(self):
        return sum(Decimal(each["balance"]) for each in await self.invoices("OPEN"))

    async def cost(self):
        """What they paid or owe, less the credit that they hold."""
        return await self.cash() + await self.owed() - await self.credit()

    async def vat_report(self):
        select = "rows { labels amounts { amount } }"
        report = await self.admin(
            f'{{ report(kind: VAT, since: "2027-01-01", until: "2030-01-01") {{ {select} }} }}'
        )
        return {" ".join(row["labels"]): row["amounts"][0] for row in report["rows"]}

    async def ends_on(self, key):
        return (await self.cy.subscription(key, "endsAt"))["endsAt"][:10]


@pytest.fixture
async def story(empty_site):
    story = Story(empty_site)
    await empty_site.load(SHOP)
    await empty_site.set_clock("2027-02-01")
    story.admin, story.cy = await empty_site.as_admin(), await empty_site.as_customer(EMAIL)
    yield story
    assert await empty_site.faults_in_books() == []
    balances = await account_balances(story.admin)
    assert -Decimal(balances.get("Liabilities:CustomerCredit", 0)) == await story.credit()
