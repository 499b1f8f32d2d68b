"""The steps of a history in which an admin corrects the books, or imports a statement."""

from dataclasses import replace
from fractions import Fraction

from books.cards import amount_text
from books.forgiveness import is_running
from books.oracle import DAY, Charge
from books.orders import Order
from support.api import codes
from support.statements import import_statement


async def write_invoice(history, country, quantity):
    """To the oracle, it is goods that are delivered at once."""
    lines = [{"description": "Calls", "quantity": quantity, "unitPrice": "0.333333"}]
    asked = {"customer": f"{country}@example.com", "lines": lines}
    invoice = await history.admin.call("createInvoice", "id", on="Invoice", input=asked)
    catalogue = history.catalogue
    charge = Charge(quantity * Fraction("0.333333"), catalogue.includes_tax)
    _, worth = catalogue.with_tax(charge, country, "")
    owner = history.accounts[country]
    history.orders.append(Order("", invoice["id"], country, owner, goods=worth, delivered=True))
    await history.observe()
    return True


async def grant_credit(history, country, amount):
    customer = f"{country}@example.com"
    await history.admin.call(
        "grantCredit", customer=customer, amount=amount, currency="USD", reason="Sorry"
    )
    history.granted += Fraction(amount)
    history.unspent_grants[customer] = history.unspent_grants.get(customer, 0) + Fraction(amount)
    await history.observe()
    return True


async def void(history, invoice):
    if invoice not in history.offers():
        history.forgiveness.voided.add(invoice)
    result = await history.admin.call("voidInvoice", "id", on="Invoice", invoice=invoice)
    if "problems" in result:
        history.forgiveness.voided.discard(invoice)
    await history.observe()
    return "problems" not in result


async def reissue(history, invoice):
    order, old = history.order_of(invoice), history.rows[invoice]
    new = await history.admin.call("reissueInvoice", "id", on="Invoice", invoice=invoice)
    if "problems" in new:
        allowed = ["PAYMENT_PENDING", "NOT_REISSUABLE"] + ["TAX_WOULD_CHANGE"] * is_schools(old)
        assert codes(new)[0] in allowed, new
        return False
    if is_schools(old) and invoice not in history.domain_invoices:
        _tax_anew(history, order, old)
    order.invoice = new["id"] if order.invoice == invoice else order.invoice
    for known in (history.change_invoices, history.were_ahead):
        known |= {new["id"]} if invoice in known else set()
    history.forgiveness.invoices[new["id"]] = history.forgiveness.invoices[invoice]
    history.credit_applied[new["id"]] = history.credit_applied.get(invoice, 0)
    order.dunned = None
    await history.observe()
    return True


def is_schools(invoice):
    return invoice.buyer.email == "school@example.com"


def _tax_anew(history, order, old):
    """If the exemption has changed, each line is taxed at the rate of the day that it supplies."""
    catalogue, model = history.catalogue, order.model
    taxes = [a for line in old.lines for a in line.adjustments if a.type == "tax" and not a.base]
    if not taxes or catalogue.school_is_exempt == (taxes[0].category == "E"):
        return
    issued = old.supplied_at or old.issued_at
    periods = [line.period for line in old.lines if line.period and not old.for_order]
    day = max([issued, *(each.start for each in periods)]).date()
    for line in old.lines:
        others = sum(a.amount.minor for a in line.adjustments if a.type != "tax")
        charge = Charge(Fraction(line.total.minor + others, 100), line.includes_tax)
        _, gross = catalogue.with_tax(charge, "school", line.product, day)
        more = gross - Fraction(line.adjusted_total.amount)
        if model is None:
            order.goods += more
        elif not order.delivered:
            part = "time" if line.period else "fees"
            model.ordered = replace(model.ordered, **{part: getattr(model.ordered, part) + more})
        elif line.period and not model.ended and is_running(order, old.public_id, line.period):
            start = model.start if old.for_order else max(model.start, line.period.start.date())
            model.spread(more, start, model.end)
        else:
            model.fees += more


async def reinstate_order(history, order):
    result = await history.admin.call(
        "reinstateOrder", "invoice { id }", on="Order", reference=order.reference
    )
    if "problems" in result:
        assert order.delivered or codes(result)[0] in ("PAYMENT_PENDING", "NOT_REINSTATABLE"), (
            result
        )
        return False
    assert not order.delivered, "a delivered order was reinstated"
    order.invoice = result["invoice"]["id"]
    if order.model:
        order.model.reinstate_order(history.today)
    elif order.goods_charge:
        _, order.goods = history.catalogue.with_tax(order.goods_charge, order.country, "goods")
    if order.model and order.model.on_trial:
        history.trials.add((order.country, order.model.plan.product, order.subscription))
    await history.observe()
    return True


async def import_transfer(history, invoices, share):
    """One transfer names these invoices. The statement has all earlier transfers in it again."""
    named = [history.invoices[each] for each in invoices]
    amount = amount_text(share * sum(Fraction(each["balance"]) for each in named))
    history.statement.append(
        f"{history.today},{amount},USD,{' '.join(each['number'] for each in named)}"
    )
    text = "\n".join(["Date,Amount,Currency,Text", *history.statement])
    *earlier, last = (await import_statement(history.admin, text))["entries"]
    assert {each["outcome"] for each in earlier} <= {"KNOWN"}, "an entry was imported twice"
    assert last["outcome"] != "KNOWN", "a new entry was taken for an old one"
    await history.observe()
    return last["outcome"] == "BOOKED"


async def import_transfer_ahead(history, invoice):
    """A transfer that the bank books tomorrow pays nothing until then."""
    before = history.invoices[invoice]
    history.statement.append(f"{history.today + DAY},{before['balance']},USD,{before['number']}")
    text = "\n".join(["Date,Amount,Currency,Text", *history.statement])
    last = (await import_statement(history.admin, text))["entries"][-1]
    await history.run_billing()
    assert last["outcome"] == "WAITING", "a transfer paid before its day"
    assert len(history.invoices[invoice]["payments"]) == len(before["payments"])
    await history.wait(1)
    return len(history.invoices[invoice]["payments"]) > len(before["payments"])
