"""Stripe: hosted Checkout for new cards, and off-session charges for saved ones."""

import logging
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import orjson
import stripe

from tillhouse.payments.gateway import (
    NEVER_ARRIVED,
    UNKNOWN,
    Card,
    ChargeRequest,
    Outcome,
    PaymentStatus,
    RefundRequest,
)
from tillhouse.payments.gateways.stripe_amounts import (
    UnchargeableAmount,
    chargeable_units,
    stripe_units,
)

log = logging.getLogger(__name__)

Json = dict[str, Any]

_TAG = "tillhouse_id"
_NEEDS_CUSTOMER = "Your bank wants you to confirm this payment. Open the invoice and pay by card."
_REFUSED_BEFORE_ACTING = (stripe.AuthenticationError, stripe.PermissionError, stripe.RateLimitError)


def _failed(message: str, reference: str | None = None) -> Outcome:
    return Outcome(PaymentStatus.FAILED, reference, message)


class StripeGateway:
    """A stored token is `cus_...:pm_...`. A client may send a new `pm_...` from Stripe.js."""

    name = "stripe"
    label = "Card"
    offline = False
    # After a server error, Stripe may still complete a request much later.
    patience = timedelta(hours=24)

    def __init__(self, secret_key: str, webhook_secret: str | None, api_base: str | None) -> None:
        self._webhook_secret = webhook_secret
        self._api: Any = stripe.StripeClient(
            secret_key,
            base_addresses={"api": api_base} if api_base else {},
            # After a retry, an error would no longer prove that the first try did nothing.
            max_network_retries=0,
            http_client=stripe.HTTPXClient(timeout=25),
        ).v1

    async def charge(self, request: ChargeRequest) -> Outcome:
        try:
            units = 0 if request.amount.is_zero else chargeable_units(request.amount)
            if request.token is None:
                return await self._open_checkout(request, units)
            token = request.token if request.stored else await self._attach(request, request.token)
            if token is None:
                return _failed("This card cannot be used here.")
            customer, _, method = token.partition(":")
            if not units:
                return Outcome(PaymentStatus.SUCCEEDED, card=await self._card(customer, method))
            intent = await self._api.payment_intents.create_async(
                {
                    "amount": units,
                    "currency": request.amount.currency.lower(),
                    "customer": customer,
                    "payment_method": method,
                    "confirm": True,
                    "off_session": True,
                    "metadata": {_TAG: request.id, "description": request.description},
                },
                {"idempotency_key": request.id},
            )
        except (UnchargeableAmount, stripe.StripeError) as error:
            return _definite_failure(error)
        return await self._intent_outcome(request, intent.to_dict(), give_up=True)

    async def _customer(self, request: ChargeRequest) -> str:
        if request.other_card:
            return request.other_card.partition(":")[0]
        details = {"email": request.email, "metadata": {"tillhouse_customer": request.customer}}
        created = await self._api.customers.create_async(
            details, {"idempotency_key": f"{request.id}-customer"}
        )
        return str(created.id)

    async def _attach(self, request: ChargeRequest, token: str) -> str | None:
        if not token.startswith("pm_"):
            return None
        method = (await self._api.payment_methods.retrieve_async(token)).to_dict()
        if owner := method.get("customer"):
            # Knowing the id of someone else's card must not be enough to charge it.
            tags = (await self._api.customers.retrieve_async(owner)).to_dict().get("metadata", {})
            return (
                f"{owner}:{token}" if tags.get("tillhouse_customer") == request.customer else None
            )
        owner = await self._customer(request)
        attached = await self._api.payment_methods.attach_async(token, {"customer": owner})
        return f"{owner}:{attached.id}"

    async def _card(self, customer: str, method_id: str) -> Card:
        card = (await self._api.payment_methods.retrieve_async(method_id)).to_dict().get("card")
        label = f"{card['brand'].title()} ending in {card['last4']}" if card else "Card"
        return Card(f"{customer}:{method_id}", label)

    async def _open_checkout(self, request: ChargeRequest, units: int) -> Outcome:
        currency, tag = request.amount.currency.lower(), {"metadata": {_TAG: request.id}}
        session: Json = {
            "mode": "payment" if units else "setup",
            "currency": currency,
            "customer": await self._customer(request),
            "allowed_payment_method_types": ["card"],
            # Some accounts default to it, which would make Stripe the seller.
            "managed_payments": {"enabled": False},
            "success_url": request.return_url,
            "cancel_url": request.return_url,
            **tag,
        }
        if units:
            price = {
                "currency": currency,
                "unit_amount": units,
                "product_data": {"name": request.description},
            }
            session["line_items"] = [{"quantity": 1, "price_data": price}]
            session["payment_intent_data"] = {"setup_future_usage": "off_session", **tag}
            # The total shown is the total billed: no conversion to the buyer's currency.
            session["adaptive_pricing"] = {"enabled": False}
        created = await self._api.checkout.sessions.create_async(
            session, {"idempotency_key": request.id}
        )
        return Outcome(PaymentStatus.PENDING, created.id, redirect_url=created.url)

    async def refund(self, request: RefundRequest) -> Outcome:
        try:
            amount = stripe_units(request.amount)
            refund = await self._api.refunds.create_async(
                {
                    "payment_intent": request.charge,
                    "amount": amount,
                    "metadata": {_TAG: request.id},
                },
                {"idempotency_key": request.id},
            )
        except (UnchargeableAmount, stripe.StripeError) as error:
            return _definite_failure(error, for_admin=True)
        return _refund_outcome(refund.to_dict())

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        """Lists rather than searches: search lags, and an idempotency key may be forgotten."""
        if isinstance(request, RefundRequest):
            if refund := await _tagged(
                self._api.refunds, request.id, payment_intent=request.charge
            ):
                return _refund_outcome(refund)
        elif request.reference and request.reference.startswith("cs_"):
            return await self._session_outcome(request, request.reference, give_up)
        elif intent := await self._find_intent(request):
            return await self._intent_outcome(request, intent, give_up=give_up)
        elif not request.token or request.amount.is_zero:
            # No money can move: a Checkout Session whose address was lost is paid by nobody.
            return NEVER_ARRIVED
        return NEVER_ARRIVED if give_up else UNKNOWN

    async def _find_intent(self, request: ChargeRequest) -> Json | None:
        if request.reference:
            return dict(
                (await self._api.payment_intents.retrieve_async(request.reference)).to_dict()
            )
        if not request.token or request.amount.is_zero:
            return None
        customer = request.token.partition(":")[0]
        if not request.stored:
            try:
                method = await self._api.payment_methods.retrieve_async(request.token)
            except stripe.InvalidRequestError:
                return None
            customer = method.to_dict().get("customer")
        return (
            await _tagged(self._api.payment_intents, request.id, customer=customer)
            if customer
            else None
        )

    async def _session_outcome(
        self, request: ChargeRequest, session_id: str, give_up: bool
    ) -> Outcome:
        sessions = self._api.checkout.sessions
        session = (await sessions.retrieve_async(session_id)).to_dict()
        if session["status"] == "open" and give_up:
            # This raises if the customer has just finished, and the next look-up sees that.
            session = (await sessions.expire_async(session_id)).to_dict()
        if session["status"] == "open":
            return Outcome(PaymentStatus.PENDING, session_id, redirect_url=session["url"])
        if session["status"] == "expired":
            return Outcome(
                PaymentStatus.FAILED,
                session_id,
                "The payment page was left.",
                retry_after=timedelta(0),
            )
        if session["mode"] == "setup":
            setup = (
                await self._api.setup_intents.retrieve_async(session["setup_intent"])
            ).to_dict()
            if setup["status"] != "succeeded":
                return (
                    UNKNOWN
                    if setup["status"] == "processing"
                    else _failed("The card could not be saved.")
                )
            return Outcome(
                PaymentStatus.SUCCEEDED,
                session_id,
                card=await self._card(session["customer"], setup["payment_method"]),
            )
        intent = await self._api.payment_intents.retrieve_async(session["payment_intent"])
        return await self._intent_outcome(request, intent.to_dict(), give_up=give_up)

    async def _intent_outcome(
        self, request: ChargeRequest, intent: Json, *, give_up: bool
    ) -> Outcome:
        status, reference = intent["status"], intent["id"]
        if status == "succeeded":
            card = (
                None
                if request.stored
                else await self._card(intent["customer"], intent["payment_method"])
            )
            return Outcome(PaymentStatus.SUCCEEDED, reference, card=card)
        error = intent.get("last_payment_error")
        if status == "canceled" or (status == "requires_payment_method" and error):
            return _failed(_decline_message(error or {}), reference)
        if status != "processing" and give_up:
            await self._api.payment_intents.cancel_async(reference)
            return (
                _failed(_NEEDS_CUSTOMER, reference)
                if status == "requires_action"
                else NEVER_ARRIVED
            )
        return Outcome(PaymentStatus.PENDING, reference)

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> tuple[str, str] | None:
        if not self._webhook_secret:
            raise ValueError("TILLHOUSE_STRIPE_WEBHOOK_SECRET is not set")
        try:
            signature = headers.get("stripe-signature", "")
            stripe.WebhookSignature.verify_header(
                body.decode(), signature, self._webhook_secret, 300
            )
        except (stripe.SignatureVerificationError, TypeError) as error:
            raise ValueError("the signature is wrong or too old") from error
        thing = orjson.loads(body).get("data", {}).get("object", {})
        ours = (thing.get("metadata") or {}).get(_TAG)
        known = thing.get("object") in ("checkout.session", "payment_intent", "refund")
        return (ours, thing["id"]) if ours and known else None


async def _tagged(service: Any, tag: str, **where: str) -> Json | None:
    async for thing in (await service.list_async({**where, "limit": 100})).auto_paging_iter():
        if ((found := thing.to_dict()).get("metadata") or {}).get(_TAG) == tag:
            return dict(found)
    return None


def _decline_message(error: Json) -> str:
    if "authentication_required" in (error.get("code"), error.get("decline_code")):
        return _NEEDS_CUSTOMER
    return str(error.get("message") or "The card was declined.")


def _refund_outcome(refund: Json) -> Outcome:
    if refund["status"] in ("failed", "canceled"):
        return _failed(
            f"Stripe could not refund this: {refund.get('failure_reason')}.", refund["id"]
        )
    done = refund["status"] == "succeeded"
    return Outcome(PaymentStatus.SUCCEEDED if done else PaymentStatus.PENDING, refund["id"])


def _definite_failure(error: Exception, *, for_admin: bool = False) -> Outcome:
    """Raises again unless the error proves that no money moved."""
    if isinstance(error, UnchargeableAmount):
        return _failed(str(error))
    if isinstance(error, stripe.CardError):
        body: Any = error.json_body
        return _failed(_decline_message(body.get("error", {})))
    if getattr(error, "code", None) == "amount_too_small":
        return _failed("This amount is too small to charge to a card.")
    never_sent = type(error.__cause__).__name__ in ("ConnectError", "ConnectTimeout")
    if never_sent or isinstance(error, _REFUSED_BEFORE_ACTING):
        log.error("Stripe refused a request: %s", error)
        message = "Card payments are not available right now."
        return Outcome(PaymentStatus.FAILED, message=message, retry_after=timedelta(hours=1))
    if isinstance(error, stripe.InvalidRequestError):
        log.error("Stripe refused a request: %s", error)
        return _failed(
            str(error.user_message) if for_admin else "This card payment could not be made."
        )
    raise error
