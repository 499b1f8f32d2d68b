"""Previewing a refund."""

from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.admin.preview_refund import preview_refund
from tillhouse.core.roles import Permission
from tillhouse.invoicing import models
from tillhouse.money import Price
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.payments import RefundLineInput
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.common import Money, Refusal, from_attributes, money
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, result_union


@output
class InvoiceAmount:
    """An amount that concerns one invoice."""

    invoice: Invoice = doc("The invoice.")
    amount: Money = doc("The amount.")


@output
class RefundEffect:
    """A service that a refund ends, ends sooner or keeps from being delivered."""

    subscription: CustomerSubscription = doc("The subscription, as it is before the refund.")
    description: str = doc("For example: It ends at once.")


@output
class RefundPreview:
    """What `refundPayment` would do with the same arguments."""

    to_payer: Money = doc("The amount returned to the card or bank account.")
    from_credit: Money = doc("The part of that which comes out of the customer's credit.")
    to_credit: Money = doc("What becomes credit: what others paid of the lines, and unused time.")
    credit_notes: list[InvoiceAmount] = doc("The paid invoices that get a credit note.")
    owed_again: list[InvoiceAmount] = doc("The open invoices whose part payment is refunded.")
    ends: list[RefundEffect] = doc("The effects on services.")


RefundPreviewResult = Annotated[RefundPreview | Refusal, result_union("RefundPreviewResult")]


def _by_invoice(amounts: list[tuple[models.Invoice, Price]]) -> list[InvoiceAmount]:
    return [InvoiceAmount(invoice=Invoice.of(row), amount=money(price)) for row, price in amounts]


class Queries:
    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def preview_refund(
        self,
        info: Info,
        payment: strawberry.ID,
        amount: Decimal | None = None,
        lines: list[RefundLineInput] | None = None,
        end_services: bool = False,
    ) -> RefundPreviewResult:
        """Admin. Previews what a refund would return, credit and cancel. It changes nothing."""
        shop, caller = info.context.shop, info.context.caller
        units = None if lines is None else [(each.line, each.quantity) for each in lines]
        found = await preview_refund(
            shop, caller, payment, amount, units, end_services=end_services
        )
        return from_attributes(
            RefundPreview,
            found,
            credit_notes=_by_invoice(found.credit_notes),
            owed_again=_by_invoice(found.owed_again),
            ends=[
                RefundEffect(subscription=CustomerSubscription.of(row), description=text)
                for row, text in found.ends
            ],
        )
