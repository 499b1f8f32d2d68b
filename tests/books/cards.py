"""The steps of a history in which money goes back, or a gateway makes up its mind late."""

from fractions import Fraction

from support.api import codes
from support.slow_gateway import SlowGateway
from tillhouse.money import Price
from tillhouse.plugins import ChargeRequest, PaymentStatus, Reversal


class WatchedGateway(SlowGateway):
    """Notes automatic charges to a card that was charged back, and not chosen anew."""

    def __init__(self, site):
        super().__init__(site)
        self.charged_back, self.charged_again = set(), []

    async def charge(self, request):
        card = request.customer, request.token
        if request.automatic and card in self.charged_back:
            self.charged_again.append(request.id)
        elif not request.automatic:
            self.charged_back = {each for each in self.charged_back if each[1] != request.token}
        return await super().charge(request)

    def with_status(self, status, *, charges):
        alike = (k for k, r in self.requests.items() if isinstance(r, ChargeRequest) == charges)
        return [key for key in alike if self.statuses[key] == status]

    def cash(self):
        """What it holds for the shop. A pending refund has left already."""
        came = self.with_status("succeeded", charges=True)
        went = [
            k
            for status in ("pending", "succeeded")
            for k in self.with_status(status, charges=False)
        ]
        taken = (each.amount for each in self.disputes.values() if each.status != "failed")
        amounts = [
            *(self.requests[k].amount for k in came),
            *(-self.requests[k].amount for k in went),
        ]
        return sum(Fraction(each.amount) for each in (*amounts, *(-each for each in taken)))


def left_of(payment):
    return (
        Fraction(payment["amount"]) - Fraction(payment["refunded"]) - Fraction(payment["disputed"])
    )


def amount_text(exact):
    cents = max(1, round(exact * 100))
    return f"{cents // 100}.{cents % 100:02}"


def let_grants_pay_in_its_place(history):
    """A grant that pays what is owed again does not show as more credit applied."""
    history.unspent_grants.clear()


async def undo(history, payment):
    let_grants_pay_in_its_place(history)
    before = set(history.with_status("PAID"))
    undone = await history.admin.call(
        "undoRecordedPayment", "id", on="Payment", payment=payment["id"]
    )
    await history.observe()
    for key in before.intersection(history.with_status("OPEN")) - history.offers():
        assert history.invoices[key]["nextAttemptAt"], "a reopened invoice is not chased"
    return "problems" not in undone


async def refund(history, payment, share, end_services=False, is_slow=False):
    history.slow.refunds = "pending" if is_slow else "succeeded"
    asked = {"payment": payment["id"], "amount": amount_text(left_of(payment) * share)}
    if end_services:
        await history.run_billing()
    result = await history.admin.call(
        "refundPayment", "id", on="Refund", endServices=end_services, **asked
    )
    history.slow.refunds = "succeeded"
    assert "problems" not in result or codes(result) == ["PAYMENT_PENDING"], (
        f"what is left of a payment cannot be refunded: {result}"
    )
    await history.observe()
    return True


async def refund_unit(history, invoice, payment, which, end_service):
    await history.run_billing()
    left = (await history.admin.get("invoice", "refundableLines { line }", id=invoice))[
        "refundableLines"
    ]
    if not left:
        return False
    lines = [{"line": left[which % len(left)]["line"], "quantity": 1}]
    asked = {"payment": payment["id"], "lines": lines, "endServices": end_service}
    refunded = await history.admin.call("refundPayment", "status", on="Refund", **asked)
    await history.observe()
    return "problems" not in refunded


async def decide(history, key, status):
    """A pending charge or refund ends, or a refund bounces."""
    await history.slow.decide(key, status)
    await history.observe()
    return True


async def dispute(history, payment, status, share):
    """A card's bank opens a dispute, or decides one."""
    slow, key = history.slow, payment["id"]
    if key in slow.disputes and slow.disputes[key].status != "pending":
        return False
    let_grants_pay_in_its_place(history)
    await slow.dispute(key, status, Price(amount_text(left_of(payment) * share), "USD"))
    if status == "succeeded":
        slow.charged_back.add((slow.requests[key].customer, slow.requests[key].token))
    await history.observe()
    return True


async def reverse(history, payment, kind, status, share):
    """The payment page's gateway reports a dispute, or a refund that was made in its dashboard."""
    let_grants_pay_in_its_place(history)
    taken_back = history.hosted.taken_back
    key = payment["id"] if kind == "dispute" else f"refund {len(taken_back)}"
    amount = Price(amount_text(left_of(payment) * share), "USD")
    amount = taken_back[key].amount if key in taken_back else amount
    taken_back[key] = Reversal(payment["id"], key, kind, amount, PaymentStatus(status))
    (await history.admin.http.post("/webhooks/hosted", content=payment["id"])).raise_for_status()
    await history.observe()
    return True
