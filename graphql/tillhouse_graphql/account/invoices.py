"""Invoices and credit notes."""

from datetime import datetime
from typing import Annotated, Any

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.money_trail import sums_on_invoices
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import Paging
from tillhouse.invoicing import bank_transfer, models
from tillhouse.invoicing.contact_links import find_invoice
from tillhouse.invoicing.documents.e_invoice_rules import EInvoiceFormat, why_no_xml
from tillhouse.invoicing.documents.missing_letters import invoices_missing_letters
from tillhouse.invoicing.documents.render import issues_e_invoices, xml_path
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.orders.guest_links import mail_guest_links
from tillhouse.payments import models as payment_models
from tillhouse.payments.refunds.refundable_lines import refundable_lines
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals.renew_now import renew_now
from tillhouse_graphql.account.allocations import Allocation
from tillhouse_graphql.account.customers import Contact, Customer
from tillhouse_graphql.account.payments import Payment
from tillhouse_graphql.batches import load_by_id, load_children
from tillhouse_graphql.common import (
    Done,
    DoneResult,
    Money,
    Node,
    Refusal,
    from_attributes,
    money,
    money_or_null,
)
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    added_to,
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

strawberry.enum(
    EInvoiceFormat,
    description="An e-invoice format. EN16931 and XRECHNUNG are CII, and PEPPOL is UBL.",
)
strawberry.enum(InvoiceStatus, description="OPEN is unpaid, and VOID is no longer owed.")


@output
class Party(Contact):
    """The seller or buyer as of the document's issue date. Any field may be empty."""

    vat_number: str = doc("Their VAT number, with its country prefix.")


@output
class _Document:
    document: strawberry.Private[models.NumberedDocument]
    id: strawberry.ID = doc("Its id, which cannot be guessed.")
    number: str = doc("The document number, which ends in the store's sequence number.")
    issued_at: datetime = doc("When it was issued.")
    tax: Money = doc("The total tax, whether added to the prices or included in them.")
    total: Money = doc("The lines, plus the adjustments that are not already included.")

    @resolver
    def lines(self) -> list[Line]:
        """The line items. They never change."""
        return lines_of(self.document.totals)

    @resolver
    def adjustments(self) -> list[Adjustment]:
        """The lines' adjustments, summed: one for each coupon and tax rate."""
        return [from_attributes(Adjustment, each) for each in self.document.totals.adjustments]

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
        """The path of its PDF on this server. It takes the same bearer token as the API."""
        return f"/documents/{self.document.public_id}.pdf"

    @resolver
    def xml_path(self, info: Info, format: EInvoiceFormat = EInvoiceFormat.EN16931) -> str | None:
        """The path of its e-invoice. Null if the store issues none, or the format cannot hold
        it."""
        return xml_path(info.context.shop, self.document, format)

    @for_admins(staff_need=None)
    def why_no_xml(self, info: Info, format: EInvoiceFormat = EInvoiceFormat.EN16931) -> str | None:
        """Admin. Why `xmlPath` is null, if it is."""
        if not issues_e_invoices(info.context.shop, self.document):
            return "The store has e_invoices off."
        return why_no_xml(self.document, format)

    @resolver
    def home_tax(self) -> Money | None:
        """The tax in the seller's currency, if that differs and the seller set an exchange rate."""
        return money_or_null(self.document.home_tax)

    @resolver
    def footer(self) -> str:
        """The store's invoice footer when it was issued. May be empty."""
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
    """Corrects an invoice, and has its own number series. Its amounts are positive, unless it
    reverses the credit note of a failed refund."""

    reason: str = doc("Why it was issued.")


@output
class RefundableLine:
    """What is left to refund of one line."""

    line: int = doc("The index of the invoice line, from 0.")
    description: str = doc("The line's description on the invoice.")
    quantity: int = doc("The units that have not been refunded.")
    unit_price: Money = doc("The refund for one unit, with its coupon and tax, before rounding.")
    amount: Money = doc("The refund for all of these units.")


@output
class BankTransfer:
    """How to pay an invoice by bank transfer."""

    transfer: strawberry.Private[bank_transfer.BankTransfer]
    instructions: str = doc("The store's bank details, as text of several lines.")
    iban: str | None = doc("The store's IBAN, without spaces, if it has one.")
    payee: str = doc("The seller's name.")
    reference: str = doc("What the payer must quote, so that the transfer is matched.")
    amount: Money = doc("What is still owed.")

    @resolver
    def qr_code(self) -> str | None:
        """An EPC QR code (GiroCode) for banking apps, as a PNG in a `data:` URL. Null unless euros
        are owed to an IBAN."""
        code = self.transfer.qr_code
        return code.png_data_uri(scale=4) if code else None


@output
class Invoice(_Document, Node):
    """An invoice. Once it is issued, its lines, seller and buyer never change."""

    status: InvoiceStatus = doc("PAID once the balance is zero or less.")
    balance: Money = doc(
        "The amount due. Negative for an overpayment that is still credit. Zero when void."
    )
    credit_applied: Money = doc("The amount paid from the customer's credit balance.")
    due_at: datetime | None = doc("The due date, for orders and bank transfers.")
    next_attempt_at: datetime | None = doc("The next dunning step: a card retry or a reminder.")
    replaced_by: strawberry.ID | None = doc("The id of the invoice that was issued in its place.")
    replaces: str | None = doc("The number of the invoice that it was issued in place of.")

    @classmethod
    def of(cls, row: models.Invoice) -> "Invoice":
        """Converts the invoice to its API type."""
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

    @property
    def row(self) -> models.Invoice:
        """The stored invoice."""
        assert isinstance(self.document, models.Invoice)
        return self.document

    @resolver
    def overdue(self, info: Info) -> bool:
        """Whether it is owed and past its due date, or has no due date and its charge failed."""
        return self.row.is_overdue(info.context.shop.clock.now())

    @resolver
    def bank_transfer(self, info: Info) -> BankTransfer | None:
        """How to pay it by transfer. Null when nothing is owed, or the store takes no transfers."""
        context = info.context
        language = context.language_in(
            context.shop.catalog.snapshot.store_of_record(self.row.store)
        )
        store = context.shop.catalog_in(language).store_of_record(self.row.store)
        if (found := bank_transfer.bank_transfer_of(store, self.row)) is None:
            return None
        return from_attributes(BankTransfer, found, transfer=found, iban=found.iban or None)

    @resolver
    async def customer(self, info: Info) -> Customer | None:
        """Who it belongs to. Null except for that account and for admins."""
        return await Customer.owner(info, self.row.customer_id)

    @resolver
    async def payments(self, info: Info) -> list[Payment]:
        """Its payment attempts, oldest first. One may cover several invoices."""
        rows = await load_children(info, payment_models.Payment, "invoice_id", self.document.id)
        if joint := self.row.joint_payment_id:
            rows = sorted(
                {*rows, await load_by_id(info, payment_models.Payment, joint)},
                key=lambda row: row.id,
            )
        return [Payment.of(row) for row in rows if row.amount]

    @for_admins(staff_need=None)
    async def allocations(self, info: Info) -> list[Allocation]:
        """Admin. The payments and credit grants that are applied to it."""
        rows = await info.context.load(sums_on_invoices, self.document.id)
        return [Allocation.of(row) for row in rows]

    @for_admins(staff_need=None)
    async def refundable_lines(self) -> list[RefundableLine]:
        """Admin. What can still be refunded. Empty if it is unpaid or a refund is pending."""
        return [
            from_attributes(
                RefundableLine, each, line=each.position, description=each.line.description
            )
            for each in await refundable_lines(self.row)
        ]

    @resolver
    async def credit_notes(self, info: Info) -> list[CreditNote]:
        """Its credit notes, oldest first."""
        rows = await load_children(info, models.CreditNote, "invoice_id", self.document.id)
        return [CreditNote(**_document_fields(row), reason=row.reason) for row in rows]


@added_to(Payment, "invoice")
@resolver
async def _invoice_of_payment(self: Payment, info: Info) -> Invoice | None:
    """The invoice that it pays, or the newest of several. Null for a top-up, for a card that was
    saved without an invoice, and to a guest for a payment of several."""
    row = await self.shown_invoice(info)
    return Invoice.of(row) if row else None


InvoiceResult = Annotated[Invoice | Refusal, result_union("InvoiceResult")]


class Queries:
    @public(staff_need=Permission.READ_CUSTOMERS)
    async def invoice(self, info: Info, id: strawberry.ID) -> Invoice | None:
        """Gets an invoice. A guest's needs only its id; an account's needs that account, an admin,
        or in place of the id what a billing contact's link has."""
        row = await find_invoice(info.context.shop, info.context.caller, id)
        return Invoice.of(row) if row else None

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def invoices(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: InvoiceStatus | None = None,
        customer: str | None = None,
        overdue: bool = False,
        missing_letters: bool = False,
    ) -> Connection[Invoice]:
        """Lists invoices, newest first. Customers see their own, and admins see all."""
        overdue_at = info.context.shop.clock.now() if overdue else None
        rows = await lists.invoices(search, status, await customer_of(info, customer), overdue_at)
        if missing_letters:
            rows = rows.filter(id__in=await invoices_missing_letters(info.context.shop))
        return await newest_rows(rows, Invoice.of, paging)


class Mutations:
    @public(staff_need=Permission.EDIT_CUSTOMERS)
    async def mail_guest_links(self, info: Info, invoice: strawberry.ID) -> DoneResult:
        """Mails a guest the links to their order and subscriptions. An invoice's id alone only
        allows viewing and paying that invoice."""
        shop, caller = info.context.shop, info.context.caller
        await mail_guest_links(
            shop, caller, await require_owned(caller, models.Invoice, invoice, "invoice")
        )
        return Done()

    @public(staff_need=Permission.MOVE_MONEY)
    async def renew_now(self, info: Info, subscription: strawberry.ID) -> InvoiceResult:
        """Issues the next period's invoice now, to be paid. Asking again gives the same one."""
        shop, caller = info.context.shop, info.context.caller
        found = await require_owned(caller, Subscription, subscription, "subscription")
        return Invoice.of(await renew_now(shop, caller, found))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def void_invoice(self, info: Info, invoice: strawberry.ID) -> InvoiceResult:
        """Admin. Voids an open invoice with a credit note. Any part payment becomes credit."""
        shop, caller = info.context.shop, info.context.caller
        row = await require_owned(caller, models.Invoice, invoice, "invoice")
        return Invoice.of(await void_invoice(shop, caller, row))
