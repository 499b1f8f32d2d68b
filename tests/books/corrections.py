"""The steps of a history in which an admin corrects the books, or imports a statement."""

from fractions import Fraction

from books.history import amount_text
from books.orders import Order
from support.api import codes
from support.statements import import_statement


async def write_invoice(history, country, quantity):
    """To the oracle, it is goods that are delivered at once."""
    lines = [{"description": "Calls", "quantity": quantity, "unitPrice": "0.333333"}]
    asked = {"customer": f"{country}@example.com", "lines": lines}
    invoice = await history.admin.call("createInvoice", "id", on="Invoice", input=asked)
    catalogue = history.catalogue
    tax = 0 if catalogue.includes_tax else catalogue.tax_rate(country, "")
    worth = quantity * Fraction("0.333333") * (1 + tax)
    owner = history.accounts[country]
    history.orders.append(Order("", invoice["id"], country, owner, goods=worth, delivered=True))
    await history.observe()


async def grant_credit(history, country, amount):
    customer = f"{country}@example.com"
    await history.admin.call(
        "grantCredit", customer=customer, amount=amount, currency="USD", reason="Sorry"
    )
    history.granted += Fraction(amount)
    await history.observe()


async def reissue(history, invoice):
    order = await history.order_of(invoice)
    # A one-time order that has joined an account would be taxed anew, where the account is.
    if order.from_guest and order.model is None:
        return
    new = await history.admin.call("reissueInvoice", "id", on="Invoice", invoice=invoice)
    if "problems" in new:
        assert codes(new)[0] in ("PAYMENT_PENDING", "NOT_REISSUABLE"), new
        return
    order.invoice = new["id"] if order.invoice == invoice else order.invoice
    history.change_invoices |= {new["id"]} if invoice in history.change_invoices else set()
    await history.observe()


async def refund_unit(history, invoice, payment, which, end_service):
    found = await history.admin.get("invoice", "refundableLines { line }", id=invoice)
    if left := found["refundableLines"]:
        lines = [{"line": left[which % len(left)]["line"], "quantity": 1}]
        asked = {"payment": payment["id"], "lines": lines, "endServices": end_service}
        refunded = await history.admin.call("refundPayment", "status", on="Refund", **asked)
        if "problems" not in refunded:
            await history.forgive(invoice, None)


async def reinstate(history, order):
    if history.ends_mid_day(order.invoice):
        return
    result = await history.admin.call(
        "reinstateOrder", "invoice { id }", on="Order", reference=order.reference
    )
    if "problems" in result:
        assert order.delivered or codes(result)[0] in ("PAYMENT_PENDING", "NOT_REINSTATABLE"), (
            result
        )
        return
    assert not order.delivered, "a delivered order was reinstated"
    order.invoice = result["invoice"]["id"]
    if order.model:
        order.model.reinstate(history.today)
    if order.model and order.model.on_trial:
        history.trials.add((order.country, order.model.plan.product, order.subscription))
    await history.observe()


async def import_transfer(history, invoices, share):
    """One transfer names these invoices. The statement has all earlier transfers in it again."""
    if any(history.ends_mid_day(each) for each in invoices):
        return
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
