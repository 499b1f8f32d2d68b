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
    return host_header.partition(":")[0].lower()


def _check_email(email: str) -> str:
    return validate_email(email, test_environment=True).normalized


class Store(Entry):
    name: Name
    tagline: Line = ""
    hosts: Annotated[tuple[Lowered, ...], Distinct] = ()
    currencies: Annotated[tuple[Currency, ...], Field(min_length=1), Distinct]
    locale: LocaleName = "en_US"
    time_zone: TimeZoneName = "UTC"
    country: Country = "US"
    prices_include_tax: Flag = False
    legal_name: Line = ""
    address: Paragraph = ""
    email: Annotated[Line, AfterValidator(_check_email)] = ""
    vat_number: Line = ""
    invoice_prefix: Line | None = None
    bank_instructions: Paragraph = ""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def number_prefix(self) -> str:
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
