"""What customers should have paid, by the rules alone. It shares no code with the product.

Time passes in whole days, and amounts are exact fractions. Each day on a plan gets a price. The
shop's clock also moves by a second between steps, which `drifting` allows for.
"""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from fractions import Fraction

from dateutil.relativedelta import relativedelta

DAY = timedelta(days=1)
TRIAL_DAYS = 7
ADDON_FEE = 3
BULK_FROM, BULK_PRICE = 3, 20
SETUP_FEES = {"m": 40, "l": 100}
DAYS_AHEAD = 20
NEW_VAT_FROM, NEW_VAT = date(2027, 2, 20), 21


@dataclass
class Catalogue:
    prices: dict = field(
        default_factory=lambda: {"free": 0, "s": 28, "m": 56, "l": 84, "books": 58, "addon": 14}
    )
    includes_tax: bool = False
    german_vat: int = 19
    school_is_exempt: bool = True
    today: date = date(2027, 2, 1)

    def price(self, thing, cycle, quantity):
        if (thing, cycle) == ("s", "monthly") and quantity >= BULK_FROM:
            return BULK_PRICE
        return self.prices[thing]

    def tax_rate(self, country, product, day=None):
        """The rate of the place. The school is a German customer, who may be exempt from it."""
        german = NEW_VAT if (day or self.today) >= NEW_VAT_FROM else self.german_vat
        percent = {"US": 0, "CA": 2 + 2}.get(country, 7 if product == "books" else german)
        return Fraction(0 if country == "BE" else percent, 100)

    def with_tax(self, charge, country, product, day=None):
        """What a charge comes to without tax, and with it."""
        rate = 1 + self.tax_rate(country, product, day)
        net = charge.amount / rate if charge.includes_tax else charge.amount
        return net, net if country == "school" and self.school_is_exempt else net * rate


@dataclass(frozen=True)
class Charge:
    amount: Fraction
    includes_tax: bool


@dataclass(frozen=True)
class Plan:
    product: str
    cycle: str
    quantity: int
    addons: int
    unit: Charge
    addon_unit: Charge

    @classmethod
    def today(cls, catalogue, product, cycle, quantity, addons):
        unit, addon_unit = (
            Charge(Fraction(catalogue.price(thing, cycle, quantity)), catalogue.includes_tax)
            for thing in (product, "addon")
        )
        return cls(product, cycle, quantity, addons, unit, addon_unit)

    @property
    def choice(self):
        return self.product, self.cycle, self.quantity, self.addons

    def charges(self, share=1):
        units = ((self.unit, self.quantity), (self.addon_unit, self.addons * self.quantity))
        return [replace(unit, amount=unit.amount * count * share) for unit, count in units if count]

    @property
    def price(self):
        return sum(each.amount for each in self.charges())

    def risen(self, told):
        """With half as much again for what is still as in a plan that the customer was told of."""

        def raised(unit, prices):
            for was in (each for each in prices if each.amount == unit.amount):
                return replace(was, amount=Fraction(int(was.amount * 150 + Fraction(1, 2)), 100))
            return unit

        alike = [each for each in told if each.cycle == self.cycle]
        return replace(
            self,
            unit=raised(self.unit, [p.unit for p in alike if p.product == self.product]),
            addon_unit=raised(
                self.addon_unit, [p.addon_unit for p in alike if p.addons and self.addons]
            ),
        )

    def keeping(self, old, catalogue):
        """With the old plan's unit prices for what stays, unless another tier is reached."""
        if self.cycle != old.cycle:
            return self
        same_tier = catalogue.price(self.product, self.cycle, old.quantity) == self.unit.amount
        unit = old.unit if self.product == old.product and same_tier else self.unit
        return replace(
            self, unit=unit, addon_unit=old.addon_unit if old.addons else self.addon_unit
        )


@dataclass(frozen=True)
class Coupon:
    percent: int = 0
    amount: Fraction = Fraction(0)
    periods: float = 1
    only: str | None = None

    def covers(self, product):
        return self.only in (None, product)


@dataclass
class Fees:
    asked: Fraction = Fraction(0)
    """The product's fee for the added units."""
    addons: Fraction = Fraction(0)
    includes_tax: bool = False
    of_kept_units: Fraction = Fraction(0)
    already_paid: Fraction = Fraction(0)

    def less(self, paid):
        """With the product fees that stand counted against it, given without tax and with it."""
        return replace(self, already_paid=max(0, paid[self.includes_tax] - self.of_kept_units))

    @property
    def product(self):
        return self.asked if self.already_paid < self.asked else 0


@dataclass
class Priced:
    """What one invoice's time and fees come to, with coupon and tax."""

    time: Fraction
    fees: Fraction
    off_time: Fraction
    off_fees: Fraction


@dataclass
class Upgrade:
    """A change that takes over once it is paid."""

    plan: Plan
    repriced: Plan | None
    asked_on: date
    priced: Priced
    day_price: Fraction | None
    """None if it bills no time."""
    given_back: Fraction
    invoice: str | None = None


@dataclass
class Subscription:
    catalogue: Catalogue
    country: str
    plan: Plan
    coupon: Coupon | None
    anchor: date
    start: date
    end: date
    on_trial: bool = False
    delivered: bool = False
    ended: bool = False
    suspended: bool = False
    first_period: bool = True
    days: dict = field(default_factory=dict)
    """What each day has been invoiced at."""
    fees: Fraction = Fraction(0)
    product_fees: tuple = (0, 0)
    """The product setup fees that stand, without tax and with it."""
    forgiven: Fraction = Fraction(0)
    given_back: Fraction = Fraction(0)
    """Refunded or voided of the running period's time, and not yet counted against it."""
    period_coupon: Coupon | None = None
    closing_plan: Plan | None = None
    repriced: Plan | None = None
    next_plan: Plan | None = None
    next_fees: Fees = field(default_factory=Fees)
    upgrade: Upgrade | None = None
    ordered: Priced | None = None
    rise: tuple | None = None
    """The day that it was told, and the plans whose prices it raises by half."""
    order_terms: tuple = ()
    cut_short: tuple | None = None
    """The period in which it was ended."""
    drifting: Fraction = Fraction(0)
    """The day prices of all that the shop prorated, which it does by the second."""

    @classmethod
    def order(cls, catalogue, country, plan, coupon, today, trial, with_fees=True):
        self = cls(catalogue, country, plan, coupon, today, today, today, on_trial=trial)
        self.anchor = today + TRIAL_DAYS * DAY if trial else today
        self.end = self.anchor if trial else self.whole_period(today)[1]
        fees = Fees(
            SETUP_FEES.get(plan.product, 0) * plan.quantity,
            ADDON_FEE * plan.addons * plan.quantity,
            includes_tax=catalogue.includes_tax,
        )
        share = 0 if trial or self.postpaid else self.share(today, self.end)
        self.order_terms = (plan, share, fees if with_fees else Fees(), coupon)
        self.ordered = self.price(*self.order_terms[:3])
        self.prorate(plan)
        self.count_coupon(self.ordered)
        return self

    @property
    def worth(self):
        return sum(self.days.values()) + self.fees - self.forgiven

    def prorate(self, plan):
        self.drifting += plan.price * Fraction(5, 4) / (1 if plan.cycle == "daily" else 28)

    @property
    def postpaid(self):
        return self.plan.cycle == "postpaid"

    def whole_period(self, day):
        if self.plan.cycle == "daily":
            return day, day + DAY
        anchor = self.anchor.replace(day=1) if self.plan.cycle == "calendar" else self.anchor
        months = 0
        while anchor + relativedelta(months=months + 1) <= day:
            months += 1
        return anchor + relativedelta(months=months), anchor + relativedelta(months=months + 1)

    def share(self, start, end):
        first, last = self.whole_period(start)
        return Fraction((end - start).days, (last - first).days)

    def with_tax(self, charge, product):
        return self.catalogue.with_tax(charge, self.country, product)

    def price(self, plan, share, fees=None, changing_part=None):
        """Prices a share of a period as a direct order would. On a change, a fixed amount is prorated."""
        fees, coupon = fees or Fees(), self.period_coupon or self.coupon
        time = plan.charges(share)
        time_sum, fee_sum = sum(each.amount for each in time), fees.product + fees.addons
        off_time = off_fees = Fraction(0)
        if coupon and coupon.covers(plan.product):
            if coupon.percent:
                off_time = off_fees = Fraction(coupon.percent, 100)
            elif changing_part is not None:
                off_time = min(1, coupon.amount * changing_part / time_sum) if time_sum else 0
            elif time_sum + fee_sum:
                off_time = off_fees = min(1, coupon.amount / (time_sum + fee_sum))
        product_fee = max(0, fees.product * (1 - off_fees) - fees.already_paid)
        product_fee = self.with_tax(Charge(product_fee, fees.includes_tax), plan.product)
        addon_fees = Charge(fees.addons * (1 - off_fees), fees.includes_tax)
        return Priced(
            sum(self.with_tax(each, plan.product)[1] for each in time) * (1 - off_time),
            product_fee[1] + self.with_tax(addon_fees, plan.product)[1],
            off_time * time_sum,
            off_fees * fee_sum,
        )

    def count_coupon(self, priced):
        if not self.period_coupon and priced.off_time + priced.off_fees:
            coupon = self.coupon
            self.period_coupon = replace(coupon, amount=max(0, coupon.amount - priced.off_fees))
            self.coupon = (
                replace(coupon, periods=coupon.periods - 1) if coupon.periods > 1 else None
            )

    def book(self, priced, start, end):
        self.fees += priced.fees
        self.spread(priced.time, start, end)

    def spread(self, amount, start, end):
        for day in each_day(start, end):
            self.days[day] = self.days.get(day, 0) + amount / (end - start).days

    def reinstate_order(self, today):
        """Its rolling period begins today, and it is taxed as of today."""
        *terms, coupon = self.order_terms
        self.ordered = replace(self, coupon=coupon, period_coupon=None).price(*terms)
        if self.plan.cycle in ("monthly", "daily", "ahead", "suspending") or (
            self.plan.cycle == "trial" and not self.on_trial
        ):
            self.anchor = today
            self.start, self.end = self.whole_period(today)

    def reinstate(self, today, rise_begins):
        """The days in between are free, and the rest of the period costs what it did."""
        self.ended = self.suspended = False
        self.call_off()
        self.given_back, (start, end) = 0, self.cut_short
        if today >= end:
            self.open_period(today, rise_begins)
            self.prorate(self.plan)
            return
        self.start, self.end = (today if self.postpaid and not self.on_trial else start), end
        self.prorate(self.plan)
        if self.postpaid:
            self.closing_plan = None
        elif not self.on_trial:
            share = self.share(today, end)
            priced = self.price(self.plan, share, None, share / self.share(start, end))
            self.count_coupon(priced)
            self.book(priced, today, end)

    def deliver(self, today):
        """The order is paid. The time that it was pending is not billed."""
        self.delivered, late = True, today >= self.end
        if self.on_trial and late:
            self.start, self.end = today, today + TRIAL_DAYS * DAY
            self.anchor = self.end
        elif self.postpaid:
            self.start, self.end = today, self.whole_period(today)[1]
        elif late:
            self.start, self.end = self.whole_period(today)
        self.book(self.ordered, self.start, self.end)

    def close_period(self, today):
        if self.postpaid and not self.on_trial and today > self.start:
            priced = self.price(self.closing_plan or self.plan, self.share(self.start, today))
            self.count_coupon(priced)
            self.book(priced, self.start, today)
            self.prorate(self.plan)
            if coupon := self.period_coupon:
                self.period_coupon = replace(coupon, amount=max(0, coupon.amount - priced.off_time))
        self.start = self.end = today
        self.upgrade, self.given_back = None, 0

    def open_period(self, today, rise_begins):
        """`rise_begins` is the shop's word, which counts only on the day that the notice ends."""
        plan = self.next_plan or self.repriced or self.plan
        if self.rise:
            told_on, told = self.rise
            invoiced_on = today - DAYS_AHEAD * DAY * (plan.cycle == "ahead")
            if invoiced_on > told_on or (invoiced_on == told_on and rise_begins):
                plan, self.rise = plan.risen(told), None
        self.anchor = self.anchor if plan.cycle == self.plan.cycle else today
        self.plan, fees = plan, self.next_fees.less(self.product_fees)
        self.next_plan = self.repriced = self.closing_plan = self.period_coupon = None
        self.next_fees, self.on_trial, self.first_period = Fees(), False, False
        self.given_back = 0
        self.start, self.end = today, self.whole_period(today)[1]
        priced = self.price(plan, 0 if self.postpaid else self.share(today, self.end), fees)
        self.count_coupon(priced)
        self.book(priced, today, self.end)

    def unused(self, today):
        return sum(self.days.get(day, 0) for day in each_day(today, self.end))

    def cancel(self, today):
        """Unused days cost nothing. What was already given back of them is not given twice."""
        self.cut_short = self.start, self.end
        self.prorate(self.plan)
        self.forgiven -= min(self.given_back, self.unused(today))
        self.days = {day: price for day, price in self.days.items() if day < today}
        if self.start < self.end:
            self.close_period(today)
        self.ended = True

    def call_off(self):
        self.upgrade, self.next_plan, self.next_fees = None, None, Fees()

    def fees_for(self, new):
        old, fee = self.plan, SETUP_FEES.get(new.product, 0)
        kept = min(old.quantity, new.quantity) if old.choice[:2] == new.choice[:2] else 0
        addons = ADDON_FEE * max(0, new.addons * new.quantity - old.addons * old.quantity)
        fees = Fees(fee * (new.quantity - kept), addons, self.catalogue.includes_tax, fee * kept)
        return fees.less(self.product_fees)

    def is_cheaper(self, new):
        charges = [*new.charges(), *self.plan.charges()]
        if len({each.includes_tax for each in charges}) == 1:
            return new.price < self.plan.price
        new_net, old_net = (
            sum(self.with_tax(each, plan.product)[0] for each in plan.charges())
            for plan in (new, self.plan)
        )
        return new_net < old_net

    def change(self, today, choice, had_trial):
        self.call_off()
        if choice == self.plan.choice:
            return
        listed = Plan.today(self.catalogue, *choice)
        plan, fees = listed.keeping(self.plan, self.catalogue), self.fees_for(listed)
        repriced = self.repriced and listed.keeping(self.repriced, self.catalogue)
        must_wait = had_trial if self.on_trial else self.is_cheaper(plan)
        if plan.cycle == self.plan.cycle and not must_wait:
            self.upgrade = self.price_upgrade(today, plan, repriced, fees)
        if self.upgrade is None:
            self.next_plan, self.next_fees = repriced or plan, fees

    def price_upgrade(self, today, plan, repriced, fees):
        fees_only = Upgrade(plan, repriced, today, self.price(plan, 0, fees, 0), None, 0)
        if self.on_trial:
            return fees_only
        share = self.share(today, self.end)
        part = share / self.share(self.start, self.end)
        priced = self.price(plan, share, fees, part)
        later = self.price(self.closing_plan or self.plan, share, None, part).time * self.postpaid
        given_back = min(self.given_back, self.unused(today))
        difference = priced.time - later - self.unused(today) + given_back
        same_rate = (
            len({self.catalogue.tax_rate(self.country, p.product) for p in (plan, self.plan)}) == 1
        )
        if (
            plan.price == self.plan.price
            and abs(difference) < Fraction(1, 50)
            and (same_rate or not priced.time)
        ):
            return fees_only
        if priced.time < later:
            return None
        day_price = (priced.time - later) / (self.end - today).days
        return Upgrade(plan, repriced, today, priced, day_price, self.given_back)

    def take_over(self, today):
        """From today each day costs what the new plan does. The days of waiting cost the old."""
        upgrade, self.upgrade = self.upgrade, None
        if upgrade.day_price is not None:
            unused = self.unused(upgrade.asked_on)
            counted = min(upgrade.given_back, unused)
            self.forgiven -= counted
            self.given_back -= upgrade.given_back
            for day in each_day(upgrade.asked_on, self.end):
                old = self.days.get(day, 0) * (1 - counted / unused) if unused else 0
                self.days[day] = upgrade.day_price if day >= today else min(old, upgrade.day_price)
            self.closing_plan = self.closing_plan or self.plan
        self.fees += upgrade.priced.fees
        self.prorate(self.plan)
        self.prorate(upgrade.plan)
        self.count_coupon(
            replace(
                upgrade.priced,
                off_time=upgrade.priced.off_time + upgrade.priced.off_fees,
                off_fees=0,
            )
        )
        self.plan, self.repriced = upgrade.plan, upgrade.repriced

    def reprice(self):
        self.rise = None
        self.repriced = Plan.today(self.catalogue, *self.plan.choice)
        if self.next_plan:
            self.next_plan = Plan.today(self.catalogue, *self.next_plan.choice)
        if self.upgrade:
            self.upgrade.repriced = Plan.today(self.catalogue, *self.upgrade.plan.choice)


def each_day(start, end):
    return (start + count * DAY for count in range((end - start).days))
