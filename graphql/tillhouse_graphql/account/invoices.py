"""Invoices and credit notes."""

from datetime import datetime
from typing import Annotated, Any

import strawberry

from tillhouse.backoffice import lists
from tillhouse.customers.ownership import find_owned, require_owned
from tillhouse.db.paging import newest_first
from tillhouse.invoicing import models, parties
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.orders.guest_links import mail_guest_links
from tillhouse.payments import models as payment_models
from tillhouse_graphql.account.payments import Payment
from tillhouse_graphql.batches import load_children
from tillhouse_graphql.common import Done, DoneResult, Money, Refusal, money
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, public, resolver, signed_in
from tillhouse_graphql.shop.lines import Adjustment, Line, lines_of
from tillhouse_graphql.viewpoint import customer_of

strawberry.enum(InvoiceStatus, description="Where an invoice stands.")


@output
class Party:
    """The seller or the buyer, as they were when the document was issued. Any may be empty."""

    name: str = doc("A person's, or the seller's legal name.")
    company: str = doc("The buyer's company.")
    email: str = doc("Their address for mail.")
    address: str = doc("Their postal address.")
    postal_code: str = doc("Part of their postal address.")
    city: str = doc("Part of their postal address.")
    country: str = doc("ISO 3166-1 alpha-2.")
    region: str = doc("The state or province.")
    vat_number: str = doc("With its country prefix.")

    @classmethod
    def of(cls, party: parties.Party) -> "Party":
        """Converts the shop's own party to this type."""
        return cls(**{name: getattr(party, name) for name in cls.__annotations__})


@output
class _Document:
    document: strawberry.Private[models.NumberedDocument]
    id: strawberry.ID = doc("Unguessable.")
    number: str = doc("Ends in the store's running number.")
    issued_at: datetime = doc("When it was issued.")
    tax: Money = doc("Whether added or already included.")
    total: Money = doc("The lines, plus the adjustments that are not already included.")

    @resolver
    def lines(self) -> list[Line]:
        """They never change."""
        return lines_of(self.document.totals)

    @resolver
    def adjustments(self) -> list[Adjustment]:
        """The lines' adjustments, summed: one for each coupon and tax rate."""
        return [Adjustment.of(each) for each in self.document.totals.adjustments]

    @resolver
    def language(self) -> str:
        """The language that it was issued in, which its lines and its PDF keep."""
        return self.document.language

    @resolver
    def seller(self) -> Party:
        """Who issued it."""
        return Party.of(self.document.seller)

    @resolver
    def buyer(self) -> Party:
        """Who it is made out to."""
        return Party.of(self.document.buyer)

    @resolver
    def pdf_path(self) -> str:
        """On this server. It takes the same bearer token as the API."""
        return f"/documents/{self.document.public_id}.pdf"


def _document_fields(row: models.NumberedDocument) -> dict[str, Any]:
    return {
        "document": row,
        "id": row.public_id,
        "number": row.number,
        "issued_at": row.issued_at,
        "tax": money(row.price(row.tax)),
        "total": money(row.price(row.total)),
    }


@output
class CreditNote(_Document):
    """Corrects an invoice. Its amounts are positive, and it has its own series of numbers."""

    reason: str = doc("Why it was issued.")


@output
class Invoice(_Document):
    """A bill. Once it is issued, its lines and names never change."""

    status: InvoiceStatus = doc("PAID once the balance is zero or less.")
    balance: Money = doc("What is owed, or below zero what was overpaid. Zero when void.")
    credit_applied: Money = doc("Taken from the customer's credit.")
    due_at: datetime | None = doc("For orders and bank transfers.")
    next_attempt_at: datetime | None = doc("The next card retry, or reminder.")

    @classmethod
    def of(cls, row: models.Invoice) -> "Invoice":
        """Converts the shop's own invoice to this type."""
        return cls(
            **_document_fields(row),
            status=row.status,
            balance=money(row.balance),
            credit_applied=money(row.price(row.credit_applied)),
            due_at=row.due_at,
            next_attempt_at=row.collect_at,
        )

    @resolver
    async def payments(self, info: Info) -> list[Payment]:
        """Every attempt, oldest first."""
        rows = await load_children(info, payment_models.Payment, "invoice_id", self.document.id)
        return [Payment.of(row) for row in rows if row.amount]

    @resolver
    async def credit_notes(self, info: Info) -> list[CreditNote]:
        """Oldest first."""
        rows = await load_children(info, models.CreditNote, "invoice_id", self.document.id)
        return [CreditNote(**_document_fields(row), reason=row.reason) for row in rows]


InvoiceResult = Annotated[
    Invoice | Refusal, strawberry.union("InvoiceResult", description="The invoice, or a refusal.")
]


@output
class InvoiceQueries:
    """This module's fields of Query."""

    @public
    async def invoice(self, info: Info, id: strawberry.ID) -> Invoice | None:
        """A guest's by its id alone; an account's only for that account and for admins."""
        row = await find_owned(info.context.caller, models.Invoice, id)
        return Invoice.of(row) if row else None

    @signed_in
    async def invoices(
        self,
        info: Info,
        search: str | None = None,
        status: InvoiceStatus | None = None,
        customer: str | None = None,
        first: int = 20,
        after: str | None = None,
    ) -> Connection[Invoice]:
        """Newest first: a customer's own, or for an admin, everyone's or one customer's."""
        rows = lists.invoices(search, status, await customer_of(info, customer))
        return connection(await newest_first(rows, first, after), Invoice.of)


@output
class InvoiceMutations:
    """This module's fields of Mutation."""

    @public
    async def mail_guest_links(self, info: Info, invoice: strawberry.ID) -> DoneResult:
        """Mails a guest the links to their order and subscriptions. An invoice's id shows and
        pays that invoice, and leads no further."""
        shop, caller = info.context.shop, info.context.caller
        await mail_guest_links(
            shop, caller, await require_owned(caller, models.Invoice, invoice, "invoice")
        )
        return Done()

    @for_admins
    async def void_invoice(self, info: Info, invoice: strawberry.ID) -> InvoiceResult:
        """Admin. Voids an open invoice, with a credit note. What was paid of it becomes credit."""
        shop, caller = info.context.shop, info.context.caller
        row = await require_owned(caller, models.Invoice, invoice, "invoice")
        return Invoice.of(await void_invoice(shop, caller, row))
