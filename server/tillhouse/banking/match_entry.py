"""Matching a bank entry to the invoices that it pays."""

from collections import Counter
from dataclasses import dataclass, field

from tortoise.expressions import Q, RawSQL

from tillhouse.banking.invoice_numbers import Certainty, Mention, NumberFinder
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.banking.statement import StatementEntry
from tillhouse.invoicing.models import OWED, Invoice, InvoiceStatus
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.gateways.manual import MANUAL
from tillhouse.payments.models import Payment

_MOST_SUGGESTIONS = 5

Shares = list[tuple[Invoice, int]]
"""Invoices, each with the minor units that it gets."""


class UncertainMatch(Exception):
    """An entry cannot be booked without an admin. The message says why."""


@dataclass
class Matcher:
    """Matches the entries of one file, in order."""

    dry_run_payments: Counter[int] = field(default_factory=Counter)
    """In a dry run, what earlier entries would have paid, by invoice id."""

    def owed(self, invoice: Invoice) -> int:
        """What is left to pay of an invoice."""
        return max(0, invoice.owed - self.dry_run_payments[invoice.id])

    async def shares(self, entry: StatementEntry, mentions: list[Mention]) -> Shares:
        """Splits an entry among the invoices that it names. Raises if the match is uncertain."""
        amount, invoices = entry.amount.minor, [each.invoice for each in mentions]
        if entry.is_reversal:
            raise UncertainMatch(
                "The bank reversed an earlier entry. If that was booked, undo its payment."
            )
        if entry.doubt:
            raise UncertainMatch(entry.doubt)
        if not invoices:
            raise UncertainMatch("It names no invoice.")
        if doubtful := [m.invoice.number for m in mentions if m.certainty is Certainty.DOUBTFUL]:
            raise UncertainMatch(f"It may mean {' or '.join(doubtful)}, or something else.")
        for invoice in invoices:
            await _check_payable(entry, invoice)
        unpaid = [(invoice, self.owed(invoice)) for invoice in invoices if self.owed(invoice)]
        if sum(owed for _, owed in unpaid) == amount:
            return unpaid
        # An amount that is exactly what is owed has not been misread. Any other may have been.
        if entry.imbalance:
            raise UncertainMatch(entry.imbalance)
        if len(invoices) > 1:
            raise UncertainMatch(
                f"{', '.join(each.number for each in invoices)} do not add up to it."
            )
        (invoice,) = invoices
        if mentions[0].certainty is not Certainty.EXACT:
            raise UncertainMatch(f"It may mean {invoice.number}, but the amount differs.")
        if amount > self.owed(invoice) and not await self._is_double_payment(entry, invoice):
            if not unpaid:
                raise UncertainMatch(f"{invoice.number} is paid already.")
            others = Invoice.filter(customer_id=invoice.customer_id, status=InvoiceStatus.OPEN)
            if await others.exclude(id=invoice.id).exists():
                raise UncertainMatch(
                    f"It is more than {invoice.number} needs, and others are open too."
                )
        return [(invoice, amount)]

    async def _is_double_payment(self, entry: StatementEntry, invoice: Invoice) -> bool:
        """Whether it is a double payment: the same amount came for this invoice on the same day."""
        if self.dry_run_payments[invoice.id]:
            return not self.dry_run_payments[invoice.id] % entry.amount.minor
        twins = BankEntry.filter(booked_on=entry.booked_on, amount=entry.amount.minor)
        ids = await twins.values_list("id", flat=True)
        return await Payment.exists(invoice_id=invoice.id, bank_entry_id__in=ids)


async def _check_payable(entry: StatementEntry, invoice: Invoice) -> None:
    if invoice.currency != entry.amount.currency:
        raise UncertainMatch(f"{invoice.number} is in {invoice.currency}.")
    if invoice.status is InvoiceStatus.VOID:
        raise UncertainMatch(f"{invoice.number} is void.")
    by_hand = Payment.filter(
        invoice_id=invoice.id, gateway=MANUAL, status=PaymentStatus.SUCCEEDED, bank_entry_id=None
    )
    # With nothing owed, it may be this invoice's part of a transfer for several.
    if await by_hand.filter(
        Q(amount=entry.amount.minor) if invoice.owed else Q(amount__gt=0)
    ).exists():
        raise UncertainMatch(
            f"A transfer for {invoice.number} was recorded by hand, and may be this one."
        )


async def suggestions(entry: BankEntry, finder: NumberFinder) -> list[Invoice]:
    """Suggests invoices for an unmatched entry, likeliest first."""
    if entry.status is BankEntryStatus.BOOKED:
        return []
    named = [each.invoice for each in await finder.mentions(entry.text)]
    unpaid = Invoice.filter(status=InvoiceStatus.OPEN, currency=entry.currency).order_by("id")
    fitting = unpaid.annotate(unpaid=RawSQL(OWED)).filter(unpaid=entry.amount)
    theirs = Q(customer_id__in=[each.customer_id for each in named])
    if entry.payer:
        theirs |= Q(customer__name__iexact=entry.payer) | Q(customer__company__iexact=entry.payer)
    found = [
        *await fitting.filter(theirs).limit(_MOST_SUGGESTIONS),
        *(each for each in named if each.currency == entry.currency),
        *await unpaid.filter(theirs).limit(_MOST_SUGGESTIONS),
        *await fitting.limit(_MOST_SUGGESTIONS),
    ]
    return list({each.id: each for each in found}.values())[:_MOST_SUGGESTIONS]
