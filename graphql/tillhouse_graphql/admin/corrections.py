"""Everyday corrections to the books."""

from decimal import Decimal

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import find_customer, require_owned
from tillhouse.invoicing import models
from tillhouse.invoicing.one_off_invoice import CustomLine, create_invoice
from tillhouse.orders.reinstate_order import reinstate_order
from tillhouse.orders.reissue_invoice import reissue_invoice
from tillhouse.payments.grant_credit import grant_credit
from tillhouse_graphql.account.invoices import Invoice, InvoiceResult
from tillhouse_graphql.common import Done, DoneResult
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, for_admins, input_type, optional_input
from tillhouse_graphql.shop.orders import Order, OrderResult, require_order


@input_type
class InvoiceLineInput:
    """One line of a one-off invoice."""

    description: str = doc("The text of the line, printed as given.")
    quantity: int = doc("The number of units.", default=1)
    unit_price: Decimal = doc("The price of one unit. It includes tax if the store's prices do.")


@input_type
class CreateInvoiceInput:
    """A one-off invoice. It is taxed where the customer is."""

    customer: str = doc("A customer's id, or an account's email address.")
    lines: list[InvoiceLineInput] = doc("The line items, from 1 to 100.")
    currency: str | None = optional_input("Defaults to the store's first currency.")
    store: str | None = optional_input("Defaults to the store of the request's host.")
    idempotency_key: str | None = optional_input("Sending it again returns the same invoice.")


class Mutations:
    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def create_invoice(self, info: Info, input: CreateInvoiceInput) -> InvoiceResult:
        """Admin. Issues a one-off invoice. It goes through dunning, and never expires."""
        shop, caller = info.context.shop, info.context.caller
        store, customer = store_of(info, input.store), await find_customer(input.customer)
        lines = [
            CustomLine(each.description, each.quantity, each.unit_price) for each in input.lines
        ]
        return Invoice.of(
            await create_invoice(
                shop, caller, store, customer, lines, input.currency, input.idempotency_key
            )
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def reissue_invoice(self, info: Info, invoice: strawberry.ID) -> InvoiceResult:
        """Admin. Credits an invoice, and issues it again with the customer's current details.
        Payments carry over."""
        shop, caller = info.context.shop, info.context.caller
        old = await require_owned(caller, models.Invoice, invoice, "invoice")
        return Invoice.of(await reissue_invoice(shop, caller, old))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def grant_credit(
        self,
        info: Info,
        customer: str,
        amount: Decimal,
        currency: str,
        reason: str,
        idempotency_key: str | None = None,
    ) -> DoneResult:
        """Admin. Grants goodwill credit. It goes toward invoices, and is never paid out."""
        shop, caller, found = info.context.shop, info.context.caller, await find_customer(customer)
        await grant_credit(shop, caller, found, amount, currency, reason, idempotency_key)
        return Done()

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def reinstate_order(self, info: Info, reference: strawberry.ID) -> OrderResult:
        """Admin. Invoices an expired order again at its old prices. A late payment pays it."""
        order = await require_order(info, reference)
        await reinstate_order(info.context.shop, info.context.caller, order.invoice)
        return Order.of(await require_order(info, reference))
