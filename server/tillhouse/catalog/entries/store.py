"""Stores: the storefronts of one shop."""

from datetime import datetime
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from email_validator import validate_email
from pydantic import AfterValidator, Field, model_validator
from stdnum.iban import format as format_iban

from tillhouse.catalog.entries.base.markers import OWNERS_ONLY, Picture, ShownAs, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import (
    ColorCode,
    Country,
    Currency,
    Distinct,
    ErrorAt,
    ExchangeRate,
    Flag,
    Iban,
    ImageName,
    Language,
    Line,
    Link,
    LocaleName,
    Lowered,
    Name,
    Paragraph,
    TimeZoneName,
)
from tillhouse.core.wording.languages import choose_locale
from tillhouse.core.wording.words import ENGLISH, translatable

YEAR = "{year}"


def host_name(host_header: str) -> str:
    """The name in a Host header, without its port."""
    return host_header.partition(":")[0].lower()


def _check_email(email: str) -> str:
    return validate_email(email, test_environment=True).normalized


class Store(TranslatedEntry):
    """A storefront, with its own host names, currencies, seller's details and invoice numbers."""

    name: Annotated[Name, Translated()] = Field(description="Shown to customers and admins.")
    tagline: Annotated[Line, Translated()] = Field(
        default="", description="The heading of the product list."
    )
    hosts: Annotated[tuple[Lowered, ...], Distinct, OWNERS_ONLY] = Field(
        default=(), title="Host names", description="Requests to these get this store."
    )
    currencies: Annotated[tuple[Currency, ...], Field(min_length=1), Distinct] = Field(
        description="The first is the default."
    )
    locale: LocaleName = Field(
        default="en_US", description="For mail, PDFs and visitors who state none, like en_US."
    )
    languages: Annotated[tuple[Language, ...], Field(min_length=1), Distinct] = Field(
        default=(ENGLISH,), description="What customers can read it in. The first is the default."
    )
    time_zone: TimeZoneName = Field(
        default="UTC", description="Periods follow its wall clock, like Europe/Berlin."
    )
    country: Country = Field(default="US", description="The seller's, and the default for tax.")
    prices_include_tax: Flag = Field(default=False, description="Else tax is added on top.")
    eu_vat: Literal["home", "oss"] | None = Field(
        default=None,
        title="EU VAT",
        description="What buyers in EU countries without a rate of yours pay: with home, your "
        "country's rate; with oss, the standard rate of theirs.",
    )
    vies: Flag = Field(
        default=False,
        title="Check VAT numbers with VIES",
        description="At checkout, so that a business's first invoice can be reverse charged.",
    )
    legal_name: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's name on invoices."
    )
    address: Annotated[Paragraph, OWNERS_ONLY] = Field(
        default="", description="The seller's street, on invoices."
    )
    postal_code: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's, on invoices."
    )
    city: Annotated[Line, OWNERS_ONLY] = Field(default="", description="The seller's, on invoices.")
    phone: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's. XRechnung needs one."
    )
    email: Annotated[Line, AfterValidator(_check_email), OWNERS_ONLY] = Field(
        default="", description="On invoices, and the sender of mail."
    )
    notify_email: Annotated[Line, AfterValidator(_check_email), OWNERS_ONLY] = Field(
        default="",
        title="Notify",
        description="An address that hears of new orders, and of what needs attention.",
    )
    vat_number: Annotated[Line, OWNERS_ONLY] = Field(
        default="", title="VAT number", description="The seller's, on invoices."
    )
    invoice_prefix: Line | None = Field(
        default=None,
        description="Defaults to the key in capitals and a dash. With {year} in it, as in "
        "RE-{year}-, numbers restart each year.",
    )
    invoice_footer: Annotated[Paragraph, Translated(), OWNERS_ONLY] = Field(
        default="", description="Ends each invoice, for such as your register entry."
    )
    e_invoices: Flag = Field(
        default=False,
        title="E-invoices",
        description="Invoices and credit notes also come as EN 16931 XML, within the PDF too.",
    )
    exchange_rates: Annotated[dict[Currency, ExchangeRate], ShownAs("rates")] = Field(
        default={},
        title="Exchange rate",
        description="What one unit is worth in your country's currency. It only restates the VAT.",
    )
    iban: Annotated[Iban, OWNERS_ONLY] = Field(
        default="", title="IBAN", description="For transfers. Invoices in euros get a QR code."
    )
    bank_instructions: Annotated[Paragraph, Translated(), OWNERS_ONLY] = Field(
        default="", description="How to pay by transfer."
    )
    require_address: Flag = Field(
        default=False,
        title="Require an address",
        description="Buyers must give their full postal address.",
    )
    terms_url: Annotated[Link | None, Translated()] = Field(
        default=None, title="Terms URL", description="With one, buyers must accept the terms."
    )
    terms_version: Line = Field(
        default="", description="Recorded on each order, like 2027-01. Change it with the terms."
    )
    privacy_url: Annotated[Link | None, Translated()] = Field(
        default=None, title="Privacy policy URL", description="Linked on every page and mail."
    )
    imprint_url: Annotated[Link | None, Translated()] = Field(
        default=None, title="Imprint URL", description="Linked on every page and mail."
    )
    withdrawal_url: Annotated[Link | None, Translated()] = Field(
        default=None, title="Right of withdrawal URL", description="Linked on every page and mail."
    )
    logo: Annotated[ImageName | None, Picture(720, 180)] = Field(
        default=None, description="On pages and PDFs, in place of the name."
    )
    icon: Annotated[ImageName | None, Picture(180, 180)] = Field(
        default=None, description="In the browser's tab. Best square."
    )
    accent: ColorCode | None = Field(
        default=None,
        title="Accent colour",
        description="Like #0a7d55. It is shaded where text would be hard to read.",
    )

    @property
    def legal_links(self) -> dict[str, str]:
        """The addresses of its legal pages, by what each is called."""
        links = {
            translatable("Terms"): self.terms_url,
            translatable("Privacy"): self.privacy_url,
            translatable("Imprint"): self.imprint_url,
            translatable("Right of withdrawal"): self.withdrawal_url,
        }
        return {label: url for label, url in links.items() if url}

    def locale_for(self, language: str | None, preferred: tuple[str, ...] = ()) -> str:
        """The locale for amounts and dates: the first preferred one of the language, or its own.

        A store in English alone takes any choice, and so does no language.
        A bare `de` keeps the store's `de_CH`.
        """
        in_english_alone = (language, *self.languages) == (ENGLISH, ENGLISH)
        return choose_locale(preferred, self.locale, None if in_english_alone else language)

    @property
    def zone(self) -> ZoneInfo:
        """Its time zone."""
        return ZoneInfo(self.time_zone)

    @property
    def number_prefix(self) -> str:
        """What its invoice numbers start with, which may hold `{year}`."""
        return self.invoice_prefix or f"{self.key.upper()}-"

    def number_prefix_at(self, instant: datetime) -> str:
        """What the number of an invoice that is issued then starts with."""
        return self.number_prefix.replace(YEAR, str(instant.astimezone(self.zone).year))

    @property
    def transfer_instructions(self) -> str:
        """How to pay it by transfer: its own words, and its IBAN unless they give it."""
        if self.iban in "".join(self.bank_instructions.upper().split()):
            return self.bank_instructions
        # Banks ask for the account's holder, and check the name against the IBAN.
        own_words = self.bank_instructions or self.legal_name
        return f"{own_words}\nIBAN {format_iban(self.iban)}".strip()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.number_prefix[-1].isdigit():
            raise ErrorAt("must not end in a digit; add a dash", "invoice_prefix")
        if any(letter in host for host in self.hosts for letter in ":/ "):
            raise ErrorAt("must be bare host names, like shop.example.com", "hosts")
        return self


# Serves until the catalogue names a store.
FALLBACK_STORE = Store(key="main", name="Tillhouse", currencies=("USD",))
