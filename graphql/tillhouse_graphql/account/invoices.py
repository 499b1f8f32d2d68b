"""Invoices and credit notes."""

from datetime import datetime
from typing import Annotated, Any

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.money_trail import sums_on_invoices
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_owned, require_owned
from tillhouse.db.paging import newest_first
from tillhouse.invoicing import models
from tillhouse.invoicing.documents.e_invoice_rules import EInvoiceFormat, why_no_xml
from tillhouse.invoicing.documents.render import issues_e_invoices, xml_path
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.orders.guest_links import mail_guest_links
from tillhouse.payments import models as payment_models
from tillhouse.payments.refundable_lines import refundable_lines
from tillhouse_graphql.account.allocations import Allocation
from tillhouse_graphql.account.payments import Payment
from tillhouse_graphql.batches import load_by_id, load_children
from tillhouse_graphql.common import (
    Done,
    DoneResult,
    Money,
    Refusal,
    from_attributes,
    money,
    money_or_null,
)
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    output,
    public,
    resolver,
    result_union,
    signed_in,
)
from tillhouse_graphql.shop.lines import Adjustment, Line, lines_of
from tillhouse_graphql.viewpoint import customer_of

strawberry.enum(EInvoiceFormat, description="EN16931 and XRECHNUNG are CII, and PEPPOL is UBL.")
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
        return from_attributes(Party, self.document.seller)

    @resolver
    def buyer(self) -> Party:
        """Who it is made out to."""
        return from_attributes(Party, self.document.buyer)

    @resolver
    def pdf_path(self) -> str:
        """On this server. It takes the same bearer token as the API."""
        return f"/documents/{self.document.public_id}.pdf"

    @resolver
    def xml_path(self, info: Info, format: EInvoiceFormat = EInvoiceFormat.EN16931) -> str | None:
        """Its e-invoice, where the store issues them and the format can express it."""
        return xml_path(info.context.shop, self.document, format)

    @for_admins(staff_need=None)
    def why_no_xml(self, info: Info, format: EInvoiceFormat = EInvoiceFormat.EN16931) -> str | None:
        """Admin. Why `xmlPath` is null, if it is."""
        if not issues_e_invoices(info.context.shop, self.document):
            return "The store has e_invoices off."
        return why_no_xml(self.document, format)

    @resolver
    def home_tax(self) -> Money | None:
        """Its tax in the seller's currency, if it is in another and the seller gave a rate."""
        return money_or_null(self.document.home_tax)

    @resolver
    def footer(self) -> str:
        """The store's closing words, as they were. May be empty."""
        return self.document.footer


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
    """Corrects an invoice, and has its own series of numbers. Its amounts are positive, unless it
    reverses the note of a refund that failed."""

    reason: str = doc("Why it was issued.")


@output
class RefundableLine:
    """What is left to refund of one line."""

    line: int = doc("Its index among the invoice's lines.")
    description: str = doc("As on the invoice.")
    quantity: int = doc("The units that have not been refunded.")
    unit_price: Money = doc("What one gives back, with its coupon and tax, before rounding.")
    amount: Money = doc("What they all give back.")


@output
class Invoice(_Document):
    """A bill. Once it is issued, its lines and names never change."""

    status: InvoiceStatus = doc("PAID once the balance is zero or less.")
    balance: Money = doc(
        "What is owed, or below zero an overpayment that is still credit. Zero when void."
    )
    credit_applied: Money = doc("Taken from the customer's credit.")
    due_at: datetime | None = doc("For orders and bank transfers.")
    next_attempt_at: datetime | None = doc("The next card retry, or reminder.")
    replaced_by: strawberry.ID | None = doc("The id of the invoice that was issued in its place.")
    replaces: str | None = doc("The number of the invoice that it was issued in place of.")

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
            replaced_by=strawberry.ID(row.replaced_by) if row.replaced_by else None,
            replaces=row.replaces,
        )

    @resolver
    def overdue(self, info: Info) -> bool:
        """Whether it is a debt whose due date has passed, or without one, whose charge failed."""
        assert isinstance(self.document, models.Invoice)
        return self.document.is_overdue(info.context.shop.clock.now())

    @resolver
    async def payments(self, info: Info) -> list[Payment]:
        """Every attempt, oldest first. After an outage, one payment may be for several invoices."""
        rows = await load_children(info, payment_models.Payment, "invoice_id", self.document.id)
        if joint := getattr(self.document, "joint_payment_id", None):
            rows = sorted(
                {*rows, await load_by_id(info, payment_models.Payment, joint)},
                key=lambda row: row.id,
            )
        return [Payment.of(row) for row in rows if row.amount]

    @for_admins(staff_need=None)
    async def allocations(self, info: Info) -> list[Allocation]:
        """Admin. The payments and grants whose money is on it now."""
        rows = await info.context.load(sums_on_invoices, self.document.id)
        return [Allocation.of(row) for row in rows]

    @for_admins(staff_need=None)
    async def refundable_lines(self) -> list[RefundableLine]:
        """Admin. Empty unless it is paid, and while a refund is pending."""
        assert isinstance(self.document, models.Invoice)
        return [
            from_attributes(
                RefundableLine, each, line=each.position, description=each.line.description
            )
            for each in await refundable_lines(self.document)
        ]

    @resolver
    async def credit_notes(self, info: Info) -> list[CreditNote]:
        """Oldest first."""
        rows = await load_children(info, models.CreditNote, "invoice_id", self.document.id)
        return [CreditNote(**_document_fields(row), reason=row.reason) for row in rows]


InvoiceResult = Annotated[Invoice | Refusal, result_union("InvoiceResult")]


@output
class InvoiceQueries:
    """This module's fields of Query."""

    @public(staff_need=Permission.READ_CUSTOMERS)
    async def invoice(self, info: Info, id: strawberry.ID) -> Invoice | None:
        """A guest's by its id alone; an account's only for that account and for admins."""
        row = await find_owned(info.context.caller, models.Invoice, id)
        return Invoice.of(row) if row else None

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def invoices(
        self,
        info: Info,
        search: str | None = None,
        status: InvoiceStatus | None = None,
        customer: str | None = None,
        first: int = 20,
        after: str | None = None,
        overdue: bool = False,
    ) -> Connection[Invoice]:
        """Newest first: a customer's own, or for an admin, everyone's or one customer's."""
        overdue_at = info.context.shop.clock.now() if overdue else None
        rows = await lists.invoices(search, status, await customer_of(info, customer), overdue_at)
        return connection(await newest_first(rows, first, after), Invoice.of)


@output
class InvoiceMutations:
    """This module's fields of Mutation."""

    @public(staff_need=Permission.EDIT_CUSTOMERS)
    async def mail_guest_links(self, info: Info, invoice: strawberry.ID) -> DoneResult:
        """Mails a guest the links to their order and subscriptions. An invoice's id shows and
        pays that invoice, and leads no further."""
        shop, caller = info.context.shop, info.context.caller
        await mail_guest_links(
            shop, caller, await require_owned(caller, models.Invoice, invoice, "invoice")
        )
        return Done()

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def void_invoice(self, info: Info, invoice: strawberry.ID) -> InvoiceResult:
        """Admin. Voids an open invoice, with a credit note. What was paid of it becomes credit."""
        shop, caller = info.context.shop, info.context.caller
        row = await require_owned(caller, models.Invoice, invoice, "invoice")
        return Invoice.of(await void_invoice(shop, caller, row))
