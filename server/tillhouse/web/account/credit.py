"""A customer's credit, and topping it up."""

from decimal import Decimal

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.money import AmountError, parse_price
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.payments.top_up import top_up_credit
from tillhouse.payments.wording import gateway_text
from tillhouse.web.billing.paying import posted_source, render_with_ways, ways_to_pay
from tillhouse.web.responses import redirect
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)


@pages.form("/account/credit")
async def credit(visit: Visit) -> Response:
    """Shows the customer's credit and top-ups, and takes another."""
    account, store = visit.account, visit.store
    if visit.is_post:
        with visit.noting_problems():
            return await _top_up(visit)
    ways = await ways_to_pay(visit, account.id, store.key, visit.currency)
    return render_with_ways(
        visit,
        "account/credit.html",
        credit=(await credit_of(account.id)).values(),
        page=await visit.url.page_of(Payment.filter(customer=account, top_up_store__isnull=False)),
        ways={way.value: way.label for way in ways if store.top_ups and not way.offline},
    )


async def _top_up(visit: Visit) -> Response:
    currency, written = visit.currency, visit.catalog.locale_format(visit.locale)
    try:
        amount = parse_price(
            visit.posted("amount"), currency, visit.locale, override=written
        ).amount
    except AmountError:
        amount = Decimal(0)  # The refusal then says what can be entered.
    key = f"{visit.posted('nonce')[:40]}:{visit.posted('way')[:100]}:{amount}"
    attempt = await top_up_credit(
        visit.shop,
        visit.caller,
        visit.store,
        visit.account,
        amount,
        currency,
        posted_source(visit),
        key,
    )
    if attempt.payment.status is PaymentStatus.FAILED:
        raise Refused.because("CARD_DECLINED", gateway_text(attempt.payment.message))
    if attempt.payment.status is PaymentStatus.PENDING:
        return redirect(visit, attempt.redirect_url or "/account/credit")
    return redirect(
        visit,
        "/account/credit",
        translate("Thank you. Your credit is topped up, and pays any overdue invoices first."),
    )
