"""Bank transfer: the customer gets instructions, and an admin records what arrives."""

from collections.abc import Mapping
from datetime import timedelta

from tillhouse.core.wording.words import translatable
from tillhouse.payments.gateway import Card, ChargeRequest, Outcome, PaymentStatus, RefundRequest

MANUAL = "manual"
BANK_TRANSFER = Card("transfer", translatable("Bank transfer"))


class ManualGateway:
    """Bank transfer: the customer sends the money, and an admin records it."""

    name = MANUAL
    label = translatable("Bank transfer")
    offline = True
    patience = timedelta(0)

    async def charge(self, request: ChargeRequest) -> Outcome:
        """Returns bank transfer as the payment method to save. No money is charged."""
        return Outcome(PaymentStatus.SUCCEEDED, card=BANK_TRANSFER)

    async def refund(self, request: RefundRequest) -> Outcome:
        """Reports success. The admin sends the money back themselves."""
        return Outcome(PaymentStatus.SUCCEEDED)

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        """Reports success, since nothing that it is asked can fail."""
        return Outcome(PaymentStatus.SUCCEEDED, card=BANK_TRANSFER)

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> None:
        """Refuses every request, since it sends none."""
        raise ValueError("this gateway sends no webhooks")
