"""Telling the oracle what the shop did by itself: payments, renewals, lapses and dunning."""

from datetime import UTC, date, datetime, timedelta
from fractions import Fraction

from tortoise.expressions import Q

from books.domains import follow_domain_invoices
from books.forgiveness import Forgiveness
from books.oracle import Catalogue
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.subscriptions.models import Subscription

PAYMENT = "id invoiceId status gateway amount { amount } refunded { amount } disputed { amount }"
INVOICES = """pageInfo { hasNextPage endCursor } nodes { id number status nextAttemptAt total { amount }
  tax { amount } balance { amount } creditApplied { amount } creditNotes { number total { amount } tax { amount } }
  payments { PAYMENT } }""".replace("PAYMENT", PAYMENT)
SUBSCRIPTIONS = """pageInfo { hasNextPage endCursor }
  nodes { id status canceling endsAt endsUnpaidAt newPricesAt plan { product quantity price { amount } } }"""
_LINKS = """SELECT i.public_id AS invoice, s.public_id AS subscription, s.product, s.ahead_digest,
    l.period_start FROM subscription_invoice l JOIN invoice i ON i.id = l.invoice_id
    JOIN subscription s ON s.id = l.subscription_id ORDER BY l.id"""
_ENDINGS = """SELECT s.public_id, COUNT(*) AS count FROM subscription_change c
    JOIN subscription s ON s.id = c.subscription_id WHERE c.event = 'canceled' GROUP BY s.public_id"""


class Observer:
    def __init__(self, site):
        self.site, self.catalogue, self.seconds = site, Catalogue(), 0
        self.orders, self.invoices, self.rows, self.trials = [], {}, {}, set()
        self.change_invoices, self.ahead, self.statement = set(), set(), []
        self.granted, self.unspent_grants, self.credit_applied = Fraction(0), {}, {}
        self.were_ahead, self.top_ups = set(), {}
        self.forgiveness, self.domains = Forgiveness(self), []

    @property
    def today(self):
        return self.catalogue.today

    def now(self):
        midnight = datetime.combine(self.today, datetime.min.time(), UTC)
        return f"{midnight + timedelta(seconds=self.seconds):%FT%T}"

    @property
    def running(self):
        return [o for o in self.orders if o.model and o.delivered and not o.model.ended]

    @property
    def payments(self):
        """Each payment and top-up, with the invoice that it names."""
        named = [(key, p) for key, each in self.invoices.items() for p in each["payments"]]
        return named + [(None, each) for each in self.top_ups.values()]

    def with_status(self, *statuses):
        return [key for key, each in self.invoices.items() if each["status"] in statuses]

    def invoices_of(self, order):
        return [
            k for k, each in self.invoices.items() if each["subscription"] == order.subscription
        ]

    def order_of(self, invoice):
        key = self.invoices[invoice]["subscription"]
        return next(
            o for o in self.orders if o.invoice == invoice or (key and o.subscription == key)
        )

    def offers(self):
        """The invoices of orders and changes that have not taken effect, and so are no debt."""
        upgrades = (o.model.upgrade for o in self.running)
        return {o.invoice for o in self.orders if not o.delivered} | {
            each.invoice for each in upgrades if each
        }

    async def _all(self, name, select):
        found, after = {}, None
        while True:
            page = await self.admin.get(name, select, first=100, after=after)
            found |= {each["id"]: each for each in page["nodes"]}
            if not page["pageInfo"]["hasNextPage"]:
                return dict(reversed(found.items()))
            after = page["pageInfo"]["endCursor"]

    async def read_invoices(self):
        """Each gets the `subscription` of the plan that it bills, if it bills one."""
        self.invoices = await self._all("invoices", INVOICES)
        self.top_ups = {k: await self.admin.get("payment", PAYMENT, id=k) for k in self.top_ups}
        self.rows = {each.public_id: each for each in await Invoice.all()}
        links = [row for row in await fetch(_LINKS) if row["product"] != "domain"]
        billed = {row["invoice"]: row["subscription"] for row in links}
        for key, invoice in self.invoices.items():
            invoice["subscription"] = billed.get(key)
            invoice["is_being_paid"] = any(p["status"] == "PENDING" for p in invoice["payments"])
            # One that is for several invoices counts once, on the one that it names.
            invoice["payments"] = [p for p in invoice["payments"] if p["invoiceId"] == key]
        newest = {
            r["subscription"]: r["invoice"]
            for r in links
            if r["ahead_digest"] and r["period_start"]
        }
        self.ahead = set(newest.values())

    async def run_billing(self):
        await self.admin.call("runBilling")
        await self.observe()

    async def observe(self, time_has_passed=False):
        ended = [o for o in self.orders if o.delivered and o.model and o.model.ended]
        keys = [order.subscription for order in ended]
        paused = [order.subscription for order in self.running if order.model.suspended]
        is_back = Q(public_id__in=keys, status__not="canceled") | Q(
            public_id__in=paused, status__not="suspended"
        )
        if (ended or paused) and await Subscription.exists(is_back):
            # What a payment has brought back is billed by due work.
            await self.admin.call("runBilling")
        await self.read_invoices()
        was_ahead, self.were_ahead = self.were_ahead, set(self.ahead)
        await follow_domain_invoices(self)
        for order in (each for each in self.orders if not each.delivered):
            status = self.invoices[order.invoice]["status"]
            order.delivered = status == "PAID"
            if order.delivered and order.model:
                order.model.deliver(self.today)
            elif status == "VOID":
                self.trials = {each for each in self.trials if each[2] != order.subscription}
        self.subscriptions = await self._all("subscriptions", SUBSCRIPTIONS)
        endings = {row["public_id"]: row["count"] for row in await fetch(_ENDINGS)}
        await self.forgiveness.follow(was_ahead)
        for order in (each for each in self.orders if each.model and each.delivered):
            await self._follow(order, endings.get(order.subscription, 0), time_has_passed)
        await self.forgiveness.follow(set())
        for order in self.running:
            order.model.product_fees = self.forgiveness.product_fees_that_stand(order)
        for order in (each for each in self.orders if not each.delivered):
            order.endings = endings.get(order.subscription, 0)

    async def rise_has_begun(self, order):
        return not (await self.admin.subscription(order.subscription, "newPricesAt"))["newPricesAt"]

    async def _follow(self, order, endings, time_has_passed):
        model, seen = order.model, self.subscriptions[order.subscription]
        if upgrade := model.upgrade:
            status = self.invoices[upgrade.invoice]["status"] if upgrade.invoice else "PAID"
            if status == "PAID":
                self.take_over(order)
            elif status == "VOID":
                model.upgrade = None
        has_ended, order.endings = endings > order.endings, endings
        if has_ended:
            await self._end(order, seen, time_has_passed)
        order.status, order.canceling = seen["status"], seen["canceling"]
        if seen["status"] == "CANCELED":
            return
        if model.ended:
            order.dunned = None
            model.reinstate(self.today, not seen["newPricesAt"])
        self._renew(model, seen)
        if model.suspended and seen["status"] != "SUSPENDED":
            model.suspended = False
            if model.start == model.end:
                model.open_period(self.today, not seen["newPricesAt"])
                model.prorate(model.plan)
        model.suspended = seen["status"] == "SUSPENDED"
        plan = seen["plan"]
        assert (plan["product"], plan["quantity"]) == (model.plan.product, model.plan.quantity), (
            "another plan is delivered than was paid for"
        )
        assert Fraction(plan["price"]) == model.plan.price, "a plan has lost its prices"

    def _renew(self, model, seen):
        today = self.today
        while model.start < (day := model.end) <= today:
            # After an outage, each period is still taxed as of its own day.
            self.catalogue.today = day
            model.close_period(day)
            if not model.suspended:
                model.open_period(day, not seen["newPricesAt"])
        self.catalogue.today = today

    async def _end(self, order, seen, time_has_passed):
        model, row = order.model, await Subscription.get(public_id=order.subscription)
        if row.period_end.date() > model.end:
            # It was renewed some seconds before dunning ended it.
            self._renew(model, seen)
        model.cancel(
            date.fromisoformat(seen["endsAt"][:10]) if seen["status"] == "CANCELED" else self.today
        )
        unpaid = set(self.invoices_of(order)) & set(self.with_status("OPEN"))
        if time_has_passed and unpaid and not (order.canceling or model.suspended):
            order.dunned = self.today, unpaid

    def take_over(self, order):
        if order.model.on_trial:
            self.trials.add((order.country, order.model.upgrade.plan.product, order.subscription))
        order.model.take_over(self.today)
