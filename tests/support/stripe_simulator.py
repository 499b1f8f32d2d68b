"""The parts of Stripe that localstripe lacks: Checkout, idempotency keys, lost answers, disputes."""

import asyncio
import hmac
import itertools
import json
import time

from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, RedirectResponse

WEBHOOK_SECRET = "whsec_simulated"


def signed(event, secret=WEBHOOK_SECRET, age=0):
    body, at = json.dumps(event), int(time.time()) - age
    signature = hmac.digest(secret.encode(), f"{at}.{body}".encode(), "sha256").hex()
    return {"content": body, "headers": {"stripe-signature": f"t={at},v1={signature}"}}


def failure(status, **error):
    return JSONResponse({"error": {"message": "Simulated.", **error}}, status)


NO_SUCH_CUSTOMER = failure(
    400, type="invalid_request_error", code="resource_missing", param="customer"
)
DETAILS = {
    "card": {"brand": "visa", "last4": "4242", "exp_month": 12, "exp_year": 2034},
    "sepa_debit": {"last4": "3000"},
    "paypal": {"payer_email": "ada@example.com"},
    "link": {"email": "ada@example.com"},
    "us_bank_account": {"last4": "6789"},
}


class StripeSimulator:
    methods = ("card", "sepa_debit", "paypal")

    def __init__(self):
        self.things, self.events, self.requests, self.url = {}, [], [], None
        self._answers, self._numbers = {}, itertools.count(1)
        self.next_post = None
        """`lose` acts and then answers 500; `drop` answers 500; a number answers that status."""
        self.error = None
        """The status and error object with which it refuses charges and Checkout Sessions."""
        self.needs_authentication = self.down = False
        self.refund_status = "succeeded"

    def add(self, prefix, kind, **fields):
        key = f"{prefix}_{next(self._numbers)}"
        self.things[key] = {"id": key, "object": kind, "created": int(time.time()), **fields}
        return self.things[key]

    def all(self, kind, **where):
        return [
            t for t in self.things.values() if t["object"] == kind and where.items() <= t.items()
        ]

    @property
    def charged(self):
        return [
            (each["amount"], each["currency"])
            for each in self.all("payment_intent", status="succeeded")
        ]

    def emit(self, kind, thing):
        self.events.append({"object": "event", "type": kind, "data": {"object": dict(thing)}})

    def send_events(self, http):
        """Posts the events so far, as Stripe would."""
        events, self.events = self.events, []
        return asyncio.gather(*(http.post("/webhooks/stripe", **signed(each)) for each in events))

    def dispute(self, intent, status, **fields):
        """Opens a dispute, or moves it on."""
        known = self.all("dispute", payment_intent=intent["id"])
        dispute = (
            known[0]
            if known
            else self.add(
                "du",
                "dispute",
                payment_intent=intent["id"],
                amount=intent["amount"],
                reason="fraudulent",
            )
        )
        dispute.update(status=status, **fields)
        self.emit("charge.dispute.updated", dispute)

    def refund_in_dashboard(self, intent, amount, status="succeeded"):
        refund = self.add("re", "refund", payment_intent=intent["id"], amount=amount, status=status)
        self.emit("refund.created", refund)
        return refund

    def new_method(self, kind="card"):
        """The id of a method that Stripe.js has made, which no customer has yet."""
        return self.add("pm", "payment_method", customer=None, type=kind, **{kind: DETAILS[kind]})[
            "id"
        ]

    def finish_setup(self, setup, *, passes=True):
        """The bank answers. Only a SetupIntent readies a method for charges without the customer."""
        if passes:
            self.things[setup["payment_method"]].update(customer=setup["customer"], is_set_up=True)
            setup.update(status="succeeded", next_action=None)
        else:
            error = {"code": "setup_intent_authentication_failure", "message": "Not authenticated."}
            setup.update(status="requires_payment_method", next_action=None, last_setup_error=error)
        self.emit("setup_intent.succeeded" if passes else "setup_intent.setup_failed", setup)

    def complete(self, url, kind="card"):
        """The customer pays on the hosted page. A debit is then processing, for days."""
        session = self.things[url.rpartition("/")[2]]
        assert session["status"] == "open"
        assert kind in [
            value for name, value in session.items() if name.startswith("allowed_payment")
        ]
        card = self.add(
            "pm",
            "payment_method",
            customer=session["customer"],
            type=kind,
            is_set_up=True,
            **{kind: DETAILS[kind]},
        )
        common = {
            "status": "succeeded",
            "customer": session["customer"],
            "payment_method": card["id"],
        }
        if session["mode"] == "setup":
            session["setup_intent"] = self.add("seti", "setup_intent", **common)["id"]
        else:
            assert session["payment_intent_data[setup_future_usage]"] == "off_session"
            amount = int(session["line_items[0][price_data][unit_amount]"])
            intent = self.add(
                "pi",
                "payment_intent",
                amount=amount,
                currency=session["currency"],
                metadata=session["metadata"],
                description=session["payment_intent_data[description]"],
                **common | ({"status": "processing"} if kind == "sepa_debit" else {}),
            )
            session["payment_intent"] = intent["id"]
            self.emit(
                "payment_intent.payment_failed", intent | {"status": "requires_payment_method"}
            )
            self.emit("payment_intent.succeeded", intent)
        session["status"] = "complete"
        self.emit("checkout.session.completed", session)
        return session["success_url"]

    async def asgi(self, scope, receive, send):
        await (await self._answer(Request(scope, receive)))(scope, receive, send)

    async def _answer(self, request):
        path = request.url.path.removeprefix("/v1/")
        if path.startswith("/pay/"):
            if request.method == "POST":
                return RedirectResponse(self.complete(path), 303)
            return HTMLResponse("<form method=post><button>Pay now</button></form>")
        if request.method == "GET" and self.down:
            return failure(500, type="api_error")
        if request.method == "GET":
            return self._read(path, dict(request.query_params))
        fields, key = dict(await request.form()), request.headers.get("idempotency-key", object())
        self.requests.append((path, key))
        fault, self.next_post = self.next_post, None
        if fault not in (None, "lose"):
            return failure(500 if fault == "drop" else fault, type="api_error")
        if key not in self._answers:
            self._answers[key] = self._write(path, fields)
        return failure(500, type="api_error") if fault else self._answers[key]

    def _read(self, path, query):
        if thing := self.things.get(path.rpartition("/")[2]):
            return JSONResponse(thing)
        if query.pop("limit", None) is None:
            return failure(404, type="invalid_request_error", code="resource_missing")
        if "customer" in query and query["customer"] not in self.things:
            return NO_SUCH_CUSTOMER
        since = int(query.pop("created[gte]", 0))
        return JSONResponse(
            {
                "object": "list",
                "url": f"/v1/{path}",
                "has_more": False,
                "data": [t for t in self.all(path[:-1], **query) if t["created"] >= since],
            }
        )

    def _write(self, path, fields):
        fields["metadata"] = {
            name[9:-1]: value for name, value in fields.items() if name.startswith("metadata[")
        }
        if path == "customers":
            return JSONResponse(self.add("cus", "customer", **fields))
        if "customer" in fields and fields["customer"] not in self.things:
            return NO_SUCH_CUSTOMER
        if self.error and path in ("checkout/sessions", "payment_intents", "setup_intents"):
            return failure(self.error[0], **self.error[1])
        if path.endswith("/attach"):
            self.things[path.split("/")[1]]["customer"] = fields["customer"]
            return JSONResponse(self.things[path.split("/")[1]])
        if path == "setup_intents":
            return self._set_up(fields)
        if path.endswith(("/detach", "/cancel")):
            thing = self.things[path.split("/")[1]]
            thing.update({"customer": None} if path.endswith("/detach") else {"status": "canceled"})
            return JSONResponse(thing)
        if path == "checkout/sessions":
            session = self.add("cs", "checkout.session", status="open", **fields)
            session["url"] = f"{self.url}/pay/{session['id']}"
            return JSONResponse(session)
        if path.endswith("/expire"):
            session = self.things[path.split("/")[2]]
            if session["status"] != "open":
                return failure(400, type="invalid_request_error")
            session["status"] = "expired"
            return JSONResponse(session)
        fields["amount"] = int(fields["amount"])
        if path == "refunds":
            return JSONResponse(self.add("re", "refund", status=self.refund_status, **fields))
        assert (path, fields["confirm"]) == ("payment_intents", "true")
        assert ("off_session" in fields) != ("return_url" in fields)
        method = self.things[fields["payment_method"]]
        kind, is_new = method["type"], "setup_future_usage" in fields
        assert is_new or kind == fields.get("allowed_payment_method_types[0]", "card")
        if "off_session" in fields and not method.get("is_set_up"):
            return failure(402, type="card_error", code="authentication_required")
        method["is_set_up"] = method.get("is_set_up") or is_new
        intent = self.add(
            "pi",
            "payment_intent",
            status="processing" if kind == "sepa_debit" else "succeeded",
            **fields,
        )
        if self.needs_authentication:
            action = {"redirect_to_url": {"url": f"{self.url}/authenticate/{intent['id']}"}}
            intent.update(status="requires_action", next_action=action)
        return JSONResponse(intent)

    def _set_up(self, fields):
        assert (fields["confirm"], fields["usage"], "return_url" in fields) == (
            "true",
            "off_session",
            True,
        )
        assert self.things[fields["payment_method"]]["type"] == "card", "others need a mandate"
        setup = self.add("seti", "setup_intent", status="requires_action", **fields)
        setup["next_action"] = {
            "redirect_to_url": {"url": f"{self.url}/authenticate/{setup['id']}"}
        }
        if not self.needs_authentication:
            self.finish_setup(setup)
        return JSONResponse(setup)
