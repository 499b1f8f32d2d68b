from enum import StrEnum
from typing import Any

from tortoise import Model, fields

from tillhouse.customers.models import Customer
from tillhouse.db.fields import MinorUnits
from tillhouse.db.rows import update
from tillhouse.money import Price
from tillhouse.pricing.line_records import read_line
from tillhouse.pricing.totals import Totals


class InvoiceStatus(StrEnum):
    OPEN = "open"
    PAID = "paid"
    VOID = "void"


class Issued(Model):
    """A numbered document. These columns never change, and copy all that they show."""

    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(40, unique=True)
    store = fields.CharField(64)
    sequence = fields.BigIntField()
    number = fields.CharField(230, db_index=True)
    issued_at = fields.DatetimeField()
    time_zone = fields.CharField(64)
    seller: dict[str, str] = fields.JSONField()
    buyer: dict[str, str] = fields.JSONField()
    currency = fields.CharField(3)
    lines: Any = fields.JSONField()
    tax = MinorUnits()
    total = MinorUnits()

    class Meta:
        abstract = True

    def price(self, minor: int) -> Price:
        return Price.from_minor(minor, self.currency)

    @property
    def totals(self) -> Totals:
        return Totals(self.currency, tuple(read_line(line, self.currency) for line in self.lines))


class Invoice(Issued):
    customer: fields.ForeignKeyRelation[Customer] = fields.ForeignKeyField(
        "models.Customer", related_name="invoices", on_delete=fields.RESTRICT, db_index=True
    )
    customer_id: int
    status = fields.CharEnumField(InvoiceStatus, max_length=16, description="InvoiceStatus")
    for_order = fields.BooleanField(default=False)
    due_at = fields.DatetimeField(null=True)
    # By payments, and from the customer's credit.
    paid = MinorUnits(default=0)
    credit_applied = MinorUnits(default=0)
    # Corrected by credit notes, counting those of pending refunds.
    credited = MinorUnits(default=0)
    # Passed on to the customer's credit, and not refunded since.
    surplus = MinorUnits(default=0)
    # Due work: an order's lapsing, or a renewal's next attempt after `attempts` failed ones.
    lapse_at = fields.DatetimeField(null=True)
    collect_at = fields.DatetimeField(null=True)
    attempts = fields.IntField(default=0)

    class Meta:
        table = "invoice"
        unique_together = (("store", "sequence"),)
        indexes = (("lapse_at", "id"), ("collect_at", "id"))

    @property
    def balance(self) -> Price:
        void = self.status is InvoiceStatus.VOID
        return self.price(0 if void else self.total - self.paid - self.credit_applied)

    @property
    def is_recurring(self) -> bool:
        return not self.for_order or any(line["period"] for line in self.lines)

    async def save_standing(self) -> None:
        """The only columns that change once it is issued."""
        money = ["paid", "credit_applied", "credited", "surplus"]
        await update(self, "status", *money, "lapse_at", "collect_at", "attempts")


class CreditNote(Issued):
    invoice: fields.ForeignKeyRelation[Invoice] = fields.ForeignKeyField(
        "models.Invoice", related_name=False, on_delete=fields.RESTRICT, db_index=True
    )
    invoice_id: int
    reason = fields.CharField(200)

    class Meta:
        table = "credit_note"
        unique_together = (("store", "sequence"),)


class CreditEntry(Model):
    """A customer's credit is the sum of these, per currency. Spending it is a negative entry."""

    id = fields.BigIntField(primary_key=True)
    customer: fields.ForeignKeyRelation[Customer] = fields.ForeignKeyField(
        "models.Customer", related_name="credit_entries", on_delete=fields.RESTRICT, db_index=True
    )
    invoice: fields.ForeignKeyRelation[Invoice] = fields.ForeignKeyField(
        "models.Invoice", related_name=False, on_delete=fields.RESTRICT, db_index=True
    )
    currency = fields.CharField(3)
    amount = MinorUnits()
    at = fields.DatetimeField()

    class Meta:
        table = "credit_entry"
