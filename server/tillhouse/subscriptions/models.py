from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from tortoise import fields

from tillhouse.customers.models import Customer
from tillhouse.db.fields import MinorUnits, PublicRow, Row, foreign_key
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.parties import Party
from tillhouse.payments.models import PaymentMethod
from tillhouse.registry import Registry
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.records import kind_of_plan, read_billing


class SubscriptionStatus(StrEnum):
    """The status of a subscription."""

    PENDING = "pending"
    TRIAL = "trial"
    ACTIVE = "active"
    PAST_DUE = "past_due"
    SUSPENDED = "suspended"
    CANCELED = "canceled"
    EXPIRED = "expired"


ENDED_STATUSES = (SubscriptionStatus.CANCELED, SubscriptionStatus.EXPIRED)
EARNING_STATUSES = (SubscriptionStatus.ACTIVE, SubscriptionStatus.PAST_DUE)
DUNNED_STATUSES = (SubscriptionStatus.PAST_DUE, SubscriptionStatus.SUSPENDED)


class Subscription(PublicRow):
    """A customer's running purchase of a recurring product."""

    customer = foreign_key(Customer, related_name="subscriptions", db_index=True)
    customer_id: int
    method: fields.ForeignKeyNullableRelation[PaymentMethod] = fields.ForeignKeyField(
        "models.PaymentMethod",
        related_name=False,
        on_delete=fields.SET_NULL,
        null=True,
        db_index=True,
    )
    method_id: int | None
    store = fields.CharField(64)
    currency = fields.CharField(3)
    # That of its order. Its invoices and mail follow it.
    language = fields.CharField(20, default="en")
    status = fields.CharEnumField(
        SubscriptionStatus, max_length=16, description="SubscriptionStatus"
    )
    billing_state: Any = fields.JSONField()
    created_at = fields.DatetimeField()
    # The agreed end, and the end of a cancellation. The earlier one holds.
    ends_at = fields.DatetimeField(null=True)
    # While it runs, any value means "cancel when the paid time ends", and each save works that
    # day out again. Once it is canceled, it is when that happened.
    cancel_at = fields.DatetimeField(null=True)
    # Recorded when it ends, for reinstating: whether dunning ended it, and whether it was
    # already set to cancel at the end of its paid time.
    ended_unpaid = fields.BooleanField(default=False)
    was_canceling = fields.BooleanField(default=False)
    # It was imported, and its first period was paid in the old system.
    was_paid_elsewhere = fields.BooleanField(default=False)
    # Its order is not paid yet.
    awaits_order = fields.BooleanField(default=False)
    # An admin's suspension, which paying does not lift.
    held = fields.BooleanField(default=False)
    # While dunning has suspended it: when it is canceled, and when its warning or that is due.
    unpaid_ends_at = fields.DatetimeField(null=True)
    unpaid_due_at = fields.DatetimeField(null=True, db_index=True)
    # The error that put it on hold. While this is set, nothing is billed.
    fault = fields.CharField(500, null=True, db_index=True)
    # Keeps an imported row from being imported twice.
    import_key = fields.CharField(64, null=True, unique=True)
    # The guest that it came from, until the account that it was merged into confirms it.
    guest_id = fields.BigIntField(null=True)
    # Where it is taxed, if not where its customer is.
    tax_country = fields.CharField(2, null=True)
    tax_region = fields.CharField(50, default="")
    # Who it is billed to, if it came from a guest with a verified VAT number.
    business_record: Any = fields.JSONField(null=True, source_field="business")
    # While its next period is invoiced ahead: a digest of the terms that the invoice is for.
    ahead_digest: str | None = fields.CharField(64, null=True)  # type: ignore[assignment]
    # For a kind with a grace period: it lasts at least until then, because of an outage.
    grace_until = fields.DatetimeField(null=True)
    # The end of the last period whose trial or yearly renewal the customer was warned of.
    warned_for = fields.DatetimeField(null=True)
    revision = fields.IntField(default=0)
    # These follow from the columns above, and are kept for searching and summing.
    name = fields.CharField(200)
    product = fields.CharField(64, default="", db_index=True)
    cycle = fields.CharField(64, default="")
    quantity = fields.BigIntField(default=0)
    # The stock that a pending change needs beyond the present plan's.
    reserved_product = fields.CharField(64, null=True, db_index=True)
    reserved_quantity = fields.BigIntField(default=0)
    period_end = fields.DatetimeField(null=True)
    # Its MRR.
    monthly = MinorUnits(default=0)
    due_at = fields.DatetimeField(null=True)
    warn_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        table = "subscription"
        indexes = (("due_at", "id"),)

    @property
    def billing(self) -> BillingState:
        """Its plan, its period, and everything else that determines its next invoices."""
        ends_at = min(filter(None, (self.ends_at, self.cancel_at)), default=None)
        return read_billing(self.billing_state, self.currency, ends_at, bool(self.ahead_digest))

    @property
    def kind(self) -> str:
        """The name of its plan's kind of product."""
        return kind_of_plan(self.billing_state["plan"])

    def tax_place(self, customer: Customer) -> tuple[str, str]:
        """The country and region where it is taxed."""
        if self.tax_country is None:
            return customer.country, customer.region
        return self.tax_country, self.tax_region

    @property
    def business(self) -> Party | None:
        """The verified business that it stays billed to, whatever its account's details."""
        return Party.from_record(self.business_record) if self.business_record else None

    def billed_business(self, customer: Customer) -> Party | None:
        """That business, unless the account now has the same verified VAT number."""
        business = self.business
        is_account = (
            business and customer.vat_verified and customer.vat_number == business.vat_number
        )
        return None if is_account else business

    def current_period(self, registry: Registry) -> Period | None:
        """The whole current period, or the trial or imported period that precedes billing."""
        billing = self.billing
        if self.is_over or self.status is SubscriptionStatus.PENDING or not billing.period.seconds:
            return None
        if billing.period.start < billing.starts_at or self.fault:
            return billing.period
        whole = billing.timeline(registry).period_at(billing.period.end - timedelta(seconds=1))
        return Period(whole.start, billing.period.end)

    def is_due(self, now: datetime) -> bool:
        """Whether its next renewal step has fallen due."""
        return self.due_at is not None and self.due_at <= now

    @property
    def is_over(self) -> bool:
        """Whether it has been canceled or has expired."""
        return self.status in ENDED_STATUSES


class SubscriptionInvoice(Row):
    """Which invoice billed which of a subscription's time."""

    subscription = foreign_key(Subscription)
    subscription_id: int
    invoice = foreign_key(Invoice, db_index=True)
    invoice_id: int
    item = fields.IntField(default=0)
    # Null for a change of plan, and for an order that billed no period. The database itself
    # refuses a second invoice for one period.
    period_start = fields.DatetimeField(null=True)
    period_end = fields.DatetimeField(null=True)
    # The price of a bundled item that came free with this time, and that the seller has already
    # bought. It is deducted from the unused time.
    non_refundable = MinorUnits(default=0)

    class Meta:
        table = "subscription_invoice"
        unique_together = (("subscription", "period_start"),)


class SubscriptionChange(Row):
    """Something that happened to a subscription, which no order or invoice shows."""

    subscription = foreign_key(Subscription, db_index=True)
    subscription_id: int
    at = fields.DatetimeField()
    # As webhooks name it, such as `suspended`.
    event = fields.CharField(32)
    # Its plan afterwards, and any pending plan or end.
    summary = fields.TextField()

    class Meta:
        table = "subscription_change"


class SecretAnswer(Row):
    """A buyer's answer to a secret option, sealed, and kept apart from all that is ever shown."""

    # A subscription's public id, or for a one-time item its order's reference.
    holder = fields.CharField(40)
    # A one-time item's index in its order.
    item = fields.IntField(default=0)
    option = fields.CharField(64, source_field="option_key")
    # The answer, encrypted.
    sealed = fields.TextField()

    class Meta:
        table = "secret_answer"
        unique_together = (("holder", "item", "option"),)


class RevenueChange(Row):
    """Recurring revenue at any time is the sum of these up to then."""

    at = fields.DatetimeField()
    currency = fields.CharField(3)
    # The change in MRR.
    monthly = MinorUnits()
    # Whether its subscription earned both before and after: it is expansion or contraction, and
    # neither new business nor churn.
    is_resize = fields.BooleanField(default=False)

    class Meta:
        table = "revenue_change"
        indexes = (("at", "id"),)
