"""Where money came from, and where it is now."""

from datetime import datetime

import strawberry

from tillhouse.admin.money_trail import AllocatedSum, Place
from tillhouse_graphql.common import Money, money
from tillhouse_graphql.declare import doc, output

strawberry.enum(Place, name="AllocationPlace", description="Where a sum is now.")


@output
class CreditGrant:
    """Credit that an admin gave. It is never paid out."""

    reason: str = doc("Why it was given.")
    granted_at: datetime = doc("When it was given.")


@output
class Allocation:
    """Money of one source, a payment or a grant, that is in one place."""

    amount: Money = doc("Below zero if a bank took back more than was left of its payment.")
    place: Place = doc("On an invoice, in the customer's credit, or gone back.")
    payment_id: strawberry.ID | None = doc("The payment that it came from, unless it is a grant's.")
    grant: CreditGrant | None = doc("The grant that it came from, unless it is a payment's.")
    invoice_id: strawberry.ID | None = doc("The invoice that it is on.")
    invoice_number: str | None = doc("That invoice's number.")

    @classmethod
    def of(cls, row: AllocatedSum) -> "Allocation":
        """Converts the shop's own sum to this type."""
        grant = row.grant
        return cls(
            amount=money(row.amount),
            place=row.place,
            payment_id=strawberry.ID(row.payment.public_id) if row.payment else None,
            grant=CreditGrant(reason=grant.reason, granted_at=grant.at) if grant else None,
            invoice_id=strawberry.ID(row.invoice.public_id) if row.invoice else None,
            invoice_number=row.invoice.number if row.invoice else None,
        )
