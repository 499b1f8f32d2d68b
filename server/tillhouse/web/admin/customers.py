"""Customers."""

from dataclasses import asdict
from typing import Any

from starlette.responses import Response

from tillhouse.backoffice import lists
from tillhouse.core.callers import Access
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer
from tillhouse.customers.save_customer import AdminFields, customer_record, save_customer
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.web.admin.catalog import NEW
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.posted import control_of, posted_details
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
_RECENT = 10


@pages.get("/admin/customers")
async def customer_list(visit: Visit) -> Response:
    """Lists and searches customers."""
    rows = lists.customers(
        visit.url.query("search"), visit.url.query("group"), bool(visit.url.query("archived"))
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

    editing = EditSession.of(visit, texts, typed)
    if visit.is_post:
        with visit.noting_problems():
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
    )
