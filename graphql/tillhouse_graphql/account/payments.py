"""Paying, refunding and stored payment methods."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.admin.money_trail import sums_in_credit, sums_of_payments
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import require_owned
from tillhouse.db.paging import Paging
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import Invoice
from tillhouse.money import Price
from tillhouse.payments import models
from tillhouse.payments import pay_invoice as pay
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.record_transfer import mark_reviewed, record_payment, undo_recorded_payment
from tillhouse.payments.refunds.refund_payment import refund_payment
from tillhouse.payments.saved_methods import remove_method
from tillhouse.payments.top_up import top_up_credit
from tillhouse.payments.wording import gateway_text
from tillhouse.subscriptions.cancellation.refund_and_cancel import end_refunded_services
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.payment_methods import choose_method
from tillhouse_graphql.account.allocations import Allocation
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.batches import load_by_id, load_children
from tillhouse_graphql.common import Done, DoneResult, Money, Node, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    for_customers,
    input_type,
    optional_input,
    output,
    public,
    resolver,
    result_union,
    signed_in,
)
from tillhouse_graphql.viewpoint import required_customer

strawberry.enum(
    PaymentStatus, description="A payment's or refund's status. PENDING: not known yet."
)


@output
class Refund:
    """A full or partial refund of a payment."""

    row: strawberry.Private[models.Refund]
    id: strawberry.ID = doc("Its id, which cannot be guessed.")
    status: PaymentStatus = doc("A PENDING one is reconciled with the gateway.")
    amount: Money = doc("The amount refunded.")
    reason: str = doc("The reason, which is printed on its credit note.")
    message: str = doc("Why it failed, if it did.")
    created_at: datetime = doc("When it was requested.")

    @classmethod
    def of(cls, row: models.Refund) -> "Refund":
        """Converts the refund to its API type."""
        return from_attributes(
            cls, row, row=row, amount=money(row.price), message=gateway_text(row.message)
        )

    @resolver
    async def payment(self, info: Info) -> "Payment":
        """The payment that it refunds."""
        return Payment.of(await load_by_id(info, models.Payment, self.row.payment_id))


@output
class Payment(Node):
    """A payment attempt. One with an amount of zero only saved a card."""

    row: strawberry.Private[models.Payment]
    status: PaymentStatus = doc("A PENDING one is reconciled with the gateway.")
    gateway: str = doc("The payment gateway's name, such as stripe.")
    amount: Money = doc("The amount of the payment.")
    refunded: Money = doc("The amount refunded, including pending refunds.")
    disputed: Money = doc("The amount lost to a dispute (chargeback), which is owed again.")
    surplus: Money = doc("The overpayment, which became the customer's credit.")
    message: str = doc("Why it failed, if it did.")
    created_at: datetime = doc("When it was attempted.")

    @classmethod
    def of(cls, row: models.Payment) -> "Payment":
        """Converts the payment to its API type."""
        return from_attributes(
            cls,
            row,
            row=row,
            amount=money(row.price),
            refunded=money(Price.from_minor(row.refunded, row.currency)),
            disputed=money(Price.from_minor(row.disputed, row.currency)),
            surplus=money(Price.from_minor(row.surplus, row.currency)),
            message=gateway_text(row.message),
        )

    @resolver
    async def customer(self, info: Info) -> Customer | None:
        """Who paid. Null except for that account and for admins."""
        return await Customer.owner(info, self.row.customer_id)

    async def shown_invoice(self, info: Info) -> Invoice | None:
        """Its invoice. One of several stays hidden from whoever has only another's link."""
        if self.row.invoice_id is None:
            return None
        row = await load_by_id(info, Invoice, self.row.invoice_id)
        is_shown = not self.row.other_invoice_ids or info.context.acts_for(row.customer_id)
        return row if is_shown else None

    @resolver
    async def invoice_id(self, info: Info) -> strawberry.ID | None:
        """The id of its `invoice`."""
        row = await self.shown_invoice(info)
        return strawberry.ID(row.public_id) if row else None

    @resolver
    async def refunds(self, info: Info) -> list[Refund]:
        """Its refunds, oldest first."""
        return [
            Refund.of(row)
            for row in await load_children(info, models.Refund, "payment_id", self.row.id)
        ]

    @for_admins(staff_need=None)
    async def allocations(self, info: Info) -> list[Allocation]:
        """Admin. Where its money is now: on invoices, in credit, refunded or charged back."""
        return [
            Allocation.of(row) for row in await info.context.load(sums_of_payments, self.row.id)
        ]

    @for_admins(staff_need=None)
    def reference(self, info: Info) -> str | None:
        """Admin. The gateway's transaction id, or a bank transfer's reference."""
        return self.row.reference_for(info.context.caller)

    @for_admins(staff_need=None)
    def fault(self) -> str | None:
        """Admin. The gateway's error, if the failure was not the customer's doing."""
        return self.row.fault


@output
class PaymentRedirect:
    """The customer must continue on the gateway's page, or see bank transfer instructions."""

    url: str = doc("Send the customer here.")
    payment: Payment = doc("The attempt. Read it again with `payment` when the customer is back.")


@output
class PaymentMethod:
    """A saved payment method, such as a card. Card numbers never reach this server."""

    id: strawberry.ID = doc("Only its owner and admins can use it.")
    gateway: str = doc("The payment gateway's name, such as stripe.")
    label: str = doc("The label to show to the customer.")
    expires_at: datetime | None = doc("When a card stops working, if its gateway said.")

    @classmethod
    def of(cls, row: models.PaymentMethod) -> "PaymentMethod":
        """Converts the payment method to its API type."""
        return from_attributes(cls, row, label=gateway_text(row.label))


@output
class Gateway:
    """A payment gateway that this shop offers."""

    name: str = doc("Pass this as `gateway`.")
    label: str = doc("The label to show to the customer.")
    instructions: str | None = doc("For an offline gateway: how to send the money.")


@input_type
class _PaymentSourceInput:
    gateway: str = doc("A gateway's name. Without a token, the result may be a PaymentRedirect.")
    token: str | None = optional_input(
        "The gateway's token for a card. "
        "It is kept for the renewals of this invoice's subscriptions."
    )
    return_url: str | None = optional_input(
        "Where the gateway's page returns to. It must be at an allowed CORS origin."
    )


@input_type
class RefundLineInput:
    """Some units of one of an invoice's lines."""

    line: int = doc("The index of the invoice line, from 0.")
    quantity: int | None = optional_input("Defaults to all that are left.")


@input_type
class _PaymentInput(_PaymentSourceInput):
    payment_method: strawberry.ID | None = optional_input(
        "A saved method's id, instead of a token."
    )
    idempotency_key: str | None = optional_input("Sending it again returns the same payment.")

    def source(self) -> pay.PaymentSource:
        """How to pay."""
        return pay.PaymentSource(self.gateway, self.token, self.payment_method, self.return_url)


@input_type
class PayInvoiceInput(_PaymentInput):
    """Pays the balance. If nothing was due, as with a trial, it only saves the card."""

    invoice: strawberry.ID = doc("The invoice's id, or what a billing contact's link has for it.")


@input_type
class PayInvoicesInput(_PaymentInput):
    """Pays several invoices' balances together."""

    invoices: list[strawberry.ID] = doc("Up to 50 open invoices, of one store and currency.")


@input_type
class TopUpInput(_PaymentInput):
    """Pays money into the customer's credit."""

    amount: Decimal = doc("How much, within the store's `topUpRange`.")
    currency: str = doc("One of the store's currencies.")


@input_type
class AddPaymentMethodInput(_PaymentSourceInput):
    """Saves a card without charging it."""

    subscription: strawberry.ID | None = optional_input(
        "The subscription to use it for. By default, all that have no payment method."
    )
    customer: str | None = optional_input("Admin. The id or email of the customer to act for.")


PayInvoiceResult = Annotated[Payment | PaymentRedirect | Refusal, result_union("PayInvoiceResult")]
PaymentResult = Annotated[Payment | Refusal, result_union("PaymentResult")]
RefundResult = Annotated[Refund | Refusal, result_union("RefundResult")]


def _pay_result(attempt: pay.PaymentAttempt) -> PayInvoiceResult:
    return (
        PaymentRedirect(url=attempt.redirect_url, payment=Payment.of(attempt.payment))
        if attempt.redirect_url
        else Payment.of(attempt.payment)
    )


class Queries:
    @public
    def gateways(self, info: Info, store: str | None = None) -> list[Gateway]:
        """Lists the payment gateways that customers can pay with."""
        instructions = store_of(info, store).transfer_instructions
        return [
            Gateway(
                name=each.name,
                label=gateway_text(each.label),
                instructions=instructions if each.offline else None,
            )
            for each in info.context.shop.registry.gateways.values()
        ]

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def payment_methods(self, info: Info, customer: str | None = None) -> list[PaymentMethod]:
        """Lists a customer's saved payment methods. An admin passes `customer`."""
        owner = await required_customer(info, customer)
        return [
            PaymentMethod.of(row)
            for row in await load_children(info, models.PaymentMethod, "customer_id", owner.id)
        ]

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def credit(self, info: Info, customer: str | None = None) -> list[Money]:
        """Gets a customer's credit balance in each currency. It goes toward their next invoices."""
        owner = await required_customer(info, customer)
        return [money(amount) for amount in (await credit_of(owner.id)).values()]

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def credit_allocations(self, info: Info, customer: str) -> list[Allocation]:
        """Admin. Lists the payments and grants that a customer's credit came from."""
        owner = await required_customer(info, customer)
        return [Allocation.of(row) for row in await sums_in_credit(owner.id)]

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def payments(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: PaymentStatus | None = None,
        needs_review: bool | None = None,
        gateway_faults: bool = False,
    ) -> Connection[Payment]:
        """Admin. Lists payments, newest first. One needs review after an overpayment, a dispute
        (chargeback), a refund made at the gateway, or a failed refund."""
        rows = await lists.payments(
            info.context.caller, search, status, needs_review, gateway_faults
        )
        return await newest_rows(rows, Payment.of, paging)


class Mutations:
    @public(staff_need=Permission.MOVE_MONEY)
    async def pay_invoice(self, info: Info, input: PayInvoiceInput) -> PayInvoiceResult:
        """Pays an invoice. A decline gives a FAILED payment, and a gateway timeout a PENDING
        one."""
        shop, caller, key = info.context.shop, info.context.caller, input.idempotency_key
        return _pay_result(await pay.pay_invoice(shop, caller, input.invoice, input.source(), key))

    @public(staff_need=Permission.MOVE_MONEY)
    async def pay_invoices(self, info: Info, input: PayInvoicesInput) -> PayInvoiceResult:
        """Pays several invoices with one charge, or one transfer that quotes all their numbers."""
        shop, caller, key = info.context.shop, info.context.caller, input.idempotency_key
        return _pay_result(
            await pay.pay_invoices(shop, caller, input.invoices, input.source(), key)
        )

    @for_customers
    async def top_up_credit(
        self, info: Info, input: TopUpInput, store: str | None = None
    ) -> PayInvoiceResult:
        """Adds to the caller's credit, which pays their debts first. It has a receipt, but no
        invoice and no tax."""
        return _pay_result(
            await top_up_credit(
                info.context.shop,
                info.context.caller,
                store_of(info, store),
                await required_customer(info, None),
                input.amount,
                input.currency,
                input.source(),
                input.idempotency_key,
            )
        )

    @public(staff_need=Permission.MOVE_MONEY)
    async def add_payment_method(
        self, info: Info, input: AddPaymentMethodInput
    ) -> PayInvoiceResult:
        """Saves a card for the signed-in customer, or for a subscription that the caller
        manages."""
        shop, caller = info.context.shop, info.context.caller
        currency = None
        if input.subscription:
            found = await require_owned(caller, Subscription, input.subscription, "subscription")
            owner, store, page = found.customer_id, found.store, f"/subscriptions/{found.public_id}"
            currency = found.currency
        else:
            owner = (await required_customer(info, input.customer)).id
            store = store_of(info).key
            page = "/account/cards"
        source = pay.PaymentSource(input.gateway, input.token, None, input.return_url)
        return _pay_result(
            await pay.save_card(
                shop, caller, owner, store, source, page, input.subscription, currency
            )
        )

    @signed_in(staff_need=Permission.MOVE_MONEY)
    async def choose_payment_method(
        self, info: Info, id: strawberry.ID, subscription: strawberry.ID | None = None
    ) -> DoneResult:
        """Uses a saved payment method for one subscription, or for all of its owner's."""
        await choose_method(info.context.shop, info.context.caller, id, subscription)
        return Done()

    @signed_in(staff_need=Permission.MOVE_MONEY)
    async def remove_payment_method(self, info: Info, id: strawberry.ID) -> DoneResult:
        """Removes a saved payment method. Subscriptions that used it are left without one."""
        await remove_method(info.context.shop, info.context.caller, id)
        return Done()

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def record_payment(
        self,
        info: Info,
        invoice: strawberry.ID,
        amount: Decimal,
        reference: str = "",
        idempotency_key: str | None = None,
        received_on: date | None = None,
    ) -> PaymentResult:
        """Admin. Records an offline payment, such as a transfer. An overpayment becomes credit."""
        shop, caller = info.context.shop, info.context.caller
        return Payment.of(
            await record_payment(
                shop, caller, invoice, amount, reference, idempotency_key, received_on
            )
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def refund_payment(
        self,
        info: Info,
        payment: strawberry.ID,
        amount: Decimal | None = None,
        reason: str = "",
        idempotency_key: str | None = None,
        lines: list[RefundLineInput] | None = None,
        end_services: bool = False,
    ) -> RefundResult:
        """Admin. Refunds an amount, some invoice lines, or by default all that is left of a
        payment. `endServices` also cancels its subscriptions now. See `previewRefund`."""
        shop, caller = info.context.shop, info.context.caller
        units = None if lines is None else [(each.line, each.quantity) for each in lines]
        refund = await refund_payment(shop, caller, payment, amount, reason, idempotency_key, units)
        if end_services:
            await end_refunded_services(shop, caller, refund)
        return Refund.of(refund)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def undo_recorded_payment(self, info: Info, payment: strawberry.ID) -> PaymentResult:
        """Admin. Reverses an offline payment that was recorded by mistake. It becomes FAILED."""
        return Payment.of(
            await undo_recorded_payment(info.context.shop, info.context.caller, payment)
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def mark_payment_reviewed(self, info: Info, payment: strawberry.ID) -> PaymentResult:
        """Admin. Marks a payment as reviewed, so that it no longer needs attention."""
        return Payment.of(await mark_reviewed(info.context.shop, info.context.caller, payment))
