"""Orders, invoices and payments."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.admin.money_trail import sums_of_payments, sums_on_invoices
from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import find_customer
from tillhouse.db.models import AuditEntry
from tillhouse.invoicing.documents.e_invoice_rules import EInvoiceFormat, why_no_xml
from tillhouse.invoicing.documents.missing_letters import invoices_missing_letters
from tillhouse.invoicing.documents.render import issues_e_invoices
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.one_off_invoice import CustomLine, create_invoice, price_custom_lines
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.orders.models import OrderStatus
from tillhouse.orders.reinstate_order import expired_order_of, reinstate_order
from tillhouse.orders.reissue_invoice import reissue_invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.record_transfer import mark_reviewed, record_payment, undo_recorded_payment
from tillhouse.payments.refunds.refundable_lines import refundable_lines
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import MAX_ITEMS
from tillhouse.web.admin.catalog.entries import NEW
from tillhouse.web.admin.refunds import posted_preview, refund_as_posted, refund_previews
from tillhouse.web.admin.typed_values import (
    amount_text,
    typed_day,
    typed_price,
    typed_unit_price,
    typed_whole,
)
from tillhouse.web.billing.invoices import XML_FORMATS, document_pdf, document_xml, invoice_values
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

_TYPED = ("description", "unitPrice")
_SPARE_ROWS = 3
_REPLACING = {"reissue": reissue_invoice, "reinstate": reinstate_order}

pages = Pages(Access.ADMIN)
pages.get("/admin/documents/{id}.pdf", Permission.READ_CUSTOMERS)(document_pdf)
pages.get("/admin/documents/{id}.xml", Permission.READ_CUSTOMERS)(document_xml)


@pages.get("/admin/orders", Permission.READ_CUSTOMERS)
async def order_list(visit: Visit) -> Response:
    """Lists and searches orders. Each is shown on its invoice's page."""
    rows = await lists.orders(visit.url.search, visit.url.status_filter(OrderStatus), None)
    return await render_list(visit, "admin/orders.html", rows, statuses=OrderStatus)


@pages.get("/admin/invoices", Permission.READ_CUSTOMERS)
async def invoice_list(visit: Visit) -> Response:
    """Lists and searches invoices."""
    overdue_at = visit.shop.clock.now() if visit.url.query("overdue") else None
    status = visit.url.status_filter(InvoiceStatus)
    rows = await lists.invoices(visit.url.search, status, None, overdue_at)
    if visit.url.query("missing_letters"):
        rows = rows.filter(id__in=await invoices_missing_letters(visit.shop))
    return await render_list(visit, "admin/invoices.html", rows, statuses=InvoiceStatus)


@pages.get("/admin/payments", Permission.READ_CUSTOMERS)
async def payment_list(visit: Visit) -> Response:
    """Lists and searches payments."""
    review = True if visit.url.query("review") else None
    rows = await lists.payments(
        visit.caller,
        visit.url.search,
        visit.url.status_filter(PaymentStatus),
        review,
        bool(visit.url.query("gateway_faults")),
    )
    page = await visit.url.page_of(rows)
    whereabouts = await sums_of_payments([each.id for each in page.rows])
    return render(
        visit, "admin/payments.html", page=page, statuses=PaymentStatus, whereabouts=whereabouts
    )


@pages.form("/admin/payments/{id}", Permission.READ_CUSTOMERS)
async def manage_top_up(visit: Visit) -> Response:
    """Shows a top-up, and refunds it. Any other payment is shown with its invoice."""
    payment = await owned_or_404(visit, Payment)
    or_404(payment.top_up_store, "payment")
    if visit.is_post and visit.is_htmx:
        preview = await posted_preview(visit, payment)
        return render(visit, "admin/refund_preview.html", preview=preview)
    if visit.is_post and visit.posted("action") != "preview":
        with visit.noting_problems():
            if visit.posted("action") != "review":
                return redirect(visit, visit.url.here, await refund_as_posted(visit, payment))
            await mark_reviewed(visit.shop, visit.caller, payment.public_id)
            return redirect(visit, visit.url.here, "Marked as dealt with.")
    return render(
        visit,
        "admin/top_up.html",
        payment=payment,
        customer=await Customer.get(id=payment.customer_id),
        whereabouts=await sums_of_payments([payment.id]),
        previews=await refund_previews(visit, payment, [payment]),
        refunds=await Refund.filter(payment_id=payment.id).order_by("id"),
    )


@pages.form(f"/admin/invoices/{NEW}", Permission.MOVE_MONEY)
async def new_invoice(visit: Visit) -> Response:
    """Writes a one-off invoice, and issues it once its total has been seen."""
    shop, totals = visit.shop, None
    rows = [
        n for n in range(MAX_ITEMS) if any(visit.posted(f"lines.{n}.{k}").strip() for k in _TYPED)
    ]
    if visit.is_post:
        with visit.noting_problems():
            store = visit.catalog.store(visit.posted("store"))
            customer = await find_customer(visit.posted("customer"))
            currency = visit.posted("currency")
            lines = [_typed_line(visit, row) for row in rows]
            totals = price_custom_lines(PriceContext.now(shop, store, customer), lines, currency)
            if visit.posted("issue") == str(totals.total):
                key = visit.posted("nonce")
                invoice = await create_invoice(
                    shop, visit.caller, store, customer, lines, currency, key
                )
                return redirect(visit, f"/admin/invoices/{invoice.public_id}", "Issued and mailed.")
    return render(
        visit,
        "admin/new_invoice.html",
        rows=[*rows, *[None] * min(_SPARE_ROWS, MAX_ITEMS - len(rows))],
        totals=totals,
        currencies={code: code for code in visit.catalog.currencies},
    )


def _typed_line(visit: Visit, row: int) -> CustomLine:
    path = f"lines.{row}"
    if (price := typed_unit_price(visit, f"{path}.unitPrice")) is None:
        raise Refused.because("REQUIRED", "Each line needs a price.", f"{path}.unitPrice")
    quantity = typed_whole(visit.posted(f"{path}.quantity") or "1", f"{path}.quantity")
    return CustomLine(visit.posted(f"{path}.description"), quantity, price)


@pages.form("/admin/invoices/{id}", Permission.READ_CUSTOMERS)
async def manage_invoice(visit: Visit) -> Response:
    """Shows an invoice with its order and payments, and handles an admin's actions on it."""
    invoice = await owned_or_404(visit, Invoice)
    if visit.is_post and visit.is_htmx:
        return render(
            visit, "admin/refund_preview.html", preview=await posted_preview(visit, invoice)
        )
    if visit.is_post and visit.posted("action") != "preview":
        with visit.noting_problems():
            if replace := _REPLACING.get(visit.posted("action")):
                new = await replace(visit.shop, visit.caller, invoice)
                return redirect(visit, f"/admin/invoices/{new.public_id}", "Issued and mailed.")
            return redirect(visit, visit.url.here, await _perform_action(visit, invoice))
        invoice = await Invoice.get(id=invoice.id)
    values = await invoice_values(visit, invoice)
    findings = AuditEntry.filter(action="books.upgrade", subject=invoice.number)
    return render(
        visit,
        "admin/invoice.html",
        **values,
        paid_with=(await sums_on_invoices([invoice.id]))[invoice.id],
        whereabouts=await sums_of_payments([each.id for each in values["payments"]]),
        previews=await refund_previews(visit, invoice, values["payments"]),
        findings=[each.after["finding"] for each in await findings if each.after],
        customer=await Customer.get(id=invoice.customer_id),
        refundable=await refundable_lines(invoice),
        has_expired=await expired_order_of(invoice) is not None,
        xml_problems=_xml_problems(visit, invoice),
        balance_text=amount_text(visit, invoice.balance) if invoice.balance.is_positive else "",
    )


def _xml_problems(visit: Visit, invoice: Invoice) -> dict[str, str]:
    """Says why each e-invoice format is unavailable, or gives one reason if they all are."""
    if not issues_e_invoices(visit.shop, invoice):
        return {}
    if reason := why_no_xml(invoice, EInvoiceFormat.EN16931):
        return {"e-invoice": reason}
    return {name: why for form, name in XML_FORMATS.items() if (why := why_no_xml(invoice, form))}


async def _perform_action(visit: Visit, invoice: Invoice) -> str:
    shop, caller, action = visit.shop, visit.caller, visit.posted("action")
    payment, key = visit.posted("payment"), visit.posted("nonce")
    if action == "void":
        await void_invoice(shop, caller, invoice)
        return "The invoice is void."
    if action == "review":
        await mark_reviewed(shop, caller, payment)
        return "Marked as dealt with."
    if action == "undo":
        await undo_recorded_payment(shop, caller, payment)
        return "The payment is undone."
    if action == "record":
        amount = typed_price(visit, "amount", invoice.currency).amount
        day = typed_day(visit.posted("receivedOn"), "receivedOn")
        reference = visit.posted("reference")
        await record_payment(shop, caller, invoice.public_id, amount, reference, key, day)
        return "The payment is recorded."
    return await refund_as_posted(visit, invoice)
