"""The account's first page: what needs doing, then services, credit and the latest orders."""

from collections import defaultdict
from dataclasses import dataclass

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.core.callers import Access
from tillhouse.db.paging import Paging, page_of_rows
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.payments.models import PaymentMethod
from tillhouse.subscriptions.manage import coming_invoices
from tillhouse.subscriptions.models import ENDED_STATUSES, Subscription
from tillhouse.subscriptions.renewals.advance import DraftInvoice
from tillhouse.web.billing.amounts_due import amount_due
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.CUSTOMER)

_SERVICES, _OPEN_INVOICES, _ORDERS = 50, 200, 3


@dataclass(frozen=True, slots=True)
class Running:
    """A subscription that has not ended, with its next invoice and what pays that."""

    subscription: Subscription
    next_invoice: DraftInvoice | None
    method: PaymentMethod | None


@pages.get("/account")
async def overview(visit: Visit) -> Response:
    """Shows what the customer owes and has."""
    account, groups = visit.account, defaultdict[tuple[str, str], list[Invoice]](list)
    # An order that joined as a guest's may be a stranger's, so it is asked about and not dunned.
    unpaid = Invoice.filter(customer=account, status=InvoiceStatus.OPEN, guest_id=None)
    for invoice in await unpaid.order_by("id").limit(_OPEN_INVOICES):
        groups[invoice.store, invoice.currency].append(invoice)
    methods = {each.id: each for each in await PaymentMethod.filter(customer=account)}
    subscriptions = Subscription.filter(customer=account).exclude(status__in=ENDED_STATUSES)
    running = [
        Running(
            each,
            next(iter(await coming_invoices(visit.shop, each, account, 1)), None),
            methods.get(each.method_id or 0),
        )
        for each in await subscriptions.order_by("-id").limit(_SERVICES)
    ]
    return render(
        visit,
        "account/overview.html",
        amounts_due=[await amount_due(visit.shop, each) for each in groups.values()],
        running=running,
        credit=(await credit_of(account.id)).values(),
        orders=await page_of_rows(await lists.orders(None, None, account), Paging(_ORDERS)),
    )
