"""A customer's name and billing details, and their checks."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime

from email_validator import EmailNotValidError, validate_email
from stdnum import vatin
from stdnum.exceptions import ValidationError

from tillhouse.core.ids import new_id
from tillhouse.core.places import address_needs, is_country
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.languages import base_of
from tillhouse.core.wording.words import ENGLISH, translate, visitors_words
from tillhouse.customers.models import Customer
from tillhouse.db.idempotency import ADDED_LATER
from tillhouse.money.locales import find_locale

_MOST_CONTACTS = 5
MOVES_MONEY = {"permission": Permission.MOVE_MONEY}
"""Marks a customer's field that decides what they are charged, or who can charge their cards."""


@dataclass(frozen=True, slots=True)
class CustomerDetails:
    """Who a customer is, as invoices name them."""

    email: str = field(metadata=MOVES_MONEY)
    name: str
    company: str = ""
    address: str = ""
    country: str = field(default="", metadata=MOVES_MONEY)
    region: str = field(default="", metadata=MOVES_MONEY)
    vat_number: str = field(default="", metadata=MOVES_MONEY)
    postal_code: str = field(default="", metadata=ADDED_LATER)
    city: str = field(default="", metadata=ADDED_LATER)
    language: str = field(default="", metadata=ADDED_LATER)

    @classmethod
    def of(cls, customer: Customer) -> "CustomerDetails":
        """A customer's present details."""
        return cls(*(getattr(customer, name) for name in cls.__slots__))


def check_email(email: str, field: str = "email") -> str:
    """Returns an email address in its usual form, or refuses it."""
    if problems := text_problems(
        email, field, translate("The email address"), limit=254, required=True
    ):
        raise Refused(*problems)
    if "=?" in email:
        # Mail programs decode such a word, and would deliver to another address.
        raise Refused.because(
            "INVALID_EMAIL", translate("This is not a valid email address."), field
        )
    try:
        # Nothing is looked up in DNS. `test_environment` admits the reserved .test domain.
        return validate_email(email.strip(), test_environment=True).normalized
    except EmailNotValidError as error:
        # The library explains what is wrong, but only in English.
        in_english = base_of(visitors_words().language) == ENGLISH
        message = str(error) if in_english else translate("This is not a valid email address.")
        raise Refused.because("INVALID_EMAIL", message, field) from None


def check_billing_emails(typed: str | Sequence[str]) -> str:
    """Checks billing contacts' addresses, as a list or as typed, and joins them with commas."""
    listed = re.split(r"[\s,;]+", typed) if isinstance(typed, str) else typed
    listed = [each for each in listed if each.strip()]
    if len(listed) > _MOST_CONTACTS:
        message = translate("Give up to %(most)s addresses.", most=_MOST_CONTACTS)
        raise Refused.because("TOO_MANY_ITEMS", message, "billingEmails")
    checked = (check_email(each, "billingEmails") for each in listed)
    return ", ".join({each.lower(): each for each in checked}.values())


def mailbox_of(email: str) -> str:
    """Strips the plus tag from an email address: `G+1@example.com` gives `g@example.com`."""
    name, _, domain = email.lower().rpartition("@")
    return f"{name.partition('+')[0] or name}@{domain}"


def place_problems(country: str, region: str) -> list[Problem]:
    """What is wrong with a country and region."""
    problems = text_problems(region, "region", translate("The region"), limit=50)
    if country and not is_country(country):
        message = translate(
            "%(country)s is not a two-letter country code.", country=quoted(country)
        )
        problems.append(Problem("UNKNOWN_COUNTRY", message, "country"))
    return problems


def check_details(details: CustomerDetails) -> CustomerDetails:
    """Returns the details trimmed and normalised, or refuses with every problem in them."""
    tidy = replace(
        details,
        name=details.name.strip(),
        company=details.company.strip(),
        address=details.address.strip().replace("\r\n", "\n"),
        country=details.country.strip().upper(),
        region=details.region.strip().upper(),
        vat_number=details.vat_number.strip(),
        postal_code=details.postal_code.strip(),
        city=details.city.strip(),
    )
    problems: list[Problem] = []
    try:
        tidy = replace(tidy, email=check_email(tidy.email))
    except Refused as refusal:
        problems += refusal.problems
    problems += text_problems(tidy.name, "name", translate("The name"), required=True)
    problems += text_problems(tidy.company, "company", translate("The company"))
    problems += text_problems(
        tidy.address, "address", translate("The address"), limit=500, multiline=True
    )
    problems += text_problems(
        tidy.postal_code, "postalCode", translate("The postal code"), limit=20
    )
    problems += text_problems(tidy.city, "city", translate("The city"), limit=100)
    problems += place_problems(tidy.country, tidy.region)
    try:
        tidy = replace(tidy, language=tidy.language and str(find_locale(tidy.language)))
    except ValueError:
        message = translate(
            "%(code)s is not a language code, such as de.", code=quoted(tidy.language)
        )
        problems.append(Problem("UNKNOWN_LANGUAGE", message, "language"))
    if tidy.vat_number:
        try:
            tidy = replace(tidy, vat_number=vatin.validate(tidy.vat_number[:40]).upper())
        except (ValidationError, ValueError):
            message = translate(
                "This is not a valid VAT number. Start with the country, as in DE136695976."
            )
            problems.append(Problem("INVALID_VAT_NUMBER", message, "vatNumber"))
    if problems:
        raise Refused(*problems)
    return tidy


def missing_address_parts(details: CustomerDetails) -> list[Problem]:
    """What a full postal address in the customer's country still lacks."""
    needs_postal_code, needs_region = address_needs(details.country)
    parts = (
        ("address", translate("The street address"), details.address, True),
        ("postalCode", translate("The postal code"), details.postal_code, needs_postal_code),
        ("city", translate("The city"), details.city, True),
        ("region", translate("The region"), details.region, needs_region),
    )
    return [
        Problem("REQUIRED", translate("%(field)s is required.", field=label), name)
        for name, label, given, needed in parts
        if needed and not given.strip()
    ]


def apply_details(customer: Customer, details: CustomerDetails) -> None:
    """Puts details on a customer, without saving. A new VAT number is not yet verified."""
    if details.vat_number != customer.vat_number:
        customer.vat_verified = customer.vat_unchecked = False
    for name, value in asdict(details).items():
        setattr(customer, name, value)
    customer.email_key = details.email.lower()


def new_customer(details: CustomerDetails, now: datetime) -> Customer:
    """Makes a customer, not yet saved. It is a guest until it is given a login."""
    customer = Customer(public_id=new_id("cus"), created_at=now)
    apply_details(customer, details)
    return customer
