"""One shop's history. Each step is made through the API, and told to the oracle."""

from datetime import date
from fractions import Fraction

from books import oracle
from books.assortment import CATALOGUE, COUNTRIES, COUPONS, CYCLES, VAT_NUMBERS
from books.domains import follow_domain_invoices
from books.oracle import DAY, Catalogue, Plan
from books.orders import Order
from books.services import add_server
from support.api import codes, item
from support.hosted_gateway import ReversingGateway
from tillhouse.db.sql import fetch
from tillhouse.money import Price
from tillhouse.outbox.models import Message
from tillhouse.plugins import PaymentStatus, Reversal
from tillhouse.subscriptions.invoiced_ahead import link_invoiced_ahead
from tillhouse.subscriptions.models import Subscription

NOTES = """creditNotes { number total { amount } tax { amount }
  lines { kind description period { end } adjustedTotal { amount } adjustments { type amount { amount } } } }"""
INVOICES = """pageInfo { hasNextPage endCursor } nodes { id number status nextAttemptAt total { amount }
  tax { amount } balance { amount } creditApplied { amount } creditNotes { number total { amount } tax { amount } }
  payments { id status gateway amount { amount } refunded { amount } disputed { amount } } }"""


class History:
    def __init__(self, site):
        self.site, self.today, self.catalogue = site, date(2027, 2, 1), Catalogue()
        self.orders, self.invoices, self.trials = [], {}, set()
        self.change_invoices, self.forgiven_goods = set(), Fraction(0)
        self.granted, self.statement, self.ahead = Fraction(0), [], set()

    async def begin(self, one_trial=True):
        site, self.one_trial = self.site, one_trial
        self.hosted = ReversingGateway()
        site.shop.registry.add_gateway(self.hosted)
        await site.set_clock(self.today.isoformat())
        await site.load(CATALOGUE)
        if one_trial:
            await site.load("schedules.trial.one_trial = true")
        for thing, price in self.catalogue.prices.items():
            await self.set_price(thing, price)
        await site.load_prices(
            f"product,cycle,currency,min_quantity,price\ns,monthly,USD,{oracle.BULK_FROM},{oracle.BULK_PRICE}"
        )
        self.admin, self.server = await site.as_admin(), await add_server(site)
        self.accounts = {
            country: await site.as_customer(
                f"{country}@example.com",
                country=country,
                address="Street 1",
                postal_code="1000",
                city="Town",
                vat_number=VAT_NUMBERS.get(country, ""),
                vat_verified=country == "BE",
            )
            for country in COUNTRIES
        }

    # The seller edits the catalogue.

    async def set_price(self, thing, price):
        self.catalogue.prices[thing] = price
        owner = "option_groups.more.options.addon" if thing == "addon" else f"products.{thing}"
        fee = oracle.ADDON_FEE if thing == "addon" else oracle.SETUP_FEES.get(thing, 0)
        cell = f"{{ price = {price}, setup_fee = {fee} }}"
        await self.site.load("\n".join(f"{owner}.prices.{cycle}.USD = {cell}" for cycle in CYCLES))

    async def set_tax(self, includes_tax, german_vat):
        if self.ahead:
            return  # The oracle taxes a period when it begins.
        self.catalogue.includes_tax, self.catalogue.german_vat = includes_tax, german_vat
        included = str(includes_tax).lower()
        await self.site.load(f"""stores.main.prices_include_tax = {included}
            stores.other.prices_include_tax = {included}
            tax_rates.de.percent = {german_vat}""")

    # Customers order and pay.

    async def order(self, country, choice, coupon=None, store="main", guest_from=None):
        """A guest uses the address of the country's account, from a country of their own."""
        product, cycle, quantity, addons = choice
        terms = COUPONS.get(coupon)
        coupon, terms = (coupon, terms) if terms and terms.covers(product) else (None, None)
        order = await self._place(
            country, item(product, cycle, quantity, addon=addons), coupon, store, guest_from
        )
        trial = cycle == "trial" and not self._had_trial(country, product)
        plan = Plan.today(self.catalogue, *choice)
        order.model = oracle.Subscription.order(
            self.catalogue, guest_from or country, plan, terms, self.today, trial
        )
        if trial:
            self.trials.add((country, product, order.subscription))
        await self.observe()
        return order

    async def order_goods(self, country):
        order = await self._place(country, item("goods", "one_time"), None, "main", None)
        rate = self.catalogue.tax_rate(country, "goods")
        order.goods = 45 * (1 if self.catalogue.includes_tax else 1 + rate)
        await self.observe()
        return order

    async def _place(self, country, chosen, coupon, store, guest_from):
        owner = self.site.guest if guest_from else self.accounts[country]
        placed = await owner.order(
            chosen,
            customer={"email": f"{country}@example.com", "name": "Guest"},
            quote={"coupon": coupon, "store": store, "country": guest_from},
            select="reference invoice { id } subscriptions { id }",
        )
        key = placed["subscriptions"][0]["id"] if placed["subscriptions"] else None
        order = Order(placed["reference"], placed["invoice"]["id"], country, owner, key)
        order.from_guest = bool(guest_from)
        self.orders.append(order)
        return order

    def _had_trial(self, country, product, besides=None):
        had = {each[:2] for each in self.trials if each[2] != besides}
        return self.one_trial and (country, product) in had

    def ends_mid_day(self, invoice):
        """A prorated order that is paid in a later month buys a time that the oracle cannot count."""
        model = next(
            (o.model for o in self.orders if o.invoice == invoice and not o.delivered), None
        )
        return model and model.plan.cycle == "calendar" and self.today >= model.end

    async def pay(self, invoice, way):
        if self.ends_mid_day(invoice):
            return
        if way in ("hosted", "manual"):
            await self.admin.pay({"id": invoice}, None, way)
        else:
            await self.admin.pay({"id": invoice}, way)
        await self.observe()

    async def finish_hosted_pages(self):
        """Whoever has a payment page open pays there."""
        self.hosted.complete_all()
        await self.run_billing()

    async def transfer(self, invoice, share):
        if self.ends_mid_day(invoice):
            return
        due = max(Fraction(self.invoices[invoice]["balance"]), 10)
        await self.admin.call("recordPayment", invoice=invoice, amount=amount_text(due * share))
        await self.observe()

    async def cancel_order(self, order):
        result = await order.owner.call("cancelOrder", on="Order", reference=order.reference)
        assert "problems" in result or not order.delivered, "a delivered order was canceled"
        await self.observe()

    # Customers manage their subscriptions.

    async def change(self, order, choice):
        product, cycle, quantity, addons = choice
        await self.run_billing()
        known, model = set(self.invoices), order.model
        result = await order.owner.manage(
            "changeSubscription",
            input={
                "subscription": order.subscription,
                "item": item(product, cycle, quantity, addon=addons),
            },
        )
        if "problems" in result:
            assert codes(result)[0] in ("SUBSCRIPTION_NOT_ACTIVE", "PAYMENT_PENDING"), result
            return
        await self.read_invoices()
        if model.upgrade and self.invoices[model.upgrade.invoice]["status"] == "OPEN":
            assert model.upgrade.plan.choice == choice, "a replaced change is still payable"
            return
        model.change(
            self.today, choice, self._had_trial(order.country, product, order.subscription)
        )
        issued = set(self.invoices) - known
        self.change_invoices |= issued
        if model.upgrade:
            model.upgrade.invoice = min(issued, default=None)
        await self.observe()

    async def cancel(self, order, immediately):
        asked = {"subscription": order.subscription, "immediately": immediately}
        await order.owner.manage("cancelSubscription", input=asked)
        await self.observe()

    async def join_guests(self, country):
        """The account verifies its address and saves a card, which must pay for no guest's order."""
        account = self.accounts[country]
        joining = [o for o in self.orders if o.country == country and o.owner is self.site.guest]
        before = [await self._method_of(order) for order in joining]
        await account.call("requestEmailVerification")
        mail = await Message.filter(topic="verify").order_by("-id").first()
        await account.call("verifyEmail", token=mail.payload["token"])
        await account.call("addPaymentMethod", input={"gateway": "sandbox", "token": "ok"})
        assert [await self._method_of(order) for order in joining] == before, (
            "my card pays for a guest"
        )
        for order in joining:
            if await account.find_order(
                order.reference, "reference"
            ) and not await self.site.guest.find_order(order.reference, "reference"):
                order.owner = account
        await self.observe()

    async def disown(self, order):
        result = await order.owner.call("disownOrder", on="Done", reference=order.reference)
        if "problems" not in result:
            order.owner = self.site.guest
        await self.observe()

    async def _method_of(self, order):
        return await self.admin.subscription(order.subscription, "paymentMethod { id }")

    # Admins step in.

    async def manage(self, order, action):
        result = await self.admin.manage(action, subscription=order.subscription)
        model = order.model
        if "problems" in result:
            pass  # It is still observed, since a renewal that was due has been made first.
        elif action == "repriceSubscription":
            model.reprice()
        elif action == "callOffChange":
            model.call_off()
        elif action == "applyUnpaidChange":
            self._take_over(order)
        elif action in ("suspendSubscription", "resumeSubscription"):
            model.suspended = action == "suspendSubscription"
            if not model.suspended and model.start == model.end:
                model.open_period(self.today)
        await self.observe()

    async def undo(self, payment):
        before = {key: each["status"] for key, each in self.invoices.items()}
        await self.admin.call("undoRecordedPayment", payment=payment["id"])
        await self.observe()
        for key, invoice in self.invoices.items():
            reopened = (before[key], invoice["status"]) == ("PAID", "OPEN")
            assert invoice["nextAttemptAt"] or not reopened, "a reopened invoice is not chased"

    async def refund(self, invoice, payment, share):
        left = Fraction(payment["amount"]) - Fraction(payment["refunded"])
        await self.forgive(
            invoice,
            self.admin.call(
                "refundPayment", payment=payment["id"], amount=amount_text(left * share)
            ),
        )

    async def reverse(self, invoice, payment, kind, status, share):
        """The gateway reports a dispute, or moves one on, or reports a refund in its dashboard."""
        taken_back = self.hosted.taken_back
        key = payment["id"] if kind == "dispute" else f"refund {len(taken_back)}"
        left = (
            Fraction(payment["amount"])
            - Fraction(payment["refunded"])
            - Fraction(payment["disputed"])
        )
        if left <= 0 and key not in taken_back:
            return
        amount = (
            taken_back[key].amount if key in taken_back else Price(amount_text(left * share), "USD")
        )
        taken_back[key] = Reversal(payment["id"], key, kind, amount, PaymentStatus(status))
        told = self.admin.http.post("/webhooks/hosted", content=payment["id"])
        if kind == "refund":
            await self.forgive(invoice, told)
        else:
            await told
            await self.observe()

    async def void(self, invoice):
        await self.forgive(invoice, self.admin.call("voidInvoice", invoice=invoice))

    async def forgive(self, invoice, action):
        """What an admin's credit note takes off something delivered is forgiven."""
        is_debt, known = invoice not in self.offers(), len(self.invoices[invoice]["creditNotes"])
        if action:
            await action
        notes = (await self.admin.get("invoice", NOTES, id=invoice))["creditNotes"][known:][:1]
        order = await self.order_of(invoice)
        for line in (line for note in notes if is_debt for line in note["lines"]):
            amount, model = Fraction(line["adjustedTotal"]), order.model
            if model is None:
                self.forgiven_goods += amount
                continue
            model.forgiven += amount
            if line["period"]:
                running = line["period"]["end"][:10] == model.end.isoformat()
                if model.first_period if invoice == order.invoice else running:
                    model.given_back += amount
            elif not line["description"].startswith("Add-on"):
                tax = sum(Fraction(a["amount"]) for a in line["adjustments"] if a["type"] == "tax")
                net, gross = model.product_fees
                model.product_fees = (net - amount + tax, gross - amount)
        await self.observe()

    async def order_of(self, invoice):
        links = await fetch(
            "SELECT s.public_id FROM subscription s, subscription_invoice l, invoice i "
            "WHERE s.id = l.subscription_id AND i.id = l.invoice_id AND i.public_id = $1",
            invoice,
        )
        keys = [row["public_id"] for row in links]
        return next(o for o in self.orders if o.invoice == invoice or o.subscription in keys)

    # Time passes.

    async def run_billing(self):
        await self.admin.call("runBilling")
        await self.observe()

    async def wait(self, days):
        await self.run_billing()
        target = self.today + days * DAY
        while self.today < target:
            ends = (o.model.end for o in self.running if o.model.end > self.today)
            self.today = min([target, *ends])
            await self.admin.call("advanceClock", to=f"{self.today}T00:00:00Z")
            await self.observe()

    # The oracle is told what the shop did by itself: payments, lapses and dunning.

    @property
    def running(self):
        return [o for o in self.orders if o.model and o.delivered and not o.model.ended]

    async def read_invoices(self):
        self.invoices, after = {}, None
        while True:
            page = await self.admin.get("invoices", INVOICES, first=100, after=after)
            self.invoices |= {each["id"]: each for each in page["nodes"]}
            if not page["pageInfo"]["hasNextPage"]:
                self.invoices = dict(reversed(self.invoices.items()))
                return
            after = page["pageInfo"]["endCursor"]

    async def observe(self):
        await self.read_invoices()
        await follow_domain_invoices(self)
        invoiced = await Subscription.filter(ahead_digest__isnull=False, cycle__not="annual")
        self.ahead = {(await link_invoiced_ahead(each)).invoice.public_id for each in invoiced}
        for order in (each for each in self.orders if not each.delivered):
            status = self.invoices[order.invoice]["status"]
            order.delivered = status == "PAID"
            if order.delivered and order.model:
                order.model.deliver(self.today)
            elif status == "VOID":
                self.trials = {each for each in self.trials if each[2] != order.subscription}
        for order in self.running:
            await self._follow(order)

    async def _follow(self, order):
        model = order.model
        seen = await self.admin.subscription(
            order.subscription, "status endsAt plan { product quantity price { amount } }"
        )
        if upgrade := model.upgrade:
            status = self.invoices[upgrade.invoice]["status"] if upgrade.invoice else "PAID"
            if status == "PAID":
                self._take_over(order)
            elif status == "VOID":
                model.upgrade = None
        if seen["status"] == "CANCELED":
            model.cancel(date.fromisoformat(seen["endsAt"][:10]))
            return
        if model.start < model.end <= self.today:
            model.close_period(self.today)
            if not model.suspended:
                model.open_period(self.today)
        plan = seen["plan"]
        assert (plan["product"], plan["quantity"]) == (model.plan.product, model.plan.quantity), (
            "another plan is delivered than was paid for"
        )
        assert Fraction(plan["price"]) == model.plan.price, "a plan has lost its prices"

    def _take_over(self, order):
        if order.model.on_trial:
            self.trials.add((order.country, order.model.upgrade.plan.product, order.subscription))
        order.model.take_over(self.today)

    def offers(self):
        """The invoices of orders and changes that have not taken effect, and so are no debt."""
        upgrades = (o.model.upgrade for o in self.running)
        return {o.invoice for o in self.orders if not o.delivered} | {
            each.invoice for each in upgrades if each
        }


def amount_text(exact):
    cents = max(1, round(exact * 100))
    return f"{cents // 100}.{cents % 100:02}"
