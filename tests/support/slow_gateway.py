"""A gateway whose charges and refunds can be pending and fail later, and that has disputes."""

from datetime import timedelta

from tillhouse.plugins import Card, ChargeRequest, Outcome, PaymentStatus, Reversal


class SlowGateway:
    """A card whose token starts with `slow` is debited over days. `refunds` is how those begin."""

    name, label, offline, patience = "slow", "Slow card", False, timedelta(0)

    def __init__(self, site):
        self.site, self.refunds = site, "succeeded"
        self.requests, self.statuses, self.disputes = {}, {}, {}
        site.shop.registry.add_gateway(self)

    async def charge(self, request):
        is_slow = request.token.startswith("slow") and request.amount.is_positive
        return self._record(request, "pending" if is_slow else "succeeded")

    async def refund(self, request):
        return self._record(request, self.refunds)

    async def look_up(self, request, *, give_up):
        return self._outcome(request.id)

    def read_webhook(self, body, headers):
        key, _, reference = body.decode().partition(" ")
        return key, reference

    async def reversals(self, charge):
        return [self.disputes[charge]] if charge in self.disputes else []

    def _record(self, request, status):
        self.requests[request.id], self.statuses[request.id] = request, status
        return self._outcome(request.id)

    def _outcome(self, key):
        request, status = self.requests[key], self.statuses[key]
        card = Card(request.token, request.token) if isinstance(request, ChargeRequest) else None
        return Outcome(status, key, card=card, submitted=status == "pending")

    async def decide(self, key, status):
        """A charge or a refund comes to its end, or a refund that had succeeded bounces."""
        self.statuses[key] = status
        await self._tell(f"{key} {key}")

    async def dispute(self, charge, status="succeeded", amount=None):
        """`succeeded` is a dispute that the seller has lost, and `failed` one that they won."""
        known = self.disputes.get(charge)
        amount = known.amount if known else amount or self.requests[charge].amount
        self.disputes[charge] = Reversal(charge, charge, "dispute", amount, PaymentStatus(status))
        await self._tell(f" {charge}")

    async def _tell(self, body):
        (await self.site.guest.http.post("/webhooks/slow", content=body)).raise_for_status()

    def charges(self):
        return [each for each in self.requests.values() if isinstance(each, ChargeRequest)]
