"""Stores: the storefronts of one shop."""

from datetime import datetime
from operator import gt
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
    Origin,
    Paragraph,
    TimeZoneName,
)
from tillhouse.catalog.entries.matrix import Amounts
from tillhouse.core.wording.languages import choose_locale
from tillhouse.core.wording.words import ENGLISH, translatable
from tillhouse.money import Price

YEAR = "{year}"
_LEAST_TOP_UP, _MOST_TOP_UP = 500, 100_000


def host_name(host_header: str) -> str:
    """The name in a Host header, without its port."""
    return host_header.partition(":")[0].lower()


def _check_email(email: str) -> str:
    return validate_email(email, test_environment=True).normalized


class Store(TranslatedEntry):
    """A storefront, with its own host names, currencies, seller's details and invoice numbers."""

    name: Annotated[Name, Translated()] = Field(
        description="The store's name, shown on its pages and in its mail."
    )
    tagline: Annotated[Line, Translated()] = Field(
        default="", description="The heading above the product list."
    )
    hosts: Annotated[tuple[Lowered, ...], Distinct, OWNERS_ONLY] = Field(
        default=(),
        title="Host names",
        description="The host names that serve this store, like shop.example.com.",
    )
    currencies: Annotated[tuple[Currency, ...], Field(min_length=1), Distinct] = Field(
        description="The currencies that it sells in. The first is the default."
    )
    locale: LocaleName = Field(
        default="en_US",
        description="The default format of amounts and dates, like en_US: for mail, PDFs and "
        "visitors with no preferred language.",
    )
    languages: Annotated[tuple[Language, ...], Field(min_length=1), Distinct] = Field(
        default=(ENGLISH,),
        description="The languages that customers can choose. The first is the default.",
    )
    time_zone: TimeZoneName = Field(
        default="UTC", description="The time zone of its billing periods, like Europe/Berlin."
    )
    country: Annotated[Country, OWNERS_ONLY] = Field(
        default="US",
        description="The seller's country. Tax also uses it if the buyer's is unknown.",
    )
    prices_include_tax: Flag = Field(
        default=False,
        description="Whether prices are gross, with tax included. Otherwise tax is added.",
    )
    eu_vat: Literal["home", "oss"] | None = Field(
        default=None,
        title="EU VAT",
        description="The VAT for buyers in EU countries that you set no tax rate for: home "
        "charges your own country's rate, and oss (One Stop Shop) their country's "
        "standard rate.",
    )
    vies: Flag = Field(
        default=False,
        title="Check VAT numbers with VIES",
        description="Validates EU VAT numbers at checkout, so that a business's first invoice can "
        "be reverse charged.",
    )
    legal_name: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's legal name, printed on invoices."
    )
    address: Annotated[Paragraph, OWNERS_ONLY] = Field(
        default="", description="The seller's street address, printed on invoices."
    )
    postal_code: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's postal code, printed on invoices."
    )
    city: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's city, printed on invoices."
    )
    phone: Annotated[Line, OWNERS_ONLY] = Field(
        default="", description="The seller's phone number. XRechnung e-invoices require it."
    )
    email: Annotated[Line, AfterValidator(_check_email), OWNERS_ONLY] = Field(
        default="", description="The sender address of the store's mail, also printed on invoices."
    )
    notify_email: Annotated[Line, AfterValidator(_check_email), OWNERS_ONLY] = Field(
        default="",
        title="Notify",
        description="The email address that is told of new orders, and of what needs attention.",
    )
    support_email: Annotated[Line, AfterValidator(_check_email), OWNERS_ONLY] = Field(
        default="",
        description="The address of your help desk. Customers' requests for help are mailed there.",
    )
    support_url: Annotated[Link | None, Translated(), OWNERS_ONLY] = Field(
        default=None,
        title="Support URL",
        description="Your help desk's page. If set, Get help leads there instead of to a form.",
    )
    vat_number: Annotated[Line, OWNERS_ONLY] = Field(
        default="", title="VAT number", description="The seller's VAT number, printed on invoices."
    )
    invoice_prefix: Line | None = Field(
        default=None,
        description="The start of invoice numbers. The default is the store's key in capitals and "
        "a dash. With {year} in it, like RE-{year}-, numbering restarts each year.",
    )
    invoice_footer: Annotated[Paragraph, Translated(), OWNERS_ONLY] = Field(
        default="",
        description="Text at the bottom of each invoice, such as your company registration.",
    )
    e_invoices: Flag = Field(
        default=False,
        title="E-invoices",
        description="Also issues invoices and credit notes as EN 16931 XML, which is embedded in "
        "the PDF too.",
    )
    exchange_rates: Annotated[dict[Currency, ExchangeRate], ShownAs("rates")] = Field(
        default={},
        title="Exchange rate",
        description="What one unit of each currency is worth in your country's currency. Used "
        "only to show the VAT in that currency; prices are never converted.",
    )
    iban: Annotated[Iban, OWNERS_ONLY] = Field(
        default="",
        title="IBAN",
        description="Your IBAN, for bank transfers. Invoices in euros get a payment QR code.",
    )
    bank_instructions: Annotated[Paragraph, Translated(), OWNERS_ONLY] = Field(
        default="", description="Tells customers how to pay by bank transfer."
    )
    top_ups: Annotated[Flag, OWNERS_ONLY] = Field(
        default=True,
        title="Credit top-ups",
        description="Lets customers pay money into their credit.",
    )
    top_up_minimum: Annotated[Amounts, OWNERS_ONLY] = Field(
        default={},
        title="Smallest top-up",
        description="The least that one top-up can be. The default is 500 of a currency's smallest "
        "unit, such as $5.00.",
    )
    top_up_maximum: Annotated[Amounts, OWNERS_ONLY] = Field(
        default={},
        title="Largest top-up",
        description="The most that one top-up can be. The default is 100,000 of a currency's "
        "smallest unit, such as $1,000.00.",
    )
    require_address: Flag = Field(
        default=False,
        title="Require an address",
        description="Requires buyers to enter their full postal address.",
    )
    terms_url: Annotated[Link | None, Translated()] = Field(
        default=None,
        title="Terms URL",
        description="A link to your terms and conditions. If set, buyers must accept them.",
    )
    terms_version: Line = Field(
        default="",
        description="The version of your terms, like 2027-01, which is recorded on each order. "
        "Update it when they change.",
    )
    privacy_url: Annotated[Link | None, Translated()] = Field(
        default=None,
        title="Privacy policy URL",
        description="Your privacy policy, linked from every page and mail.",
    )
    imprint_url: Annotated[Link | None, Translated()] = Field(
        default=None,
        title="Imprint URL",
        description="Your imprint (legal notice), linked from every page and mail.",
    )
    withdrawal_url: Annotated[Link | None, Translated()] = Field(
        default=None,
        title="Right of withdrawal URL",
        description="Your notice of the right of withdrawal, linked from every page and mail.",
    )
    embed_origins: Annotated[tuple[Origin, ...], Distinct, OWNERS_ONLY] = Field(
        default=(),
        title="Sites that may embed the order form",
        description="Your own sites that may show an order form in a frame, like "
        "https://www.example.com. Each product's page then has the snippet to paste.",
    )
    logo: Annotated[ImageName | None, Picture(720, 180)] = Field(
        default=None, description="The logo, shown on pages and PDFs instead of the store's name."
    )
    icon: Annotated[ImageName | None, Picture(180, 180)] = Field(
        default=None,
        description="The favicon, shown in the browser's tab. A square image works best.",
    )
    accent: ColorCode | None = Field(
        default=None,
        title="Accent colour",
        description="The brand colour, like #0a7d55. It is darkened or lightened where text needs "
        "more contrast.",
    )

    @property
    def legal_links(self) -> dict[str, str]:
        """The URLs of its legal pages, by label."""
        links = {
            translatable("Terms"): self.terms_url,
            translatable("Privacy"): self.privacy_url,
            translatable("Imprint"): self.imprint_url,
            translatable("Right of withdrawal"): self.withdrawal_url,
        }
        return {label: url for label, url in links.items() if url}

    def locale_for(self, language: str | None, preferred: tuple[str, ...] = ()) -> str:
        """Picks the locale for amounts and dates: a preferred one in the language, or the store's.

        Any preferred locale is accepted if no language is given, or the store is in English only. A
        bare `de` keeps the store's `de_CH`.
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
        """Its bank transfer instructions, with its IBAN added unless they already contain it."""
        if self.iban in "".join(self.bank_instructions.upper().split()):
            return self.bank_instructions
        # Banks ask for the account's holder, and check the name against the IBAN.
        own_words = self.bank_instructions or self.legal_name
        return f"{own_words}\nIBAN {format_iban(self.iban)}".strip()

    def top_up_range(self, currency: str) -> tuple[Price, Price]:
        """The smallest and the largest top-up in a currency."""
        least = self.top_up_minimum.get(currency, Price.from_minor(_LEAST_TOP_UP, currency))
        most = self.top_up_maximum.get(currency, Price.from_minor(_MOST_TOP_UP, currency))
        return max(least.round(), Price.from_minor(1, currency)), most.round()

    @model_validator(mode="after")
    def _check(self) -> Self:
        for currency in self.top_up_minimum | self.top_up_maximum:
            if gt(*self.top_up_range(currency)):
                raise ErrorAt(f"must not be above the largest in {currency}", "top_up_minimum")
        if self.number_prefix[-1].isdigit():
            raise ErrorAt("must not end in a digit; add a dash", "invoice_prefix")
        if any(letter in host for host in self.hosts for letter in ":/ "):
            raise ErrorAt("must be bare host names, like shop.example.com", "hosts")
        return self


# The default store, until the catalogue defines one.
FALLBACK_STORE = Store(key="main", name="Tillhouse", currencies=("USD",))
