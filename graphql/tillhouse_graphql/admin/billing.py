"""Running billing, the test clock, and what only admins do with subscriptions."""

from datetime import datetime
from decimal import Decimal

import strawberry

from tillhouse.admin.dashboard import recurring_revenue
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_customer
from tillhouse.domains.import_domain import SubscriptionRequestWithDomain
from tillhouse.jobs.move_clock import advance_clock, set_clock
from tillhouse.jobs.run import run_billing
from tillhouse.outbox.webhooks import reveal_signing_secret
from tillhouse.subscriptions import manage
from tillhouse.subscriptions.cancellation.reinstate import reinstate_subscription
from tillhouse.subscriptions.changes.change_plan import apply_unpaid_change
from tillhouse.subscriptions.create import create_subscription
from tillhouse.subscriptions.reprice import reprice
from tillhouse_graphql.account.subscriptions import (
    CustomerSubscription,
    SubscriptionResult,
    manage_subscription,
)
from tillhouse_graphql.common import ChangesMore, Money, money
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, for_admins, input_type, optional_input, output
from tillhouse_graphql.shop.quotes import OptionInput, option_requests


@output
class BillingRun(ChangesMore):
    """The result of a billing run."""

    invoices_issued: int = doc("The invoices that this run issued, without those of workers.")


@input_type
class CreateSubscriptionInput:
    """A subscription without an order, and without setup fees."""

    customer: str = doc("A customer's id, or an account's email address.")
    cycle: str = doc("The key of a recurring billing cycle, such as monthly.")
    product: str | None = optional_input(
        "A product's slug. Without one, give a name and a unit price."
    )
    name: str | None = optional_input("The name, if there is no product.")
    unit_price: Decimal | None = optional_input("The price per period. It overrides a product's.")
    quantity: int = doc("The number of units.", default=1)
    options: list[OptionInput] = doc("The choices for the product's options.", default_factory=list)
    currency: str | None = optional_input("Defaults to the store's first currency.")
    store: str | None = optional_input("Defaults to the store of the request's host.")
    starts_at: datetime | None = optional_input(
        "Defaults to now. Periods since a past start are billed."
    )
    paid_until: datetime | None = optional_input(
        "Time before this was paid elsewhere, and is not billed."
    )
    ends_at: datetime | None = optional_input("When it expires. A partial last period is prorated.")
    bank_transfer: bool = doc("Pay by transfer, not the newest payment method.", default=False)
    domain: str | None = optional_input("A domain to import. Pass its expiry as paidUntil.")
    idempotency_key: str | None = optional_input("Sending it again returns the same subscription.")


class Queries:
    @for_admins(staff_need=None)
    def now(self, info: Info) -> datetime:
        """Admin. Gets the shop's current time, which follows the test clock in a test shop."""
        return info.context.shop.clock.now()

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def recurring_revenue(self, info: Info) -> list[Money]:
        """Admin. Gets monthly recurring revenue (MRR) per currency, before coupons and tax."""
        return [
            money(history[-1][1])
            for history in (await recurring_revenue(info.context.shop)).values()
        ]

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def webhook_secret(self, info: Info, key: str) -> str:
        """Admin. Gets a webhook's signing secret. Reading it is audited."""
        return await reveal_signing_secret(info.context.shop, info.context.caller, key)


class Mutations:
    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def run_billing(self, info: Info) -> BillingRun:
        """Admin. Runs the billing jobs that are due, such as renewals and dunning, and waits for
        them. Mail, webhooks and provisioning are left to the workers."""
        run = await run_billing(info.context.shop, deliver=False)
        if run.failures:
            raise RuntimeError(f"{run.failures} jobs failed and stay due")
        return BillingRun(invoices_issued=run.invoices_issued)

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def set_clock(self, info: Info, to: datetime) -> datetime:
        """Admin, test shops only. Freezes the test clock at any time, without running jobs."""
        await set_clock(info.context.shop, info.context.caller, to)
        return to

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def advance_clock(self, info: Info, to: datetime) -> BillingRun:
        """Admin, test shops only. Advances the test clock, running each job as it falls due."""
        return BillingRun(
            invoices_issued=await advance_clock(info.context.shop, info.context.caller, to)
        )

    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def release_clock(self, info: Info) -> datetime:
        """Admin, test shops only. Returns the test clock to real time."""
        await set_clock(info.context.shop, info.context.caller, None)
        return info.context.shop.clock.now()

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def create_subscription(
        self, info: Info, input: CreateSubscriptionInput
    ) -> SubscriptionResult:
        """Admin. Creates a subscription without an order, or imports one from another system."""
        request = SubscriptionRequestWithDomain(
            cycle=input.cycle,
            product=input.product or "",
            name=input.name or "",
            unit_price=input.unit_price,
            currency=input.currency,
            quantity=input.quantity,
            options=option_requests(input.options),
            starts_at=input.starts_at,
            paid_until=input.paid_until,
            ends_at=input.ends_at,
            bank_transfer=input.bank_transfer,
            domain=input.domain or "",
        )
        store, customer = store_of(info, input.store), await find_customer(input.customer)
        shop, caller = info.context.shop, info.context.caller
        return CustomerSubscription.of(
            await create_subscription(shop, caller, store, customer, request, input.idempotency_key)
        )

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def suspend_subscription(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Suspends a subscription. No new period is billed until it is resumed."""
        return await manage_subscription(info, subscription, manage.suspend)

    @for_admins(staff_need=Permission.MANAGE_SERVICES)
    async def resume_subscription(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Resumes a suspended subscription, and bills the rest of any period begun since."""
        return await manage_subscription(info, subscription, manage.resume)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def extend_trial(
        self, info: Info, subscription: strawberry.ID, until: datetime
    ) -> SubscriptionResult:
        """Admin. Extends a subscription's trial. Paid periods then start at `until`."""
        return await manage_subscription(info, subscription, manage.extend_trial, until)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def reprice_subscription(
        self, info: Info, subscription: strawberry.ID, unit_price: Decimal | None = None
    ) -> SubscriptionResult:
        """Admin. Changes a subscription's price from the next period: to `unitPrice`, or else to
        today's catalogue prices, except for overrides."""
        return await manage_subscription(info, subscription, reprice, unit_price)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def reinstate_subscription(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Reactivates a canceled subscription at its old prices, billing unpaid time from
        now."""
        return await manage_subscription(info, subscription, reinstate_subscription)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def retry_subscription(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Retries a subscription that is on hold because its renewal failed."""
        return await manage_subscription(info, subscription, manage.retry_on_hold)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def apply_unpaid_change(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Admin. Applies a plan change before it is paid. Its invoice then goes through dunning."""
        return await manage_subscription(info, subscription, apply_unpaid_change)
