"""The payment methods that a page offers, and gateways' return URLs and webhooks."""

from dataclasses import dataclass
from typing import Any, TypeVar
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from tortoise import Model

from tillhouse.core.callers import Access
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.ownership import find_owned
from tillhouse.invoicing.contact_links import find_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.call_gateway import GatewayUnavailable
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.gateway_webhooks import handle_gateway_webhook
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.payments.pay_invoice import PaymentAttempt, PaymentSource
from tillhouse.payments.reconcile import reconcile_payment
from tillhouse.payments.wording import gateway_text, label_in
from tillhouse.web.middleware import CONTENT_POLICY
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

_Row = TypeVar("_Row", bound=Model)

pages = Pages(Access.PUBLIC)


@dataclass(frozen=True)
class WayToPay:
    """A payment method or gateway to choose on a payment form."""

    value: str
    label: str
    offline: bool = False


async def owned_or_404(visit: Visit, model: type[_Row], public_id: str | None = None) -> _Row:
    """Finds a row that the visitor may see, by default the one whose id is in the path.

    Someone who follows a mailed link to an account's invoice is asked to sign in.
    """
    public_id = visit.url.segment("id") if public_id is None else public_id
    row = await find_owned(visit.caller, model, public_id)
    if row is None and is_id(public_id) and await model.exists(public_id=public_id):
        ask_to_sign_in(visit)
    return or_404(row, model._meta.db_table)


async def invoice_or_404(visit: Visit, id_or_link: str) -> Invoice:
    """Like `owned_or_404`, for an invoice that a billing contact's link may also open."""
    found = await find_invoice(visit.shop, visit.caller, id_or_link)
    return found or await owned_or_404(visit, Invoice, id_or_link)


def ask_to_sign_in(visit: Visit) -> None:
    """Sends a visitor who is not signed in to the sign-in page, and then back."""
    if visit.identity.token is None and not visit.is_post:
        raise HTTPException(
            303, headers={"location": f"/account/login?{urlencode({'next': visit.url.here})}"}
        )


async def ways_to_pay(
    visit: Visit, customer_id: int | None, store: str, currency: str
) -> list[WayToPay]:
    """Lists the customer's saved payment methods, if they are signed in, and then the gateways.

    A method whose last charge was declined comes last, since the first is the one suggested.
    """
    gateways, ways, declined = visit.shop.registry.gateways, list[WayToPay](), list[WayToPay]()
    if customer_id and visit.caller.customer_id == customer_id:
        for method in await PaymentMethod.filter(customer_id=customer_id).order_by("-id"):
            is_online = method.gateway in gateways and not gateways[method.gateway].offline
            if is_online and label_in(currency, method.label):
                charges = Payment.filter(customer_id=customer_id, token=method.token)
                last = await charges.order_by("-id").first()
                value, label = f"{method.gateway}::{method.public_id}", gateway_text(method.label)
                if last and last.status is PaymentStatus.FAILED:
                    label = translate("%(method)s, which failed last time", method=label)
                    declined.append(WayToPay(value, label))
                else:
                    ways.append(WayToPay(value, label))
    for gateway in gateways.values():
        if gateway.name == "sandbox":
            ways += (
                WayToPay("sandbox:ok:", translate("Test card that works")),
                WayToPay("sandbox:declined:", translate("Test card that is declined")),
            )
        elif (named := label_in(currency, gateway.label)) and (
            not gateway.offline or visit.catalog.store_of_record(store).transfer_instructions
        ):
            ways.append(WayToPay(f"{gateway.name}::", gateway_text(named), gateway.offline))
    return ways + declined


def posted_source(visit: Visit) -> PaymentSource:
    """Reads the payment method that was chosen on a form."""
    gateway, token, method = (*visit.posted("way").split(":", 2), "", "")[:3]
    return PaymentSource(gateway, token or None, method or None)


def render_with_ways(visit: Visit, template: str, **values: Any) -> Response:
    """Renders a page that has a payment form.

    Its form may be answered with a redirect to a gateway, which `form-action` would block.
    """
    response = render(visit, template, **values)
    response.headers["content-security-policy"] = CONTENT_POLICY
    return response


def after_saving_card(visit: Visit, attempt: PaymentAttempt, page: str) -> Response:
    """Goes on to the gateway's page or back to ours, or refuses a card that was declined."""
    if attempt.redirect_url:
        return redirect(visit, attempt.redirect_url)
    if attempt.payment.status is PaymentStatus.FAILED:
        raise Refused.because("CARD_DECLINED", gateway_text(attempt.payment.message))
    saved = attempt.payment.status is PaymentStatus.SUCCEEDED
    return redirect(
        visit,
        page,
        translate("The payment method is saved.")
        if saved
        else translate("We are confirming your card."),
    )


@pages.get("/payments/{id}/return")
async def back_from_gateway(visit: Visit) -> Response:
    """Receives a customer who returns from a gateway's page.

    Returning does not prove payment, so the payment is reconciled with the gateway.
    """
    key = visit.url.segment("id")
    payment = or_404(await Payment.get_or_none(public_id=key) if is_id(key) else None, "payment")
    if payment.status is PaymentStatus.PENDING:
        await reconcile_payment(visit.shop, payment)
    return redirect(visit, visit.url.next_path("/"))


async def gateway_webhook(request: Request) -> Response:
    """Receives a payment gateway's webhook."""
    shop = request.state.shop
    await shop.catalog.current()
    gateway = or_404(shop.registry.gateways.get(request.path_params["gateway"]), "gateway")
    try:
        await handle_gateway_webhook(shop, gateway, await request.body(), request.headers)
    except Refused as refusal:
        return PlainTextResponse(str(refusal), 400)
    except GatewayUnavailable:
        return PlainTextResponse("This could not be looked up. Send it again.", 503)
    return PlainTextResponse("ok")


routes = [Route("/webhooks/{gateway}", gateway_webhook, methods=["POST"])]
