"""What must hold after every step of a history."""

import csv
import io
from collections import Counter
from fractions import Fraction

from support.e_invoices import check_e_invoices
from support.journal import account_balances
from tillhouse.customers.models import Customer
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.outbox.models import Message
from tillhouse.subscriptions.models import Subscription

# What one document's rounding may put between the shop and the oracle's exact fractions.
ROUNDING = Fraction(2, 100)


async def check_money(history):
    """Money received or granted, less money returned, is the worth of what was delivered, plus credit,
    less what is owed or was forgiven."""
    invoices, offers = history.invoices.values(), history.offers()
    received = _kept(history) + history.granted
    credit = sum((await _credit_by_customer()).values())
    unpaid = [each for each in invoices if each["status"] == "OPEN"]
    owed = sum(Fraction(each["balance"]) for each in unpaid if each["id"] not in offers)
    # Neither an offer nor a period that is invoiced ahead is delivered yet.
    deposits = sum(_uncredited(history, key) for key in history.ahead) + sum(
        _uncredited(history, each["id"]) - Fraction(each["balance"])
        for each in unpaid
        if each["id"] in offers
    )
    delivered = [order for order in history.orders if order.delivered]
    worth = sum(o.model.worth if o.model else o.goods for o in delivered)
    worth -= history.forgiveness.of_goods
    documents = sum(1 + len(each["creditNotes"]) for each in invoices)
    drift = sum(o.model.drifting for o in delivered if o.model) * Fraction(history.seconds, 86400)
    difference = received - (worth + credit + deposits - owed)
    assert abs(difference) <= ROUNDING * documents + drift, (
        f"money is off by {float(difference):.2f}"
    )
    assert credit <= received, "there is more credit than money"


async def check_sources(history):
    """No grant becomes cash, credit lies beside no debt, and the shop has what its gateway has."""
    credit, offers = await _credit_by_customer(), history.offers()
    for account in await Customer.filter(
        email__in=list(history.unspent_grants), login__isnull=False
    ):
        # A grant can only be spent on an invoice, so at least the rest of it must still be there.
        for key in (key for key, row in history.rows.items() if row.customer_id == account.id):
            spent = history.rows[key].credit_applied - history.credit_applied.get(key, 0)
            history.unspent_grants[account.email] -= Fraction(max(0, spent), 100)
        unspent = history.unspent_grants[account.email] = max(
            0, history.unspent_grants[account.email]
        )
        assert credit[account.id] >= unspent, "a grant has become cash"
    history.credit_applied = {key: row.credit_applied for key, row in history.rows.items()}
    for key in set(history.with_status("OPEN")) - offers:
        row = history.rows[key]
        waits = row.guest_id or history.invoices[key]["is_being_paid"]
        assert waits or not credit[row.customer_id], "credit does not pay a debt"
    at_gateway = _kept(history, "slow")
    assert at_gateway == history.slow.cash(), "the books and the gateway disagree"
    assert history.slow.charged_again == [], "a card was charged again after a chargeback"


def check_cancellations(history):
    """A canceled subscription runs on past its period only while the next one stands."""
    for order in (each for each in history.running if each.canceling):
        if history.subscriptions[order.subscription]["endsAt"][:10] > order.model.end.isoformat():
            rows = [history.rows[k] for k in history.ahead.intersection(history.invoices_of(order))]
            assert any(r.status == "paid" and r.credited < max(1, r.total) for r in rows), (
                "it runs on past its cancellation in time that does not stand"
            )


async def _credit_by_customer():
    found = {each.id: (await credit_of(each.id)).get("USD") for each in await Customer.all()}
    return Counter({key: Fraction(price.amount) for key, price in found.items() if price})


def _uncredited(history, invoice):
    return Fraction(history.rows[invoice].total - history.rows[invoice].credited, 100)


async def check_documents(history):
    invoices, credit = history.invoices.values(), await _credit_by_customer()
    numbers = Counter(d["number"] for each in invoices for d in (each, *each["creditNotes"]))
    assert max(numbers.values(), default=1) == 1, "a number was issued twice"
    for each in invoices:
        assert -Fraction(each["balance"]) <= credit[history.rows[each["id"]].customer_id], (
            "a balance counts money that was spent or went back"
        )
        credited_tax = sum(Fraction(note["tax"]) for note in each["creditNotes"])
        assert each["id"] in history.change_invoices or credited_tax <= Fraction(each["tax"]), (
            "more tax was credited than invoiced"
        )
    events = Counter(
        message.payload["body"]["data"]["reference"]
        for message in await Message.filter(topic="order.completed")
    )
    assert max(events.values(), default=1) == 1, "an order was completed twice"
    assert await history.site.faults_in_books() == []
    assert not await Subscription.exists(fault__isnull=False), "a renewal has failed"


async def check_with_outside_tools(history, e_invoice_format):
    """Beancount's loader accepts the journal, and the official rules each e-invoice."""
    rows = list(csv.DictReader(io.StringIO(await history.admin("{ booksCsv(books: INVOICES) }"))))
    # A pending refund has yet to get its credit note.
    for column in () if history.slow.with_status("pending", charges=False) else ("total", "tax"):
        void = sum(Fraction(row[column]) for row in rows if row["status"] == "void")
        assert void == 0, "sales differ with and without the void rows"
    balances = await account_balances(history.admin)
    at_gateways = (amount for name, amount in balances.items() if "Gateway" in name)
    slow = history.slow
    under_way = (slow.requests[k].amount.amount for k in slow.with_status("pending", charges=False))
    kept = _kept(history) + sum(map(Fraction, under_way))
    assert sum(map(Fraction, at_gateways)) == kept
    if e_invoice_format:
        reasons = await check_e_invoices(history.admin, [e_invoice_format])
        assert all("stacked" in each or "issued without" in each for each in reasons.values()), (
            reasons
        )


def _kept(history, gateway=None):
    """What payments and top-ups brought in, less their refunds and disputes."""
    return sum(
        Fraction(payment["amount"]) - Fraction(payment["refunded"]) - Fraction(payment["disputed"])
        for _, payment in history.payments
        if payment["status"] == "SUCCEEDED" and gateway in (None, payment["gateway"])
    )


async def check_tax_categories(history):
    """Outside the US, every sale has a rate or a relief, and so has all that takes one back."""
    report = await history.admin(
        '{ report(kind: VAT, since: "2027-01-01", until: "2035-01-01") { rows { labels amounts { amount } } } }'
    )
    untaxed = (r for r in report["rows"] if r["labels"][1] == "No tax" and r["labels"][0] != "US")
    assert sum(abs(Fraction(row["amounts"][0])) for row in untaxed) <= ROUNDING * len(
        history.rows
    ), "a sale has lost its tax category"
