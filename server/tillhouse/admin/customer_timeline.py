"""A customer's timeline: their orders, payments, mail, changes and notes in one list."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

from tortoise.queryset import QuerySet

from tillhouse.admin.announcements import ANNOUNCEMENT
from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.customers.models import CustomerNote
from tillhouse.db.models import AuditEntry
from tillhouse.db.paging import ListPage, Paging, page_of_list
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.money import Price
from tillhouse.outbox.models import Message
from tillhouse.payments.models import Payment, Refund
from tillhouse.privacy.person import Person
from tillhouse.subscriptions.models import SubscriptionChange


class TimelineKind(StrEnum):
    """What an entry of a timeline is about."""

    ORDER = "order"
    INVOICE = "invoice"
    PAYMENT = "payment"
    REFUND = "refund"
    CREDIT_NOTE = "credit_note"
    CHANGE = "change"
    MAIL = "mail"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class TimelineEntry:
    """One thing that happened."""

    kind: TimelineKind
    at: datetime
    title: str
    detail: str = ""
    amount: Price | None = None
    path: str | None = None
    """The admin page that has more."""


async def timeline(caller: Caller, person: Person, paging: Paging) -> ListPage[TimelineEntry]:
    """A page of a person's timeline, newest first."""
    own = person.own
    # Of those that share an instant, the last step comes first.
    sources: list[tuple[QuerySet[Any], str, Callable[[Any], TimelineEntry]]] = [
        (own(CustomerNote), "at", _of_note),
        (person.mail(), "created_at", _of_mail),
        (person.audit_entries(), "at", _of_audit_entry),
        (own(SubscriptionChange, "subscription").select_related("subscription"), "at", _of_change),
        (own(CreditNote, "invoice").select_related("invoice"), "issued_at", _of_credit_note),
        (own(Refund, "payment").select_related("payment__invoice"), "created_at", _of_refund),
        (own(Payment).filter(amount__gt=0).select_related("invoice"), "created_at", _of_payment),
        (own(Invoice), "issued_at", _of_invoice),
    ]
    if not caller.may(Permission.READ_BOOKS):
        sources = [each for each in sources if each[0].model is not AuditEntry]

    async def count() -> int:
        return sum([await rows.count() for rows, _, _ in sources])

    needed = (paging.number("after") or 0) + paging.size + 1
    if paging.from_end:
        needed = paging.number("before") or await count()
    entries: list[TimelineEntry] = []
    for rows, column, describe in sources:
        entries += map(describe, await rows.order_by(f"-{column}", "-id").limit(needed))
    entries.sort(key=lambda each: each.at, reverse=True)
    return replace(page_of_list(entries, paging), count=count)


def _path_of(invoice: Invoice) -> str:
    return f"/admin/invoices/{invoice.public_id}"


def _of_invoice(invoice: Invoice) -> TimelineEntry:
    kind = TimelineKind.ORDER if invoice.for_order else TimelineKind.INVOICE
    title, total = f"{kind.capitalize()} {invoice.number}", invoice.price(invoice.total)
    return TimelineEntry(
        kind, invoice.issued_at, title, invoice.lines[0].description, total, _path_of(invoice)
    )


def _path_of_payment(payment: Payment) -> str:
    return _path_of(payment.invoice) if payment.invoice else f"/admin/payments/{payment.public_id}"


def _of_payment(payment: Payment) -> TimelineEntry:
    purpose = payment.invoice.number if payment.invoice else "Top-up"
    detail = f"{purpose}, by {payment.gateway}. {payment.message}".strip()
    title, path = f"Payment {payment.status}", _path_of_payment(payment)
    return TimelineEntry(
        TimelineKind.PAYMENT, payment.created_at, title, detail, payment.price, path
    )


def _of_refund(refund: Refund) -> TimelineEntry:
    title, path = f"Refund {refund.status}", _path_of_payment(refund.payment)
    return TimelineEntry(
        TimelineKind.REFUND, refund.created_at, title, refund.reason, refund.price, path
    )


def _of_credit_note(note: CreditNote) -> TimelineEntry:
    title, total = f"Credit note {note.number}", note.price(note.total)
    return TimelineEntry(
        TimelineKind.CREDIT_NOTE, note.issued_at, title, note.reason, total, _path_of(note.invoice)
    )


def _of_change(change: SubscriptionChange) -> TimelineEntry:
    title = f"Subscription {change.event.replace('_', ' ')}"
    path = f"/admin/subscriptions/{change.subscription.public_id}"
    return TimelineEntry(TimelineKind.CHANGE, change.at, title, change.summary, path=path)


def _of_audit_entry(entry: AuditEntry) -> TimelineEntry:
    changed = entry.after if isinstance(entry.after, dict) else {}
    detail = ", ".join(
        f"{name}: {value}"
        for name, value in changed.items()
        if value and isinstance(value, str | int) and name != "fault"
    )
    return TimelineEntry(TimelineKind.CHANGE, entry.at, f"{entry.action} by {entry.actor}", detail)


def _of_mail(message: Message) -> TimelineEntry:
    written = message.mail.values if message.topic == ANNOUNCEMENT else {}
    title = f"Mail: {written.get('subject') or message.topic.replace('_', ' ')}"
    path = f"/admin/deliveries?search={message.public_id}"
    detail = ". ".join(filter(None, (message.status.capitalize(), written.get("text"))))
    return TimelineEntry(TimelineKind.MAIL, message.created_at, title, detail, path=path)


def _of_note(note: CustomerNote) -> TimelineEntry:
    title = f"Note by {note.author}" if note.author else "Asked for help"
    return TimelineEntry(TimelineKind.NOTE, note.at, title, note.text)
