"""Allocations: where money came from, and where it is now."""

from datetime import datetime

import strawberry

from tillhouse.admin.money_trail import AllocatedSum, Place
from tillhouse_graphql.common import Money, money
from tillhouse_graphql.declare import doc, output

strawberry.enum(
    Place,
    name="AllocationPlace",
    description="Where money is now: on an invoice, in credit, refunded, or lost to a chargeback.",
)


@output
class CreditGrant:
    """Goodwill credit that an admin granted. It is never paid out."""

    reason: str = doc("Why it was given.")
    granted_at: datetime = doc("When it was given.")


@output
class Allocation:
    """The part of a payment or credit grant that is on an invoice, in credit, or returned."""

    amount: Money = doc("Negative if a chargeback took more than was left of its payment.")
    place: Place = doc("On an invoice, in the customer's credit, refunded or charged back.")
    payment_id: strawberry.ID | None = doc(
        "The payment that it came from. Null for a credit grant."
    )
    grant: CreditGrant | None = doc("The credit grant that it came from. Null for a payment.")
    invoice_id: strawberry.ID | None = doc("The invoice that it is on.")
    invoice_number: str | None = doc("That invoice's number.")

    @classmethod
    def of(cls, row: AllocatedSum) -> "Allocation":
        """Converts the sum to its API type."""
        grant = row.grant
        return cls(
            amount=money(row.amount),
            place=row.place,
            payment_id=strawberry.ID(row.payment.public_id) if row.payment else None,
            grant=CreditGrant(reason=grant.reason, granted_at=grant.at) if grant else None,
            invoice_id=strawberry.ID(row.invoice.public_id) if row.invoice else None,
            invoice_number=row.invoice.number if row.invoice else None,
        )
