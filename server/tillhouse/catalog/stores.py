"""Stores, and how a shop writes amounts."""

from typing import Annotated, Self
from zoneinfo import ZoneInfo

from email_validator import validate_email
from pydantic import AfterValidator, Field, model_validator

from tillhouse.catalog.entry import Entry
from tillhouse.catalog.values import (
    Country,
    Currency,
    Distinct,
    FaultAt,
    Flag,
    Line,
    LocaleName,
    Lowered,
    Name,
    Paragraph,
    TimeZoneName,
)
from tillhouse.money import LocaleFormat
from tillhouse.money.locales import find_locale, separators


def host_name(host_header: str) -> str:
    return host_header.partition(":")[0].lower()


def _address(email: str) -> str:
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
    email: Annotated[Line, AfterValidator(_address)] = ""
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
            raise FaultAt("must not end in a digit; add a dash", "invoice_prefix")
        if any(letter in host for host in self.hosts for letter in ":/ "):
            raise FaultAt("must be bare host names, like shop.example.com", "hosts")
        return self


class Format(Entry):
    """Keyed by the locale that it overrides."""

    decimal: Annotated[str, Field(pattern=r"^[^\w\s-]$")] | None = None
    group: Annotated[str, Field(pattern=r"^[^\w\x00-\x1f-]?$")] | None = None
    pattern: Line | None = None

    @property
    def override(self) -> LocaleFormat:
        return LocaleFormat(self.decimal, self.group, self.pattern)

    @model_validator(mode="after")
    def _check(self) -> Self:
        locale = find_locale(self.key)
        if str(locale) != self.key:
            raise ValueError(f"write the locale as {locale}")
        decimal, group = separators(locale, self.override, "latn")
        if decimal == group:
            raise ValueError(f"the decimal and group separators would both be {decimal!r}")
        # A percent sign, an exponent or significant digits would change the amount shown.
        if self.pattern is not None and (
            "0" not in self.pattern or set("%‰E@") & set(self.pattern)
        ):
            raise FaultAt('must be a CLDR currency pattern, like "¤ #,##0.00"', "pattern")
        return self


# Serves until the catalogue names a store.
FALLBACK_STORE = Store(key="main", name="Tillhouse", currencies=("USD",))
