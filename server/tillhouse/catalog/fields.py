"""Each kind of entry's plain fields, described once for both the admin pages and the API."""

from dataclasses import dataclass
from typing import Any, Literal

from tillhouse.catalog.cycles import Cycle
from tillhouse.catalog.entry import Entry
from tillhouse.catalog.offers import Coupon, CustomerGroup, PriceList, TaxRate
from tillhouse.catalog.products import Option, OptionGroup, OptionValue, Product
from tillhouse.catalog.stores import Format, Store
from tillhouse.catalog.webhooks import EVENTS, Webhook

Kind = Literal[
    "text", "paragraph", "flag", "whole", "decimal", "time", "texts", "wholes", "amounts", "literal"
]
"""A `literal` is text that may stand for a number, true or false."""


@dataclass(frozen=True, slots=True)
class Described:
    name: str
    label: str
    help: str
    kind: Kind = "text"
    choices: str | tuple[str, ...] = ()
    """The allowed values, or the name of a section or of a list of plugins that holds them."""


_NAME = Described("name", "Name", "Shown to customers and admins.")
_DESCRIPTION = Described("description", "Description", "Plain text.", "paragraph")
_PRODUCTS = Described("products", "Products", "With none named, all.", "texts", "products")
_STORES = Described("stores", "Stores", "With none named, all.", "texts", "stores")
_DATES = (
    Described("starts_at", "Starts at", "The first instant at which it applies.", "time"),
    Described("ends_at", "Ends at", "The first instant at which it no longer applies.", "time"),
)
_ARCHIVED = Described("archived", "Archived", "No longer on offer. Past sales keep it.", "flag")

_FIELDS: dict[type[Entry], tuple[Described, ...]] = {
    Store: (
        _NAME,
        Described("tagline", "Tagline", "The heading of the product list."),
        Described("hosts", "Host names", "Requests to these get this store.", "texts"),
        Described("currencies", "Currencies", "The first is the default.", "texts"),
        Described("locale", "Locale", "For mail, PDFs and visitors who state none, like en_US."),
        Described("time_zone", "Time zone", "Periods follow its wall clock, like Europe/Berlin."),
        Described(
            "country", "Country", "The seller's, and the default for tax.", "text", "countries"
        ),
        Described("prices_include_tax", "Prices include tax", "Else tax is added on top.", "flag"),
        Described("legal_name", "Legal name", "The seller's name on invoices."),
        Described("address", "Address", "The seller's address on invoices.", "paragraph"),
        Described("email", "Email", "On invoices, and the sender of mail."),
        Described("vat_number", "VAT number", "The seller's, on invoices."),
        Described(
            "invoice_prefix", "Invoice prefix", "Defaults to the key in capitals and a dash."
        ),
        Described("bank_instructions", "Bank instructions", "How to pay by transfer.", "paragraph"),
    ),
    Format: (
        Described("decimal", "Decimal separator", "Replaces the locale's."),
        Described("group", "Group separator", "Replaces the locale's."),
        Described("pattern", "Pattern", "A CLDR currency pattern, like ¤ #,##0.00."),
    ),
    Cycle: (
        _NAME,
        Described("every", "Every", "A number of hours, days, weeks, months or years."),
        Described(
            "anchor",
            "Anchor",
            "Rolling from the order, or fixed to the calendar.",
            "text",
            "anchors",
        ),
        Described("start_day", "Start day", "For fixed schedules: 1 to 31.", "whole"),
        Described("start_month", "Start month", "For fixed years and quarters: 1 to 12.", "whole"),
        Described(
            "billing", "Billing", "At a period's start or end.", "text", ("prepaid", "postpaid")
        ),
        Described("prorater", "Prorater", "How part of a period is priced.", "text", "proraters"),
        Described("trial", "Trial", "Free time before the first period, like 14 days."),
        Described("one_trial", "One trial", "Each customer gets one trial of a product.", "flag"),
        Described(
            "retry_days", "Retry days", "1 to 8 gaps, each from the attempt before.", "wholes"
        ),
        Described(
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
        Described(
            "type",
            "Type",
            "How it is chosen.",
            "text",
            ("dropdown", "radio", "checkbox", "quantity"),
        ),
        Described("default", "Default", "A value's key, true or false, or a quantity.", "literal"),
        Described("min", "Minimum", "For a quantity.", "whole"),
        Described("max", "Maximum", "For a quantity.", "whole"),
        Described("step", "Step", "For a quantity, counted from the minimum.", "whole"),
    ),
    OptionValue: (_NAME,),
    Product: (
        _NAME,
        _DESCRIPTION,
        Described("features", "Features", "Short selling points.", "texts"),
        Described(
            "option_groups", "Option groups", "What buyers configure.", "texts", "option_groups"
        ),
        Described(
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
        Described("priority", "Priority", "The highest list is asked first.", "whole"),
        _STORES,
        Described(
            "customer_groups",
            "Customer groups",
            "With no group or customer, everyone.",
            "texts",
            "customer_groups",
        ),
        Described("customers", "Customers", "The verified addresses of accounts.", "texts"),
        *_DATES,
    ),
    Coupon: (
        Described("percent", "Percent off", "Give this or an amount.", "decimal"),
        Described("amount", "Amount off", "For each currency that it can be used with.", "amounts"),
        _PRODUCTS,
        Described("cycles", "Cycles", "With none named, all.", "texts", "schedules"),
        Described("invoices", "Invoices", "How many periods it covers, or all.", "literal"),
        Described("max_redemptions", "Total uses", "Without one, no limit.", "whole"),
        Described("max_per_customer", "Uses per customer", "By account and mailbox.", "whole"),
        *_DATES,
    ),
    Webhook: (
        Described("url", "URL", "Where events are posted."),
        Described("events", "Events", "With none named, all.", "texts", EVENTS),
        Described(
            "secret_salt", "Secret salt", "Any text. Changing it gives a new signing secret."
        ),
    ),
    TaxRate: (
        _NAME,
        Described("country", "Country", "The buyer's.", "text", "countries"),
        Described("region", "Region", "A region's rates replace its country's."),
        Described("percent", "Percent", "From 0 to 100.", "decimal"),
        _PRODUCTS,
        _STORES,
    ),
}


def fields_of(kind: type[Entry]) -> tuple[Described, ...]:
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
