"""An order or an invoice, with the means to pay it, and its PDF."""

from functools import partial
from typing import Any

from starlette.datastructures import URL
from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.staff_references import hide_guest_ids_in_row, real_id, sees_references
from tillhouse.invoicing.bank_transfer import bank_transfer_of
from tillhouse.invoicing.contact_links import is_contact_link
from tillhouse.invoicing.documents.e_invoice_rules import EInvoiceFormat
from tillhouse.invoicing.documents.render import (
    find_document,
    issues_e_invoices,
    render_pdf,
    render_xml,
    xml_path,
)
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.orders.find_order import find_order
from tillhouse.orders.guest_links import mail_guest_links
from tillhouse.orders.guest_orders import confirm_order, disown_order
from tillhouse.orders.models import Order, OrderItem
from tillhouse.payments.charge import payments_toward
from tillhouse.payments.models import Dispute, Payment, Refund
from tillhouse.payments.pay_invoice import pay_invoice
from tillhouse.subscriptions.save import subscriptions_on
from tillhouse.web.billing.amounts_due import restoring_charges
from tillhouse.web.billing.paying import (
    after_saving_card,
    ask_to_sign_in,
    invoice_or_404,
    posted_source,
    render_with_ways,
    ways_to_pay,
)
from tillhouse.web.responses import redirect
from tillhouse.web.routing import Pages, download, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)
XML_FORMATS = {
    EInvoiceFormat.EN16931: "XML",
    EInvoiceFormat.XRECHNUNG: "XRechnung",
    EInvoiceFormat.PEPPOL: "Peppol",
}
_ORDER_COOKIE = "tillhouse_order"
_ORDER_COOKIE_SECONDS = 86400


@pages.form("/orders/{reference}")
async def show_order(visit: Visit) -> Response:
    """Shows an order, and takes its payment."""
    reference = visit.url.segment("reference")
    order = await find_order(visit.caller, reference)
    if order is None and is_id(reference) and await Order.exists(reference=reference):
        ask_to_sign_in(visit)
    invoice = or_404(order, "order").invoice
    remember_order(visit, reference)
    return await _invoice_page(visit, invoice, for_owner=True)


def remember_order(visit: Visit, reference: str) -> None:
    """Remembers an order in a cookie, since a gateway's page returns only to its invoice."""
    visit.cookies.set(_ORDER_COOKIE, reference, _ORDER_COOKIE_SECONDS)


@pages.form("/invoices/{id}")
async def show_invoice(visit: Visit) -> Response:
    """Shows an invoice, and takes its payment.

    A guest's invoice may have been forwarded, so its link shows and pays it, and no more. So does
    a billing contact's.
    """
    invoice = await invoice_or_404(visit, visit.url.segment("id"))
    opened = visit.request.cookies.get(_ORDER_COOKIE, "")
    for_owner = (
        visit.caller.is_admin
        or visit.caller.customer_id == invoice.customer_id
        or (is_id(opened) and await Order.exists(reference=opened, customer_id=invoice.customer_id))
    )
    return await _invoice_page(visit, invoice, for_owner=for_owner and not _contact_link(visit))


def _contact_link(visit: Visit) -> str:
    named = visit.request.path_params.get("id", "")
    return named if is_contact_link(named) else ""


async def _invoice_page(visit: Visit, invoice: Invoice, *, for_owner: bool) -> Response:
    if visit.is_post:
        with visit.noting_problems():
            return await _perform_action(visit, invoice, for_owner)
        invoice = await Invoice.get(id=invoice.id)
    values = await invoice_values(visit, invoice)
    needs_method = any(
        each.method_id is None and not each.is_over for each in values["subscriptions"]
    )
    payable = invoice.status is InvoiceStatus.OPEN or (
        needs_method and not (invoice.paid or invoice.guest_id or _contact_link(visit))
    )
    ways = (
        await ways_to_pay(visit, invoice.customer_id, invoice.store, invoice.currency)
        if payable
        else []
    )
    # With nothing to pay, a card is only saved, and that is not among the payments.
    saving = Payment.filter(invoice_id=invoice.id, amount=0).order_by("-id")
    values["last_saving"] = await saving.first() if payable else None
    values["restoring"] = await restoring_charges(visit.shop, [invoice])
    if visit.url.query("transfer"):
        ways = [way for way in ways if not way.offline]
    return render_with_ways(
        visit, "billing/invoice.html", **values, ways=ways, payable=payable, for_owner=for_owner
    )


async def _perform_action(visit: Visit, invoice: Invoice, for_owner: bool) -> Response:
    here = visit.request.url.path
    if visit.posted("action") == "mail_links":
        await mail_guest_links(visit.shop, visit.caller, invoice)
        return redirect(visit, here, translate("We mailed the links to the address on this order."))
    if visit.posted("action") and not for_owner:
        raise Refused.because("FORBIDDEN", translate("This needs the order's own link."))
    if visit.posted("action") == "cancel" and invoice.for_order:
        await void_invoice(visit.shop, visit.caller, invoice)
        return redirect(visit, here)
    if visit.posted("action") in ("confirm", "disown"):
        order = or_404(await Order.get_or_none(invoice_id=invoice.id), "order")
        if visit.posted("action") == "confirm":
            await confirm_order(visit.shop, visit.caller, order)
            return redirect(visit, here, translate("This order is now yours like any other."))
        await disown_order(visit.shop, visit.caller, order)
        return redirect(
            visit,
            "/account",
            translate("Order %(number)s is no longer in your account.", number=invoice.number),
        )
    key = f"{invoice.public_id}:{visit.posted('nonce')[:40]}:{visit.posted('way')[:100]}"
    named = _contact_link(visit) or invoice.public_id
    try:
        attempt = await pay_invoice(visit.shop, visit.caller, named, posted_source(visit), key)
    except Refused as refusal:
        if refusal.problems[0].code == "ALREADY_PAID":
            return redirect(visit, here)
        raise
    if attempt.payment.amount:
        return redirect(visit, attempt.redirect_url or here)
    if invoice.status is InvoiceStatus.OPEN:
        return redirect(visit, f"{here}?transfer=1")
    return after_saving_card(visit, attempt, here)


async def invoice_values(visit: Visit, invoice: Invoice) -> dict[str, Any]:
    """What an invoice's page shows."""
    order = await Order.get_or_none(invoice_id=invoice.id)
    store = visit.catalog.store_of_record(invoice.store)
    return {
        "invoice": invoice,
        "order": order,
        "items": await OrderItem.filter(order=order) if order else [],
        "payments": await payments_toward(invoice).order_by("id"),
        "refunds": await Refund.filter(invoice_id=invoice.id).order_by("id"),
        "disputes": await Dispute.filter(invoice_id=invoice.id).order_by("id"),
        "notes": await CreditNote.filter(invoice_id=invoice.id).order_by("id"),
        "subscriptions": await subscriptions_on(invoice.id),
        "contact_link": _contact_link(visit),
        "download_path": partial(_download_path, visit),
        "xml_path": partial(xml_path, visit.shop),
        "xml_formats": XML_FORMATS,
        "instructions": store.transfer_instructions,
        "transfer": bank_transfer_of(store, invoice),
    }


def _download_path(visit: Visit, path: str) -> str:
    """A document's path as this visitor can open it."""
    link = _contact_link(visit)
    return str(URL(path).include_query_params(invoice=link)) if link else visit.url.area + path


@pages.get("/documents/{id}.pdf")
async def document_pdf(visit: Visit) -> Response:
    """Downloads an invoice or a credit note."""
    document = await _owned_document(visit)
    if is_masked := sees_references(visit.caller):
        await hide_guest_ids_in_row(document)
    pdf = await render_pdf(visit.shop, document, with_link=not is_masked)
    return download(pdf, f"{document.number}.pdf")


@pages.get("/documents/{id}.xml")
async def document_xml(visit: Visit) -> Response:
    """Downloads an e-invoice, in the `format` that is asked for."""
    document = await _owned_document(visit)
    asked = visit.url.query("format") or EInvoiceFormat.EN16931
    offered = EInvoiceFormat if issues_e_invoices(visit.shop, document) else ()
    form = or_404(next((each for each in offered if each == asked), None), "document")
    suffix = "" if form is EInvoiceFormat.EN16931 else f"-{form}"
    return download(await render_xml(visit.shop, document, form), f"{document.number}{suffix}.xml")


async def _owned_document(visit: Visit) -> NumberedDocument:
    key = await real_id(visit.caller, visit.url.segment("id"))
    document = or_404(await find_document(key) if is_id(key) else None, "document")
    invoice = (
        await Invoice.get(id=document.invoice_id) if isinstance(document, CreditNote) else document
    )
    opened = await invoice_or_404(visit, visit.url.query("invoice") or invoice.public_id)
    return or_404(document if opened == invoice else None, "document")
