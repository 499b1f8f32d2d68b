"""What Stripe's errors mean. Only one about this card or this customer may lead to dunning."""

import logging
from datetime import timedelta
from typing import Any

import stripe

from tillhouse.integrations.stripe.amounts import UnchargeableAmount
from tillhouse.plugins import Outcome, PaymentStatus

log = logging.getLogger(__name__)

Json = dict[str, Any]

UNKNOWN = Outcome(PaymentStatus.PENDING)
NEVER_ARRIVED = Outcome(
    PaymentStatus.FAILED,
    message="This did not go through. No money moved.",
    retry_after=timedelta(0),
)
NEEDS_CUSTOMER = "Your bank wants you to confirm this payment. Open the invoice and pay there."
_UNAVAILABLE = "This way to pay is not available right now."
_NO_LONGER_USABLE = "The saved payment method can no longer be used."
_RETRY_AFTER = timedelta(hours=1)

# These are the seller's to fix, or are temporary, whatever type of error carries them.
_NOT_THE_CUSTOMERS = {
    "account_invalid", "amount_too_large", "amount_too_small", "api_key_expired",
    "capability_not_active", "livemode_mismatch",
    "payment_method_not_available", "payment_method_provider_timeout",
    "payment_method_unactivated", "platform_api_key_expired", "rate_limit",
    "testmode_charges_only",
}  # fmt: skip
# These are about the customer's card or bank account, though they are not of the type card_error.
_THE_CUSTOMERS = {
    "account_closed", "authentication_required", "bank_account_declined", "bank_account_restricted",
    "bank_account_unusable", "card_declined", "debit_not_authorized", "expired_card",
    "expired_payment_method", "insufficient_funds", "no_account",
    "payment_intent_authentication_failure", "payment_intent_mandate_invalid",
    "payment_intent_payment_attempt_failed", "payment_method_customer_decline",
    "payment_method_provider_decline", "payment_method_unexpected_state", "refer_to_customer",
}  # fmt: skip
_DO_NOT_TRY_AGAIN = {
    "branch_does_not_exist", "debit_authorization_not_match", "debit_disputed",
    "recipient_deceased",
    "account_closed", "debit_not_authorized", "do_not_try_again", "highest_risk_level",
    "incorrect_number", "lost_card", "pickup_card", "revocation_of_all_authorizations",
    "revocation_of_authorization", "stolen_card", "transaction_not_allowed",
}  # fmt: skip
_REFUSED_BEFORE_ACTING = (
    stripe.AuthenticationError,
    stripe.CardError,
    stripe.InvalidRequestError,
    stripe.PermissionError,
    stripe.RateLimitError,
)


def details_of(error: stripe.StripeError) -> Json:
    """The fields of the error object that Stripe answered with."""
    body = error.json_body if isinstance(error.json_body, dict) else {}
    return {"message": error.user_message, **body.get("error", {})}


def is_missing(error: stripe.StripeError, thing: str | None = None) -> bool:
    """Whether Stripe knows no such object, or with `thing`, no such customer or payment_method."""
    details = details_of(error)
    if details.get("code") != "resource_missing" and error.http_status != 404:
        return False
    return thing is None or _is_about(details, thing)


def _is_about(details: Json, thing: str) -> bool:
    named = str(details.get("message")).lower().replace("_", "")
    return details.get("param") == thing or f"no such {thing.replace('_', '')}" in named


def failure_of(error: UnchargeableAmount | stripe.StripeError) -> Outcome:
    """The outcome of a request that raised. Raises again unless no money can have moved."""
    if isinstance(error, UnchargeableAmount):
        return sellers_fault(str(error), str(error))
    never_sent = type(error.__cause__).__name__ in ("ConnectError", "ConnectTimeout")
    if not never_sent and not isinstance(error, _REFUSED_BEFORE_ACTING):
        raise error
    details = details_of(error)
    if isinstance(error, stripe.CardError):
        details = {"type": "card_error", **details}
    return decline_of(details)


def decline_of(details: Json, reference: str | None = None) -> Outcome:
    """The outcome that an error object stands for, as a response or a PaymentIntent holds it."""
    codes = {details.get(name) for name in ("code", "decline_code", "advice_code")}
    message = str(details.get("message") or "The payment was declined.")
    if not codes & _NOT_THE_CUSTOMERS:
        if "authentication_required" in codes:
            return Outcome(PaymentStatus.FAILED, reference, NEEDS_CUSTOMER)
        if details.get("type") == "card_error" or codes & _THE_CUSTOMERS:
            final = bool(codes & _DO_NOT_TRY_AGAIN)
            return Outcome(PaymentStatus.FAILED, reference, message, final=final)
        if _is_about(details, "customer") or _is_about(details, "payment_method"):
            return Outcome(PaymentStatus.FAILED, reference, _NO_LONGER_USABLE)
    code = details.get("code")
    return sellers_fault(f"{message} ({code})" if code else message, reference=reference)


def sellers_fault(fault: str, message: str = _UNAVAILABLE, reference: str | None = None) -> Outcome:
    """The outcome of a request that failed because of the seller's account, not the card."""
    log.error("Stripe would not take a request: %s", fault)
    return Outcome(PaymentStatus.FAILED, reference, message, retry_after=_RETRY_AFTER, fault=fault)
