"""Administering customers."""

import strawberry

from tillhouse.backoffice import lists
from tillhouse.core.problems import Refused
from tillhouse.customers.ownership import find_customer
from tillhouse.customers.save_customer import save_customer
from tillhouse.db.paging import newest_first
from tillhouse_graphql.account.customers import Customer, CustomerResult, DetailsInput
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import for_admins, input_type, optional_input, output


@input_type
class SaveCustomerInput(DetailsInput):
    """A customer's details and standing. A field that is left out stays."""

    email: str | None = optional_input("Required for a new customer.")
    group: str | None = optional_input("The key of a customer group, or empty for none.")
    tax_exempt: bool | None = optional_input("They are charged no tax.")
    vat_verified: bool | None = optional_input(
        "You checked their VAT number. VIES is not consulted."
    )
    archived: bool | None = optional_input("They can no longer sign in. Their subscriptions go on.")


@output
class CustomerQueries:
    """This module's fields of Query."""

    @for_admins
    async def customers(
        self,
        search: str | None = None,
        group: str | None = None,
        archived: bool = False,
        first: int = 20,
        after: str | None = None,
    ) -> Connection[Customer]:
        """Admin. Newest first. `search` looks in names and addresses."""
        rows = lists.customers(search, group, archived)
        return connection(await newest_first(rows, first, after), Customer.of)

    @for_admins
    async def customer(self, id: strawberry.ID) -> Customer | None:
        """Admin. By id, or an account by its address."""
        try:
            return Customer.of(await find_customer(id))
        except Refused:
            return None


@output
class CustomerMutations:
    """This module's fields of Mutation."""

    @for_admins
    async def save_customer(
        self, info: Info, input: SaveCustomerInput, id: strawberry.ID | None = None
    ) -> CustomerResult:
        """Admin. Changes the customer with this id or address; without one, creates an account."""
        existing = None if id is None else await find_customer(id, "id")
        shop, caller = info.context.shop, info.context.caller
        return Customer.of(await save_customer(shop, caller, existing, input.changes()))
