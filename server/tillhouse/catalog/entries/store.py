"""Stores: the storefronts of one shop."""

from typing import Annotated, Self
from zoneinfo import ZoneInfo

from email_validator import validate_email
from pydantic import AfterValidator, Field, model_validator

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.values import (
    Country,
    Currency,
    Distinct,
    ErrorAt,
    Flag,
    Line,
    LocaleName,
    Lowered,
    Name,
    Paragraph,
    TimeZoneName,
)


def host_name(host_header: str) -> str:
    """The name in a Host header, without its port."""
    return host_header.partition(":")[0].lower()


def _check_email(email: str) -> str:
    return validate_email(email, test_environment=True).normalized


class Store(Entry):
    """A storefront, with its own host names, currencies, seller's details and invoice numbers."""

    name: Name = Field(description="Shown to customers and admins.")
    tagline: Line = Field(default="", description="The heading of the product list.")
    hosts: Annotated[tuple[Lowered, ...], Distinct] = Field(
        default=(), title="Host names", description="Requests to these get this store."
    )
    currencies: Annotated[tuple[Currency, ...], Field(min_length=1), Distinct] = Field(
        description="The first is the default."
    )
    locale: LocaleName = Field(
        default="en_US", description="For mail, PDFs and visitors who state none, like en_US."
    )
    time_zone: TimeZoneName = Field(
        default="UTC", description="Periods follow its wall clock, like Europe/Berlin."
    )
    country: Country = Field(default="US", description="The seller's, and the default for tax.")
    prices_include_tax: Flag = Field(default=False, description="Else tax is added on top.")
    legal_name: Line = Field(default="", description="The seller's name on invoices.")
    address: Paragraph = Field(default="", description="The seller's address on invoices.")
    email: Annotated[Line, AfterValidator(_check_email)] = Field(
        default="", description="On invoices, and the sender of mail."
    )
    vat_number: Line = Field(
        default="", title="VAT number", description="The seller's, on invoices."
    )
    invoice_prefix: Line | None = Field(
        default=None, description="Defaults to the key in capitals and a dash."
    )
    bank_instructions: Paragraph = Field(default="", description="How to pay by transfer.")

    @property
    def zone(self) -> ZoneInfo:
        """Its time zone."""
        return ZoneInfo(self.time_zone)

    @property
    def number_prefix(self) -> str:
        """What its invoice numbers start with."""
        return self.invoice_prefix or f"{self.key.upper()}-"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.number_prefix[-1].isdigit():
            raise ErrorAt("must not end in a digit; add a dash", "invoice_prefix")
        if any(letter in host for host in self.hosts for letter in ":/ "):
            raise ErrorAt("must be bare host names, like shop.example.com", "hosts")
        return self


# Serves until the catalogue names a store.
FALLBACK_STORE = Store(key="main", name="Tillhouse", currencies=("USD",))
