"""The Stripe gateway: the requests that move money, and the webhooks."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

import orjson
import stripe

from tillhouse.integrations.stripe.amounts import (
    UnchargeableAmount,
    chargeable_units,
    price_of,
    stripe_units,
)
from tillhouse.integrations.stripe.errors import (
    NEVER_ARRIVED,
    UNKNOWN,
    Json,
    failure_of,
    is_missing,
)
from tillhouse.integrations.stripe.look_up import (
    authentication_page,
    find_reversals,
    intent_outcome,
    look_up_charge,
    saved_card,
    setup_outcome,
)
from tillhouse.integrations.stripe.objects import (
    TAG,
    card_of,
    listed,
    refund_outcome,
    retrieved,
    tag_of,
)
from tillhouse.plugins import (
    ChargeRequest,
    Outcome,
    PastCharge,
    PaymentStatus,
    RefundRequest,
    Reversal,
)

_LABELS = {"card": "Card", "sepa_debit": "SEPA debit", "paypal": "PayPal"}
_SIGNATURE_LASTS_SECONDS = 300


class StripeGateway:
    """Takes payments through Stripe.

    Takes a stored token, a new `pm_...` from Stripe.js, or with neither, opens Checkout.
    """

    name = "stripe"
    offline = False
    # After a server error, Stripe may still complete a request much later.
    patience = timedelta(hours=24)

    def __init__(
        self,
        secret_key: str,
        webhook_secret: str | None,
        api_base: str | None,
        payment_methods: Sequence[str] = ("card",),
    ) -> None:
        *others, last = (_LABELS[kind] for kind in payment_methods)
        self.label = f"{', '.join(others)} or {last}" if others else last
        self._payment_methods, self._webhook_secret = list(payment_methods), webhook_secret
        self._api: Any = stripe.StripeClient(
            secret_key,
            base_addresses={"api": api_base} if api_base else {},
            # After a retry, an error would no longer prove that the first try did nothing.
            max_network_retries=0,
            http_client=stripe.HTTPXClient(timeout=25),
        ).v1

    async def charge(self, request: ChargeRequest) -> Outcome:
        """Charges or saves a method, or opens a Checkout page for one."""
        try:
            units = 0 if request.amount.is_zero else chargeable_units(request.amount)
            if request.token is None:
                return await self._open_checkout(request, units)
            if request.token.endswith(":paypal") and not request.automatic:
                # With the customer there, PayPal wants a risk id that only its own script makes.
                return await self._open_checkout(replace(request, other_card=request.token), units)
            if request.token.endswith(":sepa_debit") and request.amount.currency != "EUR":
                return Outcome(PaymentStatus.FAILED, message="A SEPA debit can only pay in euros.")
            token = request.token
            if not request.stored:
                if (method := await self._usable_method(request, token)) is None:
                    return Outcome(PaymentStatus.FAILED, message="This card cannot be used here.")
                if not units:
                    return await self._set_up(request, method)
                token = await self._attach(request, method)
            if not units:
                card = await saved_card(self._api, *token.split(":")[:2])
                return Outcome(PaymentStatus.SUCCEEDED, card=card)
            intent = await self._create_intent(request, token, units)
        except (UnchargeableAmount, stripe.StripeError) as error:
            return failure_of(error)
        can_confirm = not request.automatic and authentication_page(intent) is not None
        return await intent_outcome(self._api, request, intent, give_up=not can_confirm)

    async def _create_intent(self, request: ChargeRequest, token: str, units: int) -> Json:
        customer, method, *kind = token.split(":")
        intent: Json = {
            "amount": units,
            "currency": request.amount.currency.lower(),
            "customer": customer,
            "payment_method": method,
            "confirm": True,
            "description": request.description,
            "metadata": {TAG: request.id},
        }
        if kind:
            intent["allowed_payment_method_types"] = kind
        if request.automatic:
            intent["off_session"] = True
        else:
            intent["return_url"] = request.return_url
        if not request.stored:
            intent["setup_future_usage"] = "off_session"
        created = await self._api.payment_intents.create_async(
            intent, {"idempotency_key": request.id}
        )
        return dict(created.to_dict())

    async def _for_customer(
        self, request: ChargeRequest, call: Callable[[str], Awaitable[Any]]
    ) -> tuple[str, Any]:
        """Makes a call for the customer's record at Stripe, or for a new one if that is gone."""
        if request.other_card:
            known = request.other_card.partition(":")[0]
            try:
                return known, await call(known)
            except stripe.InvalidRequestError as error:
                if not is_missing(error, "customer"):
                    raise
        details = {"email": request.email, "metadata": {"tillhouse_customer": request.customer}}
        created = await self._api.customers.create_async(
            details, {"idempotency_key": f"{request.id}-customer"}
        )
        return created.id, await call(created.id)

    async def _usable_method(self, request: ChargeRequest, token: str) -> Json | None:
        methods = self._api.payment_methods
        method = await retrieved(methods.retrieve_async(token)) if token.startswith("pm_") else None
        if method and (owner := method.get("customer")):
            # Knowing the id of someone else's card must not be enough to charge it.
            record = await retrieved(self._api.customers.retrieve_async(owner)) or {}
            if record.get("metadata", {}).get("tillhouse_customer") != request.customer:
                return None
        return method

    async def _attach(self, request: ChargeRequest, method: Json) -> str:
        if not (owner := method.get("customer")):
            attach = self._api.payment_methods.attach_async
            owner, _ = await self._for_customer(
                request, lambda customer: attach(method["id"], {"customer": customer})
            )
        return f"{owner}:{method['id']}"

    async def _set_up(self, request: ChargeRequest, method: Json) -> Outcome:
        """Saves a method when nothing is due. One that is only attached is declined more often."""
        owner = method.get("customer")
        if method["type"] != "card":
            if owner:
                return Outcome(PaymentStatus.SUCCEEDED, card=card_of(owner, method))
            # Other types need a mandate, which Checkout has the customer accept.
            return await self._open_checkout(request, 0)
        setup = {
            "payment_method": method["id"],
            "allowed_payment_method_types": ["card"],
            "usage": "off_session",
            "confirm": True,
            "return_url": request.return_url,
            "metadata": {TAG: request.id},
        }

        def create(customer: str) -> Any:
            return self._api.setup_intents.create_async(
                setup | {"customer": customer}, {"idempotency_key": f"{request.id}-{customer}"}
            )

        created = await create(owner) if owner else (await self._for_customer(request, create))[1]
        intent = created.to_dict()
        return await setup_outcome(self._api, intent, give_up=not authentication_page(intent))

    async def _open_checkout(self, request: ChargeRequest, units: int) -> Outcome:
        currency, tag = request.amount.currency.lower(), {"metadata": {TAG: request.id}}
        session: Json = {
            "mode": "payment" if units else "setup",
            "currency": currency,
            # Stripe leaves out those that do not take this currency.
            "allowed_payment_method_types": self._payment_methods,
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
            session["payment_intent_data"] = {
                "setup_future_usage": "off_session",
                "description": request.description,
                **tag,
            }
            # The total shown is the total billed: no conversion to the buyer's currency.
            session["adaptive_pricing"] = {"enabled": False}
        _, created = await self._for_customer(
            request,
            lambda customer: self._api.checkout.sessions.create_async(
                session | {"customer": customer}, {"idempotency_key": f"{request.id}-{customer}"}
            ),
        )
        return Outcome(PaymentStatus.PENDING, created.id, redirect_url=created.url)

    async def refund(self, request: RefundRequest) -> Outcome:
        """Refunds some or all of a PaymentIntent."""
        try:
            refund = await self._api.refunds.create_async(
                {
                    "payment_intent": request.charge,
                    "amount": stripe_units(request.amount),
                    "metadata": {TAG: request.id},
                },
                {"idempotency_key": request.id},
            )
        except (UnchargeableAmount, stripe.StripeError) as error:
            # An admin asked, so they get Stripe's own words.
            outcome = failure_of(error)
            return replace(outcome, message=outcome.fault or outcome.message)
        return refund_outcome(refund.to_dict())

    async def look_up(self, request: ChargeRequest | RefundRequest, *, give_up: bool) -> Outcome:
        """Fetches the outcome of a charge or refund from Stripe."""
        if isinstance(request, ChargeRequest):
            return await look_up_charge(self._api, request, give_up)
        for refund in await listed(self._api.refunds, payment_intent=request.charge):
            if tag_of(refund) == request.id or refund["id"] == request.reference:
                return refund_outcome(refund)
        return NEVER_ARRIVED if give_up else UNKNOWN

    async def reversals(self, charge: str) -> Sequence[Reversal]:
        """Lists a PaymentIntent's chargebacks, and the refunds made in Stripe's dashboard."""
        return await find_reversals(self._api, charge)

    async def charges_since(self, since: datetime) -> Sequence[PastCharge]:
        """Lists our PaymentIntents that have succeeded, or that a bank is still working on."""
        intents = await listed(self._api.payment_intents, created={"gte": int(since.timestamp())})
        return [
            PastCharge(
                id=tag_of(each),
                reference=each["id"],
                amount=price_of(each["amount"], each["currency"]),
                description=each.get("description") or "",
                payer=f"{each['customer']}:" if each.get("customer") else "",
                at=datetime.fromtimestamp(each["created"], UTC),
            )
            for each in intents
            if tag_of(each) and each["status"] in ("succeeded", "processing")
        ]

    async def remove_card(self, token: str) -> None:
        """Detaches a saved method from its Stripe customer."""
        method_id, methods = token.split(":")[1], self._api.payment_methods
        method = await retrieved(methods.retrieve_async(method_id))
        if method and method.get("customer"):
            await methods.detach_async(method_id)

    def read_webhook(self, body: bytes, headers: Mapping[str, str]) -> tuple[str, str] | None:
        """Checks an event's signature, and says which request it is about."""
        if not self._webhook_secret:
            raise ValueError("TILLHOUSE_STRIPE_WEBHOOK_SECRET is not set")
        try:
            stripe.WebhookSignature.verify_header(
                body.decode(),
                headers.get("stripe-signature", ""),
                self._webhook_secret,
                _SIGNATURE_LASTS_SECONDS,
            )
        except (stripe.SignatureVerificationError, TypeError) as error:
            raise ValueError("the signature is wrong or too old") from error
        thing = orjson.loads(body).get("data", {}).get("object", {})
        kind = thing.get("object")
        if kind in ("checkout.session", "payment_intent", "setup_intent", "refund") and tag_of(
            thing
        ):
            return tag_of(thing), thing["id"]
        if kind in ("dispute", "refund", "charge") and thing.get("payment_intent"):
            return "", thing["payment_intent"]
        return None
