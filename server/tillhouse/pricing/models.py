from tortoise import fields
from tortoise.expressions import Q, Subquery

from tillhouse.customers.details import mailbox_of
from tillhouse.customers.models import Customer
from tillhouse.db.fields import Row, foreign_key, nullable_foreign_key


class CouponUse(Row):
    """One order's use of a coupon."""

    code = fields.CharField(64)
    # The mailbox: the address in lower case, without its tag.
    email_key = fields.CharField(254)
    customer = nullable_foreign_key(Customer, related_name="coupon_uses", db_index=True)
    order_reference = fields.CharField(40, unique=True)
    # The coupon's limits at the time, so that lowering one later makes no fault in the books.
    max_redemptions = fields.IntField(null=True)
    max_per_customer = fields.IntField(null=True)
    max_periods = fields.IntField(null=True)

    class Meta:
        table = "coupon_use"
        indexes = (("code", "email_key"),)


class TrialUse(Row):
    """A trial of a product that someone has had."""

    product = fields.CharField(64)
    email_key = fields.CharField(254, db_index=True)
    customer = foreign_key(Customer, related_name="trial_uses", db_index=True)
    subscription = fields.CharField(40, db_index=True)

    class Meta:
        table = "trial_use"


def same_customer(customer_id: str | None, email: str | None) -> Q | None:
    """A filter for the uses by this account or this mailbox. None if neither is known."""
    tests = [Q(email_key=mailbox_of(email))] if email else []
    if customer_id:
        tests.append(
            Q(customer_id__in=Subquery(Customer.filter(public_id=customer_id).values("id")))
        )
    return Q(*tests, join_type=Q.OR) if tests else None
