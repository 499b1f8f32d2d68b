from datetime import datetime
from enum import StrEnum
from typing import Any

from tortoise import fields

from tillhouse.core.wording.words import ENGLISH, translatable
from tillhouse.customers.models import Customer
from tillhouse.db.fields import (
    HasPrice,
    MinorUnits,
    PublicRow,
    Row,
    foreign_key,
    nullable_foreign_key,
)
from tillhouse.invoicing.parties import Party, taxed_country
from tillhouse.money import Price
from tillhouse.pricing.line_records import read_line
from tillhouse.pricing.lines import Line
from tillhouse.pricing.totals import Totals


class InvoiceStatus(StrEnum):
    """The status of an invoice."""

    OPEN = "open"
    PAID = "paid"
    VOID = "void"


class NumberedDocument(PublicRow):
    """A numbered document. These columns never change, and copy all that they show."""

    store = fields.CharField(64)
    # Its position among its store's documents, which reveals any gap.
    sequence = fields.BigIntField()
    number = fields.CharField(230, db_index=True)
    issued_at = fields.DatetimeField()
    time_zone = fields.CharField(64)
    seller_record: Any = fields.JSONField(source_field="seller")
    buyer_record: Any = fields.JSONField(source_field="buyer")
    currency = fields.CharField(3)
    line_records: Any = fields.JSONField(source_field="lines")
    tax = MinorUnits()
    total = MinorUnits()
    footer = fields.CharField(4000, default="")
    # The seller's currency, and what one unit of the document's is worth in it. Empty if the
    # two are the same, or the seller has entered no rate.
    home_currency = fields.CharField(3, default="")
    exchange_rate = fields.CharField(32, default="")

    class Meta:
        abstract = True

    def price(self, minor: int) -> Price:
        """An amount of minor units as a price in its currency."""
        return Price.from_minor(minor, self.currency)

    @property
    def seller(self) -> Party:
        """Who issued it."""
        return Party.from_record(self.seller_record)

    @property
    def buyer(self) -> Party:
        """Who it is made out to."""
        return Party.from_record(self.buyer_record)

    @property
    def language(self) -> str:
        """The language that it was issued in."""
        return self.buyer.language or ENGLISH

    @property
    def lines(self) -> tuple[Line, ...]:
        """What it bills or credits."""
        country = taxed_country(self.seller_record, self.buyer_record)
        return tuple(read_line(record, self.currency, country) for record in self.line_records)

    @property
    def home_tax(self) -> Price | None:
        """Its tax in the seller's currency, where it is in another and has a rate."""
        if not self.exchange_rate:
            return None
        return self.price(self.tax).convert(self.home_currency, self.exchange_rate).round()

    @property
    def totals(self) -> Totals:
        """Its lines, with their sums."""
        return Totals(self.currency, self.lines)


class CatchUp(StrEnum):
    """The state of an invoice for a billing period that was missed, as in an outage."""

    WAITING = "waiting"
    """It waits for the customer's other missed periods."""
    TOGETHER = "together"
    """It is charged and mailed together with them."""


HELD = "(paid + credit_applied - refunded - surplus)"
OWED = f"(total - credited - {HELD})"
"""`Invoice.held` and `Invoice.owed` in SQL."""

_CHANGING = (
    "status", "paid", "credit_applied", "credited", "refunded", "surplus", "lapse_at", "collect_at",
    "attempts",
)  # fmt: skip


class Invoice(NumberedDocument):
    """A bill, with the sums of the money that has come to it and gone from it."""

    customer = foreign_key(Customer, related_name="invoices", db_index=True)
    customer_id: int
    status = fields.CharEnumField(InvoiceStatus, max_length=16, description="InvoiceStatus")
    for_order = fields.BooleanField(default=False)
    due_at = fields.DatetimeField(null=True)
    # These sums are a cache of its allocations and credit notes, which `tillhouse check` verifies.
    # By payments, and from the customer's credit.
    paid = MinorUnits(default=0)
    credit_applied = MinorUnits(default=0)
    # Corrected by credit notes, counting those of pending refunds.
    credited = MinorUnits(default=0)
    # Sent back without being owed again, counting pending refunds.
    refunded = MinorUnits(default=0)
    # Passed on to the customer's credit, and not refunded since.
    surplus = MinorUnits(default=0)
    # The money of the payments made for it that is in the customer's credit now.
    unspent = MinorUnits(default=0)
    # For background jobs: when an unpaid order or plan change expires, and when to try collecting
    # again after `attempts` failed tries.
    lapse_at = fields.DatetimeField(null=True)
    collect_at = fields.DatetimeField(null=True)
    attempts = fields.IntField(default=0)
    catch_up: CatchUp | None = fields.CharEnumField(  # type: ignore[assignment]
        CatchUp, max_length=16, description="CatchUp", null=True
    )
    # The latest payment that covers it together with other invoices. That refers to only one.
    joint_payment_id = fields.BigIntField(null=True)
    # The guest that it came from, until the account that they were merged into confirms it.
    guest_id = fields.BigIntField(null=True)
    # After a reissue: the new invoice's public id on the old one, and the old one's number and
    # date of supply on the new.
    replaced_by = fields.CharField(40, null=True)
    replaces = fields.CharField(230, null=True)
    supplied_at = fields.DatetimeField(null=True)

    class Meta:
        table = "invoice"
        unique_together = (("store", "sequence"),)
        indexes = (("lapse_at", "id"), ("collect_at", "id"), ("issued_at", "id"), ("status", "id"))

    @property
    def held(self) -> int:
        """The money that is allocated to this invoice now, in minor units."""
        return self.paid + self.credit_applied - self.refunded - self.surplus

    @property
    def owed(self) -> int:
        """What is left to pay, in minor units."""
        return 0 if self.status is InvoiceStatus.VOID else self.total - self.credited - self.held

    @property
    def shortfall(self) -> int:
        """The money that it still needs, which is negative if it has too much.

        Even a void invoice is short after a chargeback of money that had already been refunded.
        """
        return -self.held if self.status is InvoiceStatus.VOID else self.owed

    @property
    def total_paid(self) -> int:
        """What was paid toward it, less any overpayment that was sent back."""
        came = self.paid + self.credit_applied
        return min(came, max(self.total, came - self.refunded))

    @property
    def balance(self) -> Price:
        """What is owed. Negative for an overpayment that is neither spent nor refunded."""
        if self.owed or self.status is InvoiceStatus.VOID:
            return self.price(self.owed)
        return self.price(min(0, max(self.total - self.total_paid, -self.unspent)))

    @property
    def awaits_delivery(self) -> bool:
        """Whether it is for an order or plan change that takes effect only once it is paid."""
        return self.lapse_at is not None

    @property
    def is_recurring(self) -> bool:
        """Whether it bills a subscription."""
        return any(line.period or (line.cycle and not self.for_order) for line in self.lines)

    def is_overdue(self, now: datetime) -> bool:
        """Whether it is past its due date or, if it has none, a charge for it has failed."""
        is_debt = self.status is InvoiceStatus.OPEN and not self.awaits_delivery
        return is_debt and (self.due_at < now if self.due_at else self.attempts > 0)

    def movements(self) -> list[tuple[str, Price]]:
        """The labelled amounts that lead from the total to what is owed."""
        rows = (
            (translatable("Credit notes"), -self.credited),
            (translatable("Credit applied"), -self.credit_applied),
            (translatable("Paid"), -self.paid),
            (translatable("Refunded"), self.refunded),
            (translatable("Kept as credit"), self.surplus),
        )
        return [(label, self.price(minor)) for label, minor in rows if minor]

    async def save_amounts(self) -> None:
        """Saves the columns that change once it is issued."""
        await self.save(update_fields=_CHANGING)

    async def reload_amounts(self) -> None:
        """Reads the columns that change once it is issued."""
        await self.refresh_from_db(_CHANGING)


class CreditNote(NumberedDocument):
    """A document that takes back some or all of an invoice."""

    invoice = foreign_key(Invoice, db_index=True)
    invoice_id: int
    reason = fields.CharField(200)
    # The refund that it is for. If that fails later, a note with negative amounts reverses it.
    refund_id: int | None = fields.BigIntField(null=True)

    class Meta:
        table = "credit_note"
        unique_together = (("store", "sequence"),)
        indexes = (("issued_at", "id"),)


class CreditGrant(HasPrice, Row):
    """Credit that an admin gave, out of goodwill."""

    customer = foreign_key(Customer, db_index=True)
    currency = fields.CharField(3)
    amount = MinorUnits()
    reason = fields.CharField(200)
    at = fields.DatetimeField()
    # The guest that it was given to, until the account they were merged into confirms their order.
    guest_id = fields.BigIntField(null=True)

    class Meta:
        table = "credit_grant"


class AllocationKind(StrEnum):
    """Why money moved. A movement is undone by one of the same kind with the opposite sign."""

    PAYMENT = "payment"
    """Money came in. If negative, it went back and is owed again, as after a chargeback."""
    GRANT = "grant"
    CREDIT_APPLIED = "credit_applied"
    KEPT_AS_CREDIT = "kept_as_credit"
    REFUND = "refund"
    """Money was refunded, and is not owed again."""


class Allocation(Row):
    """One movement of money from one source, a payment or a grant. Rows are only ever added.

    A source's rows sum to where its money is now. What is on no invoice and not in credit has
    gone back.
    """

    customer = foreign_key(Customer)
    customer_id: int
    payment: fields.ForeignKeyNullableRelation[Any] = fields.ForeignKeyField(
        "models.Payment", related_name=False, on_delete=fields.RESTRICT, null=True, db_index=True
    )
    payment_id: int | None
    grant = nullable_foreign_key(CreditGrant)
    grant_id: int | None
    invoice = nullable_foreign_key(Invoice, db_index=True)
    invoice_id: int | None
    kind = fields.CharEnumField(AllocationKind, max_length=16, description="AllocationKind")
    currency = fields.CharField(3)
    # What it adds to the money on its invoice, and to the customer's credit.
    on_invoice = MinorUnits(default=0)
    in_credit = MinorUnits(default=0)
    at = fields.DatetimeField()
    # What caused it, if a refund or a dispute did, and the position of a line that was refunded.
    refund: fields.ForeignKeyNullableRelation[Any] = fields.ForeignKeyField(
        "models.Refund", related_name=False, on_delete=fields.RESTRICT, null=True
    )
    refund_id: int | None
    dispute_id: int | None = fields.BigIntField(null=True)
    line: int | None = fields.IntField(null=True)

    class Meta:
        table = "allocation"
        indexes = (("customer", "in_credit"), ("at", "id"))
