"""Invoices, payments and refunds."""

import secrets
from collections.abc import AsyncIterator
from datetime import date

from starlette.responses import Response, StreamingResponse

from tillhouse.backoffice import lists
from tillhouse.backoffice.exports import EXPORTS
from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.record_transfer import mark_reviewed, record_payment, undo_recorded_payment
from tillhouse.payments.refund_payment import refund_payment
from tillhouse.web.admin.typed_values import amount_text, typed_price
from tillhouse.web.billing.invoices import document_pdf, invoice_values
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
pages.get("/admin/documents/{id}.pdf")(document_pdf)


@pages.get("/admin/invoices")
async def invoice_list(visit: Visit) -> Response:
    """Lists and searches invoices."""
    rows = lists.invoices(visit.url.query("search"), visit.url.status_filter(InvoiceStatus), None)
    return render(
        visit, "admin/invoices.html", page=await visit.url.page_of(rows), statuses=InvoiceStatus
    )


@pages.get("/admin/payments")
async def payment_list(visit: Visit) -> Response:
    """Lists and searches payments."""
    review = True if visit.url.query("review") else None
    rows = lists.payments(
        visit.url.query("search"),
        visit.url.status_filter(PaymentStatus),
        review,
        bool(visit.url.query("gateway_faults")),
    )
    return render(
        visit, "admin/payments.html", page=await visit.url.page_of(rows), statuses=PaymentStatus
    )


@pages.get("/admin/export/{kind}.csv")
async def accounting_export(visit: Visit) -> Response:
    """Downloads invoices or payments as CSV."""
    export = or_404(EXPORTS.get(visit.url.segment("kind")))
    try:
        since, until = (
            date.fromisoformat(visit.url.query(n)) if visit.url.query(n) else None
            for n in ("from", "to")
        )
    except ValueError:
        raise Refused.because("INVALID_VALUE", "Write dates like 2027-03-31.") from None

    async def with_mark() -> AsyncIterator[str]:
        # Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
        yield "\ufeff"
        async for text in export(since, until):
            yield text

    headers = {"content-disposition": f"attachment; filename={visit.url.segment('kind')}.csv"}
    return StreamingResponse(with_mark(), headers=headers, media_type="text/csv")


@pages.form("/admin/invoices/{id}")
async def manage_invoice(visit: Visit) -> Response:
    """Shows an invoice with its order and payments, and does what an admin asks with it."""
    invoice = await owned_or_404(visit, Invoice, visit.url.segment("id"))
    if visit.is_post:
        with visit.noting_problems():
            return redirect(visit, visit.url.here, await _perform_action(visit, invoice))
        invoice = await Invoice.get(id=invoice.id)
    return render(
        visit,
        "admin/invoice.html",
        **await invoice_values(visit, invoice),
        customer=await Customer.get(id=invoice.customer_id),
        balance_text=amount_text(visit, invoice.balance) if invoice.balance.is_positive else "",
        nonce=secrets.token_hex(8),
    )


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
        await record_payment(
            shop, caller, invoice.public_id, amount, visit.posted("reference"), key
        )
        return "The payment is recorded."
    part = (
        typed_price(visit, "refund", invoice.currency).amount
        if visit.posted("refund").strip()
        else None
    )
    refund = await refund_payment(shop, caller, payment, part, visit.posted("reason"), key)
    if refund.status is PaymentStatus.FAILED:
        raise Refused.because("REFUND_FAILED", refund.message)
    done = refund.status is PaymentStatus.SUCCEEDED
    if done and shop.registry.gateways[refund.gateway].offline:
        return "The refund is recorded. Now send the money from your bank."
    return f"The refund is {'done' if done else 'pending'}."
