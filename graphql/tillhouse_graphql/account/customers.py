"""Customers, as they and admins see them."""

from datetime import datetime
from typing import Annotated, Any

import strawberry

from tillhouse.customers import models
from tillhouse.customers.save_customer import customer_record
from tillhouse_graphql.batches import load_by_id
from tillhouse_graphql.common import Node, Refusal, from_attributes
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, input_type, optional_input, output, result_union


@output
class Contact:
    """The fields that customers, registrants and an invoice's parties share."""

    name: str = doc("A person's full name, or a seller's legal name.")
    email: str = doc("The email address.")
    company: str = doc("The company name. May be empty.")
    address: str = doc("The street address. May be empty.")
    postal_code: str = doc("The postal code. May be empty.")
    city: str = doc("The city. May be empty.")
    region: str = doc("The state or province. May be empty.")
    country: str = doc("The ISO 3166-1 country code, such as DE. May be empty.")


@output
class Customer(Contact, Node):
    """A registered account, or the guest who placed one order."""

    row: strawberry.Private[models.Customer]
    email_verified: bool = doc("Whether they have verified their email address.")
    guest: bool = doc("True for a guest, who has no account.")
    vat_number: str = doc("The VAT number, such as DE123456789. May be empty.")
    language: str = doc("Their preferred language, such as de. May be empty.")
    vat_verified: bool = doc(
        "Whether VIES or an admin verified the VAT number, for reverse charge."
    )
    vat_unchecked: bool = doc("VIES gave no answer at checkout, so VAT was charged.")
    billing_emails: list[str] = doc("Billing contacts, who get invoices, receipts and reminders.")
    invoice_reference: str = doc("The buyer reference, such as a Leitweg-ID. May be empty.")
    tax_exempt: bool = doc("Whether an admin has exempted them from tax.")
    group: str = doc("The key of their customer group. May be empty.")
    archived: bool = doc("An archived account cannot sign in.")
    suspension_postponed_until: datetime | None = doc(
        "Until when nothing of theirs is suspended or canceled for non-payment."
    )
    created_at: datetime = doc("When they registered or ordered.")

    @classmethod
    def of(cls, row: models.Customer) -> "Customer":
        """Converts the customer to its API type."""
        record = customer_record(row) | {"billing_emails": row.billing_contacts}
        return from_attributes(cls, row, row=row, guest=row.is_guest, **record)

    @classmethod
    async def owner(cls, info: Info, customer_id: int) -> "Customer | None":
        """A record's customer, unless the caller only has the link to that record."""
        if not info.context.acts_for(customer_id):
            return None
        return cls.of(await load_by_id(info, models.Customer, customer_id))


CustomerResult = Annotated[Customer | Refusal, result_union("CustomerResult")]


@input_type
class DetailsInput:
    """Billing details. An omitted field is unchanged, and an empty string clears it."""

    name: str | None = optional_input("The full name, as printed on invoices.")
    company: str | None = optional_input("The company name, as printed on invoices.")
    address: str | None = optional_input("The postal address.")
    postal_code: str | None = optional_input("The postal code, as printed on invoices.")
    city: str | None = optional_input("The city, as printed on invoices.")
    country: str | None = optional_input("The ISO 3166-1 country code, for tax.")
    region: str | None = optional_input("The state or province, for tax.")
    language: str | None = optional_input("Their preferred language, such as de.")
    vat_number: str | None = optional_input(
        "The VAT number, such as DE123456789. A new one has to be verified again."
    )
    billing_emails: list[str] | None = optional_input(
        "Up to five billing contacts. A link in their mail opens and pays that invoice alone."
    )

    def changes(self) -> dict[str, Any]:
        """The fields that were given, by name."""
        return {name: value for name, value in vars(self).items() if value is not None}
