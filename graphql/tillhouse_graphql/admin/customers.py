"""Administering customers."""

from datetime import datetime
from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import VatNumberStatus
from tillhouse.customers.ownership import find_customer
from tillhouse.customers.save_customer import save_customer
from tillhouse.db.paging import newest_first
from tillhouse.pricing.tax.vat_numbers import check_customers_vat_number, vat_checks_of
from tillhouse_graphql.account.customers import Customer, CustomerResult, DetailsInput
from tillhouse_graphql.common import Refusal, from_attributes
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    result_union,
)


@input_type
class SaveCustomerInput(DetailsInput):
    """A customer's details and standing. A field that is left out stays."""

    email: str | None = optional_input("Required for a new customer.")
    group: str | None = optional_input("The key of a customer group, or empty for none.")
    tax_exempt: bool | None = optional_input("They are charged no tax.")
    vat_verified: bool | None = optional_input("You checked their VAT number yourself.")
    vat_unchecked: bool | None = optional_input("False takes them off what needs attention.")
    invoice_reference: str | None = optional_input("Their invoices quote it, as a Leitweg-ID.")
    archived: bool | None = optional_input("They can no longer sign in. Their subscriptions go on.")


@output
class VatCheck:
    """One answer from VIES. A valid one is the proof for a reverse charge."""

    vat_number: str = doc("The number that was asked about.")
    status: VatNumberStatus = doc("What VIES said.")
    checked_at: datetime = doc("In real time.")
    consultation_number: str = doc("VIES gives one if the store has a VAT number of its own.")
    name: str = doc("As registered, where the member state discloses it.")
    address: str = doc("As registered, where the member state discloses it.")
    message: str = doc("Why there was no answer.")


VatCheckResult = Annotated[VatCheck | Refusal, result_union("VatCheckResult")]


@output
class CustomerQueries:
    """This module's fields of Query."""

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def vat_checks(self, customer: str) -> list[VatCheck]:
        """Admin. The last 20 answers about a customer's VAT number, newest first."""
        return [
            from_attributes(VatCheck, row)
            for row in await vat_checks_of(await find_customer(customer))
        ]

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def customers(
        self,
        search: str | None = None,
        group: str | None = None,
        archived: bool = False,
        vat_unchecked: bool = False,
        first: int = 20,
        after: str | None = None,
    ) -> Connection[Customer]:
        """Admin. Newest first. `search` looks in names and addresses."""
        rows = await lists.customers(search, group, archived, vat_unchecked)
        return connection(await newest_first(rows, first, after), Customer.of)

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def customer(self, id: strawberry.ID) -> Customer | None:
        """Admin. By id, or an account by its address."""
        try:
            return Customer.of(await find_customer(id))
        except Refused:
            return None


@output
class CustomerMutations:
    """This module's fields of Mutation."""

    @for_admins(staff_need=Permission.EDIT_CUSTOMERS)
    async def save_customer(
        self, info: Info, input: SaveCustomerInput, id: strawberry.ID | None = None
    ) -> CustomerResult:
        """Admin. Changes the customer with this id or address; without one, creates an account."""
        existing = None if id is None else await find_customer(id, "id")
        shop, caller = info.context.shop, info.context.caller
        return Customer.of(await save_customer(shop, caller, existing, input.changes()))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def check_vat_number(self, info: Info, customer: str) -> VatCheckResult:
        """Admin. Asks VIES now, and verifies the customer's number or not as it answers."""
        shop, caller = info.context.shop, info.context.caller
        found = await find_customer(customer)
        return from_attributes(VatCheck, await check_customers_vat_number(shop, caller, found))
