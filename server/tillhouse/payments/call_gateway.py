"""Calling a payment gateway, with a timeout. Any error leaves the outcome pending."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from typing import Any

from tillhouse.core.ids import new_id
from tillhouse.core.wording.words import translatable
from tillhouse.payments.gateway import Gateway, Outcome, PaymentStatus
from tillhouse.payments.models import GatewayOperation
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

NO_ANSWER = Outcome(PaymentStatus.PENDING, message=translatable("The gateway did not answer."))

CALL_SECONDS = 60
_FIRST_CHECK = timedelta(seconds=10)
_LONGEST_WAIT = timedelta(minutes=15)


def pending_columns(shop: Shop, prefix: str) -> dict[str, Any]:
    """The columns of a new payment or refund, which is reconciled even if this process dies."""
    now = shop.clock.real_now()
    return {
        "public_id": new_id(prefix),
        "status": PaymentStatus.PENDING,
        "created_at": shop.clock.now(),
        "called_at": now,
        "check_at": now + _FIRST_CHECK,
    }


class GatewayUnavailable(Exception):
    """A gateway gave no answer where one is needed now."""


def require_answer(outcome: Outcome) -> Outcome:
    """Raises if a gateway has not answered.

    Use it for a payment or refund that is no longer pending, which no background job reconciles.
    """
    if outcome is NO_ANSWER:
        raise GatewayUnavailable
    return outcome


async def call_gateway(
    shop: Shop, operation: GatewayOperation, request: Callable[[Gateway], Awaitable[Outcome]]
) -> Outcome:
    """Calls a gateway within a time limit. If it raises, the outcome is pending."""
    try:
        async with asyncio.timeout(CALL_SECONDS):
            outcome = await request(shop.registry.gateways[operation.gateway])
        if not isinstance(outcome, Outcome):
            raise TypeError(f"Expected an Outcome, not {type(outcome).__name__}")
        return outcome
    except Exception as error:
        # These are bugs in the gateway's code, so its author needs the traceback.
        is_bug = isinstance(error, AttributeError | NameError | TypeError)
        about = (operation.gateway, operation.public_id, error)
        log.warning("No answer from %s about %s: %r", *about, exc_info=is_bug)
        return NO_ANSWER


def in_flight_until(shop: Shop, operation: GatewayOperation) -> datetime:
    """The time after which a request can no longer be in flight to the gateway."""
    gateway = shop.registry.gateways.get(operation.gateway)
    return operation.called_at + (gateway.patience if gateway else timedelta(0))


def apply_outcome(shop: Shop, operation: GatewayOperation, outcome: Outcome) -> None:
    """Puts a gateway's answer on a payment or refund, without saving it."""
    operation.status, operation.message = outcome.status, outcome.message[:500]
    operation.reference = outcome.reference or operation.reference
    operation.check_at = None
    if outcome.status is PaymentStatus.PENDING:
        # The longer it has been unknown, the less often it is asked about.
        now = shop.clock.real_now()
        operation.check_at = now + min(
            _LONGEST_WAIT, (now - operation.called_at) / 2 + timedelta(seconds=2)
        )
