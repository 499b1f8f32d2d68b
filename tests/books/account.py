"""The steps of a history that a customer takes in their account."""

from collections import defaultdict
from fractions import Fraction

from books import corrections
from books.history import accepted, token_and_gateway
from support.api import codes


def payable_together(history):
    """The groups of open invoices that one payment can cover."""
    groups = defaultdict(list)
    for key in (each for each in history.payable() if not history.calendar_order_of(each)):
        row = history.rows[key]
        groups[row.customer_id, row.guest_id, row.store].append(key)
    return [each for each in groups.values() if len(each) > 1]


async def pay_together(history, invoices, way):
    if way == "transfer":
        return await corrections.import_transfer(history, invoices, 1)
    owed = sum(Fraction(history.invoices[key]["balance"]) for key in invoices)
    paid = await history.admin.pay_all(invoices, *token_and_gateway(way))
    assert Fraction(paid.get("amount", 0)) <= owed, "more was charged than is owed"
    await history.observe()
    if paid.get("status") == "PENDING":
        left = [
            history.invoices[key] for key in invoices if history.invoices[key]["status"] == "OPEN"
        ]
        assert Fraction(paid["amount"]) == sum(Fraction(each["balance"]) for each in left)
    if paid.get("status") == "SUCCEEDED":
        assert not set(invoices) & set(history.with_status("OPEN")), "one of them is still open"
    return accepted(paid)


async def top_up(history, country, amount, way):
    way, invoices = "card" if way in ("manual", "transfer") else way, len(history.invoices)
    token, gateway = token_and_gateway(way)
    select = "... on Payment { id } ... on PaymentRedirect { payment { id } }"
    asked = {"amount": amount, "currency": "USD", "gateway": gateway, "token": token}
    paid = await history.accounts[country].call("topUpCredit", select, input=asked)
    history.top_ups[paid.get("payment", paid)["id"]] = None
    await history.read_invoices()
    assert len(history.invoices) == invoices, "a top-up got an invoice"
    await history.observe()
    return True


async def renew_now(history, order):
    await history.run_billing()
    first, again = [await order.owner.renew_now(order.subscription) for _ in range(2)]
    await history.observe()
    if not accepted(first):
        assert codes(first)[0] in ("NOT_RENEWABLE", "PAYMENT_PENDING", "SUBSCRIPTION_ENDED"), first
        return None
    assert again["id"] == first["id"], "asking twice issued two invoices"
    return first["id"]
