from datetime import datetime
from enum import StrEnum
from typing import Any
from zoneinfo import ZoneInfo

from tortoise import Model, fields

from tillhouse.customers.models import Customer
from tillhouse.db.fields import MinorUnits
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

    @property
    def issued_locally(self) -> datetime:
        return self.issued_at.astimezone(ZoneInfo(self.time_zone))


class Invoice(Issued):
    customer: fields.ForeignKeyRelation[Customer] = fields.ForeignKeyField(
        "models.Customer", related_name="invoices", on_delete=fields.RESTRICT, db_index=True
    )
    customer_id: int
    status = fields.CharEnumField(InvoiceStatus, max_length=16, description="InvoiceStatus")
    paid = MinorUnits(default=0)

    class Meta:
        table = "invoice"
        unique_together = (("store", "sequence"),)

    @property
    def balance(self) -> Price:
        return self.price(self.total - self.paid)
