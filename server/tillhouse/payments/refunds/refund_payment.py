"""Refunds. Like payments, they are recorded as pending before the gateway is called."""

from collections.abc import Sequence
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translatable
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.call_gateway import call_gateway
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.payments.record_transfer import check_positive_amount
from tillhouse.payments.refunds.book_refund import (
    book_refund,
    record_refund_outcome,
    refund_request,
)
from tillhouse.payments.refunds.plan_refund import plan_refund
from tillhouse.payments.refunds.refundable_lines import WantedUnits
from tillhouse.shop import Shop


async def refund_payment(
    shop: Shop,
    caller: Caller,
    payment_id: str,
    amount: Decimal | None = None,
    reason: str = "",
    idempotency_key: str | None = None,
    lines: Sequence[WantedUnits] | None = None,
) -> Refund:
    """Refunds an amount of a payment, or some lines, or without either all that is left of it."""
    caller.check_role(Permission.MOVE_MONEY)
    refuse_while_paused(shop)
    payment = await require_owned(caller, Payment, payment_id, "payment")
    minor = check_refund_input(payment, amount, lines)
    if problems := text_problems(reason, "reason", "The reason"):
        raise Refused(*problems)
    call = IdempotentCall(
        caller.scope, "refundPayment", idempotency_key, [payment_id, minor, reason, *(lines or ())]
    )

    async def start() -> str:
        async with money_transaction(shop):
            _, current = await lock_owner(Payment, payment.id)
            plan = await plan_refund(current, minor, lines or ())
            refund = await book_refund(shop, plan, reason.strip() or translatable("Refund"))
            await call.claim(refund.public_id)
            after = {"amount": str(refund.price), "reason": refund.reason}
            await record_change(shop.clock, caller, "payment.refund", payment_id, None, after)
        request = refund_request(refund, current)
        await record_refund_outcome(
            shop,
            refund,
            current,
            await call_gateway(shop, refund, lambda gateway: gateway.refund(request)),
        )
        return refund.public_id

    return await Refund.get(public_id=await call.run(start))


def check_refund_input(
    payment: Payment, amount: Decimal | None, lines: Sequence[WantedUnits] | None
) -> int | None:
    """Returns the amount in minor units, if one is given. Refuses an amount together with lines."""
    if lines is not None and not lines:
        raise Refused.because("NO_ITEMS", "Choose at least one unit of a line.", "lines")
    if lines and amount is not None:
        raise Refused.because("INVALID_AMOUNT", "Give an amount or lines, not both.", "amount")
    return None if amount is None else check_positive_amount(amount, payment.currency)
