"""Customers."""

import secrets
from dataclasses import asdict
from typing import Any

from starlette.responses import Response

from tillhouse.backoffice import lists
from tillhouse.backoffice.corrections.grant_credit import grant_credit
from tillhouse.core.callers import Access
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer, VatNumberStatus
from tillhouse.customers.save_customer import AdminFields, customer_record, save_customer
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import CreditGrant
from tillhouse.pricing.vat_numbers import check_customers_vat_number, vat_checks_of
from tillhouse.web.admin.catalog import NEW
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.admin.typed_values import all_currencies, typed_price
from tillhouse.web.posted import control_of, posted_details
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
_RECENT = 10
_VIES_SAID = {
    VatNumberStatus.VALID: "The number is valid. Reissue any invoice that should not have had VAT.",
    VatNumberStatus.INVALID: "VIES does not know this number, so VAT is charged.",
    VatNumberStatus.UNAVAILABLE: "VIES gave no answer. Try again later.",
}


@pages.get("/admin/customers")
async def customer_list(visit: Visit) -> Response:
    """Lists and searches customers."""
    rows = lists.customers(
        visit.url.query("search"),
        visit.url.query("group"),
        bool(visit.url.query("archived")),
        bool(visit.url.query("vat_unchecked")),
    )
    return render(visit, "admin/customers.html", page=await visit.url.page_of(rows))


@pages.form("/admin/customers/{id}")
async def edit_customer(visit: Visit) -> Response:
    """Creates or changes a customer."""
    key, customer = visit.url.segment("id"), None
    if key != NEW:
        customer = or_404(
            await Customer.get_or_none(public_id=key) if is_id(key) else None, "customer"
        )
    record = (
        customer_record(customer)
        if customer
        else asdict(CustomerDetails("", "")) | asdict(AdminFields())
    )
    texts = {name: "1" if value is True else value or "" for name, value in record.items()}

    def typed(name: str) -> str:
        # A box that is not ticked sends nothing, but a text that was not sent is not on the form.
        sent = control_of(name) in visit.form or isinstance(record[name], bool)
        return getattr(posted_details(visit), name, visit.posted(name)) if sent else texts[name]

    action = visit.posted("action")
    editing = EditSession.of(visit, texts, typed)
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
    invoices = (
        await lists.invoices(None, None, customer).order_by("-id").limit(_RECENT)
        if customer
        else []
    )
    credit = (await credit_of(customer.id)).values() if customer else ()
    return render(
        visit,
        "admin/customer.html",
        customer=customer,
        editing=editing,
        invoices=invoices,
        credit=credit,
        grants=await CreditGrant.filter(customer=customer).order_by("-id").limit(_RECENT)
        if customer
        else [],
        vat_checks=await vat_checks_of(customer) if customer else [],
        currencies={code: code for code in all_currencies(visit)},
        nonce=secrets.token_hex(8),
    )


async def _perform_action(visit: Visit, customer: Customer) -> str:
    shop, caller = visit.shop, visit.caller
    if visit.posted("action") == "vies":
        check = await check_customers_vat_number(shop, caller, customer)
        return _VIES_SAID[check.status]
    currency, reason, key = map(visit.posted, ("currency", "reason", "nonce"))
    amount = typed_price(visit, "amount", currency).amount
    await grant_credit(shop, caller, customer, amount, currency, reason, key)
    return "The credit is granted."
