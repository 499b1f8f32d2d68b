"""Customers."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.admin.customer_timeline import timeline
from tillhouse.admin.money_trail import sums_in_credit
from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer, CustomerNote, VatNumberStatus
from tillhouse.customers.notes import add_note
from tillhouse.customers.save_customer import (
    AdminFields,
    customer_record,
    locked_fields,
    save_customer,
)
from tillhouse.domains.models import Domain
from tillhouse.identity.manage_factors import reset_factors
from tillhouse.identity.second_factors import factors_of
from tillhouse.invoicing.customer_credit import credit_of, owed_by
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.payments.grant_credit import grant_credit
from tillhouse.pricing.tax.vat_numbers import check_customers_vat_number, vat_checks_of
from tillhouse.privacy.erase_person import erase_person, reasons_to_keep
from tillhouse.privacy.export_person import as_json_file, export_person
from tillhouse.privacy.person import person_of
from tillhouse.provisioning.models import Service
from tillhouse.subscriptions.dunning.suspension import postpone_suspension
from tillhouse.subscriptions.models import Subscription
from tillhouse.web.admin.catalog.entries import NEW
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.admin.typed_values import typed_price, typed_time
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.posted import control_of, posted_details
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages, download
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
_RECENT = 10
_SUBSCRIPTIONS = 100
_TIMELINE = 20
_VIES_SAID = {
    VatNumberStatus.VALID: "The number is valid. Reissue any invoice that should not have had VAT.",
    VatNumberStatus.INVALID: "VIES does not know this number, so VAT is charged.",
    VatNumberStatus.UNAVAILABLE: "VIES gave no answer. Try again later.",
}


def _needed_for_customer(parameters: Mapping[str, str]) -> Permission:
    return Permission.EDIT_CUSTOMERS if parameters["id"] == NEW else Permission.READ_CUSTOMERS


@pages.get("/admin/customers", Permission.READ_CUSTOMERS)
async def customer_list(visit: Visit) -> Response:
    """Lists and searches customers."""
    rows = await lists.customers(
        visit.url.search,
        visit.url.query("group"),
        bool(visit.url.query("archived")),
        bool(visit.url.query("vat_unchecked")),
    )
    return await render_list(visit, "admin/customers.html", rows)


@pages.form("/admin/customers/{id}", _needed_for_customer)
async def edit_customer(visit: Visit) -> Response:
    """Creates or changes a customer."""
    customer = None if visit.url.segment("id") == NEW else await owned_or_404(visit, Customer)
    record = (
        customer_record(customer)
        if customer
        else asdict(CustomerDetails("", "")) | asdict(AdminFields())
    )
    texts = {name: "1" if value is True else value or "" for name, value in record.items()}

    def typed(name: str) -> str:
        # A box that is not ticked sends nothing, but a text that was not sent is not on the form.
        sent = control_of(name) in visit.form or isinstance(record[name], bool)
        return (
            getattr(posted_details(visit), name, visit.posted(control_of(name)))
            if sent
            else texts[name]
        )

    action = visit.posted("action")
    editing = EditSession(texts) if action else EditSession.of(visit, texts, typed)
    if visit.is_post:
        with visit.noting_problems():
            if customer and action:
                return redirect(visit, visit.url.here, await _perform_action(visit, customer))
            if editing.conflicts:
                raise Refused(*editing.conflicts)
            changes: dict[str, Any] = {
                name: type(record[name])(text) for name, text in editing.edited.items()
            }
            saved = await save_customer(visit.shop, visit.caller, customer, changes)
            return redirect(visit, f"/admin/customers/{saved.public_id}", "Saved.")
    return render(
        visit,
        "admin/customer.html",
        customer=customer,
        editing=editing,
        locked=locked_fields(visit.caller) if customer else (),
        **(await _customer_values(visit, customer) if customer else {}),
        currencies={code: code for code in visit.catalog.currencies},
    )


@pages.get("/admin/customers/{id}/export", Permission.EDIT_CUSTOMERS)
async def export_customer(visit: Visit) -> Response:
    """Downloads a customer's personal data (GDPR access request)."""
    customer = await owned_or_404(visit, Customer)
    exported = await export_person(visit.shop, visit.caller, customer)
    return download(as_json_file(exported), f"{customer.public_id}.json")


@pages.get("/admin/search", Permission.READ_CUSTOMERS)
async def search(visit: Visit) -> Response:
    """Finds a customer, an invoice or a domain. A single match opens at once."""
    found = await lists.search_everything(visit.url.search)
    paths = [
        *(f"/admin/customers/{each.public_id}" for each in found.customers),
        *(f"/admin/invoices/{each.public_id}" for each in found.invoices),
        *(f"/admin/subscriptions/{each.subscription.public_id}" for each in found.domains),
    ]
    if len(paths) == 1:
        return redirect(visit, paths[0])
    return render(visit, "admin/search.html", found=found)


async def _customer_values(visit: Visit, customer: Customer) -> dict[str, Any]:
    person = await person_of(customer)
    subscriptions = (
        await Subscription.filter(customer=customer).order_by("-id").limit(_SUBSCRIPTIONS)
    )
    shown = [each.id for each in subscriptions]
    invoices = Invoice.filter(customer=customer).order_by("-id")
    return {
        "person": person,
        "subscriptions": sorted(subscriptions, key=lambda each: each.is_over),
        "services": {
            row.subscription_id: row for row in await Service.filter(subscription_id__in=shown)
        },
        "domains": {
            row.subscription_id: row for row in await Domain.filter(subscription_id__in=shown)
        },
        "unpaid": await invoices.filter(status=InvoiceStatus.OPEN).limit(_RECENT),
        "last_invoice": await invoices.first(),
        "owed": await owed_by(customer.id),
        "credit": (await credit_of(customer.id)).values(),
        "credit_sources": await sums_in_credit(customer.id),
        "notes": await person.own(CustomerNote).exclude(author="").order_by("-id").limit(_RECENT),
        "timeline": await timeline(visit.caller, person, visit.url.paging(_TIMELINE)),
        "vat_checks": await vat_checks_of(customer),
        "has_second_factor": await factors_of(customer).exists(),
        "reasons_to_keep": await reasons_to_keep(visit.shop, person)
        if visit.may("erase_customers")
        else [],
    }


async def _perform_action(visit: Visit, customer: Customer) -> str:
    shop, caller, action = visit.shop, visit.caller, visit.posted("action")
    if action == "vies":
        check = await check_customers_vat_number(shop, caller, customer)
        return _VIES_SAID[check.status]
    if action == "note":
        await add_note(shop, caller, customer, visit.posted("text"))
        return "The note is saved."
    if action == "postpone":
        until = typed_time(visit, "until") or shop.clock.now()
        await postpone_suspension(shop, caller, customer, until)
        return "It is postponed." if until > shop.clock.now() else "It is no longer postponed."
    if action == "reset_factors":
        await reset_factors(shop, caller, customer)
        return "They can now sign in with their password alone."
    if action == "erase":
        if visit.posted("confirm").strip().lower() != customer.email_key:
            raise Refused.because("NOT_CONFIRMED", "Type their address to confirm.", "confirm")
        await erase_person(shop, caller, customer)
        return "They are erased. Their invoices stay."
    currency, reason, key = map(visit.posted, ("currency", "reason", "nonce"))
    amount = typed_price(visit, "amount", currency).amount
    await grant_credit(shop, caller, customer, amount, currency, reason, key)
    return "The credit is granted."
