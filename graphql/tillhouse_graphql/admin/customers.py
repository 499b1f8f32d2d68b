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
from tillhouse.db.paging import Paging
from tillhouse.pricing.tax.vat_numbers import check_customers_vat_number, vat_checks_of
from tillhouse.subscriptions.dunning.suspension import postpone_suspension
from tillhouse_graphql.account.customers import Customer, CustomerResult, DetailsInput
from tillhouse_graphql.common import Refusal, from_attributes
from tillhouse_graphql.connections import Connection, newest_rows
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
    """A customer's details and settings. An omitted field is unchanged."""

    email: str | None = optional_input("The email address. Required for a new customer.")
    group: str | None = optional_input("The key of a customer group, or empty for none.")
    tax_exempt: bool | None = optional_input("Whether they are exempt from tax.")
    vat_verified: bool | None = optional_input("Whether you verified their VAT number yourself.")
    vat_unchecked: bool | None = optional_input(
        "False clears the alert about an unanswered VIES check."
    )
    invoice_reference: str | None = optional_input("The buyer reference, such as a Leitweg-ID.")
    archived: bool | None = optional_input("True blocks sign-in. Their subscriptions continue.")


@output
class VatCheck:
    """The result of a VIES check. A valid one is the evidence for reverse charge."""

    vat_number: str = doc("The VAT number that was checked.")
    status: VatNumberStatus = doc("What VIES said.")
    checked_at: datetime = doc("When it was checked, in real time.")
    consultation_number: str = doc("VIES gives one if the store has a VAT number of its own.")
    name: str = doc("The registered name, if the member state discloses it.")
    address: str = doc("The registered address, if the member state discloses it.")
    message: str = doc("Why there was no answer.")
    customer: Customer = doc("The customer that it was asked for, as they are now.")


VatCheckResult = Annotated[VatCheck | Refusal, result_union("VatCheckResult")]


class Queries:
    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def vat_checks(self, customer: str) -> list[VatCheck]:
        """Admin. Lists the last 20 VIES checks of a customer's VAT number, newest first."""
        found = await find_customer(customer)
        return [
            from_attributes(VatCheck, row, customer=Customer.of(found))
            for row in await vat_checks_of(found)
        ]

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def customers(
        self,
        paging: Paging,
        search: str | None = None,
        group: str | None = None,
        archived: bool = False,
        vat_unchecked: bool = False,
    ) -> Connection[Customer]:
        """Admin. Lists customers, newest first. `search` looks in names and email addresses."""
        rows = await lists.customers(search, group, archived, vat_unchecked)
        return await newest_rows(rows, Customer.of, paging)

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def customer(self, id: strawberry.ID) -> Customer | None:
        """Admin. Gets a customer by id, or an account by its email address."""
        try:
            return Customer.of(await find_customer(id))
        except Refused:
            return None


class Mutations:
    @for_admins(staff_need=Permission.EDIT_CUSTOMERS)
    async def save_customer(
        self, info: Info, input: SaveCustomerInput, id: strawberry.ID | None = None
    ) -> CustomerResult:
        """Admin. Updates the customer with this id or email. Without `id`, creates an account."""
        existing = None if id is None else await find_customer(id, "id")
        shop, caller = info.context.shop, info.context.caller
        return Customer.of(await save_customer(shop, caller, existing, input.changes()))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def postpone_suspension(
        self, info: Info, customer: str, until: datetime
    ) -> CustomerResult:
        """Admin. Keeps dunning from suspending or canceling a customer's subscriptions until a
        date, and resumes those that it has suspended. A past date ends a postponement."""
        shop, caller = info.context.shop, info.context.caller
        return Customer.of(
            await postpone_suspension(shop, caller, await find_customer(customer), until)
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def check_vat_number(self, info: Info, customer: str) -> VatCheckResult:
        """Admin. Checks a customer's VAT number with VIES now, and updates `vatVerified`."""
        shop, caller = info.context.shop, info.context.caller
        found = await find_customer(customer)
        check = await check_customers_vat_number(shop, caller, found)
        return from_attributes(VatCheck, check, customer=Customer.of(await find_customer(customer)))
