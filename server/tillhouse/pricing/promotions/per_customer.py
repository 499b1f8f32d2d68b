"""Who counts as one customer, for limits on coupons and trials."""

from tortoise.expressions import Q, Subquery

from tillhouse.customers.details import mailbox_of
from tillhouse.customers.models import Customer


def same_customer(customer_id: str | None, email: str | None) -> Q | None:
    """A filter for the uses by this account or this mailbox. None if neither is known."""
    tests = [Q(email_key=mailbox_of(email))] if email else []
    if customer_id:
        tests.append(
            Q(customer_id__in=Subquery(Customer.filter(public_id=customer_id).values("id")))
        )
    return Q(*tests, join_type=Q.OR) if tests else None
