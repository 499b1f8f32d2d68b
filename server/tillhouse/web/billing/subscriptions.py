"""A subscription's page: upcoming and past invoices, plan changes, and cancellation."""

from dataclasses import replace

from starlette.responses import Response
from tortoise.expressions import Subquery

from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import Invoice
from tillhouse.orders.models import Order
from tillhouse.payments.charge import pending_payment
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.payments.pay_invoice import save_card
from tillhouse.pricing.selection import ItemRequest
from tillhouse.provisioning.customer_access import sign_in_to_service
from tillhouse.provisioning.restart_service import restart_service
from tillhouse.subscriptions.cancellation.cancel import (
    cancel_subscription,
    may_cancel_at_once,
    undo_cancellation,
)
from tillhouse.subscriptions.cancellation.ending import preview_ending
from tillhouse.subscriptions.changes.change_plan import (
    cancel_pending_change,
    change_subscription,
    current_subscription,
)
from tillhouse.subscriptions.changes.other_plans import plans_on_offer
from tillhouse.subscriptions.changes.preview import preview_change
from tillhouse.subscriptions.dunning.past_due import dunning_of, retry_payment, retryable
from tillhouse.subscriptions.entitlements import paid_until
from tillhouse.subscriptions.manage import coming_invoices, tax_like_account
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.payment_methods import choose_method
from tillhouse.subscriptions.renewals.forecast import forecast
from tillhouse.subscriptions.renewals.renew_now import can_renew_now, renew_now
from tillhouse.subscriptions.save import subscription_context
from tillhouse.web.billing.amounts_due import amount_due
from tillhouse.web.billing.domains import domain_values, perform_domain_action
from tillhouse.web.billing.paying import (
    after_saving_card,
    owned_or_404,
    posted_source,
    render_with_ways,
    ways_to_pay,
)
from tillhouse.web.billing.services import service_values
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.posted import posted_total
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.comparison import Comparison, cards_of
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.shop.order_form import picker_values, read_configuration
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
_FORECAST = 3
_MOST_COMPARED = 8


@pages.form("/subscriptions/{id}")
async def show_subscription(visit: Visit) -> Response:
    """Shows a subscription to its customer, and handles their actions on it."""
    subscription = await owned_or_404(visit, Subscription)
    if visit.is_post:
        with visit.noting_problems():
            return await perform_action(visit, subscription)
    return await subscription_page(visit, subscription)


async def perform_action(visit: Visit, subscription: Subscription) -> Response:
    """Handles a button on a subscription's page."""
    shop, caller = visit.shop, visit.caller
    here = visit.request.url.path
    key = subscription.public_id
    action = visit.posted("action")
    if action == "undo":
        await undo_cancellation(shop, caller, key)
        return redirect(visit, here, translate("It will renew as before."))
    if action == "retry_payment":
        await retry_payment(shop, caller, subscription)
        return redirect(visit, here, translate("The payment has been tried again."))
    if action == "renew_now":
        invoice = await renew_now(shop, caller, subscription)
        return redirect(visit, f"{visit.url.area}/invoices/{invoice.public_id}")
    if action == "sign_on":
        return redirect(visit, await sign_in_to_service(shop, caller, subscription))
    if action == "restart":
        await restart_service(shop, caller, subscription)
        return redirect(visit, here)
    if await perform_domain_action(visit, subscription):
        if action == "transfer_code":
            return redirect(visit, here, translate("The transfer code will be shown on this page."))
        return redirect(visit, here, translate("Your change is saved."))
    if action == "call_off":
        await cancel_pending_change(shop, caller, subscription)
        return redirect(visit, here, translate("The change is called off."))
    if action == "tax_like_account":
        await tax_like_account(shop, caller, subscription)
        return redirect(
            visit, here, translate("Its invoices now follow the account's billing details.")
        )
    if action in ("cancel", "cancel_now"):
        idempotency_key = f"{key}:{visit.posted('nonce')[:40]}:{action}"
        await cancel_subscription(
            shop, caller, key, immediately=action == "cancel_now", idempotency_key=idempotency_key
        )
        return redirect(visit, here)
    source = posted_source(visit)
    if source.method:
        await choose_method(shop, caller, source.method, key)
        return redirect(visit, here, translate("The payment method is changed."))
    attempt = await save_card(
        shop,
        caller,
        subscription.customer_id,
        subscription.store,
        source,
        here,
        key,
        subscription.currency,
    )
    return after_saving_card(visit, attempt, here)


async def subscription_page(visit: Visit, subscription: Subscription, **more: object) -> Response:
    """Renders a subscription's page."""
    customer = await Customer.get(id=subscription.customer_id)
    linked = SubscriptionInvoice.filter(subscription_id=subscription.id).values("invoice_id")
    invoices, change = Invoice.filter(id__in=Subquery(linked)), subscription.billing.unpaid_change
    # An unpaid change has a notice of its own.
    unpaid = await invoices.filter(
        status="open", id__not=(change and change.invoice_id) or 0
    ).order_by("id")
    return render_with_ways(
        visit,
        "billing/subscription.html",
        subscription=subscription,
        billing=subscription.billing,
        kind=visit.shop.registry.product_kinds[subscription.kind],
        period=subscription.current_period(visit.shop.registry),
        customer=customer,
        dunning=await dunning_of(visit.shop, subscription),
        due=await amount_due(visit.shop, unpaid) if unpaid and not visit.url.area else None,
        can_renew_now=await can_renew_now(visit.shop, subscription),
        paid_until=await paid_until(subscription),
        can_retry=await retryable(visit.shop, subscription) is not None,
        may_cancel_at_once=may_cancel_at_once(visit.caller, subscription),
        change_attempt=await _last_attempt_at_change(subscription),
        joined_order=await _merged_guest_order(subscription),
        ending=await preview_ending(visit.shop, customer, subscription),
        credit=(await credit_of(customer.id)).get(subscription.currency),
        method=await PaymentMethod.get(id=subscription.method_id)
        if subscription.method_id
        else None,
        drafts=await coming_invoices(visit.shop, subscription, customer, _FORECAST),
        page=await visit.url.page_of(invoices),
        ways=await ways_to_pay(visit, customer.id, subscription.store, subscription.currency),
        **await service_values(visit, customer, subscription),
        **await domain_values(visit, customer, subscription),
        **more,
    )


async def _last_attempt_at_change(subscription: Subscription) -> Payment | None:
    if (change := subscription.billing.unpaid_change) is None:
        return None
    attempts = Payment.filter(invoice_id=change.invoice_id, amount__gt=0).order_by("-id")
    return await pending_payment(await Invoice.get(id=change.invoice_id)) or await attempts.first()


async def _merged_guest_order(subscription: Subscription) -> Order | None:
    """Finds the merged guest order that it came with, until the account confirms that order."""
    if subscription.guest_id is None:
        return None
    return await Order.filter(
        customer_id=subscription.customer_id, invoice__guest_id=subscription.guest_id
    ).first()


@pages.form("/subscriptions/{id}/change")
async def change_plan(visit: Visit) -> Response:
    """Previews and makes a plan change, such as an upgrade or downgrade."""
    key = (await owned_or_404(visit, Subscription)).public_id
    subscription = await current_subscription(visit.shop, visit.caller, key)
    customer = await Customer.get(id=subscription.customer_id)
    # The pickers are in the visitor's language, and the preview's lines in the subscription's.
    context = subscription_context(visit.shop, subscription, customer)
    visit.prices = replace(context, catalog=visit.catalog)
    plan, currency = subscription.billing.plan, subscription.currency
    on_offer = plans_on_offer(visit.shop, visit.catalog, visit.caller, subscription)
    plans = {each.key: each.name for each in on_offer}
    # The table's links choose a plan and a cycle, and the form takes over from there.
    asked = {name: visit.url.query(name) for name in ("product", "cycle") if visit.url.query(name)}
    asked |= {name: str(value) for name, value in visit.form.items()}
    product = or_404(
        visit.catalog.products.get(asked.get("product") or next(iter(plans), "")), "product"
    )
    options = visit.catalog.options_of(product)

    present = Configuration.of(plan.as_request(), options)
    compared = asked.get("cycle") or plan.cycle.key
    if not visit.is_post and currency not in product.prices.get(compared, ()):
        asked.pop("cycle", None)
    chosen = read_configuration(visit, product, present.entries() | asked, currency)

    preview = None
    problems: list[Problem] = []
    try:
        if visit.posted("action") == "confirm" and not visit.is_htmx:
            return await _confirm_change(visit, key, chosen, chosen.item(options))
    except Refused as refusal:
        problems += refusal.problems
    try:
        preview = await preview_change(visit.shop, visit.caller, subscription, chosen.item(options))
    except Refused as refusal:
        problems = list(refusal.problems)
    values = await picker_values(visit, product, chosen, currency)
    values["cycles"] = [offer for offer in values["cycles"] if offer.cycle.every]
    if not visit.is_htmx:
        alike = [each for each in on_offer if each.category == product.category]
        cards = await cards_of(visit, alike[:_MOST_COMPARED], currency)
        values["comparison"] = Comparison.of(visit, cards, compared, recurring=True)
    return render(
        visit,
        "billing/change_live.html" if visit.is_htmx else "billing/change.html",
        **values,
        subscription=subscription,
        plans=plans,
        answered=plan.as_request().answered,
        preview=preview,
        drafts=await forecast(preview.billing, preview.context, 1, key) if preview else [],
        form_problems=FormProblems(map(chosen.at_its_field, problems)),
    )


async def _confirm_change(
    visit: Visit, key: str, chosen: Configuration, item: ItemRequest
) -> Response:
    # A change that costs nothing today still changes the renewals, so it must have been seen.
    if visit.posted("previewed") != chosen.url():
        raise Refused.because(
            "NOT_PREVIEWED", translate("Check what this change does, then confirm it.")
        )
    total, shown_at = posted_total(visit)
    subscription = await change_subscription(
        visit.shop,
        visit.caller,
        key,
        item,
        expected_total=total,
        shown_at=shown_at,
        idempotency_key=f"{key}:{visit.posted('revision')[:20]}",
    )
    unpaid = subscription.billing.unpaid_change
    if unpaid and unpaid.invoice_id and not visit.url.area:
        invoice = await Invoice.get(id=unpaid.invoice_id)
        return redirect(visit, f"/invoices/{invoice.public_id}")
    return redirect(
        visit, f"{visit.url.area}/subscriptions/{key}", translate("Your change is saved.")
    )
