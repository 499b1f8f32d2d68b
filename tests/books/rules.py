"""The rules of the state machine. Each runs only when it has something to act on."""

from fractions import Fraction

from hypothesis import strategies as st
from hypothesis.stateful import initialize

from books import account, cards, corrections, domains, long_run
from books.assortment import COUNTRIES, COUPONS, CYCLES, PLANS
from books.history import History
from books.machine import CheckedShop, pick, step
from books.services import HOSTED

countries = st.sampled_from((*COUNTRIES, "school"))
cycles = st.sampled_from(("monthly", "ahead", "ahead", *CYCLES))
plans = st.sampled_from(PLANS)
quantities = st.sampled_from([1, 1, 1, 2, 3, 4])
addons = st.sampled_from([0, 0, 1, 2])
ways = st.sampled_from(
    [
        "card",
        "ok_then_declined",
        "slow",
        "ok",
        "timeout",
        "declined",
        "hosted",
        "manual",
        "transfer",
    ]
)
shares = st.sampled_from([Fraction(1), Fraction(1), Fraction(1, 3), Fraction(1, 10)])
outcomes = st.sampled_from(["succeeded", "failed"])
orders = st.fixed_dictionaries(
    {
        "country": countries,
        "choice": st.tuples(plans, cycles, quantities, addons),
        "coupon": st.sampled_from([None, None, *COUPONS]),
        "store": st.sampled_from(["main", "other"]),
        "guest_from": st.sampled_from([None, None, None, "DE", "US"]),
    }
)


def payments(history, gateway=None):
    """The payments that have money left, each with its invoice."""
    return [
        (key, payment)
        for key, payment in history.payments
        if payment["status"] == "SUCCEEDED" and gateway in (None, payment["gateway"])
        if cards.left_of(payment) > 0
    ]


def disputable(history):
    """Card payments without a dispute, or with one that is open."""
    disputes = history.slow.disputes
    found = [p for _, p in history.payments if p["id"] in disputes]
    fresh = [payment for _, payment in payments(history, "slow") if payment["id"] not in disputes]
    return fresh + [each for each in found if disputes[each["id"]].status == "pending"]


def with_status(*statuses):
    return lambda history: [order for order in history.running if order.status in statuses]


def subscriptions(history):
    return history.running


changeable = with_status("ACTIVE", "TRIAL")


async def pay(history, invoice, way):
    if history.invoices[invoice]["status"] == "OPEN" and way == "transfer":
        return await history.transfer(invoice, 1)
    return way and await history.pay(invoice, "manual" if way == "transfer" else way)


class ShopMachine(CheckedShop):
    @initialize(
        order=orders, way=st.sampled_from(["card", "ok_then_declined", "timeout", "transfer"])
    )
    def first_order(self, order, way):
        self.do(pay(self.history, self.do(self.history.order(**order)).invoice, way))

    # Ordering and paying.

    @step(order=orders, way=st.none() | ways | ways)
    async def order(history, order, way):
        await pay(history, (await history.order(**order)).invoice, way)
        return True

    @step(country=countries, plan=plans, way=st.sampled_from(["card", "transfer"]))
    async def order_and_invoice_ahead(history, country, plan, way):
        order = await history.order(country, (plan, "ahead", 1, 0))
        await pay(history, order.invoice, way)
        await history.wait(12)
        for invoice in history.ahead.intersection(history.invoices_of(order), history.payable()):
            await pay(history, invoice, way)
        return bool(history.ahead)

    @step(
        country=countries, plan=st.sampled_from(HOSTED), cycle=st.sampled_from(["monthly", "ahead"])
    )
    async def create_subscription(history, country, plan, cycle):
        return await history.create_subscription(country, (plan, cycle, 1, 0))

    @step(country=countries)
    async def order_goods(history, country):
        return await history.order_goods(country)

    @step(History.payable, way=ways)
    async def pay(history, invoice, way):
        return await pay(history, invoice, way)

    @step(account.payable_together, way=ways)
    async def pay_together(history, invoices, way):
        return await account.pay_together(history, invoices, way)

    @step(country=countries, amount=st.sampled_from(["5.00", "90.00"]), way=ways)
    async def top_up(history, country, amount, way):
        return await account.top_up(history, country, amount, way)

    @step(with_status("ACTIVE"), way=st.none() | ways)
    async def renew_now(history, order, way):
        if invoice := await account.renew_now(history, order):
            await pay(history, invoice, way)
        return invoice

    @step(History.payable)
    async def pay_on_hosted_page(history, invoice):
        await history.pay(invoice, "hosted")
        return await history.finish_hosted_pages()

    @step(lambda history: [k for k, status in history.hosted.pages.items() if status == "pending"])
    async def finish_hosted_pages(history, _):
        return await history.finish_hosted_pages()

    @step(lambda history: history.slow.with_status("pending", charges=True), outcome=outcomes)
    async def decide_charge(history, charge, outcome):
        return await cards.decide(history, charge, outcome)

    @step(lambda h: [k for k in h.invoices if not h.ends_mid_day(k)], share=shares | st.just(2))
    async def transfer(history, invoice, share):
        return await history.transfer(invoice, share)

    @step(History.payable, other=st.integers(0, 4), share=shares | st.just(2))
    async def import_transfer(history, invoice, other, share):
        named = {invoice, pick(history.payable(), other)}
        return await corrections.import_transfer(
            history, [k for k in history.invoices if k in named], share
        )

    @step(lambda h: [o.invoice for o in h.orders if not o.model and o.invoice in h.payable()])
    async def import_transfer_ahead(history, invoice):
        return await corrections.import_transfer_ahead(history, invoice)

    @step(
        lambda history: [
            o for o in history.orders if o.reference and o.invoice in history.with_status("OPEN")
        ]
    )
    async def cancel_order(history, order):
        return await history.cancel_order(order)

    # Money goes back.

    @step(lambda history: payments(history, "manual"))
    async def undo_transfer(history, paid):
        return await cards.undo(history, paid[1])

    @step(payments, share=shares, ends=st.sampled_from([False, False, True]))
    async def refund(history, paid, share, ends):
        return await cards.refund(history, paid[1], share, ends)

    @step(lambda history: payments(history, "slow"), share=shares, ends=st.booleans())
    async def refund_slowly(history, paid, share, ends):
        return await cards.refund(history, paid[1], share, ends, is_slow=True)

    @step(lambda history: history.slow.with_status("pending", charges=False), outcome=outcomes)
    async def decide_refund(history, refund, outcome):
        return await cards.decide(history, refund, outcome)

    @step(lambda history: history.slow.with_status("succeeded", charges=False))
    async def bounce_refund(history, refund):
        return await cards.decide(history, refund, "failed")

    @step(
        lambda history: [paid for paid in payments(history) if paid[0]],
        line=st.integers(0, 4),
        ends=st.booleans(),
    )
    async def refund_unit(history, paid, line, ends):
        return await cards.refund_unit(history, *paid, line, ends)

    @step(disputable, status=st.sampled_from(["succeeded", "pending", "failed"]), share=shares)
    async def dispute(history, payment, status, share):
        return await cards.dispute(history, payment, status, share)

    @step(
        lambda history: payments(history, "hosted"),
        reversal=st.just(("refund", "succeeded"))
        | st.tuples(st.just("dispute"), st.sampled_from(["pending", "succeeded", "failed"])),
        share=shares,
    )
    async def reverse(history, paid, reversal, share):
        return await cards.reverse(history, paid[1], *reversal, share)

    # Subscriptions. Changes are where most features meet, so they get more rules.

    @step(changeable, plan=plans, quantity=quantities, addons=addons, cycle=st.none() | cycles)
    async def change(history, order, plan, quantity, addons, cycle):
        return await history.change(
            order, (plan, cycle or order.model.plan.cycle, quantity, addons)
        )

    @step(changeable, plan=plans, after=st.sampled_from([0, 3, 14]))
    async def change_product(history, order, plan, after):
        await history.wait(after)
        return await history.change(order, (plan, *order.model.plan.choice[1:]))

    @step(changeable, more=st.sampled_from([1, 2, -1]), pay_after=st.sampled_from([None, 0, 3]))
    async def change_quantity(history, order, more, pay_after):
        product, cycle, quantity, addons = order.model.plan.choice
        changed = await history.change(order, (product, cycle, max(1, quantity + more), addons))
        if (upgrade := order.model.upgrade) and pay_after is not None:
            await history.wait(pay_after)
            await history.pay(upgrade.invoice, "ok")
        return changed

    @step(lambda history: [o for o in history.running if o.model.upgrade])
    async def apply_unpaid_change(history, order):
        return await history.manage(order, "applyUnpaidChange")

    @step(lambda history: [o for o in history.running if o.model.upgrade or o.model.next_plan])
    async def call_off_change(history, order):
        return await history.manage(order, "callOffChange")

    @step(subscriptions, immediately=st.booleans())
    async def cancel(history, order, immediately):
        return await history.cancel(order, immediately)

    @step(lambda history: [order for order in history.running if order.canceling])
    async def undo_cancellation(history, order):
        return await history.manage(order, "undoCancellation")

    @step(subscriptions)
    async def reprice(history, order):
        return await history.manage(order, "repriceSubscription")

    @step(subscriptions)
    async def suspend_or_resume(history, order):
        action = "resume" if order.status == "SUSPENDED" else "suspend"
        return await history.manage(order, f"{action}Subscription")

    @step(subscriptions)
    async def raise_prices(history, order):
        return await long_run.raise_prices(history, order.model.plan.product)

    @step(with_status("PAST_DUE", "SUSPENDED"), days=st.sampled_from([3, 20]))
    async def postpone_suspension(history, order, days):
        return await long_run.postpone_suspension(history, order, days)

    @step(with_status("PAST_DUE"))
    async def retry_payment(history, order):
        return await long_run.retry_payment(history, order)

    @step(with_status("PAST_DUE"))
    async def pay_after_dunning(history, order):
        return await long_run.pay_after_dunning(history, order)

    @step(lambda history: [o for o in history.orders if o.delivered and o.model and o.model.ended])
    async def reinstate_subscription(history, order):
        return await long_run.reinstate_subscription(history, order)

    @step(subscriptions, after=st.sampled_from([0, 3, 40]))
    async def cancel_and_reinstate(history, order, after):
        await history.cancel(order, True)
        await history.tick()
        await history.wait(after)
        return await long_run.reinstate_subscription(history, order)

    # Domains.

    @step(
        country=countries,
        name=st.sampled_from("ab"),
        years=st.sampled_from([1, 3]),
        way=st.none() | ways,
    )
    async def order_domain(history, country, name, years, way):
        if invoice := await domains.order_domain(history, country, f"{name}.com", years):
            await pay(history, invoice, way)
        return invoice

    @step(country=countries, years=st.sampled_from([1, 3]), share=shares)
    async def refund_refused_domain(history, country, years, share):
        history.registrar.mode = "refuse"
        invoice = await domains.order_domain(
            history, country, f"new{len(history.orders)}.com", years
        )
        await history.pay(invoice, "card")
        await history.site.call_servers()
        history.registrar.mode = "ok"
        paid = [payment for key, payment in payments(history) if key == invoice]
        return paid and await cards.refund(history, paid[0], share)

    @step(country=countries, days_left=st.sampled_from([1, 10, 33]))
    async def move_domain_in(history, country, days_left):
        return await domains.move_domain_in(history, country, days_left)

    @step(country=countries, share=st.none() | shares)
    async def restore_domain(history, country, share):
        name, invoice = await domains.delete_expired_name(history, country)
        if history.rows[invoice].status == "open":
            await history.pay(invoice, "card")
        await history.site.call_servers()
        await history.site.call_servers()
        paid = [payment for key, payment in payments(history) if key == invoice]
        if paid and share:
            await cards.refund(history, paid[0], share)
        return await domains.complete_restore(history, name)

    @step(domains.registered)
    async def lose_name(history, domain):
        return await domains.lose_name(history, domain)

    @step(
        lambda h: [
            d
            for d in domains.registered(h)
            if d.name.startswith("old")
            if h.registrar.years_bought[d.name] > h.registrar.years_lost[d.name]
        ]
    )
    async def lose_year(history, domain):
        return await domains.lose_year(history, domain)

    # Admins correct the books.

    @step(country=countries, quantity=st.sampled_from([1, 7, 301]))
    async def write_invoice(history, country, quantity):
        return await corrections.write_invoice(history, country, quantity)

    @step(
        lambda history: [o for o in history.orders if o.country],
        amount=st.sampled_from(["5.00", "70.00"]),
    )
    async def grant_credit(history, order, amount):
        return await corrections.grant_credit(history, order.country, amount)

    @step(lambda history: [key for key in history.with_status("OPEN") if key not in history.ahead])
    async def void(history, invoice):
        return await corrections.void(history, invoice)

    @step(
        lambda h: [
            k
            for k in h.with_status("OPEN", "PAID")
            if not h.order_of(k).from_guest or h.order_of(k).model
        ]
    )
    async def reissue(history, invoice):
        return await corrections.reissue(history, invoice)

    @step(
        lambda h: [
            o
            for o in h.orders
            if o.reference and o.invoice in h.with_status("VOID") and not h.ends_mid_day(o.invoice)
        ],
        share=st.none() | shares,
    )
    async def reinstate_order(history, order, share):
        if share:
            await history.transfer(order.invoice, share * 5)
        return await corrections.reinstate_order(history, order)

    @step(lambda history: [o for o in history.orders if o.owner is history.site.guest])
    async def merge_guests(history, order):
        return await history.merge_guests(order.country)

    @step(lambda h: [o for o in h.orders if o.from_guest and o.owner is not h.site.guest])
    async def disown(history, order):
        return await history.disown(order)

    # The world changes. The oracle taxes a period when it begins, so not while one is invoiced ahead.

    @step(
        thing=st.sampled_from(["s", "m", "l", "books", "addon"]),
        price=st.sampled_from([15, 56, 99]),
    )
    async def set_price(history, thing, price):
        is_new = history.catalogue.prices[thing] != price
        await history.set_price(thing, price)
        return is_new

    @step(
        lambda h: [] if h.ahead else [h.catalogue],
        includes_tax=st.booleans(),
        vat=st.sampled_from([19, 16]),
    )
    async def set_tax(history, catalogue, includes_tax, vat):
        is_new = (catalogue.includes_tax, catalogue.german_vat) != (includes_tax, vat)
        await history.set_tax(includes_tax, vat)
        return is_new

    @step(
        lambda h: [] if any(corrections.is_schools(h.rows[k]) for k in h.ahead) else ["school"],
        plan=st.none() | plans | plans,
    )
    async def change_exemption(history, country, plan):
        changed = await history.change_exemption()
        await history.wait(3)
        for order in [o for o in changeable(history) if plan and o.country == country][-1:]:
            await history.change(order, (plan, *order.model.plan.choice[1:]))
        return changed

    @step(mode=st.sampled_from(["ok", "ok", "fail", "lose"]))
    async def server_behaves(history, mode):
        was, history.server.mode = history.server.mode, mode
        return was != mode

    @step(mode=st.sampled_from(["ok", "refuse", "costly", "lose"]))
    async def registrar_behaves(history, mode):
        was, history.registrar.mode = history.registrar.mode, mode
        return was != mode

    @step(days=st.sampled_from([1, 2, 5, 9, 14, 31]))
    async def wait(history, days):
        await history.wait(days)
        return True

    @step(lambda history: [history] * history.can_be_down(), days=st.sampled_from([65, 100]))
    async def outage(history, _, days):
        return await history.be_down(days)
