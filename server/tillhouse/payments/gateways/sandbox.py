"""A gateway for test shops. No money moves, but it keeps a record as a real one would."""

from collections.abc import Mapping
from datetime import timedelta

from tillhouse.core.wording.words import translatable
from tillhouse.db.sql import fetch
from tillhouse.payments.gateway import Card, ChargeRequest, Outcome, PaymentStatus, RefundRequest

TOKENS = ("ok", "declined", "ok_then_declined", "timeout")


UNKNOWN = Outcome(PaymentStatus.PENDING)
NEVER_ARRIVED = Outcome(
    PaymentStatus.FAILED,
    message=translatable("This did not go through. No money moved."),
    retry_after=timedelta(0),
)


class SandboxGateway:
    """A test shop's gateway. The token decides what happens, and no money moves."""

    name = "sandbox"
    label = translatable("Test card")
    offline = False
    patience = timedelta(seconds=5)

    async def charge(self, request: ChargeRequest) -> Outcome:
        """Succeeds or fails as the token says, and keeps a record of it."""
        if request.token not in TOKENS:
            return Outcome(
                PaymentStatus.FAILED, message=f"Use one of these tokens: {', '.join(TOKENS)}."
            )
        declines = request.token == "declined" or (
            request.token == "ok_then_declined" and request.automatic
        )
        outcome = await _record_request(request, "declined" if declines else "succeeded")
        if request.token == "timeout":
            raise TimeoutError("the sandbox lost its answer")
        return outcome

    async def refund(self, request: RefundRequest) -> Outcome:
        """Succeeds, and keeps a record of it."""
        return await _record_request(request, "succeeded")

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        """Answers from its own record."""
        if give_up:
            return await _record_request(request, "abandoned")
        rows = await fetch('SELECT status FROM sandbox_record WHERE "key" = $1', request.id)
        return _outcome_of(request, rows[0]["status"]) if rows else UNKNOWN

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> None:
        """Refuses every request, since it sends none."""
        raise ValueError("this gateway sends no webhooks")


async def _record_request(request: ChargeRequest | RefundRequest, status: str) -> Outcome:
    """Records a request's status. The first one wins, so an abandoned request never succeeds."""
    rows = await fetch(
        'INSERT INTO sandbox_record ("key", status, currency, amount) VALUES ($1, $2, $3, $4) '
        'ON CONFLICT ("key") DO UPDATE SET status = sandbox_record.status RETURNING status',
        request.id,
        status,
        request.amount.currency,
        request.amount.minor,
    )
    return _outcome_of(request, rows[0]["status"])


def _outcome_of(request: ChargeRequest | RefundRequest, status: str) -> Outcome:
    if status == "abandoned":
        return NEVER_ARRIVED
    if status == "declined":
        return Outcome(PaymentStatus.FAILED, request.id, translatable("The card was declined."))
    token = request.token if isinstance(request, ChargeRequest) else None
    card = Card(token, f"Test card ({token})") if token else None
    return Outcome(PaymentStatus.SUCCEEDED, request.id, card=card)
