"""Creating a subscription without an order: a standalone one, or an imported one."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.languages import choose_language
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import ADDED_LATER, IdempotentCall
from tillhouse.payments.charge import save_method
from tillhouse.payments.gateways.manual import BANK_TRANSFER, MANUAL
from tillhouse.payments.models import PaymentMethod
from tillhouse.pricing.check_choices import required_answers
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE, ItemTerms, check_quantity, override_price, price_item
from tillhouse.pricing.lines import Line, LineKind
from tillhouse.pricing.promotions.trials import has_had_trial, limits_trials, record_trial
from tillhouse.pricing.selection import ItemRequest, OptionRequest, secret_answers
from tillhouse.pricing.stock import claim_stock
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.follow_invoices import new_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.renew import renew
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.secret_answers import store_secret_answers
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.types import STANDALONE

# More than this many periods owed from the start is taken for a mistyped date.
_MOST_PERIODS_BEHIND = 36


@dataclass(frozen=True, slots=True)
class SubscriptionRequest:
    """A subscription that an admin creates or imports, without an order."""

    cycle: str
    product: str = ""
    """Empty for a standalone subscription, which needs a name and a unit price."""
    name: str = ""
    unit_price: Decimal | None = None
    currency: str | None = None
    quantity: int = 1
    options: tuple[OptionRequest, ...] = ()
    starts_at: datetime | None = None
    paid_until: datetime | None = None
    ends_at: datetime | None = None
    bank_transfer: bool = False
    language: str = field(default="", metadata=ADDED_LATER)
    """Empty for the customer's, or else the store's."""

    async def price_plan(self, context: PriceContext, cycle: Cycle, currency: str) -> Plan:
        """Checks and prices what is asked for. A kind that needs more input overrides this."""
        if self.product:
            return await _product_plan(context, self, cycle, currency)
        return _standalone_plan(context, self, cycle, currency)


async def create_subscription(
    shop: Shop,
    caller: Caller,
    store: Store,
    customer: Customer,
    request: SubscriptionRequest,
    idempotency_key: str | None = None,
) -> Subscription:
    """Makes a subscription without an order.

    No setup fee is charged. A period that is already due is billed at once.
    """
    caller.check_role(Permission.MOVE_MONEY)
    call = IdempotentCall(
        caller.scope, "createSubscription", idempotency_key, [store.key, customer.id, request]
    )

    async def create() -> str:
        billing = await initial_billing_state(PriceContext.now(shop, store, customer), request)
        async with in_transaction():
            locked = await lock_customer(customer.id)
            if product := shop.catalog.snapshot.products.get(request.product):
                await claim_stock([(product, request.quantity, "quantity")])
            subscription = await start_subscription(shop, locked, store, billing, request)
            await call.claim(subscription.public_id)
            after = {
                "customer": customer.email,
                "name": billing.plan.name,
                "price": str(billing.plan.price),
            }
            await record_change(
                shop.clock, caller, "subscription.create", subscription.public_id, None, after
            )
        return subscription.public_id

    created = await Subscription.get(public_id=await call.run(create))
    await renew(shop, created.id)
    return await Subscription.get(id=created.id)


async def initial_billing_state(
    context: PriceContext, request: SubscriptionRequest
) -> BillingState:
    """Checks and prices a requested subscription, and gives the state that it starts in."""
    plan, now = await _price_plan(context, request), context.at
    total_up(plan.lines, Terms(context, plan.currency))  # Refuses what could never be billed.
    begins = request.starts_at or now
    trial = None if request.paid_until else plan.schedule.trial
    first_billed = request.paid_until or (
        trial.after(begins, context.store.zone) if trial else begins
    )
    if request.starts_at and first_billed < request.starts_at:
        raise Refused.because("INVALID_TIME", "This is before the start.", "paidUntil")
    if (request.ends_at and request.ends_at < first_billed) or request.ends_at == begins:
        raise Refused.because("INVALID_TIME", "This is before billing would begin.", "endsAt")
    if plan.schedule.every.after(first_billed, context.store.zone, _MOST_PERIODS_BEHIND) < now:
        message = (
            f"More than {_MOST_PERIODS_BEHIND} periods would be billed at once. Check the date."
        )
        raise Refused.because(
            "INVALID_TIME", message, "paidUntil" if request.paid_until else "startsAt"
        )

    period = Period(min(begins, now, first_billed), first_billed)
    billing = BillingState(
        plan, context.store.time_zone, first_billed, period, first_billed, request.ends_at
    )
    if request.paid_until and request.starts_at:
        # Someone who started on the 31st and has paid until 28 February renews on 31 March.
        original = replace(billing, starts_at=request.starts_at)
        if original.timeline(context.registry).period_at(first_billed).start == first_billed:
            return original
    return billing


async def _price_plan(context: PriceContext, request: SubscriptionRequest) -> Plan:
    currency, cycle = context.currency(request.currency), context.catalog.cycles.get(request.cycle)
    if cycle is None or cycle.every is None:
        raise Refused.because(
            "CYCLE_NOT_RECURRING", f"{quoted(request.cycle)} is not a recurring cycle.", "cycle"
        )
    return await request.price_plan(context, cycle, currency)


async def _product_plan(
    context: PriceContext, request: SubscriptionRequest, cycle: Cycle, currency: str
) -> Plan:
    # An admin need not know what a buyer would have had to type.
    given = {each.option for each in request.options if each.text}
    required = required_answers(context.catalog, request.product)
    excused = tuple(key for key in required if key not in given)
    item = ItemRequest(
        request.product, cycle.key, request.quantity, request.options, request.unit_price, excused
    )
    had_trial = limits_trials(cycle) and await has_had_trial(item.product, context.customer, None)
    return Plan.of(await price_item(context, item, currency, ItemTerms(with_trial=not had_trial)))


def _standalone_plan(
    context: PriceContext, request: SubscriptionRequest, cycle: Cycle, currency: str
) -> Plan:
    if problems := text_problems(request.name, "name", "Without a product, a name", required=True):
        raise Refused(*problems)
    if request.unit_price is None:
        raise Refused.because(
            "REQUIRED", "Without a product, a unit price is required.", "unitPrice"
        )
    if request.options:
        raise Refused.because(
            "UNKNOWN_OPTION", "Without a product, there are no options.", "options"
        )
    name, quantity = request.name.strip(), check_quantity(request.quantity)
    price = override_price(request.unit_price, currency)
    line = Line.of(
        LineKind.PRODUCT,
        name,
        quantity,
        price,
        cycle=cycle.key,
        resolver=OVERRIDE,
        includes_tax=context.store.prices_include_tax,
    )
    return Plan(STANDALONE, "", name, cycle, quantity, (), (line,))


async def start_subscription(
    shop: Shop,
    customer: Customer,
    store: Store,
    billing: BillingState,
    request: SubscriptionRequest,
    import_key: str | None = None,
) -> Subscription:
    """Saves a new subscription that needs no first payment.

    Call in a transaction, with the customer locked.
    """
    subscription = new_subscription(customer, store.key, billing.plan.currency, shop.clock.now())
    subscription.language = choose_language(store.languages, [request.language, customer.language])
    subscription.ends_at, subscription.import_key = request.ends_at, import_key
    if request.bank_transfer:
        method: PaymentMethod | None = await save_method(customer, MANUAL, BANK_TRANSFER)
    else:
        own = PaymentMethod.filter(customer_id=customer.id, guest_id=None)
        method = await own.order_by("-id").first()
    subscription.method_id = method.id if method else None
    if request.paid_until:
        subscription.status, subscription.was_paid_elsewhere = SubscriptionStatus.ACTIVE, True
    elif billing.plan.schedule.trial:
        subscription.status = SubscriptionStatus.TRIAL
    # An imported one is already provisioned, and a pending one is announced when it starts.
    event = "activated" if subscription.status is SubscriptionStatus.TRIAL else None
    await save_subscription(shop, customer, subscription, billing, event)
    secrets = secret_answers(billing.plan.choices, request.options)
    await store_secret_answers(shop, subscription.public_id, secrets)
    if subscription.status is SubscriptionStatus.TRIAL and billing.plan.product:
        await record_trial(customer, billing.plan.product, subscription.public_id)
    return subscription
