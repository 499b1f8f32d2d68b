"""Planning a refund, for both its preview and its booking."""

from collections.abc import Sequence
from dataclasses import dataclass

from tillhouse.core.problems import Refused
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.money import Price
from tillhouse.payments.follow_payment import (
    Part,
    first_parts,
    most_to_take_back,
    own_invoice,
    parts_of,
)
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment, RefundedUnits
from tillhouse.payments.refunds.refundable_lines import WantedUnits, value_units


@dataclass(frozen=True, slots=True)
class RefundPlan:
    """What a refund sends back, and where that money is taken from. Amounts are minor units."""

    payment: Payment
    amount: int
    parts: Sequence[Part]
    units: Sequence[RefundedUnits] = ()

    @property
    def price(self) -> Price:
        """What goes back to the payer."""
        return Price.from_minor(self.amount, self.payment.currency)

    @property
    def from_credit(self) -> int:
        """What comes out of the customer's credit."""
        return sum(part.amount for part in self.parts if part.invoice is None)

    @property
    def credited(self) -> list[Part]:
        """What comes off paid invoices, each of which gets a credit note."""
        return [p for p in self.parts if p.invoice and p.invoice.status is InvoiceStatus.PAID]

    @property
    def owed_again(self) -> list[Part]:
        """What comes off invoices that are not paid in full."""
        return [p for p in self.parts if p.invoice and p.invoice.status is not InvoiceStatus.PAID]

    @property
    def to_credit(self) -> int:
        """What other sources paid of the chosen lines. It becomes the customer's credit."""
        lines = sum(each.amount for each in self.units)
        return lines and lines - sum(part.amount for part in self.credited)


async def plan_refund(
    payment: Payment, amount: int | None, lines: Sequence[WantedUnits] = ()
) -> RefundPlan:
    """Plans refunding an amount, some lines, or all that is left. Refuses what cannot be."""
    if payment.status is not PaymentStatus.SUCCEEDED:
        raise Refused.because(
            "NOT_REFUNDABLE", "Only a payment that succeeded can be refunded.", "payment"
        )
    parts, units = await parts_of(payment), list[RefundedUnits]()
    if lines and payment.top_up_store:
        raise Refused.because("NOT_REFUNDABLE", "A top-up has no lines. Give an amount.", "lines")
    if lines and (invoice := await own_invoice(payment, parts)):
        units, parts = await value_units(invoice, lines), _for_lines_of(invoice, parts)
    left = payment.amount - payment.refunded - payment.disputed
    most = max(0, min(left, sum(part.amount for part in parts)))
    amount = min(most, sum(each.amount for each in units)) if lines else amount or most
    if not 0 < amount <= most:
        at_most = Price.from_minor(most, payment.currency)
        message = f"At most {at_most} of this payment can still be refunded."
        raise Refused.because("REFUND_TOO_LARGE", message, "amount")
    return RefundPlan(payment, amount, first_parts(parts, amount), units)


def _for_lines_of(invoice: Invoice, parts: Sequence[Part]) -> list[Part]:
    """The money on the invoice itself, and then in credit. Other invoices keep theirs."""
    return [part for place in (invoice, None) for part in parts if part.invoice is place]


async def plan_external_refund(payment: Payment, amount: int) -> RefundPlan:
    """Plans booking a refund that the gateway has made already, however much is left."""
    amount = await most_to_take_back(payment, amount)
    return RefundPlan(payment, amount, first_parts(await parts_of(payment), amount))
