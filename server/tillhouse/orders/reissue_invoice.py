"""Issuing an invoice again, with its customer's present details."""

from dataclasses import replace

from tortoise.expressions import F

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.allocations import movements
from tillhouse.invoicing.announce import mail_invoice, publish_invoice
from tillhouse.invoicing.balances import (
    release_surplus,
    reopen_if_owed,
    save_balance,
    start_dunning,
)
from tillhouse.invoicing.credit_notes import deliver_credit_note, issue_credit_note
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import follow_movements, money_transaction
from tillhouse.invoicing.parties import Party, taxed_country
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.orders.replace_invoice import (
    present_buyer,
    refuse_while_payment_pending,
    replace_invoice,
)
from tillhouse.payments.models import Dispute, Payment
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import REVERSE_CHARGED, relief_on
from tillhouse.pricing.tax.rates import rates_for, relief_of, supplied_at, with_tax_date_and_place
from tillhouse.pricing.totals import Totals, recalculate_tax
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import SubscriptionInvoice

_KEPT = (
    "status",
    "credited",
    "due_at",
    "lapse_at",
    "collect_at",
    "attempts",
    "catch_up",
    "joint_payment_id",
)


async def reissue_invoice(shop: Shop, caller: Caller, found: Invoice) -> Invoice:
    """Credits an invoice in full, and issues it again. Its payments and notes carry over.

    If the present details are taxed otherwise, so is the new invoice.
    """
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        customer, old = await lock_owner(Invoice, found.id)
        await _check_can_be_reissued(old)
        buyer, context = await present_buyer(shop, customer, old)
        _refuse_losing_vat_number(old, buyer)
        notes = await CreditNote.filter(invoice_id=old.id).order_by("id")
        totals = (
            await _recalculate_tax_if_allowed(old, context)
            if _is_taxed_otherwise(old, context)
            else _at_present_place(_with_tax_dates(old), context)
        )

        left = Uncredited.after(old, notes)
        rest = left.credit_the_rest()
        kept = (*_KEPT, "home_currency", "exchange_rate") if old.exchange_rate else _KEPT
        columns = {name: getattr(old, name) for name in kept}
        reversal = await issue_credit_note(shop, old, rest, translatable("Reissued"))
        old.credited += reversal.total
        await deliver_credit_note(shop, old, reversal)
        new = await replace_invoice(
            shop,
            customer,
            old,
            totals,
            buyer,
            supplied_at=old.supplied_at or old.issued_at,
            **columns,
        )
        for note in notes:
            lines = _at_present_place(note.totals, context).lines
            carried = await issue_credit_note(shop, new, lines, note.reason, note.refund_id)
            await deliver_credit_note(shop, new, carried)
        await publish_invoice(shop, "invoice.voided", customer, old, replaced_by=new.public_id)
        if new.total != old.total:
            await _book_difference(shop, customer, new)
            await follow_movements(shop)
            new = await Invoice.get(id=new.id)
        if customer.vat_unchecked and customer.vat_verified and new.tax < old.tax:
            taxed = Invoice.filter(customer_id=customer.id, tax__gt=0, credited__lt=F("total"))
            customer.vat_unchecked = await taxed.exclude(status=InvoiceStatus.VOID).exists()
            await customer.save(update_fields=["vat_unchecked"])
        await mail_invoice(shop, customer, new)
        after = {"number": new.number, "total": str(totals.total)}
        before = {"number": old.number, "total": str(old.price(old.total))}
        await record_change(shop.clock, caller, "invoice.reissue", old.number, before, after)
    return new


async def _check_can_be_reissued(invoice: Invoice) -> None:
    if invoice.status is InvoiceStatus.VOID:
        message = "It has been replaced already." if invoice.replaced_by else "It is void."
        raise Refused.because("INVOICE_VOID", message, "invoice")
    if invoice.awaits_delivery and not invoice.for_order:
        message = "This is for a change or a domain's renewal. Reissue it once it is paid."
        raise Refused.because("NOT_REISSUABLE", message, "invoice")
    await refuse_while_payment_pending(invoice)


def _refuse_losing_vat_number(invoice: Invoice, buyer: Party) -> None:
    """Refuses to drop a reverse-charged invoice's VAT number, which may have been a guest's."""
    reliefs = filter(None, map(relief_on, invoice.lines))
    if not buyer.vat_number and any(each.category == REVERSE_CHARGED for each in reliefs):
        message = (
            f"It was reverse charged to {invoice.buyer.vat_number}, and the customer has no VAT "
            "number now. Give them that number first: verified, or not if VAT is due."
        )
        raise Refused.because("TAX_WOULD_CHANGE", message, "invoice")


def _at_present_place(totals: Totals, context: PriceContext) -> Totals:
    """Updates the lines' tax country, which may have been corrected without changing the tax."""
    lines = (with_tax_date_and_place(line, context) for line in totals.lines)
    return replace(totals, lines=tuple(lines))


def _with_tax_dates(invoice: Invoice) -> Totals:
    """Its lines, each with its tax date. Releases 0.1 and 0.2 stored none, but used these."""
    starts = (line.period.start for line in invoice.lines if line.period and not invoice.for_order)
    at = max([invoice.supplied_at or invoice.issued_at, *starts])
    lines = (
        replace(line, tax_date=line.tax_date or supplied_at(line, at)) for line in invoice.lines
    )
    return replace(invoice.totals, lines=tuple(lines))


def _is_taxed_otherwise(invoice: Invoice, context: PriceContext) -> bool:
    """Whether the buyer's details change the tax. A rate that was edited since does not."""
    relief = next((each.category for each in map(relief_on, invoice.lines) if each), None)
    if relief != relief_of(context.customer, context.store.country):
        return True
    country = taxed_country(invoice.seller_record, invoice.buyer_record)
    before = replace(
        context, customer=replace(context.customer, country=country, region=invoice.buyer.region)
    )
    supplies = () if relief else {(n.product, n.tax_date) for n in _with_tax_dates(invoice).lines}
    return any(rates_for(before, *each) != rates_for(context, *each) for each in supplies)


async def _recalculate_tax_if_allowed(invoice: Invoice, context: PriceContext) -> Totals:
    if (
        invoice.credited
        or await Dispute.exists(invoice_id=invoice.id)
        or await _has_change(invoice)
    ):
        message = (
            "The customer's present details are taxed otherwise, and a credit note, a dispute or a "
            "change of plan builds on this invoice's tax. Refund or void it, and write a new one."
        )
        raise Refused.because("TAX_WOULD_CHANGE", message, "invoice")
    return recalculate_tax(_with_tax_dates(invoice), context)


async def _has_change(invoice: Invoice) -> bool:
    """Whether it is for a change of plan, or one has since taken back some of its tax."""
    changes = SubscriptionInvoice.filter(period_start=None, invoice__for_order=False)
    if any(each.base for line in invoice.lines for each in line.adjustments):
        return True
    for link in await SubscriptionInvoice.filter(invoice_id=invoice.id):
        later = changes.filter(subscription_id=link.subscription_id, id__gte=link.id)
        if await later.exclude(invoice__status=InvoiceStatus.VOID).exists():
            return True
    return False


async def _book_difference(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Books a change in tax: an overpayment becomes credit, and a shortfall is owed."""
    if (surplus := -invoice.owed) > 0:
        await release_surplus(shop, invoice)
        if last := await Payment.filter(
            invoice_id=invoice.id, status="succeeded", amount__gt=0
        ).last():
            last.surplus, last.needs_review = last.surplus + surplus, True
            await last.save(update_fields=["surplus", "needs_review"])
    movements.get().invoices.add(invoice.id)
    await reopen_if_owed(invoice)
    await start_dunning(shop, invoice)
    await save_balance(shop, customer, invoice)
