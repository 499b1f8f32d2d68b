"""Gateway webhooks. An event only triggers reconciling, so order and repeats do not matter."""

from collections.abc import Mapping

from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.payments.gateway import Gateway
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.reconcile import reconcile_payment, reconcile_refund
from tillhouse.payments.reversals import record_reversals
from tillhouse.shop import Shop


async def handle_gateway_webhook(
    shop: Shop, gateway: Gateway, body: bytes, headers: Mapping[str, str]
) -> None:
    """Verifies a gateway's webhook, and reconciles the payment or refund that it is about."""
    try:
        about = gateway.read_webhook(body, headers)
    except ValueError as error:
        raise Refused.because("INVALID_WEBHOOK", f"Refused: {error}.") from None
    if about and not about[0]:
        await record_reversals(shop, gateway, about[1])
    if about is None or not is_id(about[0]):
        return
    if payment := await Payment.get_or_none(public_id=about[0], gateway=gateway.name):
        payment.reference = payment.reference or about[1]
        await reconcile_payment(shop, payment)
    elif refund := await Refund.get_or_none(public_id=about[0], gateway=gateway.name):
        await reconcile_refund(shop, refund)
