"""A customer's timeline and notes, GDPR export and erasure, and the admin search."""

from datetime import datetime
from functools import partial

import strawberry
from strawberry.scalars import JSON

from tillhouse.admin import customer_timeline as timeline
from tillhouse.admin.customer_timeline import TimelineKind
from tillhouse.admin.lists import search_everything
from tillhouse.core.roles import Permission
from tillhouse.customers.notes import add_note
from tillhouse.customers.ownership import find_customer
from tillhouse.db.paging import Paging
from tillhouse.privacy.erase_person import erase_person
from tillhouse.privacy.export_person import export_person
from tillhouse.privacy.person import person_of
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.common import Done, DoneResult, Money, from_attributes
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, signed_in
from tillhouse_graphql.guards import access_denied

strawberry.enum(TimelineKind, description="What an entry of a timeline is about.")


@output
class TimelineEntry:
    """One thing that happened to a customer."""

    kind: TimelineKind = doc("What it is about.")
    at: datetime = doc(
        "When it happened. Mail and staff changes use real time, even in test shops."
    )
    title: str = doc("A short summary, such as Payment succeeded.")
    detail: str = doc("More text, such as a note's. May be empty.")
    amount: Money | None = doc("The amount, if money is involved.")
    path: str | None = doc("The admin page that has more.")


@output
class SearchResults:
    """The ten newest matches of each kind."""

    customers: list[Customer] = doc("Customers whose name, company or email matches.")
    invoices: list[Invoice] = doc("Invoices whose number matches.")
    domains: list[CustomerSubscription] = doc("The subscriptions of domains that match.")


class Queries:
    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def search(self, text: str) -> SearchResults:
        """Admin. Finds a customer, an invoice or a domain."""
        found = await search_everything(text)
        return SearchResults(
            customers=list(map(Customer.of, found.customers)),
            invoices=list(map(Invoice.of, found.invoices)),
            domains=[CustomerSubscription.of(each.subscription) for each in found.domains],
        )

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def customer_timeline(
        self, info: Info, paging: Paging, customer: str
    ) -> Connection[TimelineEntry]:
        """Admin. Lists a customer's orders, payments, mail, changes and notes, newest first."""
        person = await person_of(await find_customer(customer))
        return connection(
            await timeline.timeline(info.context.caller, person, paging),
            partial(from_attributes, TimelineEntry),
        )

    @signed_in(staff_need=Permission.EDIT_CUSTOMERS)
    async def export_customer(self, info: Info, id: strawberry.ID) -> JSON:
        """Exports a customer's personal data (GDPR access request). For them, or an admin."""
        caller, own = info.context.caller, info.context.identity.customer
        if own and id != own.public_id:
            raise access_denied(caller)
        return JSON(
            await export_person(info.context.shop, caller, own or await find_customer(id, "id"))
        )


class Mutations:
    @for_admins(staff_need=Permission.EDIT_CUSTOMERS)
    async def add_customer_note(self, info: Info, customer: str, text: str) -> DoneResult:
        """Admin. Adds a note to a customer. It appears in their timeline and their data export."""
        await add_note(info.context.shop, info.context.caller, await find_customer(customer), text)
        return Done()

    @for_admins(staff_need=Permission.ERASE_CUSTOMERS)
    async def erase_customer(self, info: Info, id: strawberry.ID) -> DoneResult:
        """Admin. Erases a customer and the guests with their email (GDPR erasure), keeping their
        invoices. Refused while a service runs, or money is owed or in transit."""
        await erase_person(info.context.shop, info.context.caller, await find_customer(id, "id"))
        return Done()
