"""Subscriptions, and what their owners can do with them."""

from collections.abc import Awaitable, Callable
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import Annotated

import strawberry
from tortoise.expressions import Subquery

from tillhouse.admin import lists
from tillhouse.catalog.access import shown_error
from tillhouse.core.roles import Permission
from tillhouse.customers import models as customer_models
from tillhouse.customers.ownership import find_owned, require_owned
from tillhouse.db.paging import Paging, page_from_rows, page_of_rows
from tillhouse.domains import models as domain_models
from tillhouse.invoicing import models as invoice_models
from tillhouse.payments import models as payment_models
from tillhouse.provisioning import models as service_models
from tillhouse.provisioning.restart_service import restart_service
from tillhouse.subscriptions import models
from tillhouse.subscriptions.cancellation import cancel
from tillhouse.subscriptions.cancellation.cancel import may_cancel_at_once
from tillhouse.subscriptions.changes import change_plan
from tillhouse.subscriptions.changes.other_plans import plans_on_offer
from tillhouse.subscriptions.changes.preview import PricedChange, preview_change
from tillhouse.subscriptions.dunning.past_due import retry_payment
from tillhouse.subscriptions.linked_invoices import InvoicesWanted, invoice_counts, invoices_of
from tillhouse.subscriptions.manage import coming_invoices, restoring_charge, tax_like_account
from tillhouse.subscriptions.models import SubscriptionStatus
from tillhouse.subscriptions.renewals.forecast import forecast
from tillhouse.subscriptions.renewals.renew_now import can_renew_now
from tillhouse.subscriptions.state import plan
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.account.domains import Domain
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.past_due import PastDue
from tillhouse_graphql.account.payments import PaymentMethod
from tillhouse_graphql.account.services import Service
from tillhouse_graphql.batches import load_by_id, load_children
from tillhouse_graphql.common import Money, Node, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    public,
    resolver,
    result_union,
    signed_in,
)
from tillhouse_graphql.shop.lines import Choice, Line, Period, UpcomingInvoice, lines_of
from tillhouse_graphql.shop.quotes import ItemInput, item_request
from tillhouse_graphql.viewpoint import customer_of

strawberry.enum(
    SubscriptionStatus,
    description="PAST_DUE is in dunning. EXPIRED reached its agreed end; CANCELED was ended.",
)


@output
class Plan:
    """A subscription's product, options and billing cycle, at the prices it was sold at."""

    product: str | None = doc("The product's slug. Null for a standalone subscription.")
    name: str = doc("The name to show to the customer.")
    cycle: str = doc("The key of its billing cycle, such as monthly.")
    quantity: int = doc("The number of units.")
    choices: list[Choice] = doc("The choice for each option.")
    price: Money = doc("The price of one whole period, before coupons and tax.")

    @classmethod
    def of(cls, sold: plan.Plan) -> "Plan":
        """Converts the plan to its API type."""
        return from_attributes(
            cls,
            sold,
            product=sold.product or None,
            cycle=sold.cycle.key,
            choices=[Choice.of(choice) for choice in sold.choices],
        )


@output
class UnpaidChange:
    """A plan change, such as an upgrade, that takes effect once its invoice is paid."""

    plan: Plan = doc("The plan afterwards.")
    invoice: Invoice = doc("Pay it with payInvoice. It is voided at its dueAt.")


@output
class CustomerSubscription(Node):
    """A customer's subscription, which is billed every period."""

    row: strawberry.Private[models.Subscription]
    status: SubscriptionStatus = doc("PENDING until its order is paid, or its start has come.")
    plan: Plan = doc("The current plan.")
    next_plan: Plan | None = doc("The plan from the next period, as after a downgrade.")
    ends_at: datetime | None = doc("When it will end, or ended.")
    canceling: bool = doc("Whether it is set to cancel at `endsAt`. That can still be undone.")

    @classmethod
    def of(cls, row: models.Subscription) -> "CustomerSubscription":
        """Converts the customer subscription to its API type."""
        billing = row.billing
        return cls(
            row=row,
            id=strawberry.ID(row.public_id),
            status=row.status,
            plan=Plan.of(billing.plan),
            next_plan=Plan.of(billing.next_plan) if billing.next_plan else None,
            ends_at=billing.ends_at,
            canceling=row.cancel_at is not None and not row.is_over,
        )

    @resolver
    def language(self) -> str:
        """The language of its order, which its invoices and mail use."""
        return self.row.language

    @resolver
    def changes_to(self, info: Info) -> list[str]:
        """The slugs of the products it can upgrade or downgrade to, the current one first."""
        catalog = info.context.shop.catalog.snapshot
        return [
            each.key
            for each in plans_on_offer(info.context.shop, catalog, info.context.caller, self.row)
        ]

    @resolver
    def can_cancel_at_once(self, info: Info) -> bool:
        """False if its schedule lets customers cancel only at the end of a period."""
        return may_cancel_at_once(info.context.caller, self.row)

    @resolver
    async def can_renew_now(self, info: Info) -> bool:
        """Whether renewNow would issue an invoice."""
        return await can_renew_now(info.context.shop, self.row)

    @resolver
    def suspended_by_staff(self) -> bool:
        """Whether it is suspended in a way that paying does not lift."""
        return self.row.held and self.row.status is SubscriptionStatus.SUSPENDED

    @resolver
    def ends_unpaid_at(self) -> datetime | None:
        """When it is canceled if it stays unpaid, while dunning has suspended it."""
        return self.row.unpaid_ends_at

    @resolver
    async def restoring_charge(self, info: Info) -> Money | None:
        """What is billed for the rest of the period if its suspension is lifted now. Show it
        beside the invoices that restore it."""
        charge = await restoring_charge(info.context.shop, self.row)
        return money(charge) if charge else None

    @resolver
    async def unpaid_change(self, info: Info) -> UnpaidChange | None:
        """A plan change that is waiting for payment. Until then, `plan` stays in effect."""
        unpaid = self.row.billing.unpaid_change
        if unpaid is None or unpaid.invoice_id is None:
            return None
        invoice = await load_by_id(info, invoice_models.Invoice, unpaid.invoice_id)
        return UnpaidChange(plan=Plan.of(unpaid.plan), invoice=Invoice.of(invoice))

    @resolver
    async def past_due(self, info: Info) -> PastDue | None:
        """Its dunning status. Null unless it is past due with a retry scheduled."""
        return await PastDue.of(info.context.shop, self.row)

    @resolver
    def new_prices_at(self) -> datetime | None:
        """When an announced price rise takes effect. `forecast` has the amounts."""
        rise = self.row.billing.rise
        return rise.starts_at if rise and not self.row.is_over else None

    @resolver
    def tax_country(self) -> str | None:
        """The tax country that it kept from a guest order that was merged into the account."""
        return self.row.tax_country

    @resolver
    def current_period(self, info: Info) -> Period | None:
        """The current billing period or trial. Null when none is running."""
        return Period.of(self.row.current_period(info.context.shop.registry))

    @resolver
    async def invoices(self, info: Info, paging: Paging) -> Connection[Invoice]:
        """Its invoices, oldest first, including the order's."""
        if paging.from_end or paging.before:
            links = models.SubscriptionInvoice.filter(subscription_id=self.row.id)
            rows = invoice_models.Invoice.filter(id__in=Subquery(links.values("invoice_id")))
            return connection(await page_of_rows(rows, paging, newest_first=False), Invoice.of)
        wanted = InvoicesWanted(self.row.id, paging.number("after") or 0, paging.size + 1)
        found = await info.context.load(invoices_of, wanted)
        count = partial(info.context.load, invoice_counts, self.row.id)
        return connection(page_from_rows(found, paging, count), Invoice.of)

    @resolver
    async def forecast(self, info: Info, count: int = 3) -> list[UpcomingInvoice]:
        """Its upcoming invoices, calculated exactly as they will be issued."""
        owner = await load_by_id(info, customer_models.Customer, self.row.customer_id)
        return [
            UpcomingInvoice.of(draft)
            for draft in await coming_invoices(info.context.shop, self.row, owner, count)
        ]

    @resolver
    async def payment_method(self, info: Info) -> PaymentMethod | None:
        """The saved payment method that its renewals are charged to."""
        if self.row.method_id is None:
            return None
        return PaymentMethod.of(
            await load_by_id(info, payment_models.PaymentMethod, self.row.method_id)
        )

    @resolver
    async def service(self, info: Info) -> Service | None:
        """Its provisioned account. Null if no server delivers it."""
        rows = await load_children(info, service_models.Service, "subscription_id", self.row.id)
        return Service.of(rows[0], self.row.customer_id) if rows else None

    @resolver
    async def domain(self, info: Info) -> Domain | None:
        """Its domain. Null unless it is a domain's subscription."""
        rows = await load_children(info, domain_models.Domain, "subscription_id", self.row.id)
        return Domain.of(rows[0], self.row) if rows else None

    @resolver
    async def customer(self, info: Info) -> Customer | None:
        """Who owns it. Null except for that account and for admins."""
        return await Customer.owner(info, self.row.customer_id)

    @for_admins(staff_need=None)
    def fault(self, info: Info) -> str | None:
        """Admin. The error that put it on hold, if any, whose words only owners see. It is not
        billed until retrySubscription."""
        return self.row.fault and shown_error(info.context.caller, self.row.fault)


@output
class ChangePreview:
    """What a plan change, such as an upgrade or downgrade, would do and cost."""

    preview: strawberry.Private[PricedChange]
    immediate: bool = doc("True if it takes effect once paid, and false if at the period's end.")
    effective_at: datetime = doc("When it takes effect. Pass it as pricedAt to hold the total.")
    plan: Plan = doc("The plan afterwards.")
    replaces: Plan | None = doc("The plan of a pending change that this one would cancel.")
    lines: list[Line] = doc("What is invoiced now. Empty if nothing is.")
    total: Money = doc("The amount charged now.")

    @resolver
    async def forecast(self, count: int = 3) -> list[UpcomingInvoice]:
        """The invoices that would follow."""
        drafts = await forecast(
            self.preview.billing, self.preview.context, count, self.preview.subscription
        )
        return [UpcomingInvoice.of(draft) for draft in drafts]


SubscriptionResult = Annotated[CustomerSubscription | Refusal, result_union("SubscriptionResult")]
ChangePreviewResult = Annotated[ChangePreview | Refusal, result_union("ChangePreviewResult")]


@input_type
class CancelSubscriptionInput:
    """A cancellation."""

    subscription: strawberry.ID = doc("The subscription's id.")
    immediately: bool = doc(
        "Cancel now, not at the period's end. Unused time is credited, or used time billed.",
        default=False,
    )
    idempotency_key: str | None = optional_input("Makes the request safe to repeat.")


@input_type
class ChangeSubscriptionInput:
    """A change of plan, options, quantity or cycle."""

    subscription: strawberry.ID = doc("The subscription's id.")
    item: ItemInput = doc("The whole new configuration. Options left out take their defaults.")
    expected_total: Decimal | None = optional_input(
        "The preview's total. If it differs, nothing changes."
    )
    priced_at: datetime | None = optional_input(
        "The preview's effectiveAt. It holds for 30 minutes."
    )
    idempotency_key: str | None = optional_input("Makes the request safe to repeat.")


async def manage_subscription(
    info: Info, subscription: str, action: Callable[..., Awaitable[None]], *more: object
) -> SubscriptionResult:
    """Runs a use case on the caller's subscription, and returns it as it then is."""
    row = await require_owned(
        info.context.caller, models.Subscription, subscription, "subscription"
    )
    await action(info.context.shop, info.context.caller, row, *more)
    return CustomerSubscription.of(await models.Subscription.get(id=row.id))


class Queries:
    @public(staff_need=Permission.READ_CUSTOMERS)
    async def subscription(self, info: Info, id: strawberry.ID) -> CustomerSubscription | None:
        """Gets a subscription. A guest's needs only its id; an account's, that account or an
        admin."""
        row = await find_owned(info.context.caller, models.Subscription, id)
        return CustomerSubscription.of(row) if row else None

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def subscriptions(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: SubscriptionStatus | None = None,
        customer: str | None = None,
        set_aside: bool = False,
    ) -> Connection[CustomerSubscription]:
        """Lists subscriptions, newest first. Customers see their own, and admins see all."""
        rows = await lists.subscriptions(
            search, status, await customer_of(info, customer), set_aside
        )
        return await newest_rows(rows, CustomerSubscription.of, paging)

    @public(staff_need=Permission.READ_CUSTOMERS)
    async def preview_subscription_change(
        self, info: Info, subscription: strawberry.ID, item: ItemInput
    ) -> ChangePreviewResult:
        """Previews an upgrade or downgrade: exactly what changeSubscription would do and charge."""
        shop, caller, asked = info.context.shop, info.context.caller, item_request(info, item)
        row = await change_plan.current_subscription(shop, caller, subscription)
        preview = await preview_change(shop, caller, row, asked)
        return ChangePreview(
            preview=preview,
            immediate=preview.immediate,
            effective_at=preview.effective_at,
            plan=Plan.of(preview.plan),
            replaces=Plan.of(preview.replaces) if preview.replaces else None,
            lines=lines_of(preview.totals),
            total=money(preview.totals.total),
        )


class Mutations:
    @public(staff_need=Permission.MANAGE_SERVICES)
    async def cancel_subscription(
        self, info: Info, input: CancelSubscriptionInput
    ) -> SubscriptionResult:
        """Cancels a subscription, at the period's end or now. For its owner or an admin."""
        row = await cancel.cancel_subscription(
            info.context.shop,
            info.context.caller,
            input.subscription,
            immediately=input.immediately,
            idempotency_key=input.idempotency_key,
        )
        return CustomerSubscription.of(row)

    @public(staff_need=Permission.MANAGE_SERVICES)
    async def undo_cancellation(
        self, info: Info, subscription: strawberry.ID
    ) -> SubscriptionResult:
        """Undoes a cancellation before the period ends. For its owner or an admin."""
        return CustomerSubscription.of(
            await cancel.undo_cancellation(info.context.shop, info.context.caller, subscription)
        )

    @public(staff_need=Permission.MANAGE_SERVICES)
    async def restart_service(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Restarts a service whose `needsRestart` is true. For its owner or an admin."""
        return await manage_subscription(info, subscription, restart_service)

    @public(staff_need=Permission.MOVE_MONEY)
    async def change_subscription(
        self, info: Info, input: ChangeSubscriptionInput
    ) -> SubscriptionResult:
        """Changes a plan, replacing any pending change. An upgrade takes effect once paid; a
        downgrade or a new cycle, at the period's end. For its owner or an admin."""
        row = await change_plan.change_subscription(
            info.context.shop,
            info.context.caller,
            input.subscription,
            item_request(info, input.item),
            expected_total=input.expected_total,
            shown_at=input.priced_at,
            idempotency_key=input.idempotency_key,
        )
        return CustomerSubscription.of(row)

    @public(staff_need=Permission.MOVE_MONEY)
    async def retry_payment(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Charges a subscription's oldest unpaid invoice now, without using up a dunning retry. For
        its owner or an admin."""
        return await manage_subscription(info, subscription, retry_payment)

    @public(staff_need=Permission.MOVE_MONEY)
    async def call_off_change(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Cancels a pending plan change, and voids its invoice. For its owner or an admin."""
        return await manage_subscription(info, subscription, change_plan.cancel_pending_change)

    @public(staff_need=Permission.MOVE_MONEY)
    async def tax_like_account(self, info: Info, subscription: strawberry.ID) -> SubscriptionResult:
        """Taxes a subscription at the account's address from now on, instead of its guest order's.
        For its owner or an admin."""
        return await manage_subscription(info, subscription, tax_like_account)
