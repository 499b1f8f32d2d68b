"""A gateway with a payment page, written against the released Protocol."""

from datetime import timedelta

from tillhouse.plugins import Outcome, PaymentStatus


class HostedGateway:
    name, label, offline, patience = "hosted", "Payment page", False, timedelta(0)

    def __init__(self):
        self.pages = {}

    def complete_all(self):
        for key, status in self.pages.items():
            self.pages[key] = PaymentStatus.SUCCEEDED if status == "pending" else status

    async def charge(self, request):
        self.pages[request.id] = PaymentStatus.PENDING
        return Outcome(PaymentStatus.PENDING, request.id, redirect_url="https://pay.example/")

    async def refund(self, request):
        return Outcome(PaymentStatus.SUCCEEDED)

    async def look_up(self, request, *, give_up):
        if request.id not in self.pages:
            return Outcome(PaymentStatus.SUCCEEDED)
        if give_up and self.pages[request.id] == "pending":
            self.pages[request.id] = PaymentStatus.FAILED
        return Outcome(self.pages[request.id], request.id, retry_after=timedelta(0))

    def read_webhook(self, body, headers):
        raise ValueError("this gateway sends no webhooks")


class ReversingGateway(HostedGateway):
    """It also reports disputes and dashboard refunds. A webhook's body is a charge's reference."""

    def __init__(self):
        super().__init__()
        self.taken_back = {}

    def read_webhook(self, body, headers):
        return "", body.decode()

    async def reversals(self, charge):
        return [each for each in self.taken_back.values() if each.payment == charge]
