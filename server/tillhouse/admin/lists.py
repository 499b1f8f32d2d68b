"""The searches and filters behind the admin lists, for both the pages and the API."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import TypeVar

from tortoise import Model
from tortoise.expressions import Q, Subquery
from tortoise.queryset import QuerySet

from tillhouse.admin.text_search import filter_by_index, filter_by_search, search_text
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.staff_references import sees_references
from tillhouse.db.models import AuditEntry
from tillhouse.domains.models import Domain, DomainState, RegistrarMessage
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.orders.models import ORDER_STATUS, Order, OrderStatus
from tillhouse.outbox.models import Channel, DeliveryStatus, Message
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.provisioning.models import FAILING_FROM, Service
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus

_Row = TypeVar("_Row", bound=Model)
_FEW = 10


def _filter_by_values(rows: QuerySet[_Row], **wanted: object) -> QuerySet[_Row]:
    return rows.filter(**{name: value for name, value in wanted.items() if value is not None})


def _unless_an_id(column: str) -> dict[str, Q]:
    """Excludes values with an id from partial search, which could reveal a guest's id bit by
    bit."""
    ids = (Q(**{f"{column}__contains": f"{prefix}_"}) for prefix in ("sub", "pmt"))
    return {column: ~Q(*ids, join_type=Q.OR)}


def entries(
    catalog: Catalog, section: str, search: str | None, archived: bool | None
) -> list[Entry]:
    """The entries of a catalogue section whose key or name matches the search."""
    words = search_text(search).casefold()
    return [
        entry
        for entry in catalog.entries(section)
        if archived in (None, entry.archived)
        and (not words or words in f"{entry.key} {getattr(entry, 'name', '')}".casefold())
    ]


async def customers(
    search: str | None,
    group: str | None = None,
    archived: bool = False,
    vat_unchecked: bool = False,
) -> QuerySet[Customer]:
    """The customers who match an admin's search and filters."""
    rows = Customer.filter(archived=archived)
    if vat_unchecked:
        # A guest is archived when merged into an account, but was still charged VAT.
        rows = Customer.filter(Q(archived=False) | Q(login=None), vat_unchecked=True)
    rows = _filter_by_values(rows, group=search_text(group)[:64] or None)
    return await filter_by_index(rows, search, "public_id", "customer")


async def orders(
    search: str | None, status: OrderStatus | None, customer: Customer | None
) -> QuerySet[Order]:
    """The orders that match a search and filters."""
    of_invoice = next((key for key, value in ORDER_STATUS.items() if value is status), None)
    rows = _filter_by_values(Order.all(), invoice__status=of_invoice, customer=customer)
    rows = await filter_by_index(rows, search, "reference", "invoice", "customer")
    return rows.select_related("invoice", "customer")


async def invoices(
    search: str | None,
    status: InvoiceStatus | None,
    customer: Customer | None,
    overdue_at: datetime | None = None,
) -> QuerySet[Invoice]:
    """The invoices that match a search and filters."""
    rows = _filter_by_values(Invoice.all(), status=status, customer=customer)
    if overdue_at:
        is_late = Q(due_at__lt=overdue_at) | Q(due_at=None, attempts__gt=0)
        rows = rows.filter(is_late, status=InvoiceStatus.OPEN, lapse_at=None)
    return await filter_by_index(rows, search, "public_id", "invoice", "customer")


def deliveries(
    caller: Caller, search: str | None, status: DeliveryStatus | None, channel: Channel | None
) -> QuerySet[Message]:
    """The mails and webhooks that match a search and filters."""
    rows = _filter_by_values(Message.all(), status=status, channel=channel)
    # Partial search could reveal a webhook's URL, letter by letter.
    only = {} if caller.may(Permission.MANAGE_SHOP) else {"destination": Q(channel=Channel.MAIL)}
    return filter_by_search(rows, search, "public_id", "topic", "destination", only=only)


def audit_log(search: str | None) -> QuerySet[AuditEntry]:
    """The audit entries that match a search."""
    columns, only = ("actor", "action", "subject"), _unless_an_id("subject")
    return filter_by_search(AuditEntry.all(), search, "subject", *columns, only=only)


def refused_by_gateway() -> QuerySet[Payment]:
    """The last attempt at each open invoice that failed through no fault of the customer's."""
    return Payment.filter(fault__isnull=False, invoice__status=InvoiceStatus.OPEN)


async def payments(
    caller: Caller,
    search: str | None,
    status: PaymentStatus | None,
    needs_review: bool | None = None,
    gateway_faults: bool = False,
) -> QuerySet[Payment]:
    """The payments that match a search and filters, without those that only saved a card."""
    rows = refused_by_gateway() if gateway_faults else Payment.filter(amount__gt=0)
    rows = _filter_by_values(rows, status=status, needs_review=needs_review)
    rows = await filter_by_index(rows, search, "public_id", "payment", "invoice", "customer")
    if search_text(search) and sees_references(caller):
        # A reference may hold a guest's id in any spelling, which partial matches would give away.
        others = await filter_by_index(Payment.all(), search, "public_id", "invoice", "customer")
        whole = Q(reference__iexact=search_text(search))
        rows = rows.filter(whole | Q(id__in=Subquery(others.values("id"))))
    return rows.select_related("invoice", "customer")


async def subscriptions(
    search: str | None,
    status: SubscriptionStatus | None,
    customer: Customer | None,
    set_aside: bool = False,
) -> QuerySet[Subscription]:
    """The subscriptions that match a search and filters."""
    rows = _filter_by_values(
        Subscription.all(),
        status=status,
        customer=customer,
        fault__isnull=False if set_aside else None,
    )
    rows = await filter_by_index(rows, search, "public_id", "subscription", "customer")
    return rows.select_related("customer")


def bank_entries(
    caller: Caller, search: str | None, status: BankEntryStatus | None
) -> QuerySet[BankEntry]:
    """The imported entries of bank statements that match a search and a status."""
    rows = _filter_by_values(BankEntry.all(), status=status)
    if not sees_references(caller):
        return filter_by_search(rows, search, "public_id", "payer", "text", "note")
    # A guest may have typed their id, which partial search could spell out.
    has_digit = Q(*(Q(payer__contains=str(digit)) for digit in range(10)), join_type=Q.OR)
    return filter_by_search(rows, search, "public_id", "payer", "note", only={"payer": ~has_digit})


class ServiceConcern(StrEnum):
    """Why a service or a domain needs an admin."""

    FAILING = "failing"
    DRIFTED = "drifted"
    TASK = "task"


_CONCERNS = {
    ServiceConcern.FAILING: Q(tries__gte=FAILING_FROM),
    ServiceConcern.DRIFTED: Q(drift__isnull=False),
    ServiceConcern.TASK: Q(awaits_staff=True),
}


def services(
    search: str | None, concern: ServiceConcern | None, server: str | None = None
) -> QuerySet[Service]:
    """The services that match a search and filters."""
    rows = Service.filter(_CONCERNS[concern]) if concern else Service.all()
    rows = _filter_by_values(rows, server=search_text(server)[:64] or None)
    columns = ("account", "subscription__name", "subscription__customer__email_key")
    only = _unless_an_id("account")
    return filter_by_search(rows, search, "subscription__public_id", *columns, only=only)


def domains(search: str | None, concern: ServiceConcern | None) -> QuerySet[Domain]:
    """The domains that match a search and a filter, except those whose order was never paid."""
    rows = Domain.filter(_CONCERNS[concern]) if concern else Domain.all()
    rows = rows.filter(
        ~Q(state=DomainState.PENDING) | Q(due_at__isnull=False) | Q(awaits_staff=True)
    )
    columns = ("name", "subscription__name", "subscription__customer__email_key")
    return filter_by_search(rows, search, "subscription__public_id", *columns)


def registrar_messages(search: str | None) -> QuerySet[RegistrarMessage]:
    """The registrars' messages whose domain matches a search.

    Their text is not searched, since only owners may read it.
    """
    rows = RegistrarMessage.all().select_related("domain__subscription")
    return filter_by_search(rows, search, "domain__subscription__public_id", "name")


def unlinked_subscriptions(catalog: Catalog) -> QuerySet[Subscription]:
    """The running subscriptions whose product has a server, and that have no service."""
    products = [each.key for each in catalog.entries("products") if catalog.server_of(each.key)]
    running = Subscription.filter(product__in=products).exclude(status__in=("canceled", "expired"))
    return running.exclude(id__in=Subquery(Service.all().values("subscription_id")))


@dataclass(frozen=True, slots=True)
class SearchResults:
    """The newest few matches of each kind."""

    customers: list[Customer]
    invoices: list[Invoice]
    domains: list[Domain]


async def search_everything(search: str) -> SearchResults:
    """Finds customers by name or address, invoices by number, and domains by name."""
    if not (words := search_text(search)):
        return SearchResults([], [], [])
    people = await filter_by_index(
        Customer.filter(Q(archived=False) | Q(login__isnull=False), is_erased=False),
        words,
        "public_id",
        "customer",
    )
    bills = await filter_by_index(
        Invoice.all(),
        words,
        "order__reference" if words.startswith("ord_") else "public_id",
        "invoice",
    )
    names = filter_by_search(
        Domain.all(), words, "subscription__public_id", "name", "subscription__name"
    )
    return SearchResults(
        await people.order_by("-id").limit(_FEW),
        await bills.order_by("-id").limit(_FEW),
        await names.select_related("subscription__customer").order_by("-id").limit(_FEW),
    )
