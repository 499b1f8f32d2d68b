"""Domains in a history. Each of their invoices counts as goods, which are delivered when paid."""

from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction

from dateutil.relativedelta import relativedelta

from books.orders import Order
from support.api import codes, domain
from support.unreliable_registrar import UnreliableRegistrar
from tillhouse.domains.models import Domain, DomainTerm
from tillhouse.subscriptions.models import SubscriptionInvoice


class WatchedRegistrar(UnreliableRegistrar):
    """Notes each year that is bought while less than half of its price is paid, and each restore."""

    def __init__(self, site):
        super().__init__(site)
        self.bought_unpaid, self.invoices_when_it_left, self.years_lost = [], {}, Counter()
        self.redemption, self.restore_fees, self.reads_reports = {}, Counter(), True

    async def look_up(self, order):
        if self.reads_reports and self.redemption.get(order.name) == "reported":
            del self.redemption[order.name]
        found, state = await super().look_up(order), self.redemption.get(order.name)
        is_pending = state in ("requested", "reported")
        return found and replace(found, needs_restoring=bool(state), is_restore_pending=is_pending)

    async def renew(self, order, years, current):
        if (state := self.redemption.get(order.name)) is None:
            return await super().renew(order, years, current)
        is_report = state != "deleted" and order.restore_requested_at is not None
        self.redemption[order.name] = "reported" if is_report else "requested"
        self.restore_fees[order.name] += not is_report
        if self.mode == "lose":
            raise TimeoutError
        return None

    async def after_buying(self, name, years):
        waiting = DomainTerm.filter(domain__held_name=name, status="waiting").order_by("id")
        invoice = (await waiting.select_related("paid_by__invoice").first()).paid_by.invoice
        prices = [
            Fraction(line.adjusted_total.minor, line.quantity)
            for line in invoice.lines
            for _ in range(line.quantity if line.period else 0)
        ][:years]
        needed = sum(prices) - prices[-1] / 2 - 1
        if invoice.status != "paid" or invoice.total - invoice.credited < needed:
            self.bought_unpaid.append(name)


async def order_domain(history, country, name, years):
    owner = history.accounts[country]
    placed = await owner.order(domain(name, years), select="reference invoice { id }")
    if "problems" in placed:
        assert codes(placed) == ["DOMAIN_TAKEN"]
        return None
    history.orders.append(Order(placed["reference"], placed["invoice"]["id"], country, owner))
    await history.observe()
    return placed["invoice"]["id"]


async def move_domain_in(history, country, days_left):
    """So that renewals, grace and restoring come within a history's few months."""
    name, until = f"old{await Domain.all().count()}.com", history.today + timedelta(days=days_left)
    history.registrar.expiries[name] = datetime.fromisoformat(f"{until}T00:00:00Z")
    asked = {"customer": f"{country}@example.com", "product": "domain", "cycle": "annual"}
    moved = asked | {"domain": name, "paidUntil": f"{until}T00:00:00Z"}
    assert "problems" not in await history.admin.manage("createSubscription", input=moved)
    await history.observe()
    return True


async def delete_expired_name(history, country):
    """A name goes into redemption. Returns it and its last invoice, which credit may have paid."""
    await move_domain_in(history, country, 1)
    name, history.registrar.reads_reports = history.domains[-1].name, False
    history.registrar.redemption[name] = "deleted"
    await history.wait(8)
    await follow_domain_invoices(history)
    return name, max(
        (key for key, each in history.name_on.items() if each == name),
        key=lambda key: history.rows[key].id,
    )


async def complete_restore(history, name):
    """The registry accepts the report, if it has one. Returns whether it had."""
    is_reported, history.registrar.reads_reports = (
        history.registrar.redemption[name] == "reported",
        True,
    )
    await history.registrar.look()
    await history.observe()
    return is_reported


def registered(history):
    """The running domains that the registrar has."""
    held = (each for each in history.domains if each.state == "registered" and each.held_name)
    return [each for each in held if each.name in history.registrar.expiries]


async def lose_name(history, lost):
    """It is moved to another registrar, and the daily look sees that."""
    del history.registrar.expiries[lost.name]
    await history.registrar.look()
    links = SubscriptionInvoice.filter(subscription_id=lost.subscription_id)
    history.registrar.invoices_when_it_left[lost.subscription_id] = await links.count()
    await history.observe()
    return True


async def lose_year(history, renewed):
    """The registry shows a year less than was bought, and an admin accepts that."""
    history.registrar.expiries[renewed.name] -= relativedelta(years=1)
    history.registrar.years_lost[renewed.name] += 1
    await history.registrar.look()
    key = (await renewed.subscription).public_id
    result = await history.admin.manage("acceptDomainExpiry", subscription=key)
    await history.run_billing()
    return "problems" not in result


async def follow_domain_invoices(history):
    """What is credited of them is worth nothing. A renewal that is owed again is an offer again."""
    history.domains = await Domain.all().order_by("id")
    names = {each.subscription_id: each.name for each in history.domains}
    links = await SubscriptionInvoice.filter(subscription_id__in=list(names)).select_related(
        "invoice"
    )
    history.name_on = {link.invoice.public_id: names[link.subscription_id] for link in links}
    history.domain_invoices = set(history.name_on)
    for invoice in (link.invoice for link in links):
        order = next((each for each in history.orders if each.invoice == invoice.public_id), None)
        if order is None:
            history.orders.append(order := Order(None, invoice.public_id, "", history.admin))
        order.goods = Fraction(invoice.total - invoice.credited, 100)
        order.delivered &= not invoice.awaits_delivery


async def check_domains(history):
    """The registrar has every year that is paid for and not given back, and no unpaid one."""
    registrar, least, most = history.registrar, Counter(), Counter()
    assert registrar.bought_unpaid == [], "a year was bought that does not stand"
    for order in (each for each in history.orders if each.invoice in history.name_on):
        invoice, name = history.rows[order.invoice], history.name_on[order.invoice]
        years = order.delivered * sum(line.quantity for line in invoice.lines if line.period)
        most[name] += years
        least[name] += years * (invoice.status == "paid" and not invoice.credited)
    assert set(registrar.restore_fees.values()) <= {1}, "a restore was bought twice"
    assert registrar.years_bought <= most, "a year was bought twice"
    assert registrar.mode != "ok" or least <= registrar.years_bought, "a paid year is missing"
    for subscription, count in registrar.invoices_when_it_left.items():
        assert await SubscriptionInvoice.filter(subscription_id=subscription).count() == count, (
            "a name that has left was invoiced again"
        )
