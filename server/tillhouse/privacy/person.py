"""Finding what belongs to one person."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple, TypeVar

from tortoise.expressions import Q, Subquery
from tortoise.models import Model
from tortoise.queryset import QuerySet

from tillhouse.banking.models import BankEntry
from tillhouse.customers.models import Customer, VatCheck
from tillhouse.customers.save_customer import ADDRESS_LEFT
from tillhouse.db.engines.postgres_connection import without_timeout
from tillhouse.db.models import AuditEntry
from tillhouse.db.sql import fetch
from tillhouse.domains.models import Domain
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.parties import Party
from tillhouse.outbox.models import Channel, Message
from tillhouse.payments.models import Payment
from tillhouse.subscriptions.models import Subscription

_Row = TypeVar("_Row", bound=Model)
_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)


class _Tenure(NamedTuple):
    """The time in which an email address belonged to one customer."""

    address: str
    after: datetime
    until: datetime


@dataclass(frozen=True)
class Person:
    """One person: an account with the guests that used its email address, or only guests."""

    customers: list[Customer]
    """The account comes first, and then the newest guest, which is the order of their locks."""
    addresses: list[str]
    """Their current and past email addresses, as typed, except any that someone else also has."""
    of_others: Sequence[_Tenure] = ()
    """When one of these addresses was someone else's."""

    def own(self, model: type[_Row], through: str = "") -> QuerySet[_Row]:
        """Their rows of a table, which may belong to them `through` a relation."""
        column = f"{through}__customer_id" if through else "customer_id"
        ids = model.filter(**{f"{column}__in": [each.id for each in self.customers]})
        # A query with a join cannot update or delete.
        return model.filter(id__in=Subquery(ids.values("id"))) if through else ids

    def mail(self) -> QuerySet[Message]:
        """What was sent to their addresses."""
        return Message.filter(channel=Channel.MAIL, destination__in=self.addresses).filter(
            *self._not_of_others("destination", "created_at")
        )

    def _not_of_others(self, address: str, time: str) -> list[Q]:
        names = (f"{address}__iexact", f"{time}__gt", f"{time}__lte")
        bounds: list[dict[str, Any]] = [
            dict(zip(names, each, strict=True)) for each in self.of_others
        ]
        return [~Q(**each) for each in bounds]

    def bank_entries(self) -> QuerySet[BankEntry]:
        """The statements' entries that paid their invoices."""
        return BankEntry.filter(id__in=Subquery(self.own(Payment).values("bank_entry_id")))

    async def vat_checks(self) -> QuerySet[VatCheck]:
        """The VIES checks of their VAT numbers, except numbers that another customer also has."""
        numbers = {each.vat_number for each in self.customers}
        numbers |= {
            Party.from_record(each).vat_number
            async for each in self.own(Invoice).values_list("buyer_record", flat=True)
        }
        others = Customer.filter(vat_number__in=numbers, id__not_in=[c.id for c in self.customers])
        return VatCheck.filter(
            vat_number__in=numbers, vat_number__not_in=Subquery(others.values("vat_number"))
        )

    def audit_entries(self) -> QuerySet[AuditEntry]:
        """What staff did to them, or to something of theirs."""
        # An entry names only the domain, so one that others have held too may be about them.
        theirs = [each.id for each in self.customers]
        others = Domain.filter(expires_at__isnull=False).exclude(
            subscription__customer_id__in=theirs
        )
        domains = self.own(Domain, "subscription").exclude(name__in=Subquery(others.values("name")))
        subjects = (
            self.own(Invoice).values("number"),
            self.own(Subscription).values("public_id"),
            self.own(Payment).values("public_id"),
            domains.values("name"),
        )
        tests = (Q(subject__in=Subquery(each)) for each in subjects)
        named = [*self.addresses, *(each.public_id for each in self.customers)]
        return AuditEntry.filter(
            Q(Q(subject__in=named), *tests, join_type=Q.OR), *self._not_of_others("subject", "at")
        )

    @property
    def mention(self) -> re.Pattern[str]:
        """Finds their addresses in a text, but not within a longer address."""
        either = "|".join(map(re.escape, self.addresses)) or "(?!)"
        return re.compile(rf"(?<![\w.+-])({either})(?![\w-]|\.\w)", re.IGNORECASE)


async def person_of(customer: Customer, *, by_address: bool = True) -> Person:
    """Finds all customer rows of the same person. A guest that an account disowned is left out.

    Without `by_address` it is this customer alone, as when their email address is not verified.
    """
    if not by_address or customer.is_erased:
        return Person([customer], [])
    spellings = await _past_addresses(customer) | {customer.email}
    keys = {each.lower() for each in spellings}
    everyone = await Customer.filter(email_key__in=keys).order_by("-id")
    # An address that they have left may be another account's by now.
    left = {c.email_key for c in everyone if not c.is_guest and c.email_key != customer.email_key}
    # A guest who has typed a past address may be anyone, unless they were merged into the account.
    left_behind = {c.id for c in everyone if c.email_key != customer.email_key and not c.archived}
    theirs = [
        each
        for each in everyone
        if each.id == customer.id
        or not (
            customer.disowned or each.disowned or each.email_key in left or each.id in left_behind
        )
    ]
    spellings |= {each.email for each in theirs} | keys
    shared = {each.email_key for each in everyone if each not in theirs}
    shared -= set() if customer.disowned else {customer.email_key}
    addresses = sorted(each for each in spellings if each.lower() not in shared)
    return Person(
        sorted(theirs, key=lambda each: each.is_guest),
        addresses,
        await _tenures_of_others(theirs, keys),
    )


async def _tenures_of_others(theirs: list[Customer], addresses: set[str]) -> list[_Tenure]:
    own, since, found = {each.public_id for each in theirs}, dict[str, datetime](), []
    for left in await AuditEntry.filter(action=ADDRESS_LEFT, subject__in=addresses).order_by("id"):
        if left.after["customer"] not in own:
            found.append(_Tenure(left.subject, since.get(left.subject, _LONG_AGO), left.at))
        since[left.subject] = left.at
    return found


async def _past_addresses(customer: Customer) -> set[str]:
    """Finds a customer's earlier email addresses in the audit log."""
    found, address, until = set[str](), customer.email, Q()
    while True:
        saves = AuditEntry.filter(until, action="customer.save", subject=address)
        changes = [each for each in await saves.order_by("-id") if "email" in each.after]
        if not changes or not changes[0].before:
            return found
        address, until = changes[0].before["email"], Q(id__lt=changes[0].id)
        found.add(address)


async def rows_containing(
    model: type[_Row], columns: tuple[str, ...], texts: list[str]
) -> list[_Row]:
    """The rows that have one of these texts anywhere in these columns, in any case."""
    # A queryset cannot search the whole of a JSON value in both databases.
    whole = " || ".join(f"""COALESCE(CAST("{each}" AS TEXT), '')""" for each in columns)
    table, key = model._meta.db_table, model._meta.db_pk_column
    has_text = f"REPLACE(UPPER({whole}), UPPER($1), '') <> UPPER({whole})"
    found = set()
    for text in texts:
        with without_timeout():
            rows = await fetch(f"SELECT {key} FROM {table} WHERE {has_text}", text)
        found |= {row[key] for row in rows}
    return await model.filter(pk__in=found)
