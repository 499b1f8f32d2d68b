"""Drafting a price rise (price increase): choosing subscriptions, and pricing them anew."""

from dataclasses import asdict, dataclass, replace
from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import new_id
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.records import with_version
from tillhouse.core.roles import Permission
from tillhouse.db.sql import fetch
from tillhouse.money import Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import ENDED_STATUSES, Subscription
from tillhouse.subscriptions.price_rises.models import PriceRise, PriceRiseItem, PriceRiseStatus
from tillhouse.subscriptions.reprice import compare_prices, reprice_plan
from tillhouse.subscriptions.save import subscription_context
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.state.rise import Rise, UnitPriceChange, unit_price_changes

_BATCH = 200


async def draft_price_rise(
    shop: Shop, caller: Caller, product: str, cycle: str, group: str, percent: Decimal | None
) -> PriceRise:
    """Creates a draft. The first batch is priced at once, and the rest by a background job."""
    caller.check_role(Permission.MOVE_MONEY)
    catalog = shop.catalog.snapshot
    for field, key, is_known in (
        ("product", product, catalog.entry("products", product)),
        ("cycle", cycle, catalog.entry("schedules", cycle)),
        ("group", group, group in catalog.customer_groups),
    ):
        if key and not is_known:
            raise Refused.because("INVALID_VALUE", f"There is no {field} {quoted(key)}.", field)
    if percent is not None and not (
        percent and -100 < percent <= 1000 and percent == round(percent, 4)
    ):
        message = "Give a percentage above -100 and up to 1000, not 0, with up to 4 decimals."
        raise Refused.because("INVALID_VALUE", message, "percent")
    rise = await PriceRise.create(
        public_id=new_id("rise"),
        status=PriceRiseStatus.PRICING,
        created_at=shop.clock.now(),
        product=product,
        cycle=cycle,
        group=group,
        percent="" if percent is None else f"{percent.normalize():f}",
        due_at=shop.clock.now(),
    )
    await _price_batch(shop, rise.id)
    return await PriceRise.get(id=rise.id)


async def finish_pricing_draft(shop: Shop, rise_id: int) -> None:
    """Prices a draft's remaining subscriptions. Each batch is saved as it is done."""
    while await _price_batch(shop, rise_id):
        pass


async def _price_batch(shop: Shop, rise_id: int) -> bool:
    """Prices the next batch of subscriptions. Returns whether there may be more."""
    rise = await PriceRise.get(id=rise_id)
    if rise.status is not PriceRiseStatus.PRICING:
        return False
    wanted = {"product": rise.product, "cycle": rise.cycle, "customer__group": rise.group}
    chosen = Subscription.filter(id__gt=rise.priced_until, awaits_order=False)
    chosen = chosen.filter(**{name: key for name, key in wanted.items() if key})
    batch = (
        await chosen.exclude(status__in=ENDED_STATUSES)
        .select_related("customer")
        .order_by("id")
        .limit(_BATCH)
    )
    # Outside the transaction, because a resolver may be slow.
    items = [await _price_one(shop, rise, each) for each in batch]
    is_last = len(batch) < _BATCH
    done = {"status": PriceRiseStatus.DRAFT, "due_at": None} if is_last else {}
    async with in_transaction():
        as_read = PriceRise.filter(id=rise.id, status=rise.status, priced_until=rise.priced_until)
        if await as_read.update(priced_until=batch[-1].id if batch else rise.priced_until, **done):
            await PriceRiseItem.bulk_create(items)
    return not is_last


async def _price_one(shop: Shop, rise: PriceRise, subscription: Subscription) -> PriceRiseItem:
    billing = subscription.billing
    context = subscription_context(shop, subscription, subscription.customer)
    skipped = "Another price rise has yet to reach it." if billing.rise else ""
    # A pending change can be canceled, so the current plan gets the new prices too.
    rising, refusals = list[tuple[Plan, tuple[UnitPriceChange, ...]]](), list[str]()
    for plan in () if skipped else billing.possible_plans:
        try:
            if risen := unit_price_changes(plan, await _new_plan(context, plan, rise.percent)):
                rising.append((plan, risen))
        except Refused as refusal:
            refusals.append(refusal.problems[0].message)
    old = rising[0][0] if rising else billing.possible_plans[0]
    prices = tuple(dict.fromkeys(price for _, risen in rising for price in risen))
    skipped = skipped or ("" if prices else next(iter(refusals), "Its price stays."))
    change = compare_prices(context, old, Rise(rise.id, context.at, prices).applied_to(old))
    return PriceRiseItem(
        rise_id=rise.id,
        subscription_id=subscription.id,
        currency=subscription.currency,
        old=old.price.minor,
        new=change.new.price.minor,
        monthly_change=change.monthly_change.minor if subscription.monthly else 0,
        price_record=with_version({"prices": [asdict(each) for each in prices]}),
        skipped=skipped[:200],
    )


async def _new_plan(context: PriceContext, plan: Plan, percent: str) -> Plan:
    if not percent:
        return await reprice_plan(context, plan, None)
    factor = 1 + Decimal(percent) / 100

    def raised(price: Price) -> Price:
        # A price that is finer than its currency's coins stays so.
        exact = price * factor
        return (
            exact.round()
            if price == price.round()
            else exact.round(digits=UNIT_PRICE_DIGITS).tidy()
        )

    lines = tuple(line.at_price(raised(line.unit_price), line.resolver) for line in plan.lines)
    total_up(lines, Terms(context, plan.currency))  # Refuses what could never be billed.
    return replace(plan, lines=lines)


@dataclass(frozen=True, slots=True)
class RiseSummary:
    """A price rise's counts of subscriptions, and its effect on MRR."""

    changed: int
    skipped: int
    told: int
    monthly_change: list[Price]


async def summary_of(rise: PriceRise) -> RiseSummary:
    """Counts a price rise's subscriptions, and sums the change in MRR by currency."""
    rows = await fetch(
        "SELECT currency, skipped = '' AS changes, COUNT(*) AS n, COUNT(starts_at) AS told, "
        "SUM(monthly_change) AS monthly FROM price_rise_item WHERE rise_id = $1 "
        "GROUP BY currency, skipped = '' ORDER BY currency",
        rise.id,
    )
    changed = [row for row in rows if row["changes"]]
    return RiseSummary(
        changed=sum(row["n"] for row in changed),
        skipped=sum(row["n"] for row in rows if not row["changes"]),
        told=sum(row["told"] for row in rows),
        monthly_change=[Price.from_minor(int(row["monthly"]), row["currency"]) for row in changed],
    )
