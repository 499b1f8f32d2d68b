"""What is owed on several invoices, what follows if it stays unpaid, and the page that pays it."""

from dataclasses import dataclass

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.invoicing.bank_transfer import bank_transfer_of
from tillhouse.invoicing.contact_links import is_contact_link
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import Invoice
from tillhouse.money import Price
from tillhouse.payments.charge import payments_toward, pending_payment
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.pay_invoice import MOST_INVOICES, pay_invoices, payment_page
from tillhouse.payments.wording import gateway_text
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.past_due import Dunning, dunning_of
from tillhouse.subscriptions.manage import restoring_charge
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.save import subscriptions_on
from tillhouse.web.billing.paying import (
    invoice_or_404,
    posted_source,
    render_with_ways,
    ways_to_pay,
)
from tillhouse.web.responses import redirect
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


@dataclass(frozen=True, slots=True)
class OpenInvoice:
    """An unpaid invoice, with the subscriptions that wait for it."""

    invoice: Invoice
    subscriptions: list[tuple[Subscription, Dunning | None]]
    is_being_paid: bool
    decline: str
    """Why its last payment failed, if it did."""


@dataclass(frozen=True, slots=True)
class AmountDue:
    """Unpaid invoices of one store and currency."""

    rows: list[OpenInvoice]
    total: Price
    """Of those that no payment is under way for."""
    pay_path: str | None
    restoring: dict[Subscription, Price]


async def is_being_paid(invoice: Invoice) -> bool:
    """Whether a payment is under way that the customer can neither finish nor give up."""
    waiting = await pending_payment(invoice)
    return bool(waiting and not waiting.redirect_url)


async def amount_due(shop: Shop, invoices: list[Invoice]) -> AmountDue:
    """Describes open invoices of one store and currency. Overdue ones come first."""
    now, rows = shop.clock.now(), []
    for invoice in sorted(invoices, key=lambda each: not each.is_overdue(now))[:MOST_INVOICES]:
        billed = [
            (each, await dunning_of(shop, each)) for each in await subscriptions_on(invoice.id)
        ]
        last = await payments_toward(invoice).order_by("-id").first()
        decline = last.message if last and last.status is PaymentStatus.FAILED else ""
        rows.append(OpenInvoice(invoice, billed, await is_being_paid(invoice), decline))
    payable = [row.invoice for row in rows if not row.is_being_paid]
    total = invoices[0].price(sum(each.owed for each in payable))
    path = payment_page([each.public_id for each in payable]) if payable else None
    return AmountDue(rows, total, path, await restoring_charges(shop, payable))


async def restoring_charges(shop: Shop, invoices: list[Invoice]) -> dict[Subscription, Price]:
    """What each suspended subscription is billed on top, once these invoices are paid."""
    dunned = (each for each in invoices if each.owed and each.attempts)
    billed = {each: None for invoice in dunned for each in await subscriptions_on(invoice.id)}
    charges = {each: await restoring_charge(shop, each) for each in billed if not each.held}
    return {each: charge for each, charge in charges.items() if charge}


@pages.form("/pay/{ids}")
async def pay_together(visit: Visit) -> Response:
    """Shows several invoices, and takes one payment for those that are open."""
    ids, here = visit.url.segment("ids").split(","), visit.request.url.path
    or_404(len(ids) <= MOST_INVOICES or None, "invoice")
    linked = {await invoice_or_404(visit, each): each for each in ids}
    first = next(iter(linked))
    or_404(len({(e.customer_id, e.store, e.currency) for e in linked}) == 1 or None, "invoice")
    unpaid = [each for each in linked if each.owed and not await is_being_paid(each)]
    total = first.price(sum(each.owed for each in unpaid))
    if visit.is_post and not unpaid:
        return redirect(visit, here)
    if visit.is_post:
        with visit.noting_problems():
            if visit.posted("total") != str(total):
                message = translate("Please check the total, then try again.")
                raise Refused.because("PRICE_CHANGED", message)
            return await _pay(visit, [linked[each] for each in unpaid])
    is_owner = visit.caller.customer_id == first.customer_id
    store = visit.catalog.store_of_record(first.store)
    ways = await ways_to_pay(visit, first.customer_id, first.store, first.currency)
    return render_with_ways(
        visit,
        "billing/pay.html",
        linked=linked,
        unpaid=unpaid,
        total=total,
        credit=(await credit_of(first.customer_id)).get(first.currency) if is_owner else None,
        transfer=bank_transfer_of(store, *unpaid),
        ways=[way for way in ways if not (way.offline and visit.url.query("transfer"))],
        restoring=await restoring_charges(visit.shop, unpaid),
        for_contact=any(map(is_contact_link, ids)),
    )


async def _pay(visit: Visit, ids: list[str]) -> Response:
    key = f"{visit.posted('nonce')[:40]}:{visit.posted('way')[:100]}"
    attempt = await pay_invoices(visit.shop, visit.caller, ids, posted_source(visit), key)
    if attempt.payment.status is PaymentStatus.FAILED:
        raise Refused.because("CARD_DECLINED", gateway_text(attempt.payment.message))
    here = visit.request.url.path
    if attempt.redirect_url and visit.shop.registry.gateways[attempt.payment.gateway].offline:
        return redirect(visit, f"{here}?transfer=1")
    return redirect(visit, attempt.redirect_url or here)
