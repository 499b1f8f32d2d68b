"""Placing an order."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.ids import new_id
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate, use_language
from tillhouse.customers.details import (
    CustomerDetails,
    check_details,
    missing_address_parts,
    new_customer,
)
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import ADDED_LATER, IdempotentCall
from tillhouse.identity.registration import new_account, save_account
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.issue_invoice import draft_invoice, issue_invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.orders.announce import notify_of_order, publish_order
from tillhouse.orders.cart import claim_cart, load_cart, unknown_cart
from tillhouse.orders.find_order import load_order
from tillhouse.orders.models import Order, OrderItem
from tillhouse.payments.paused import refuse_if_moved
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.line_records import choice_record
from tillhouse.pricing.lines import REVERSE_CHARGED
from tillhouse.pricing.promotions.coupons import redeem_coupon
from tillhouse.pricing.promotions.trials import trials_are_still_free
from tillhouse.pricing.quote import Quote, QuoteRequest, quote_with_vat_number, stock_wanted
from tillhouse.pricing.stock import claim_stock
from tillhouse.pricing.tax.rates import relief_of
from tillhouse.pricing.tax.vat_numbers import note_vat_status
from tillhouse.shop import Shop
from tillhouse.subscriptions.billing_frequency import describe_frequency
from tillhouse.subscriptions.follow_invoices import create_pending_subscriptions
from tillhouse.subscriptions.renewals.forecast_summary import renewal_total, summarize_forecasts
from tillhouse.subscriptions.secret_answers import store_secret_answers
from tillhouse.subscriptions.state.plan import Plan


@dataclass(frozen=True, slots=True)
class OrderRequest:
    """What is ordered, by whom, and the total that they were shown."""

    store: str
    quote: QuoteRequest
    guest: CustomerDetails | None = None
    expected_total: Decimal | None = None
    shown_at: datetime | None = None
    extra: Mapping[str, str] = field(default_factory=dict)
    accepts_terms: bool = field(default=False, metadata=ADDED_LATER)
    expected_renewal_total: Decimal | None = field(default=None, metadata=ADDED_LATER)
    cart: str = field(default="", metadata=ADDED_LATER)
    """The row of a stored cart that this order uses up. Without items, that cart's are ordered."""


class PriceChanged(Refused):
    """The total is no longer the one that was shown. It carries the new quote."""

    def __init__(self, current: Quote) -> None:
        message = translate(
            "The total has changed, as tax or a price is now different. Nothing was ordered."
        )
        if any(item.trial_withheld for item in current.items):
            message = translate(
                "The total has changed, as you have already had the free trial. "
                "Nothing was ordered."
            )
        super().__init__(Problem("PRICE_CHANGED", message, "expectedTotal"))
        self.quote = current


def order_call(scope: str, key: str | None, request: object = None) -> IdempotentCall:
    """The idempotent call for placing an order with this key."""
    return IdempotentCall(scope, "placeOrder", key, request)


async def place_order(
    shop: Shop,
    caller: Caller,
    request: OrderRequest,
    account: Customer | None = None,
    idempotency_key: str | None = None,
    password: str = "",
    language: str = "",
) -> Order:
    """Places an order for `account`, or without one for the guest in the request.

    With a password, the guest gets an account along with the order. Without a language, it is
    the account's or the store's.
    """
    caller.check_role(Permission.MOVE_MONEY)
    refuse_if_moved(shop)
    expected = request.expected_total
    same_input = replace(request, expected_total=expected and expected.normalize())
    call = order_call(caller.scope, idempotency_key, [same_input, account and account.id])
    placed: list[Order] = []

    async def place() -> str:
        await shop.limit_on_caller("order", caller).count()
        catalog = shop.catalog.snapshot
        asked, edition = await _with_stored_cart(shop, request, account)
        while True:
            try:
                # Priced outside the transaction, because a resolver may be slow.
                priced, guest = await _price_and_validate(shop, caller, asked, account, language)
                buyer = account or await _new_buyer(shop, caller, guest, password)
                async with money_transaction(shop):
                    if await _still_holds(shop, priced, buyer):
                        if request.cart:
                            await claim_cart(request.cart, edition)
                        placed.append(await _save_order(shop, caller, call, priced, buyer))
                        return placed[0].reference
            except Refused:
                # Another process may have just added the product, or changed its price.
                if await shop.catalog.is_current(catalog):
                    raise
            catalog = await shop.catalog.fresh()

    reference = await call.run(place)
    return placed[0] if placed and placed[0].reference == reference else await load_order(reference)


async def _with_stored_cart(
    shop: Shop, request: OrderRequest, account: Customer | None
) -> tuple[OrderRequest, str]:
    """Fills a request that only names a cart with its contents, and gives their edition."""
    if request.quote.items or not request.cart:
        return request, ""
    cart = await load_cart(shop, request.cart)
    if cart.pricing is None:
        raise unknown_cart("cart")
    store, extra = cart.pricing.store, cart.pricing.extra
    asked = cart.quote_request(for_account=account is not None)
    return replace(request, store=store, quote=asked, extra=extra), cart.edition


async def _still_holds(shop: Shop, priced: Quote, buyer: Customer) -> bool:
    context = priced.terms.context
    return (
        await shop.catalog.is_current(context.catalog)
        and shop.clock.stopped_at in (None, context.at)
        and await trials_are_still_free(priced.items, context.customer, buyer.email)
    )


async def _price_and_validate(
    shop: Shop, caller: Caller, request: OrderRequest, account: Customer | None, language: str
) -> tuple[Quote, CustomerDetails | None]:
    problems: list[Problem] = []
    guest = None
    if account is None and request.guest is None:
        problems.append(
            Problem("CUSTOMER_REQUIRED", translate("Give an email address and a name."), "customer")
        )
    elif account is None and request.guest:
        try:
            guest = check_details(request.guest)
        except Refused as refusal:
            problems += refusal.within("customer").problems

    store = shop.catalog.snapshot.store(request.store, "quote.store")
    context = replace(PriceContext.now(shop, store, account, caller, language), extra=request.extra)
    try:
        buyer = account or guest
        priced = await quote_with_vat_number(
            shop,
            caller,
            context,
            request.quote,
            buyer.vat_number if buyer else "",
            shown_at=request.shown_at,
            email=buyer.email if buyer else None,
        )
    except Refused as refusal:
        raise Refused(*refusal.within("quote").problems, *problems) from None
    if problems := problems + _missing_requirements(request, priced, account):
        raise Refused(*problems)
    if request.expected_total not in (None, priced.totals.total.amount):
        raise PriceChanged(priced)
    # On a trial, today's total is zero whatever the price.
    renewals = request.expected_renewal_total
    if (
        renewals is not None
        and renewals != renewal_total(priced, await summarize_forecasts(priced)).amount
    ):
        raise PriceChanged(priced)
    return priced, guest


def _missing_requirements(
    request: OrderRequest, priced: Quote, account: Customer | None
) -> list[Problem]:
    """Lists what the buyer must still give: a postal address, or acceptance of the terms."""
    store, place = priced.terms.context.store, priced.terms.context.customer
    details = CustomerDetails.of(account) if account else request.guest
    problems = []
    # An invoice that is reverse charged must have the buyer's address.
    is_reverse_charged = store.vies and relief_of(place, store.country) == REVERSE_CHARGED
    if (store.require_address or is_reverse_charged or priced.needs_address) and details:
        for problem in missing_address_parts(
            replace(details, country=place.country, region=place.region)
        ):
            within = "quote" if problem.field == "region" else "customer"
            problems.append(replace(problem, field=f"{within}.{problem.field}"))
    if store.terms_url and not request.accepts_terms:
        problems.append(
            Problem("TERMS_NOT_ACCEPTED", translate("Accept the terms to order."), "acceptTerms")
        )
    return problems


async def _new_buyer(
    shop: Shop, caller: Caller, details: CustomerDetails | None, password: str
) -> Customer:
    assert details is not None, "an order without a buyer has been refused"
    if password:
        return await new_account(shop, caller, details, password)
    return new_customer(details, shop.clock.now())


async def _save_order(
    shop: Shop,
    caller: Caller,
    call: IdempotentCall,
    priced: Quote,
    buyer: Customer,
) -> Order:
    context, discount = priced.terms.context, priced.terms.discount
    reference = new_id("ord")
    await call.claim(reference)
    customer = await _save_buyer(shop, buyer, priced)
    try:
        await claim_stock(stock_wanted(priced.items))
        if discount:
            await redeem_coupon(context.catalog.coupons[discount.code], customer, reference)
    except Refused as refusal:
        raise refusal.within("quote") from None
    due_at = context.at + timedelta(days=shop.settings.unpaid_order_days)
    invoice = draft_invoice(
        shop,
        context.store,
        customer,
        priced.totals,
        context.at,
        context.language,
        for_order=True,
        due_at=due_at,
        lapse_at=due_at,
    )
    await invoice.save()
    order = await Order.create(
        reference=reference,
        customer=customer,
        invoice=invoice,
        placed_at=context.at,
        coupon=discount.code if discount else "",
        terms_url=context.store.terms_url,
        terms_version=context.store.terms_version if context.store.terms_url else "",
    )
    await create_pending_subscriptions(shop, customer, priced, invoice)
    items = [
        OrderItem(
            order=order,
            product=item.product.key,
            name=item.name[:200] if item.label else item.product.name,
            cycle=item.cycle.key,
            quantity=item.quantity,
            unit_price=f"{item.lines[0].unit_price.amount:f}",
            resolver=item.lines[0].resolver,
            choice_records=[choice_record(choice) for choice in item.choices],
        )
        for item in priced.items
    ]
    for item in items:
        await item.save()
    for index, one_time in enumerate(priced.items):
        if one_time.start is None:
            await store_secret_answers(shop, reference, one_time.secrets, index)
    with use_language(context.catalog.words):
        listed = [_describe_for_mail(item) for item in priced.items]
        seller = invoice.seller.as_text()
    await issue_invoice(shop, context.store, customer, invoice)
    await publish_order(shop, "order.placed", customer, invoice)
    # A guest's row is made for their order, so it has no credit to look for.
    if not (customer.is_guest and invoice.owed):
        await spend_credit(shop, customer, invoice)
    await mail_about_invoice(
        shop,
        "order",
        customer,
        invoice,
        reference=reference,
        items=listed,
        seller=seller,
        terms_url=order.terms_url,
        attach=invoice.public_id,
        held_for=invoice.id if invoice.owed else None,
    )
    await notify_of_order(shop, context.store, customer, invoice, priced.items)
    summary = {
        "customer": customer.email,
        "total": str(priced.totals.total),
        "items": [f"{i.quantity} x {i.product} at {i.unit_price} ({i.resolver})" for i in items],
    }
    await record_change(shop.clock, caller, "order.place", invoice.number, None, summary)
    return order


async def _save_buyer(shop: Shop, buyer: Customer, priced: Quote) -> Customer:
    """Saves the buyer with this order's tax location and VAT status, which renewals will use."""
    context, status = priced.terms.context, priced.vat_number_status
    customer = buyer if buyer.pk is None else await lock_customer(buyer.id)
    place = (context.customer.country, context.customer.region)
    has_changed = status is not None or (customer.country, customer.region) != place
    customer.country, customer.region = place
    if status and customer.vat_number == buyer.vat_number:
        note_vat_status(customer, status)
    if customer.pk is None:
        await (buyer.save() if buyer.is_guest else save_account(shop, context.store.key, buyer))
    elif has_changed:
        await customer.save(update_fields=["country", "region", "vat_verified", "vat_unchecked"])
    return customer


def _describe_for_mail(item: PricedItem) -> dict[str, object]:
    chosen = {
        "name": item.name,
        "quantity": item.quantity,
        "choices": [[choice.name, choice.answer] for choice in item.choices],
    }
    if item.start is None:
        return {**chosen, "price": None}
    plan = Plan.of(item)
    return {
        **chosen,
        "price": str(plan.price),
        "includes_tax": plan.includes_tax,
        "frequency": describe_frequency(plan.schedule),
        "first_at": item.start.period.end.isoformat(),
    }
