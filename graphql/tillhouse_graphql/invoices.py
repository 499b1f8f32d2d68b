"""Invoices."""

from datetime import datetime

import strawberry

from tillhouse.invoicing import models
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse_graphql.common import Money, money
from tillhouse_graphql.declare import doc, output, resolver
from tillhouse_graphql.lines import Line, lines_of

strawberry.enum(InvoiceStatus, description="Where an invoice stands.")


@output
class Invoice:
    """A bill. Once it is issued, its lines and names never change."""

    row: strawberry.Private[models.Invoice]
    id: strawberry.ID = doc("Unguessable.")
    number: str = doc("Ends in the store's running number.")
    status: InvoiceStatus = doc("PAID once the balance is zero or less.")
    issued_at: datetime = doc("When it was issued.")
    tax: Money = doc("Whether added or already included.")
    total: Money = doc("The lines, plus the adjustments that are not already included.")
    balance: Money = doc("What is left to pay.")

    @classmethod
    def of(cls, row: models.Invoice) -> "Invoice":
        return cls(
            row=row,
            id=strawberry.ID(row.public_id),
            number=row.number,
            status=row.status,
            issued_at=row.issued_at,
            tax=money(row.price(row.tax)),
            total=money(row.price(row.total)),
            balance=money(row.balance),
        )

    @resolver
    def lines(self) -> list[Line]:
        """As they were quoted."""
        return lines_of(self.row.totals)
