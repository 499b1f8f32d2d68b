"""Random histories of a shop, held to an oracle that prices each day on each plan by the rules.

`make soak` runs many more, with `--histories` and `--history-seed`.
"""

import asyncio
import itertools
from contextlib import AsyncExitStack
from fractions import Fraction

import hypothesis
import pytest
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from books import corrections, domains, long_run
from books.assortment import COUNTRIES, COUPONS, CYCLES, PLANS
from books.history import History
from books.invariants import check_documents, check_money, check_with_outside_tools
from books.services import check_services
from support.site import running
from tillhouse.settings import Settings

countries = st.sampled_from(COUNTRIES)
cycles = st.sampled_from(("monthly", "ahead", *CYCLES))
plans = st.sampled_from(PLANS)
quantities = st.sampled_from([1, 1, 1, 2, 3, 4])
addons = st.sampled_from([0, 0, 1, 2])
ways = st.sampled_from(["ok", "ok_then_declined", "timeout", "declined", "hosted", "manual"])
shares = st.sampled_from([Fraction(1), Fraction(1, 3), Fraction(1, 10)])
waits = st.sampled_from([1, 2, 5, 9, 14, 31])
# Which of several things to act on, counted from the newest.
picks = st.integers(0, 4)
orders = st.fixed_dictionaries(
    {
        "country": countries,
        "choice": st.tuples(plans, cycles, quantities, addons),
        "coupon": st.sampled_from([None, None, *COUPONS]),
        "store": st.sampled_from(["main", "other"]),
        "guest_from": st.sampled_from([None, None, None, "DE", "US"]),
    }
)


def pick(things, position):
    """A list of the one picked, which is empty if there is nothing to pick from."""
    things = list(things)
    return [things[-1 - position % len(things)]] if things else []


class ShopMachine(RuleBasedStateMachine):
    def __init__(self, settings, one_trial, e_invoice_format):
        super().__init__()
        self.e_invoice_format = e_invoice_format
        self._runner, self._stack = asyncio.Runner(), AsyncExitStack()
        self.do = self._runner.run
        self.history = History(self.do(self._stack.enter_async_context(running(settings))))
        self.do(self.history.begin(one_trial))

    def teardown(self):
        try:
            self.history.server.mode = "ok"
            self.do(check_services(self.history))
            self.do(check_with_outside_tools(self.history, self.e_invoice_format))
        finally:
            self.do(self._stack.aclose())
            self._runner.close()

    def invoices(self, *statuses, ahead_too=True):
        found = [key for key, each in self.history.invoices.items() if each["status"] in statuses]
        return [key for key in found if ahead_too or key not in self.history.ahead]

    def payments(self, **wanted):
        return [
            (key, payment)
            for key, invoice in self.history.invoices.items()
            for payment in invoice["payments"]
            if (wanted | {"status": "SUCCEEDED"}).items() <= payment.items()
            # The oracle forgives only what has been delivered.
            and key not in self.history.ahead
        ]

    @initialize(
        order=orders, way=st.sampled_from(["ok", "ok_then_declined", "timeout", "transfer"])
    )
    def first_order(self, order, way):
        self.order(order, way)

    @rule(order=orders, way=st.sampled_from([None, "transfer"]) | ways)
    def order(self, order, way):
        invoice = self.do(self.history.order(**order)).invoice
        if way == "transfer":
            self.do(self.history.transfer(invoice, 1))
        elif way:
            self.do(self.history.pay(invoice, way))

    @rule(country=countries)
    def order_goods(self, country):
        self.do(self.history.order_goods(country))

    @rule(
        country=countries,
        name=st.sampled_from("ab"),
        years=st.sampled_from([1, 3]),
        pays=st.booleans(),
    )
    def order_domain(self, country, name, years, pays):
        invoice = self.do(domains.order_domain(self.history, country, f"{name}.com", years))
        if invoice and pays:
            self.do(self.history.pay(invoice, "ok"))

    @rule(country=countries, days_left=st.sampled_from([1, 10, 33]))
    def move_domain_in(self, country, days_left):
        self.do(domains.move_domain_in(self.history, country, days_left))

    @rule(which=picks, way=ways)
    def pay(self, which, way):
        for invoice in pick(self.invoices("OPEN"), which):
            self.do(self.history.pay(invoice, way))

    @rule()
    def finish_hosted_pages(self):
        self.do(self.history.finish_hosted_pages())

    @rule(which=picks, share=shares | st.just(2), only_open=st.booleans())
    def transfer(self, which, share, only_open):
        statuses = ["OPEN"] if only_open else ["OPEN", "PAID", "VOID"]
        for invoice in pick(self.invoices(*statuses), which):
            self.do(self.history.transfer(invoice, share))

    @rule(which=picks)
    def undo_transfer(self, which):
        for _, payment in pick(self.payments(gateway="manual"), which):
            self.do(self.history.undo(payment))

    @rule(which=picks, share=shares)
    def refund(self, which, share):
        for invoice, payment in pick(self.payments(), which):
            self.do(self.history.refund(invoice, payment, share))

    @rule(
        which=picks,
        reversal=st.sampled_from(
            [
                ("dispute", "pending"),
                ("dispute", "succeeded"),
                ("dispute", "failed"),
                ("refund", "succeeded"),
            ]
        ),
        share=shares,
    )
    def reverse(self, which, reversal, share):
        for invoice, payment in pick(self.payments(gateway="hosted"), which):
            self.do(self.history.reverse(invoice, payment, *reversal, share))

    @rule(which=picks)
    def pay_on_hosted_page(self, which):
        for invoice in pick(self.invoices("OPEN"), which):
            self.do(self.history.pay(invoice, "hosted"))
            self.do(self.history.finish_hosted_pages())

    @rule(which=picks)
    def void(self, which):
        for invoice in pick(self.invoices("OPEN", ahead_too=False), which):
            self.do(self.history.void(invoice))

    @rule(which=picks)
    def cancel_order(self, which):
        for order in pick((each for each in self.history.orders if each.reference), which):
            self.do(self.history.cancel_order(order))

    @rule(which=picks, plan=plans, quantity=quantities, addons=addons, cycle=st.none() | cycles)
    def change(self, which, plan, quantity, addons, cycle):
        for order in pick(self.history.running, which):
            choice = (plan, cycle or order.model.plan.cycle, quantity, addons)
            self.do(self.history.change(order, choice))

    # Changes are where most features meet, so they get more rules, and with them more turns.
    @rule(which=picks, plan=plans, after=st.sampled_from([0, 3, 14]))
    def change_product(self, which, plan, after):
        self.do(self.history.wait(after))
        for order in pick(self.history.running, which):
            self.do(self.history.change(order, (plan, *order.model.plan.choice[1:])))

    @rule(which=picks, more=st.sampled_from([1, 2, -1]), pay_after=st.sampled_from([None, 0, 3]))
    def change_quantity(self, which, more, pay_after):
        for order in pick(self.history.running, which):
            product, cycle, quantity, addons = order.model.plan.choice
            self.do(self.history.change(order, (product, cycle, max(1, quantity + more), addons)))
            if (upgrade := order.model.upgrade) and pay_after is not None:
                self.do(self.history.wait(pay_after))
                self.do(self.history.pay(upgrade.invoice, "ok"))

    @rule(which=picks, immediately=st.booleans())
    def cancel(self, which, immediately):
        for order in pick(self.history.running, which):
            self.do(self.history.cancel(order, immediately))

    @rule(
        which=picks,
        action=st.sampled_from(
            ["repriceSubscription", "suspendSubscription", "resumeSubscription", "undoCancellation"]
        ),
    )
    def manage(self, which, action):
        for order in pick(self.history.running, which):
            self.do(self.history.manage(order, action))

    @rule(which=picks, action=st.sampled_from(["applyUnpaidChange", "callOffChange"]))
    def decide_waiting_change(self, which, action):
        waiting = [o for o in self.history.running if o.model.upgrade or o.model.next_plan]
        for order in pick(waiting, which):
            self.do(self.history.manage(order, action))

    @rule(product=plans)
    def raise_prices(self, product):
        self.do(long_run.raise_prices(self.history, product))

    @rule(which=picks)
    def retry_payment(self, which):
        for order in pick(self.history.running, which):
            self.do(long_run.retry_payment(self.history, order))

    @rule(which=picks, after=st.sampled_from([0, 3, 40]))
    def cancel_and_reinstate(self, which, after):
        # Where ending credits nothing, the old period goes on, which the oracle does not follow.
        paying = (o for o in self.history.running if o.model.unused(self.history.today))
        for order in pick(paying, which):
            self.do(self.history.cancel(order, True))
            self.do(self.history.wait(after))
            if order.model.ended:
                self.do(long_run.reinstate_subscription(self.history, order))

    @rule(country=countries, quantity=st.sampled_from([1, 7, 301]))
    def write_invoice(self, country, quantity):
        self.do(corrections.write_invoice(self.history, country, quantity))

    @rule(country=countries, amount=st.sampled_from(["5.00", "70.00"]))
    def grant_credit(self, country, amount):
        self.do(corrections.grant_credit(self.history, country, amount))

    @rule(which=picks)
    def reissue(self, which):
        for invoice in pick(self.invoices("OPEN", "PAID"), which):
            self.do(corrections.reissue(self.history, invoice))

    @rule(which=picks, line=picks, end_service=st.booleans())
    def refund_unit(self, which, line, end_service):
        for invoice, payment in pick(self.payments(), which):
            self.do(corrections.refund_unit(self.history, invoice, payment, line, end_service))

    @rule(which=picks, share=st.none() | shares)
    def reinstate(self, which, share):
        void = self.invoices("VOID")
        for order in pick(
            (o for o in self.history.orders if o.reference and o.invoice in void), which
        ):
            if share:
                self.do(self.history.transfer(order.invoice, share * 5))
            self.do(corrections.reinstate(self.history, order))

    @rule(which=picks, other=picks, share=shares | st.just(2))
    def import_transfer(self, which, other, share):
        if named := {*pick(self.invoices("OPEN"), which), *pick(self.invoices("OPEN"), other)}:
            in_order = [key for key in self.history.invoices if key in named]
            self.do(corrections.import_transfer(self.history, in_order, share))

    @rule(country=countries)
    def join_guests(self, country):
        self.do(self.history.join_guests(country))

    @rule(which=picks)
    def disown(self, which):
        history = self.history
        joined = [o for o in history.orders if o.from_guest and o.owner is not history.site.guest]
        for order in pick(joined, which):
            self.do(history.disown(order))

    @rule(
        thing=st.sampled_from(["s", "m", "l", "books", "addon"]),
        price=st.sampled_from([15, 56, 99]),
    )
    def set_price(self, thing, price):
        self.do(self.history.set_price(thing, price))

    @rule(includes_tax=st.booleans(), german_vat=st.sampled_from([19, 16]))
    def set_tax(self, includes_tax, german_vat):
        self.do(self.history.set_tax(includes_tax, german_vat))

    @rule(mode=st.sampled_from(["ok", "ok", "fail", "lose"]))
    def server_behaves(self, mode):
        self.history.server.mode = mode

    @rule(days=waits)
    def wait(self, days):
        self.do(self.history.wait(days))

    @invariant()
    def the_books_hold(self):
        self.do(check_services(self.history))
        self.do(domains.follow_domain_invoices(self.history))
        self.do(self.history.read_invoices())
        self.do(domains.check_domains(self.history))
        self.do(check_money(self.history))
        self.do(check_documents(self.history))


@pytest.mark.database
def test_money_matches_what_was_delivered(request, postgres, tmp_path):
    numbers, urls = itertools.count(), []

    def new_machine():
        if postgres and urls:
            postgres.drop(urls.pop())
        number = next(numbers)
        urls.append(postgres.create() if postgres else f"sqlite://{tmp_path}/{number}.sqlite3")
        settings = Settings(database_url=urls[-1], data_dir=tmp_path, mode="test", jobs=False)
        # The XML is the same on both databases, and slow to check.
        form = None if postgres else ("EN16931", "XRECHNUNG", "EN16931", "PEPPOL")[number % 4]
        return ShopMachine(settings, number % 3 != 2, form)

    option = request.config.getoption
    run_state_machine_as_test(
        hypothesis.seed(option("--history-seed"))(new_machine),
        settings=hypothesis.settings(
            max_examples=option("--histories"),
            stateful_step_count=30,
            phases=[hypothesis.Phase.generate],
        ),
    )
