"""Reconciling a charge with Stripe, without making it again."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from tillhouse.integrations.stripe.amounts import price_of
from tillhouse.integrations.stripe.errors import (
    NEEDS_CUSTOMER,
    NEVER_ARRIVED,
    UNKNOWN,
    Json,
    decline_of,
    sellers_fault,
)
from tillhouse.integrations.stripe.objects import (
    card_of,
    listed,
    refund_outcome,
    retrieved,
    tag_of,
)
from tillhouse.plugins import Card, ChargeRequest, Outcome, PaymentStatus, Reversal

_PAGE_LEFT = "The payment page was left."
_NOT_SAVED = "The payment method could not be saved."
# An inquiry, whose status starts with `warning_`, moves no money.
_DISPUTE_STATUS = {
    "needs_response": PaymentStatus.PENDING,
    "under_review": PaymentStatus.PENDING,
    "appeal_needs_response": PaymentStatus.PENDING,
    "appeal_under_review": PaymentStatus.PENDING,
    "lost": PaymentStatus.SUCCEEDED,
    "won": PaymentStatus.FAILED,
}


async def look_up_charge(api: Any, request: ChargeRequest, give_up: bool) -> Outcome:
    """Finds a charge's PaymentIntent, SetupIntent or Checkout Session, and returns its outcome."""
    if reference := request.reference:
        prefix = reference.partition("_")[0]
        services = {"cs": api.checkout.sessions, "seti": api.setup_intents}
        found = await retrieved(services.get(prefix, api.payment_intents).retrieve_async(reference))
        if found is None:
            return sellers_fault(
                f"Stripe does not know {reference}. Was its account changed?",
                _PAGE_LEFT,
            )
        if prefix == "seti":
            return await setup_outcome(api, found, give_up)
        return await (_session_outcome if prefix == "cs" else intent_outcome)(
            api, request, found, give_up
        )
    if not request.token or request.amount.is_zero:
        # No money can move: a Checkout Session whose address was lost is paid by nobody.
        return NEVER_ARRIVED
    if intent := await _find_intent(api, request, request.token):
        return await intent_outcome(api, request, intent, give_up)
    return NEVER_ARRIVED if give_up else UNKNOWN


async def _find_intent(api: Any, request: ChargeRequest, token: str) -> Json | None:
    customer = token.partition(":")[0]
    if not request.stored:
        method = await retrieved(api.payment_methods.retrieve_async(token))
        customer = (method or {}).get("customer") or ""
    intents = await listed(api.payment_intents, customer=customer) if customer else []
    return next((intent for intent in intents if tag_of(intent) == request.id), None)


async def _session_outcome(
    api: Any, request: ChargeRequest, session: Json, give_up: bool
) -> Outcome:
    if session["status"] == "open" and give_up:
        # This raises if the customer has just finished, and the next look-up sees that.
        session = (await api.checkout.sessions.expire_async(session["id"])).to_dict()
    if session["status"] == "open":
        return Outcome(PaymentStatus.PENDING, session["id"], redirect_url=session["url"])
    if session["status"] == "expired":
        return Outcome(PaymentStatus.FAILED, session["id"], _PAGE_LEFT, retry_after=timedelta(0))
    if session["mode"] != "setup":
        intent = await api.payment_intents.retrieve_async(session["payment_intent"])
        return await intent_outcome(api, request, intent.to_dict(), give_up)
    setup = (await api.setup_intents.retrieve_async(session["setup_intent"])).to_dict()
    if setup["status"] not in ("processing", "succeeded"):
        return Outcome(PaymentStatus.FAILED, message=_NOT_SAVED)
    return replace(await setup_outcome(api, setup, give_up), reference=session["id"])


async def setup_outcome(api: Any, setup: Json, give_up: bool) -> Outcome:
    """What a SetupIntent's state means. With `give_up`, one that is waiting is canceled."""
    status, reference = setup["status"], setup["id"]
    if status == "succeeded":
        card = await saved_card(api, setup["customer"], setup["payment_method"])
        return Outcome(PaymentStatus.SUCCEEDED, reference, card=card)
    if status == "processing":
        return Outcome(PaymentStatus.PENDING, reference, submitted=True)
    if status == "requires_action":
        if not give_up:
            page = authentication_page(setup)
            return Outcome(PaymentStatus.PENDING, reference, redirect_url=page)
        await api.setup_intents.cancel_async(reference)
    elif error := setup.get("last_setup_error"):
        return decline_of(error | {"type": "card_error"}, reference)
    return Outcome(PaymentStatus.FAILED, reference, _NOT_SAVED)


async def intent_outcome(api: Any, request: ChargeRequest, intent: Json, give_up: bool) -> Outcome:
    """What a PaymentIntent's state means. With `give_up`, one that is not under way is canceled."""
    status, reference = intent["status"], intent["id"]
    if status == "succeeded":
        card = (
            None
            if request.stored
            else await saved_card(api, intent["customer"], intent["payment_method"])
        )
        return Outcome(PaymentStatus.SUCCEEDED, reference, card=card)
    if status == "processing":
        return Outcome(PaymentStatus.PENDING, reference, submitted=True)
    if (error := intent.get("last_payment_error")) and status != "requires_action":
        # The attempt reached a bank, so it is a decline unless its code says otherwise.
        return decline_of(error | {"type": "card_error"}, reference)
    if status == "canceled":
        return replace(NEVER_ARRIVED, reference=reference)
    if not give_up:
        return Outcome(PaymentStatus.PENDING, reference, redirect_url=authentication_page(intent))
    await api.payment_intents.cancel_async(reference)
    if status == "requires_action":
        return Outcome(PaymentStatus.FAILED, reference, NEEDS_CUSTOMER)
    return NEVER_ARRIVED


def authentication_page(intent: Json) -> str | None:
    """The URL where the customer confirms the payment with their bank (3-D Secure), if any."""
    return ((intent.get("next_action") or {}).get("redirect_to_url") or {}).get("url")


async def saved_card(api: Any, customer: str | None, method_id: str | None) -> Card | None:
    """The method that an intent saved.

    None if it has been deleted since, which must not hide that the money arrived.
    """
    method = (
        customer and method_id and await retrieved(api.payment_methods.retrieve_async(method_id))
    )
    return card_of(customer, method) if customer and method else None


async def find_reversals(api: Any, intent_id: str) -> list[Reversal]:
    """The disputes and outside refunds of one of our PaymentIntents."""
    intent = await retrieved(api.payment_intents.retrieve_async(intent_id))
    if intent is None or not (payment := tag_of(intent)):
        return []
    found = []
    for refund in await listed(api.refunds, payment_intent=intent_id):
        if not tag_of(refund):
            amount = price_of(refund["amount"], intent["currency"])
            status = refund_outcome(refund).status
            found.append(Reversal(payment, refund["id"], "refund", amount, status))
    for dispute in await listed(api.disputes, payment_intent=intent_id):
        if standing := _dispute_status(dispute):
            amount = price_of(dispute["amount"], intent["currency"])
            reason = dispute.get("reason") or ""
            found.append(Reversal(payment, dispute["id"], "dispute", amount, standing, reason))
    return found


def _dispute_status(dispute: Json) -> PaymentStatus | None:
    if dispute["status"] != "prevented":
        return _DISPUTE_STATUS.get(dispute["status"])
    # One may be prevented by giving the money back, or without.
    moved = sum(each["amount"] for each in dispute.get("balance_transactions") or ())
    return PaymentStatus.SUCCEEDED if moved < 0 else PaymentStatus.FAILED
