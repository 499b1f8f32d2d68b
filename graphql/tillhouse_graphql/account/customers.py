"""Customers, as they and admins see them."""

from datetime import datetime
from typing import Annotated, Any

import strawberry

from tillhouse.customers import models
from tillhouse.customers.save_customer import customer_record
from tillhouse_graphql.common import Refusal
from tillhouse_graphql.declare import doc, input_type, optional_input, output, result_union


@output
class Customer:
    """An account, or the buyer of one guest order."""

    id: strawberry.ID = doc("Unguessable.")
    email: str = doc("Where mail goes, and what an account signs in with.")
    email_verified: bool = doc("Whether the address is proven to be theirs.")
    guest: bool = doc("True if this is not an account.")
    name: str = doc("Printed on invoices.")
    company: str = doc("Printed on invoices. May be empty.")
    address: str = doc("The postal address. May be empty.")
    postal_code: str = doc("May be empty.")
    city: str = doc("May be empty.")
    country: str = doc("ISO 3166-1 alpha-2, for tax. May be empty.")
    region: str = doc("The state or province, for tax. May be empty.")
    vat_number: str = doc("With its country prefix. May be empty.")
    language: str = doc("The one that they prefer, such as de. May be empty.")
    vat_verified: bool = doc("By an admin or by VIES. Reverse charge needs it.")
    vat_unchecked: bool = doc("VIES gave no answer at checkout, so VAT was charged.")
    invoice_reference: str = doc("What their invoices quote, such as a Leitweg-ID. May be empty.")
    tax_exempt: bool = doc("Set by an admin.")
    group: str = doc("The key of their customer group. May be empty.")
    archived: bool = doc("An archived account cannot sign in.")
    created_at: datetime = doc("When they registered or ordered.")

    @classmethod
    def of(cls, row: models.Customer) -> "Customer":
        """Converts the shop's own customer to this type."""
        return cls(
            id=strawberry.ID(row.public_id),
            guest=row.is_guest,
            email_verified=row.email_verified,
            created_at=row.created_at,
            **customer_record(row),
        )


CustomerResult = Annotated[Customer | Refusal, result_union("CustomerResult")]


@input_type
class DetailsInput:
    """Billing details. A field that is left out stays; an empty string clears it."""

    name: str | None = optional_input("Printed on invoices.")
    company: str | None = optional_input("Printed on invoices.")
    address: str | None = optional_input("The postal address.")
    postal_code: str | None = optional_input("Printed on invoices.")
    city: str | None = optional_input("Printed on invoices.")
    country: str | None = optional_input("ISO 3166-1 alpha-2, for tax.")
    region: str | None = optional_input("The state or province, for tax.")
    language: str | None = optional_input("The one that they prefer, such as de.")
    vat_number: str | None = optional_input(
        "With its country prefix. Changing it ends its verification."
    )

    def changes(self) -> dict[str, Any]:
        """The fields that were given, by name."""
        return {name: value for name, value in vars(self).items() if value is not None}
