"""Domains in a history. Each of their invoices counts as goods, which are delivered when paid."""

from collections import Counter
from datetime import timedelta
from fractions import Fraction

from books.orders import Order
from support.api import codes, domain
from tillhouse.invoicing.models import CreditNote
from tillhouse.services.domains.models import Domain, SandboxDomain
from tillhouse.services.domains.paid_years import NOT_DELIVERED
from tillhouse.subscriptions.models import SubscriptionInvoice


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
    await SandboxDomain.create(name=name, expires_at=f"{until}T00:00:00Z")
    asked = {"customer": f"{country}@example.com", "product": "domain", "cycle": "annual"}
    moved = asked | {"domain": name, "paidUntil": f"{until}T00:00:00Z"}
    assert "problems" not in await history.admin.manage("createSubscription", input=moved)
    await history.observe()


async def domain_invoices():
    """Each invoice that bills a domain, with that domain."""
    domains = {each.subscription_id: each for each in await Domain.all()}
    links = SubscriptionInvoice.filter(subscription_id__in=list(domains)).select_related("invoice")
    return [(link.invoice, domains[link.subscription_id]) for link in await links]


async def follow_domain_invoices(history):
    """A name that could not be had is credited, and so is worth nothing."""
    for invoice, _ in await domain_invoices():
        order = next((each for each in history.orders if each.invoice == invoice.public_id), None)
        if order is None:
            history.orders.append(order := Order(None, invoice.public_id, "", history.admin))
        notes = await CreditNote.filter(invoice_id=invoice.id, reason=NOT_DELIVERED)
        order.goods = Fraction(invoice.total - sum(each.total for each in notes), 100)


async def check_domains(history):
    """The registrar has every year that is paid for and not given back, and no unpaid one."""
    delivered, least, most = (
        {o.invoice for o in history.orders if o.delivered},
        Counter(),
        Counter(),
    )
    for invoice, named in await domain_invoices():
        if invoice.public_id in delivered:
            years = sum(line.quantity for line in invoice.lines if line.period)
            most[named.name] += years
            least[named.name] += years * (invoice.status == "paid" and not invoice.credited)
    bought = Counter(dict(await SandboxDomain.all().values_list("name", "years_bought")))
    assert least <= bought <= most
