"""What must hold after every step of a history."""

import csv
import io
from collections import Counter
from fractions import Fraction

from support.e_invoices import check_e_invoices
from support.journal import account_balances
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.models import Message

# What one document's rounding may put between the shop and the oracle's exact fractions.
ROUNDING = Fraction(2, 100)


async def check_money(history):
    """Money received or granted, less money returned, is the worth of what was delivered, plus credit,
    less what is owed or was forgiven."""
    invoices, offers = history.invoices.values(), history.offers()
    received = sum(map(_kept, invoices))
    received += history.granted
    credit = Fraction(
        sum(row["amount"] for row in await fetch("SELECT in_credit AS amount FROM allocation")), 100
    )
    unpaid = [each for each in invoices if each["status"] == "OPEN"]
    owed = sum(Fraction(each["balance"]) for each in unpaid if each["id"] not in offers)
    deposits = sum(
        Fraction(each["total"]) - Fraction(each["balance"])
        for each in unpaid
        if each["id"] in offers
    )
    # A period that is invoiced ahead is not delivered yet.
    deposits += sum(Fraction(history.invoices[each]["total"]) for each in history.ahead)
    delivered = [order for order in history.orders if order.delivered]
    worth = sum(o.model.worth if o.model else o.goods for o in delivered) - history.forgiven_goods
    # Credit that was spent before a bank took its money back is lost, if its invoice is void.
    void = await Invoice.filter(status="void")
    owed += Fraction(sum(max(0, -each.held) for each in void), 100)
    documents = sum(1 + len(each["creditNotes"]) for each in invoices)
    difference = received - (worth + credit + deposits - owed)
    assert abs(difference) <= ROUNDING * documents, f"money is off by {float(difference):.2f}"
    assert credit <= received + owed * bool(history.hosted.taken_back), (
        "there is more credit than money"
    )


async def check_documents(history):
    invoices = history.invoices.values()
    numbers = Counter(d["number"] for each in invoices for d in (each, *each["creditNotes"]))
    assert max(numbers.values(), default=1) == 1, "a number was issued twice"
    for each in invoices:
        overpaid = max(0, _kept(each) + Fraction(each["creditApplied"]) - Fraction(each["total"]))
        assert -Fraction(each["balance"]) <= overpaid, "a balance counts money that went back"
        credited_tax = sum(Fraction(note["tax"]) for note in each["creditNotes"])
        assert each["id"] in history.change_invoices or credited_tax <= Fraction(each["tax"]), (
            "more tax was credited than invoiced"
        )
    rows = list(csv.DictReader(io.StringIO(await history.admin("{ booksCsv(books: INVOICES) }"))))
    for column in ("total", "tax"):
        void = sum(Fraction(row[column]) for row in rows if row["status"] == "void")
        assert void == 0, "sales differ with and without the void rows"
    events = Counter(
        message.payload["body"]["data"]["reference"]
        for message in await Message.filter(topic="order.completed")
    )
    assert max(events.values(), default=1) == 1, "an order was completed twice"
    assert await history.site.faults_in_books() == []


async def check_with_outside_tools(history, e_invoice_format):
    """Beancount's loader accepts the journal, and the official rules each e-invoice."""
    balances = await account_balances(history.admin)
    at_gateways = (amount for name, amount in balances.items() if "Gateway" in name)
    assert sum(map(Fraction, at_gateways)) == sum(map(_kept, history.invoices.values()))
    if e_invoice_format:
        reasons = await check_e_invoices(history.admin, [e_invoice_format])
        assert all("stacked" in each or "issued without" in each for each in reasons.values()), (
            reasons
        )


def _kept(invoice):
    """What an invoice's payments brought in, less their refunds and disputes."""
    return sum(
        Fraction(payment["amount"]) - Fraction(payment["refunded"]) - Fraction(payment["disputed"])
        for payment in invoice["payments"]
        if payment["status"] == "SUCCEEDED"
    )
