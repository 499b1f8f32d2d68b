"""Bank transfer: the customer gets instructions, and an admin records what arrives."""

from collections.abc import Mapping
from datetime import timedelta

from tillhouse.payments.gateway import Card, ChargeRequest, Outcome, PaymentStatus, RefundRequest

MANUAL = "manual"
BANK_TRANSFER = Card("transfer", "Bank transfer")


class ManualGateway:
    name = MANUAL
    label = "Bank transfer"
    offline = True
    patience = timedelta(0)

    async def charge(self, request: ChargeRequest) -> Outcome:
        """An offline gateway is only asked to save itself as the way to pay."""
        return Outcome(PaymentStatus.SUCCEEDED, card=BANK_TRANSFER)

    async def refund(self, request: RefundRequest) -> Outcome:
        """The admin sends the money back themselves."""
        return Outcome(PaymentStatus.SUCCEEDED)

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        return Outcome(PaymentStatus.SUCCEEDED, card=BANK_TRANSFER)

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> None:
        raise ValueError("this gateway sends no webhooks")
