"""One shop's history. Each step is made through the API, and told to the oracle.

A step returns whether the shop acted on it.
"""

from datetime import date
from fractions import Fraction

from books import oracle
from books.assortment import CATALOGUE, COUNTRIES, COUPONS, CYCLES, VAT_NUMBERS
from books.cards import WatchedGateway, amount_text
from books.domains import WatchedRegistrar
from books.observer import Observer
from books.oracle import DAY, Charge, Plan
from books.orders import Order
from books.services import add_server
from support.api import codes, item
from support.hosted_gateway import ReversingGateway
from tillhouse.outbox.models import Message


class History(Observer):
    async def begin(self, one_trial=True):
        site, self.one_trial = self.site, one_trial
        self.hosted, self.slow = ReversingGateway(), WatchedGateway(site)
        self.registrar = WatchedRegistrar(site)
        site.shop.registry.add_gateway(self.hosted)
        await self.tick()
        await site.load(CATALOGUE)
        if one_trial:
            await site.load("schedules.trial.one_trial = true")
        for thing, price in self.catalogue.prices.items():
            await self.set_price(thing, price)
        await site.load_prices(
            f"product,cycle,currency,min_quantity,price\ns,monthly,USD,{oracle.BULK_FROM},{oracle.BULK_PRICE}"
        )
        self.admin, self.server = await site.as_admin(), await add_server(self)
        self.accounts = {
            country: await site.as_customer(
                f"{country}@example.com",
                country="DE" if country == "school" else country,
                tax_exempt=country == "school",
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
        self.catalogue.includes_tax, self.catalogue.german_vat = includes_tax, german_vat
        included = str(includes_tax).lower()
        await self.site.load(f"""stores.main.prices_include_tax = {included}
            stores.other.prices_include_tax = {included}
            tax_rates.de.percent = {german_vat}""")

    async def change_exemption(self):
        exempt = self.catalogue.school_is_exempt = not self.catalogue.school_is_exempt
        asked = {"id": "school@example.com", "input": {"taxExempt": exempt}}
        return accepted(await self.admin.call("saveCustomer", "id", on="Customer", **asked))

    # Customers order and pay.

    async def order(self, country, choice, coupon=None, store="main", guest_from=None):
        """A guest uses the address of the country's account, from a country of their own."""
        product, cycle, quantity, addons = choice
        terms, guest_from = COUPONS.get(coupon), None if country == "school" else guest_from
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

    async def create_subscription(self, country, choice):
        """An admin starts one without an order or fees. Its first invoice is a debt."""
        product, cycle, quantity, addons = choice
        asked = {"customer": f"{country}@example.com", "bankTransfer": True}
        asked |= item(product, cycle, quantity, addon=addons)
        key = (await self.admin.manage("createSubscription", input=asked))["id"]
        first = (await self.admin.invoices_of(key))[0]["id"]
        order = Order(None, first, country, self.accounts[country], key, delivered=True)
        plan = Plan.today(self.catalogue, *choice)
        order.model = oracle.Subscription.order(
            self.catalogue, country, plan, None, self.today, trial=False, with_fees=False
        )
        order.model.deliver(self.today)
        self.orders.append(order)
        await self.observe()
        return order

    async def order_goods(self, country):
        order = await self._place(country, item("goods", "one_time"), None, "main", None)
        order.goods_charge = Charge(Fraction(45), self.catalogue.includes_tax)
        _, order.goods = self.catalogue.with_tax(order.goods_charge, country, "goods")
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

    def calendar_order_of(self, invoice):
        waiting = (o.model for o in self.orders if o.invoice == invoice and not o.delivered)
        return next((each for each in waiting if each and each.plan.cycle == "calendar"), None)

    def ends_mid_day(self, invoice):
        """A prorated order that is paid in a later month buys a time that the oracle cannot count."""
        return (model := self.calendar_order_of(invoice)) and self.today >= model.end

    def payable(self):
        return [each for each in self.with_status("OPEN") if not self.ends_mid_day(each)]

    async def pay(self, invoice, way):
        if way in ("hosted", "slow") and self.calendar_order_of(invoice):
            way = "card"  # It might be decided in a later month.
        paid = await self.admin.pay({"id": invoice}, *token_and_gateway(way))
        await self.observe()
        return accepted(paid)

    async def finish_hosted_pages(self):
        """Whoever has a payment page open pays there."""
        was_open = "pending" in self.hosted.pages.values()
        self.hosted.complete_all()
        await self.run_billing()
        return was_open

    async def transfer(self, invoice, share):
        amount = amount_text(share * max(Fraction(self.invoices[invoice]["balance"]), 10))
        asked = {"invoice": invoice, "amount": amount}
        recorded = await self.admin.call("recordPayment", "id", on="Payment", **asked)
        await self.observe()
        return accepted(recorded)

    async def cancel_order(self, order):
        result = await order.owner.call("cancelOrder", on="Order", reference=order.reference)
        assert "problems" in result or not order.delivered, "a delivered order was canceled"
        await self.observe()
        return accepted(result)

    # Customers manage their subscriptions.

    async def change(self, order, choice):
        product, cycle, quantity, addons = choice
        await self.run_billing()
        known, model = set(self.invoices), order.model
        if model.ended:
            return False
        result = await order.owner.manage(
            "changeSubscription",
            input={
                "subscription": order.subscription,
                "item": item(product, cycle, quantity, addon=addons),
            },
        )
        if "problems" in result:
            assert codes(result)[0] in ("SUBSCRIPTION_NOT_ACTIVE", "PAYMENT_PENDING"), result
            return False
        await self.read_invoices()
        if model.upgrade and self.invoices[model.upgrade.invoice]["status"] == "OPEN":
            assert model.upgrade.plan.choice == choice, "a replaced change is still payable"
            return False
        model.change(
            self.today, choice, self._had_trial(order.country, product, order.subscription)
        )
        # The change may also have had the next period's invoice withdrawn.
        issued = {key for key in set(self.invoices) - known if key not in self.ahead}
        self.change_invoices |= issued
        if model.upgrade:
            model.upgrade.invoice = min(issued, default=None)
        await self.observe()
        return True

    async def cancel(self, order, immediately):
        await self.run_billing()
        asked = {"subscription": order.subscription, "immediately": immediately}
        result = await order.owner.manage("cancelSubscription", input=asked)
        await self.observe()
        return accepted(result)

    async def merge_guests(self, country):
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
        return any(order.owner is account for order in joining)

    async def disown(self, order):
        result = await order.owner.call("disownOrder", on="Done", reference=order.reference)
        if "problems" not in result:
            order.owner = self.site.guest
        await self.observe()
        return accepted(result)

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
            self.take_over(order)
        elif action == "suspendSubscription":
            model.suspended = True
        await self.observe()
        return accepted(result)

    # Time passes.

    async def tick(self):
        """No two steps happen at one instant, since faults hide in which came first."""
        self.seconds += 1
        await self.site.set_clock(self.now())

    def can_be_down(self):
        """The oracle follows missed renewals, but no deadline that passes meanwhile."""
        plain = all(
            o.status == "ACTIVE"
            and not (o.canceling or o.model.upgrade or o.model.rise)
            and "ahead" not in (o.model.plan.cycle, (o.model.next_plan or o.model.plan).cycle)
            for o in self.running
        )
        return bool(self.running) and plain and not (self.domains or self.with_status("OPEN"))

    async def be_down(self, days):
        """Says whether invoices were collected together."""
        await self.run_billing()
        before = set(self.rows)
        self.catalogue.today += days * DAY
        await self.tick()
        await self.run_billing()
        return any(row.catch_up for key, row in self.rows.items() if key not in before)

    async def wait(self, days):
        """It stops on each day that a period ends or an invoice is tried, to tell the oracle."""
        await self.run_billing()
        target = self.today + days * DAY
        while self.today < target:
            tries = (i["nextAttemptAt"] for i in self.invoices.values() if i["subscription"])
            ends = (each["endsUnpaidAt"] for each in self.subscriptions.values())
            stops = [date.fromisoformat(each[:10]) for each in (*tries, *ends) if each]
            stops += (order.model.end for order in self.running)
            self.catalogue.today = min([target, *(day for day in stops if day > self.today)])
            await self.admin.call("advanceClock", to=f"{self.now()}Z")
            await self.observe(time_has_passed=True)


def accepted(result):
    return "problems" not in result


def token_and_gateway(way):
    gateway = {"card": "slow", "slow": "slow", "hosted": way, "manual": way}.get(way, "sandbox")
    return None if way in ("hosted", "manual") else way, gateway
