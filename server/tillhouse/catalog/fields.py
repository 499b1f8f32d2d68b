"""Each kind of entry's plain fields, described once for both the admin pages and the API."""

from dataclasses import dataclass
from typing import Any, Literal

from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.catalog.entries.customer_group import CustomerGroup
from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.number_format import Format
from tillhouse.catalog.entries.option_group import Option, OptionGroup, OptionValue
from tillhouse.catalog.entries.price_list import PriceList
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.catalog.entries.webhook import EVENTS, Webhook

FieldKind = Literal[
    "text", "paragraph", "flag", "whole", "decimal", "time", "texts", "wholes", "amounts", "literal"
]
"""A `literal` is text that may stand for a number, true or false."""


@dataclass(frozen=True, slots=True)
class FieldSpec:
    name: str
    label: str
    help: str
    kind: FieldKind = "text"
    choices: str | tuple[str, ...] = ()
    """The allowed values, or the name of a section or of a list of plugins that holds them."""


_NAME = FieldSpec("name", "Name", "Shown to customers and admins.")
_DESCRIPTION = FieldSpec("description", "Description", "Plain text.", "paragraph")
_PRODUCTS = FieldSpec("products", "Products", "With none named, all.", "texts", "products")
_STORES = FieldSpec("stores", "Stores", "With none named, all.", "texts", "stores")
_DATES = (
    FieldSpec("starts_at", "Starts at", "The first instant at which it applies.", "time"),
    FieldSpec("ends_at", "Ends at", "The first instant at which it no longer applies.", "time"),
)
_ARCHIVED = FieldSpec("archived", "Archived", "No longer on offer. Past sales keep it.", "flag")

_FIELDS: dict[type[Entry], tuple[FieldSpec, ...]] = {
    Store: (
        _NAME,
        FieldSpec("tagline", "Tagline", "The heading of the product list."),
        FieldSpec("hosts", "Host names", "Requests to these get this store.", "texts"),
        FieldSpec("currencies", "Currencies", "The first is the default.", "texts"),
        FieldSpec("locale", "Locale", "For mail, PDFs and visitors who state none, like en_US."),
        FieldSpec("time_zone", "Time zone", "Periods follow its wall clock, like Europe/Berlin."),
        FieldSpec(
            "country", "Country", "The seller's, and the default for tax.", "text", "countries"
        ),
        FieldSpec("prices_include_tax", "Prices include tax", "Else tax is added on top.", "flag"),
        FieldSpec("legal_name", "Legal name", "The seller's name on invoices."),
        FieldSpec("address", "Address", "The seller's address on invoices.", "paragraph"),
        FieldSpec("email", "Email", "On invoices, and the sender of mail."),
        FieldSpec("vat_number", "VAT number", "The seller's, on invoices."),
        FieldSpec(
            "invoice_prefix", "Invoice prefix", "Defaults to the key in capitals and a dash."
        ),
        FieldSpec("bank_instructions", "Bank instructions", "How to pay by transfer.", "paragraph"),
    ),
    Format: (
        FieldSpec("decimal", "Decimal separator", "Replaces the locale's."),
        FieldSpec("group", "Group separator", "Replaces the locale's."),
        FieldSpec("pattern", "Pattern", "A CLDR currency pattern, like ¤ #,##0.00."),
    ),
    Cycle: (
        _NAME,
        FieldSpec("every", "Every", "A number of hours, days, weeks, months or years."),
        FieldSpec(
            "anchor",
            "Anchor",
            "Rolling from the order, or fixed to the calendar.",
            "text",
            "anchors",
        ),
        FieldSpec("start_day", "Start day", "For fixed schedules: 1 to 31.", "whole"),
        FieldSpec("start_month", "Start month", "For fixed years and quarters: 1 to 12.", "whole"),
        FieldSpec(
            "billing", "Billing", "At a period's start or end.", "text", ("prepaid", "postpaid")
        ),
        FieldSpec("prorater", "Prorater", "How part of a period is priced.", "text", "proraters"),
        FieldSpec("trial", "Trial", "Free time before the first period, like 14 days."),
        FieldSpec("one_trial", "One trial", "Each customer gets one trial of a product.", "flag"),
        FieldSpec(
            "retry_days", "Retry days", "1 to 8 gaps, each from the attempt before.", "wholes"
        ),
        FieldSpec(
            "after_retries",
            "After retries",
            "When the last one fails.",
            "text",
            ("cancel", "suspend", "keep_active"),
        ),
    ),
    OptionGroup: (_NAME,),
    Option: (
        _NAME,
        _DESCRIPTION,
        FieldSpec(
            "type",
            "Type",
            "How it is chosen.",
            "text",
            ("dropdown", "radio", "checkbox", "quantity"),
        ),
        FieldSpec("default", "Default", "A value's key, true or false, or a quantity.", "literal"),
        FieldSpec("min", "Minimum", "For a quantity.", "whole"),
        FieldSpec("max", "Maximum", "For a quantity.", "whole"),
        FieldSpec("step", "Step", "For a quantity, counted from the minimum.", "whole"),
    ),
    OptionValue: (_NAME,),
    Product: (
        _NAME,
        _DESCRIPTION,
        FieldSpec("features", "Features", "Short selling points.", "texts"),
        FieldSpec(
            "option_groups", "Option groups", "What buyers configure.", "texts", "option_groups"
        ),
        FieldSpec(
            "subscription_type",
            "Subscription type",
            "Plugins add more.",
            "text",
            "subscription_types",
        ),
    ),
    CustomerGroup: (_NAME,),
    PriceList: (
        _NAME,
        FieldSpec("priority", "Priority", "The highest list is asked first.", "whole"),
        _STORES,
        FieldSpec(
            "customer_groups",
            "Customer groups",
            "With no group or customer, everyone.",
            "texts",
            "customer_groups",
        ),
        FieldSpec("customers", "Customers", "The verified addresses of accounts.", "texts"),
        *_DATES,
    ),
    Coupon: (
        FieldSpec("percent", "Percent off", "Give this or an amount.", "decimal"),
        FieldSpec("amount", "Amount off", "For each currency that it can be used with.", "amounts"),
        _PRODUCTS,
        FieldSpec("cycles", "Cycles", "With none named, all.", "texts", "schedules"),
        FieldSpec("invoices", "Invoices", "How many periods it covers, or all.", "literal"),
        FieldSpec("max_redemptions", "Total uses", "Without one, no limit.", "whole"),
        FieldSpec("max_per_customer", "Uses per customer", "By account and mailbox.", "whole"),
        *_DATES,
    ),
    Webhook: (
        FieldSpec("url", "URL", "Where events are posted."),
        FieldSpec("events", "Events", "With none named, all.", "texts", EVENTS),
        FieldSpec(
            "secret_salt", "Secret salt", "Any text. Changing it gives a new signing secret."
        ),
    ),
    TaxRate: (
        _NAME,
        FieldSpec("country", "Country", "The buyer's.", "text", "countries"),
        FieldSpec("region", "Region", "A region's rates replace its country's."),
        FieldSpec("percent", "Percent", "From 0 to 100.", "decimal"),
        _PRODUCTS,
        _STORES,
    ),
}


def fields_of(kind: type[Entry]) -> tuple[FieldSpec, ...]:
    return (*_FIELDS[kind], _ARCHIVED)


def literal_text(value: object) -> str | None:
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else str(value)


def literal_value(text: str, option_type: str | None) -> Any:
    """A dropdown's default stays text, even if its value's key is `10` or `true`."""
    if option_type in ("dropdown", "radio"):
        return text
    if text.isascii() and text.isdigit() and len(text) < 20:
        return int(text)
    return {"true": True, "false": False}.get(text.lower(), text)
