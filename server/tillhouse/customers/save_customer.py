"""Saving a customer: their own changes to their details, and an admin's."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from tortoise.exceptions import IntegrityError
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import (
    MOVES_MONEY,
    CustomerDetails,
    apply_details,
    check_billing_emails,
    check_details,
    new_customer,
)
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, refuse_if_erased
from tillhouse.db.audit import record_change, write_audit_entry
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class SignInChanged:
    """Event: an admin changed an account's email address, or archived or restored it."""

    customer: Customer


@dataclass(frozen=True, slots=True)
class AddressChanged:
    """Event: a customer has a new email address."""

    customer: Customer
    old_address: str


@dataclass(frozen=True, slots=True)
class AdminFields:
    """What an admin sets besides the billing details."""

    group: str = field(default="", metadata=MOVES_MONEY)
    tax_exempt: bool = field(default=False, metadata=MOVES_MONEY)
    vat_verified: bool = field(default=False, metadata=MOVES_MONEY)
    vat_unchecked: bool = field(default=False, metadata=MOVES_MONEY)
    billing_emails: str = field(default="", metadata=MOVES_MONEY)
    invoice_reference: str = ""
    archived: bool = False


ADDRESS_LEFT = "customer.leave_email"
_ADMIN_FIELDS = [each.name for each in fields(AdminFields)]
RESTRICTED_FIELDS: dict[str, Permission] = {
    each.name: each.metadata["permission"]
    for each in (*fields(CustomerDetails), *fields(AdminFields))
    if "permission" in each.metadata
}


def locked_fields(caller: Caller) -> list[str]:
    """The fields that a caller may not change on a customer who exists."""
    return [name for name, needed in RESTRICTED_FIELDS.items() if not caller.may(needed)]


def customer_record(customer: Customer) -> dict[str, Any]:
    """All that an admin can edit about a customer, by name."""
    return asdict(CustomerDetails.of(customer)) | {
        name: getattr(customer, name) for name in _ADMIN_FIELDS
    }


def email_taken() -> Refused:
    """The refusal for an address that already has an account."""
    message = translate(
        "There is already an account with this address. Sign in, or reset its password."
    )
    return Refused.because("EMAIL_TAKEN", message, "email")


async def update_details(
    customer: Customer, details: CustomerDetails, billing_emails: str | Sequence[str] | None = None
) -> Customer:
    """Saves a customer's own details and any billing contacts, but not their email address."""
    details = check_details(replace(details, email=customer.email))
    async with in_transaction():
        customer = await lock_customer(customer.id)
        refuse_if_erased(customer)
        apply_details(customer, replace(details, email=customer.email))
        if billing_emails is not None:
            customer.billing_emails = check_billing_emails(billing_emails)
        await customer.save()
    return customer


async def save_customer(
    shop: Shop, caller: Caller, existing: Customer | None, changes: dict[str, Any]
) -> Customer:
    """Creates or changes an account, as an admin. What `changes` does not name stays.

    A new customer is an account without a password, which they set by asking for a reset.
    """
    caller.check_role(Permission.EDIT_CUSTOMERS)
    try:
        async with in_transaction():
            if existing:
                customer = await lock_customer(existing.id)
                refuse_if_erased(customer)
            else:
                customer = new_customer(CustomerDetails("", ""), shop.clock.now())
                customer.login, customer.email_verified = "", True
            before = customer_record(customer)
            _apply_changes(shop, customer, changes)
            after = customer_record(customer)
            changed = [name for name in after if after[name] != before[name]]
            for name in RESTRICTED_FIELDS.keys() & changed:
                # A new customer has neither cards nor renewals that their details could affect.
                if existing or name in _ADMIN_FIELDS:
                    caller.check_role(RESTRICTED_FIELDS[name])
            if existing and before["email"].lower() != customer.email_key:
                customer.email_verified = False
                await shop.events.emit(shop, AddressChanged(customer, before["email"]))
                await note_address_left(shop, caller.name, customer, before["email"])
            await customer.save()
            if existing and {"email", "archived"} & set(changed):
                await shop.events.emit(shop, SignInChanged(customer))
            if changed:
                old = {name: before[name] for name in changed} if existing else None
                new = {name: after[name] for name in changed}
                await record_change(shop.clock, caller, "customer.save", customer.email, old, new)
    except IntegrityError:
        raise email_taken() from None
    return customer


async def note_address_left(shop: Shop, actor: str, customer: Customer, address: str) -> None:
    """Records until when an email address was this customer's, since someone else may take it."""
    after = {"customer": customer.public_id}
    await write_audit_entry(shop.clock, actor, ADDRESS_LEFT, address.lower(), None, after)


def _apply_changes(shop: Shop, customer: Customer, changes: dict[str, Any]) -> None:
    details = {name: value for name, value in changes.items() if name not in _ADMIN_FIELDS}
    apply_details(customer, check_details(replace(CustomerDetails.of(customer), **details)))
    if not customer.is_guest:
        customer.login = customer.email_key
    group = changes.get("group")
    if group and group not in shop.catalog.snapshot.customer_groups:
        raise Refused.because(
            "UNKNOWN_GROUP", f"There is no customer group {quoted(group)}.", "group"
        )
    for name in changes.keys() & _ADMIN_FIELDS:
        setattr(customer, name, changes[name])
    customer.billing_emails = check_billing_emails(customer.billing_emails)
    if customer.billing_emails and customer.is_guest:
        message = "A guest's links cannot be withdrawn, so only an account has billing contacts."
        raise Refused.because("NOT_FOR_GUESTS", message, "billingEmails")
    customer.vat_unchecked &= not customer.vat_verified
    customer.invoice_reference = customer.invoice_reference.strip()
    if problems := text_problems(customer.invoice_reference, "invoice_reference", "The reference"):
        raise Refused(*problems)
    if customer.vat_verified and not customer.vat_number:
        raise Refused.because(
            "REQUIRED", "There is no VAT number to mark as verified.", "vatNumber"
        )
