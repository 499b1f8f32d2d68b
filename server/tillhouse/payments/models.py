from datetime import timedelta
from enum import StrEnum
from typing import Any, NamedTuple

from tortoise import Model, fields

from tillhouse.core.callers import Caller
from tillhouse.core.records import without_version
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.db.fields import (
    HasPrice,
    MinorUnits,
    PublicRow,
    Row,
    foreign_key,
    nullable_foreign_key,
)
from tillhouse.invoicing.allocations import Funds, Source
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.gateway import PaymentStatus

CARD_EXPIRY_NOTICE = timedelta(days=30)


class PaymentMethod(PublicRow):
    """A customer's stored way to pay."""

    customer = foreign_key(Customer, related_name="payment_methods", db_index=True)
    customer_id: int
    gateway = fields.CharField(64)
    token = fields.TextField()
    label = fields.CharField(200)
    # After a hard decline it is not charged automatically, though the customer can still use it.
    refused = fields.BooleanField(default=False)
    # After a lost chargeback, it is not charged until the customer chooses it again.
    charged_back = fields.BooleanField(default=False)
    # The guest that it came from, until the account they were merged into confirms their order.
    guest_id = fields.BigIntField(null=True)
    # When a card stops working, if its gateway said, and when to look whether to warn of that.
    expires_at = fields.DatetimeField(null=True)
    warn_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        table = "payment_method"

    @property
    def is_blocked(self) -> bool:
        """Whether it may be charged only while the customer is there."""
        return self.refused or self.charged_back


class GatewayOperation(HasPrice, PublicRow):
    """What payments and refunds share.

    Recorded as pending, and committed, before its gateway is called.
    """

    gateway = fields.CharField(64)
    status = fields.CharEnumField(PaymentStatus, max_length=16, description="PaymentStatus")
    currency = fields.CharField(3)
    amount = MinorUnits()
    reference: str | None = fields.TextField(null=True)
    message = fields.CharField(500, default="")
    created_at = fields.DatetimeField()
    # These two are in real time: when the gateway was called, and when to reconcile next.
    called_at = fields.DatetimeField()
    check_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        abstract = True


class Payment(GatewayOperation):
    """One attempt to take money, for an invoice or as a top-up. Zero only saves a card."""

    customer = foreign_key(Customer, related_name="payments", db_index=True)
    customer_id: int
    invoice = nullable_foreign_key(Invoice, db_index=True)
    invoice_id: int | None
    # If it pays several invoices, the ids of the others.
    other_invoice_ids: list[int] | None = fields.JSONField(null=True)
    # The store that a top-up was made in. Null for any other payment.
    top_up_store = fields.CharField(64, null=True)
    # A billing contact's card is not the customer's, so it is not saved.
    by_billing_contact = fields.BooleanField(default=False)
    # The subscription that a card is being saved for, or whose retry someone asked for.
    for_subscription = fields.CharField(40, null=True)
    # What it was asked with, and once it has succeeded, the token of the card that it saved.
    token: str | None = fields.TextField(null=True)
    stored = fields.BooleanField(default=False)
    automatic = fields.BooleanField(default=False)
    redirect_url: str | None = fields.TextField(null=True)
    # Pending refunds count, so that two at once cannot exceed the payment.
    refunded = MinorUnits(default=0)
    # The amount of its chargebacks that have not been won.
    disputed = MinorUnits(default=0)
    # As in its gateway's last `Outcome`. A later attempt at the invoice clears `fault`.
    fault = fields.CharField(500, null=True, db_index=True)
    submitted = fields.BooleanField(default=False)
    # The overpayment. Admins see it until they have reviewed it.
    surplus = MinorUnits(default=0)
    needs_review = fields.BooleanField(default=False, db_index=True)
    # The entry of a bank statement that it was booked from.
    bank_entry_id = fields.BigIntField(null=True, db_index=True)

    class Meta:
        table = "payment"
        indexes = (("created_at", "id"),)

    def reference_for(self, caller: Caller) -> str | None:
        """Its reference, unless that is a bank statement's text, which the caller may not read."""
        is_hidden = self.bank_entry_id and not caller.may(Permission.READ_BOOKS)
        return None if is_hidden else self.reference

    @property
    def funds(self) -> Funds:
        """Its money, for allocating."""
        return Funds(Source(payment_id=self.id), self.customer_id, self.currency)


class RefundedUnits(NamedTuple):
    """The refunded part of an invoice line: its position, quantity and amount in minor units."""

    position: int
    quantity: int
    amount: int


class Refund(GatewayOperation):
    """Money of a payment that is sent back."""

    payment = foreign_key(Payment, db_index=True)
    payment_id: int
    # Its payment's. Null for a top-up.
    invoice = nullable_foreign_key(Invoice, db_index=True)
    invoice_id: int | None
    reason = fields.CharField(200)
    # The parts that need no credit note: taken from credit, or owed again on an open invoice.
    from_credit = MinorUnits()
    from_balance = MinorUnits()
    # Made at the gateway, and only mirrored here.
    external = fields.BooleanField(default=False)
    # Something was ended, changed or not bought because of it. If it fails, its credit note still
    # applies, and its amount becomes credit.
    stays_credited = fields.BooleanField(default=False)
    # If it is for chosen lines, what they come to. What others paid of that becomes credit.
    line_records: Any = fields.JSONField(null=True, source_field="lines")

    class Meta:
        table = "refund"
        indexes = (("created_at", "id"),)

    @property
    def lines(self) -> list[RefundedUnits]:
        """The lines that it is for. Empty if it is shared among them all."""
        return [RefundedUnits(**without_version(each)) for each in self.line_records or ()]


class DisputeStatus(StrEnum):
    """The status of a dispute (chargeback)."""

    OPEN = "open"
    LOST = "lost"
    WON = "won"


class Dispute(Row):
    """Money of a payment that the payer's bank took back. Unless it is won, it is owed again."""

    payment = foreign_key(Payment, db_index=True)
    payment_id: int
    # Its payment's. Null for a top-up.
    invoice = nullable_foreign_key(Invoice, db_index=True)
    reference = fields.TextField()
    status = fields.CharEnumField(DisputeStatus, max_length=16, description="DisputeStatus")
    amount = MinorUnits()
    # What the bank took of a top-up beyond `amount`, since a refund had returned that already.
    unbooked = MinorUnits(default=0)
    reason = fields.CharField(200)
    opened_at = fields.DatetimeField()
    won_at = fields.DatetimeField(null=True)

    class Meta:
        table = "dispute"


class CardRemoval(Row):
    """A card that was removed here, and that its gateway has yet to forget."""

    gateway = fields.CharField(64)
    token = fields.TextField()
    # In real time.
    due_at = fields.DatetimeField()

    class Meta:
        table = "card_removal"


class LaterCharge(HasPrice, Row):
    """A charge that a gateway has and a restored shop lacks, until an invoice takes it up."""

    # The id that its payment had.
    public_id = fields.CharField(40, unique=True)
    gateway = fields.CharField(64)
    reference = fields.CharField(255)
    currency = fields.CharField(3)
    amount = MinorUnits()
    description = fields.CharField(200)
    payer = fields.CharField(255)
    charged_at = fields.DatetimeField()

    class Meta:
        table = "later_charge"


class SandboxRecord(Model):
    """The sandbox gateway's own record, never written in one of the shop's transactions."""

    key = fields.CharField(40, primary_key=True)
    status = fields.CharField(16)
    currency = fields.CharField(3)
    amount = MinorUnits()

    class Meta:
        table = "sandbox_record"
