"""Finding our own objects at Stripe, and reading them."""

from collections.abc import Awaitable
from datetime import UTC, datetime
from typing import Any

import stripe

from tillhouse.integrations.stripe.errors import Json, is_missing
from tillhouse.plugins import Card, Outcome, PaymentStatus

TAG = "tillhouse_id"
# Other types read well enough as they are, like `link` and `revolut_pay`.
_NAMES = {
    "acss_debit": "Pre-authorized debit",
    "au_becs_debit": "BECS debit",
    "cashapp": "Cash App Pay",
    "nz_bank_account": "NZ bank account",
    "paypal": "PayPal",
    "us_bank_account": "US bank account",
}
_REFUND_STATUS = {
    "succeeded": PaymentStatus.SUCCEEDED,
    "failed": PaymentStatus.FAILED,
    "canceled": PaymentStatus.FAILED,
}


def tag_of(thing: Json) -> str:
    """The id of our request that made this object. Empty if none did."""
    return str((thing.get("metadata") or {}).get(TAG) or "")


async def retrieved(request: Awaitable[Any]) -> Json | None:
    """The object that a request reads, or None if Stripe has no such thing."""
    try:
        return dict((await request).to_dict())
    except stripe.InvalidRequestError as error:
        if is_missing(error):
            return None
        raise


async def listed(service: Any, **where: object) -> list[Json]:
    """Lists all the objects that match these filters.

    It does not search, because Stripe's search lags, nor rely on idempotency keys, which expire.
    """
    try:
        page = await service.list_async({**where, "limit": 100})
        return [dict(thing.to_dict()) async for thing in page.auto_paging_iter()]
    except stripe.InvalidRequestError as error:
        if is_missing(error):
            return []
        raise


def card_of(customer: str, method: Json) -> Card:
    """A Stripe payment method as a `Card`.

    A token is `cus_...:pm_...`, followed by its type, such as `:sepa_debit`, unless it is a card.
    """
    kind = method.get("type") or "card"
    details, token = method.get(kind) or {}, f"{customer}:{method['id']}"
    if kind == "card":
        label = f"{details['brand'].title()} ending in {details['last4']}" if details else "Card"
        year, month = details.get("exp_year"), details.get("exp_month")
        # A card works until the end of the month that is printed on it.
        ends = year and month and datetime(year + month // 12, month % 12 + 1, 1, tzinfo=UTC)
        return Card(token, label, ends or None)
    if kind == "sepa_debit":
        return Card(f"{token}:{kind}", f"SEPA debit, account ending in {details.get('last4')}")
    name = _NAMES.get(kind) or kind.replace("_", " ").title()
    ending = details.get("last4") and f"ending in {details['last4']}"
    which = ending or details.get("payer_email") or details.get("email") or ""
    return Card(f"{token}:{kind}", f"{name} {which}".strip())


def refund_outcome(refund: Json) -> Outcome:
    """What a Stripe refund's status means."""
    status = _REFUND_STATUS.get(refund["status"], PaymentStatus.PENDING)
    failed = status is PaymentStatus.FAILED
    message = f"Stripe could not refund this: {refund.get('failure_reason')}." if failed else ""
    return Outcome(status, refund["id"], message)
