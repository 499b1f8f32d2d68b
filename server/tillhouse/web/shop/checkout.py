"""Checkout: the buyer's details, the way to pay and the total, on one page."""

from contextlib import suppress
from dataclasses import asdict, replace

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.text import why_text_is_invalid
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.save_customer import update_details
from tillhouse.identity.sign_in import sign_in_customer
from tillhouse.identity.tokens import CUSTOMER_COOKIE, identify
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.orders.cart import Cart, cart_changed, editing_cart, empty_cart
from tillhouse.orders.find_order import find_order
from tillhouse.orders.place_order import OrderRequest, PriceChanged, order_call, place_order
from tillhouse.payments.pay_invoice import pay_invoice
from tillhouse.pricing.quote import QuoteRequest, quote_with_vat_number
from tillhouse.subscriptions.renewals.forecast_summary import renewal_total, summarize_forecasts
from tillhouse.web.billing.invoices import remember_order
from tillhouse.web.billing.paying import posted_source, render_with_ways, ways_to_pay
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.posted import posted_details, posted_renewal_total, posted_total
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages
from tillhouse.web.shop.cart import cart_request, open_cart, visitor_cart_id
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)

_LONGEST_ENTRY = 2500


@pages.form("/checkout")
async def checkout(visit: Visit) -> Response:
    """Shows the total for the buyer's details, and places and pays the order."""
    placing = visit.is_post and not visit.is_htmx and visit.posted("action") != "update"
    cart = await open_cart(visit)
    # A repeat, by double click or reload, finds the cart already ordered.
    if placing and (earlier := await _already_placed(visit)):
        return await _pay_order(visit, earlier)

    entries = await _remember_entries(visit) if visit.is_post else cart.entries
    details = _details_from(visit, entries)
    request = replace(cart_request(visit, cart), country=details.country, region=details.region)
    problems: list[Problem] = []
    priced = None
    if placing:
        try:
            return await _pay_order(visit, await _place_cart(visit, cart, request, details))
        except Refused as refusal:
            if earlier := await _already_placed(visit):
                return await _pay_order(visit, earlier)
            if refusal.problems[0].code == "UNKNOWN_CART":
                cart, refusal = await _detach_from_source(visit), _ordered_elsewhere()
            # Only placing the order may tell whether an address has had its trial.
            priced = refusal.quote if isinstance(refusal, PriceChanged) else None
            problems = [
                replace(p, field=(p.field or "").rpartition(".")[2]) for p in refusal.problems
            ]

    try:
        priced = priced or await quote_with_vat_number(
            visit.shop, visit.caller, visit.prices, request, details.vat_number
        )
    except Refused as refusal:
        # The form stays, with its entries, once anything may have been typed into it.
        if not visit.is_post:
            return redirect(visit, "/cart")
        priced, problems = None, problems or list(refusal.problems)
    coming = await summarize_forecasts(priced) if priced else []
    credit = await credit_of(visit.customer.id) if visit.customer else {}
    is_free = priced and priced.totals.total.is_zero and not any(i.start for i in priced.items)
    return render_with_ways(
        visit,
        "shop/checkout_live.html" if visit.is_htmx else "shop/checkout.html",
        cart=cart,
        details=details,
        entries=entries,
        terms=_current_terms(visit),
        ways=None
        if is_free or visit.is_htmx
        else await ways_to_pay(visit, visit.caller.customer_id, visit.store.key, visit.currency),
        quote=priced,
        needs_address=visit.store.require_address or bool(priced and priced.needs_address),
        forecasts=coming,
        renewals=priced and renewal_total(priced, coming),
        credit=credit.get(visit.currency),
        form_problems=FormProblems(problems, refused=placing),
    )


async def _detach_from_source(visit: Visit) -> Cart:
    """Makes a handed-over cart the browser's own, so that it can be ordered after the warning."""
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        cart.source = ""
    return await open_cart(visit)


def _ordered_elsewhere() -> Refused:
    message = translate(
        "This cart may have been ordered already, in another window. "
        "Check your mail before you order it again."
    )
    return Refused.because("UNKNOWN_CART", message)


@pages.get("/regions")
async def region_field(visit: Visit) -> Response:
    """Renders the region's control for a country that has just been chosen."""
    return render(visit, "parts/region_field.html", country=visit.url.query("country")[:2])


async def _remember_entries(visit: Visit) -> dict[str, str]:
    """Keeps what was typed, but for the password, so that it survives a reload."""
    entries = asdict(posted_details(visit)) | {
        name: visit.posted(name) for name in ("way", "acceptTerms")
    }
    del entries["language"]
    if visit.customer and "name" not in visit.form:
        entries = {name: entries[name] for name in ("country", "region")}
    async with editing_cart(visit.shop, visitor_cart_id(visit)) as cart:
        if cart.items:
            cart.entries = {
                name: text
                for name, text in entries.items()
                if not why_text_is_invalid(text, _LONGEST_ENTRY, multiline=True)
            }
    return entries


def _details_from(visit: Visit, entries: dict[str, str]) -> CustomerDetails:
    saved = asdict(
        CustomerDetails.of(visit.customer) if visit.customer else CustomerDetails("", "")
    )
    # What was left blank before signing in must not wipe the account's details.
    typed = {k: text for k, text in entries.items() if k in saved and (text or visit.is_post)}
    if typed.get("country", saved["country"]) != saved["country"]:
        saved["region"] = ""
    details = CustomerDetails(**saved | typed)
    email = saved["email"] or details.email
    return replace(details, email=email, country=details.country or visit.store.country)


def _current_terms(visit: Visit) -> str:
    """The value of the terms checkbox, so that accepting earlier terms does not count."""
    return f"{visit.store.terms_url} {visit.store.terms_version}".strip()


async def _already_placed(visit: Visit) -> str | None:
    return await order_call(visit.caller.scope, _idempotency_key(visit)).result()


def _idempotency_key(visit: Visit) -> str:
    return f"{visitor_cart_id(visit)}:{visit.posted('edition')[:40]}"


async def _place_cart(
    visit: Visit, cart: Cart, request: QuoteRequest, details: CustomerDetails
) -> str:
    if visit.posted("edition") != cart.edition:
        raise cart_changed()
    account = visit.customer
    if account and details != CustomerDetails.of(account):
        account = await update_details(account, details)
    accepts_terms = visit.posted("acceptTerms") == _current_terms(visit)
    order = await place_order(
        visit.shop,
        visit.caller,
        OrderRequest(
            visit.store.key,
            request,
            details,
            *posted_total(visit),
            visit.prices.extra,
            accepts_terms,
            posted_renewal_total(visit),
            cart.source if cart.items else "",
        ),
        account,
        _idempotency_key(visit),
        visit.posted("password"),
        visit.language,
    )
    await empty_cart(visitor_cart_id(visit), cart)
    return order.reference


async def _sign_in_new_account(visit: Visit) -> None:
    """Signs in by password, so that the second request of a double click is signed in too."""
    email, password = visit.posted("email"), visit.posted("password")
    _, secret = await sign_in_customer(visit.shop, visit.caller, email, password)
    visit.cookies.set(CUSTOMER_COOKIE, secret)
    visit.identity = await identify(visit.shop, secret, visit.caller.address) or visit.identity


async def _pay_order(visit: Visit, reference: str) -> Response:
    """Pays with the chosen method, and redirects to the gateway or to the order's page."""
    page = f"/orders/{reference}"
    remember_order(visit, reference)
    with suppress(Refused):
        if visit.posted("password") and not visit.customer:
            await _sign_in_new_account(visit)
        if visit.posted("way") and (order := await find_order(visit.caller, reference)):
            invoice, source = order.invoice, posted_source(visit)
            key = f"{invoice.public_id}:checkout:{visit.posted('way')[:100]}"
            attempt = await pay_invoice(visit.shop, visit.caller, invoice.public_id, source, key)
            if not attempt.payment.amount and invoice.status is InvoiceStatus.OPEN:
                return redirect(visit, f"{page}?transfer=1")
            return redirect(visit, attempt.redirect_url or page)
    return redirect(visit, page)
