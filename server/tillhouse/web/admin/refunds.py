"""The refund forms on the page of an invoice or a top-up, and their previews."""

from decimal import Decimal

from tillhouse.admin.preview_refund import RefundPreview, preview_refund
from tillhouse.core.problems import Refused
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.payments.refunds.refund_payment import refund_payment
from tillhouse.payments.refunds.refundable_lines import WantedUnits
from tillhouse.subscriptions.cancellation.refund_and_cancel import end_refunded_services
from tillhouse.web.admin.typed_values import typed_price, typed_whole
from tillhouse.web.visit import Visit


def _typed_refund(
    visit: Visit, shown: Invoice | Payment, form: str
) -> tuple[Decimal | None, list[WantedUnits] | None]:
    if form == "refund_lines" and isinstance(shown, Invoice):
        typed = {n: visit.posted(f"units.{n}").strip() for n in range(len(shown.line_records))}
        return None, [
            (n, typed_whole(text, "lines")) for n, text in typed.items() if text not in ("", "0")
        ]
    has_amount = visit.posted("refund").strip()
    return typed_price(visit, "refund", shown.currency).amount if has_amount else None, None


async def posted_preview(visit: Visit, shown: Invoice | Payment) -> RefundPreview | str:
    """Previews the posted refund, or says why it would be refused."""
    try:
        amount, lines = _typed_refund(visit, shown, visit.posted("refundForm"))
        ends = bool(visit.posted("endServices"))
        payment = visit.posted("payment")
        return await preview_refund(
            visit.shop, visit.caller, payment, amount, lines, end_services=ends
        )
    except Refused as refusal:
        return refusal.problems[0].message


async def refund_previews(
    visit: Visit, shown: Invoice | Payment, payments: list[Payment]
) -> dict[tuple[str, str], RefundPreview | str]:
    """Previews each refund form, by its payment's id and the form's name."""
    previews: dict[tuple[str, str], RefundPreview | str] = {}
    for payment in payments:
        # One that is for several invoices is refunded on the page of the one that it names.
        is_own = payment is shown or payment.invoice_id == shown.id
        if is_own and payment.status is PaymentStatus.SUCCEEDED and visit.may("move_money"):
            try:
                whole = await preview_refund(visit.shop, visit.caller, payment.public_id)
            except Refused:
                continue
            previews[payment.public_id, "refund"] = whole
            previews[payment.public_id, "refund_lines"] = "Choose at least one unit of a line."
    if (posted := (visit.posted("payment"), visit.posted("refundForm"))) in previews:
        previews[posted] = await posted_preview(visit, shown)
    return previews


async def refund_as_posted(visit: Visit, shown: Invoice | Payment) -> str:
    """Makes the refund that a form asks for, and says how it went."""
    shop, caller = visit.shop, visit.caller
    part, lines = _typed_refund(visit, shown, visit.posted("action"))
    payment, reason, key = map(visit.posted, ("payment", "reason", "nonce"))
    refund = await refund_payment(shop, caller, payment, part, reason, key, lines)
    if refund.status is PaymentStatus.FAILED:
        raise Refused.because("REFUND_FAILED", refund.message)
    if visit.posted("endServices"):
        await end_refunded_services(shop, caller, refund)
    done = refund.status is PaymentStatus.SUCCEEDED
    if done and shop.registry.gateways[refund.gateway].offline:
        return "The refund is recorded. Now send the money from your bank."
    return f"The refund is {'done' if done else 'pending'}."
