from enum import StrEnum
from typing import Any

from tortoise import Model, fields

from tillhouse.customers.models import Customer
from tillhouse.db.fields import Row, foreign_key
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.pricing.line_records import read_choice
from tillhouse.pricing.selection import Choice, service_name


class OrderStatus(StrEnum):
    """The status of an order."""

    AWAITING_PAYMENT = "awaiting_payment"
    COMPLETED = "completed"
    CANCELED = "canceled"


ORDER_STATUS = {
    InvoiceStatus.OPEN: OrderStatus.AWAITING_PAYMENT,
    InvoiceStatus.PAID: OrderStatus.COMPLETED,
    InvoiceStatus.VOID: OrderStatus.CANCELED,
}


class Order(Row):
    """What a buyer asked for at one checkout. Its money is on its invoice."""

    reference = fields.CharField(40, unique=True)
    customer = foreign_key(Customer, related_name="orders", db_index=True)
    customer_id: int
    invoice: fields.OneToOneRelation[Invoice] = fields.OneToOneField(
        "models.Invoice", related_name="order", on_delete=fields.RESTRICT
    )
    invoice_id: int
    placed_at = fields.DatetimeField()
    coupon = fields.CharField(64, default="")
    # The terms that the buyer accepted by placing it, if its store had any.
    terms_url = fields.CharField(2000, null=True)
    terms_version = fields.CharField(200, default="")
    # It was canceled before anything was delivered, so it can be reinstated.
    canceled_unpaid = fields.BooleanField(default=False)

    class Meta:
        table = "customer_order"

    @property
    def status(self) -> OrderStatus:
        """Its status, derived from its invoice so that the two can never disagree."""
        return ORDER_STATUS[self.invoice.status]


class OrderItem(Row):
    """One configured product of an order."""

    order = foreign_key(Order, related_name="items", db_index=True)
    order_id: int
    product = fields.CharField(64, db_index=True)
    name = fields.CharField(200)
    cycle = fields.CharField(64)
    quantity = fields.BigIntField()
    unit_price = fields.CharField(32)
    resolver = fields.CharField(200)
    choice_records: Any = fields.JSONField(source_field="choices")

    class Meta:
        table = "order_item"
        ordering = ["id"]

    @property
    def choices(self) -> list[Choice]:
        """Its options as they were sold."""
        return [read_choice(record) for record in self.choice_records]

    @property
    def service_name(self) -> str:
        """Its name, with the answer that tells it from equal items."""
        return service_name(self.name, self.choices)


class CartRow(Model):
    """A stored cart."""

    id = fields.CharField(64, primary_key=True)
    # Changes with the contents. A checkout form names the one it showed.
    edition = fields.CharField(40)
    items: Any = fields.JSONField()
    coupon = fields.CharField(64, default="")
    # How it is priced, if a frontend said so, and what has been typed at checkout.
    extras: Any = fields.JSONField(null=True)
    updated_at = fields.DatetimeField(db_index=True)

    class Meta:
        table = "cart"
